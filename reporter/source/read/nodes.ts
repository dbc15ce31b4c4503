// Small questions about the nodes of a syntax tree.
import type { ArrowFunctionExpression, Function as FunctionNode, Node } from 'oxc-parser';

export type AnyFunction = ArrowFunctionExpression | FunctionNode;

/** Removes the wrappers that do not change an expression's value, such as `as const` and `await`. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'ChainExpression':
      return unwrap(node.expression);
    case 'AwaitExpression':
      return unwrap(node.argument);
    default:
      return node;
  }
}

export function isFunction(node: Node | null | undefined): node is AnyFunction {
  const type = node?.type;
  return (
    type === 'ArrowFunctionExpression' ||
    type === 'FunctionExpression' ||
    type === 'FunctionDeclaration'
  );
}

/** The name of a property, unless it is computed when the code runs. */
export function keyOf(node: Node): string | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'Property') return undefined;
  const key = node.type === 'Property' ? node.key : node.property;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

/** The variables that a pattern or a declaration binds. */
export function namesBoundBy(node: Node | null): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'ObjectPattern':
      return node.properties.flatMap(namesBoundBy);
    case 'ArrayPattern':
      return node.elements.flatMap(namesBoundBy);
    case 'Property':
      return namesBoundBy(node.value);
    case 'AssignmentPattern':
      return namesBoundBy(node.left);
    case 'RestElement':
      return namesBoundBy(node.argument);
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesBoundBy(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return namesBoundBy(node.id);
    default:
      return [];
  }
}

/** True for a pattern such as `{ digits = 2 }` or `{ from: start }`. */
export function hasDefaultsOrAliases(node: Node | null): boolean {
  switch (node?.type) {
    case 'AssignmentPattern':
      return true;
    case 'ObjectPattern':
      return node.properties.some(hasDefaultsOrAliases);
    case 'ArrayPattern':
      return node.elements.some(hasDefaultsOrAliases);
    case 'Property':
      return !node.shorthand || hasDefaultsOrAliases(node.value);
    default:
      return false;
  }
}

/** The declaration behind an `export`, or else the statement itself. */
export function withoutExport(node: Node): Node {
  return (node.type === 'ExportNamedDeclaration' && node.declaration) || node;
}

/** True for `import.meta.vitest`, which guards and supplies in-source tests. */
export function isInSourceApi(node: Node): boolean {
  return (
    node.type === 'MemberExpression' &&
    unwrap(node.object).type === 'MetaProperty' &&
    keyOf(node) === 'vitest'
  );
}
