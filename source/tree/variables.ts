// Questions about what a variable holds.
import type { Node } from 'oxc-parser';
import { type AnyFunction, isFunction, keyOf, placeOf, unwrap } from './nodes.js';
import { type Variable, variableOf } from './scopes.js';

/** The value that a variable is declared with: a function declaration, or the `value` of `name = value`. */
function firstValueOf({ id, declaration }: Variable): Node | undefined {
  if (!('id' in declaration) || declaration.id !== id) return undefined;
  if (declaration.type === 'FunctionDeclaration') return declaration;
  return declaration.type === 'VariableDeclarator' && declaration.init
    ? unwrap(declaration.init)
    : undefined;
}

/** The statement that declares a variable, without its `export`. */
export function statementOf({ declaration }: Variable): Node {
  return declaration.type === 'VariableDeclarator' ? (declaration.parent as Node) : declaration;
}

export function isConstant(variable: Variable): boolean {
  const statement = statementOf(variable);
  return statement.type !== 'VariableDeclaration' || statement.kind === 'const';
}

/** An expression, or the value of the constant or the function that it names. */
export function constantOf(expression: Node): Node {
  const node = unwrap(expression);
  const variable = variableOf(node);
  return (variable && isConstant(variable) && firstValueOf(variable)) || node;
}

/** Follows constants from an expression to the value that it stands for. The count stops those that refer to each other. */
export function resolveValue(expression: Node, steps = 10): Node {
  const node = constantOf(expression);
  return node === expression || steps === 0 ? node : resolveValue(node, steps - 1);
}

/** The function that an expression is, or that a variable always holds. */
export function fixedFunctionOf(expression: Node): AnyFunction | undefined {
  const node = unwrap(expression);
  const variable = variableOf(node);
  const value = variable?.writes.length === 0 ? firstValueOf(variable) : node;
  return isFunction(value) ? value : undefined;
}

/** The variable that is declared to hold `value`. */
export function holderOf(value: Node): Variable | undefined {
  const holder = value.type === 'FunctionDeclaration' ? value : placeOf(value).parent;
  const isDeclared = holder.type === 'VariableDeclarator' || holder.type === 'FunctionDeclaration';
  return isDeclared && holder.id ? variableOf(holder.id) : undefined;
}

export function isExported(variable: Variable): boolean {
  const statement = statementOf(variable);
  return variable.block !== statement && Boolean(statement.parent?.type.startsWith('Export'));
}

/** A callee such as `JSON.stringify` or `expect.toBe`, without arguments. Empty if it starts at a variable of the file's own. */
export function globalPathOf(expression: Node): string {
  const node = unwrap(expression);
  if (node.type === 'CallExpression') return globalPathOf(node.callee);
  if (node.type === 'MemberExpression') return `${globalPathOf(node.object)}.${keyOf(node)}`;
  if (node.type !== 'Identifier') return '';
  // A test may take `expect` from its context.
  if (/^(?:expect|expectTypeOf|assert)$/.test(node.name))
    return fixedFunctionOf(node) ? '' : node.name;
  const declaration = variableOf(node)?.declaration;
  return !declaration || declaration.type.startsWith('Import') ? node.name : '';
}
