// Small questions about the nodes of a syntax tree.
import type { ArrowFunctionExpression, Function as FunctionNode, Node, Span } from 'oxc-parser';

export type AnyFunction = ArrowFunctionExpression | FunctionNode;
export type Identifier = Extract<Node, { type: 'Identifier' }>;

const ONLY_TYPES = /^TS(?:Interface|TypeAlias|DeclareFunction)/;
const NO_CODE = /^(?:label|imported|exported|returnType|type[A-Z]\w+)$/;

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
export function variablesOf(node: Node | null): Identifier[] {
  switch (node?.type) {
    case 'Identifier':
      return [node];
    case 'ObjectPattern':
      return node.properties.flatMap(variablesOf);
    case 'ArrayPattern':
      return node.elements.flatMap(variablesOf);
    case 'Property':
      return variablesOf(node.value);
    case 'AssignmentPattern':
      return variablesOf(node.left);
    case 'RestElement':
      return variablesOf(node.argument);
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => variablesOf(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return variablesOf(node.id);
    default:
      return [];
  }
}

export function namesBoundBy(node: Node | null): string[] {
  return variablesOf(node).map(({ name }) => name);
}

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.start >= outer.start && inner.end <= outer.end;
}

/** The nodes directly in `node`, without types and without names that are no variables, such as those of properties. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  if (ONLY_TYPES.test(node.type)) return children;
  for (const field in node) {
    const value = node[field as keyof Node] as unknown;
    if (typeof value !== 'object' || NO_CODE.test(field)) continue;
    if ((field === 'key' || field === 'property') && !('computed' in node && node.computed))
      continue;
    for (const child of Array.isArray(value) ? value : [value])
      if (child?.type) children.push(child);
  }
  return children;
}

/** True if `node` has an `await` of its own, outside the functions in it. */
export function waits(node: Node): boolean {
  if (node.type === 'AwaitExpression' || ('await' in node && node.await)) return true;
  if (node.type === 'VariableDeclaration' && node.kind === 'await using') return true;
  return childrenOf(node).some((child) => !isFunction(child) && waits(child));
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

export function isInSourceBlock(node: Node): boolean {
  return node.type === 'IfStatement' && isInSourceApi(unwrap(node.test));
}
