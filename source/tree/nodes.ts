// Small questions about the nodes of a syntax tree.
import type { ArrowFunctionExpression, Function as FunctionNode, Node, Span } from 'oxc-parser';

export type AnyFunction = ArrowFunctionExpression | FunctionNode;
export type Identifier = Extract<Node, { type: 'Identifier' }>;

/** The nearest node around `node` whose type matches. */
export function around({ parent }: Node, type: RegExp): Node | undefined {
  if (!parent) return undefined;
  return type.test(parent.type) ? parent : around(parent, type);
}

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

/** The names that a pattern or a declaration of variables binds. */
export function namesBoundBy(node: Node | null): Identifier[] {
  switch (node?.type) {
    case 'Identifier':
      return [node];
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
    case 'TSParameterProperty':
      return namesBoundBy(node.parameter);
    case 'TSTypeParameter':
      return [node.name];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesBoundBy(id));
    default:
      return [];
  }
}

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.start >= outer.start && inner.end <= outer.end;
}

/** The code that receives the value of `node`, and the part of it that holds `node` in wrappers such as `as const`. */
export function placeOf(node: Node): { parent: Node; part: Node } {
  const parent = node.parent as Node;
  return unwrap(parent) === parent ? { parent, part: node } : placeOf(parent);
}

/** True for the target of an assignment, `++` or `delete`. */
export function isTarget(node: Node): boolean {
  const { parent, part } = placeOf(node);
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForOfStatement':
    case 'ForInStatement':
      return parent.left === part;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'Property':
      return parent.value === part && parent.parent?.type === 'ObjectPattern';
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    default:
      return false;
  }
}

/** True if `node` has an `await` of its own, outside the functions in it. */
export function waits(node: Node): boolean {
  if (node.type === 'AwaitExpression' || ('await' in node && node.await)) return true;
  if (node.type === 'VariableDeclaration' && node.kind === 'await using') return true;
  return childrenOf(node).some((child) => !isFunction(child) && waits(child));
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const field in node) {
    const value = node[field as keyof Node] as Node | (Node | null)[] | null;
    if (typeof value !== 'object' || value === null || field === 'parent') continue;
    for (const child of Array.isArray(value) ? value : [value])
      if (child?.type) children.push(child);
  }
  return children;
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
