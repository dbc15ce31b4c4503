// Gives the declarations in a loop or a function their rows, and the code that those rows come from.
import type {
  CallExpression,
  ForInStatement,
  ForOfStatement,
  MemberExpression,
  Node,
  Span,
} from 'oxc-parser';
import type { Slot } from '../declarations.js';
import { type AnyFunction, hasDefaultsOrAliases, namesBoundBy, unwrap } from './nodes.js';
import { resolveValue, type Scope } from './scope.js';
import { addSetUp, addVariables, hasDeclarations, looped, withRow } from './slots.js';
import { cellsOfList, rowsOfEach, rowsOfKeys, rowsOfList, type Table } from './tables.js';
import type { TestApi } from './test-api.js';

interface Loop {
  /** The code that says what the loop runs over, such as `for (const n of sizes.slice(1))`. */
  head: Span;
  list?: Node;
  patterns: readonly Node[];
  readTable?(): Table | undefined;
}

export function headOf(loop: Node & { body: Node }): Span {
  return loop.type === 'DoWhileStatement' ? loop.test : { start: loop.start, end: loop.body.start };
}

export function loopOver(loop: ForOfStatement | ForInStatement, scope: Scope): Loop {
  const { left, right: list } = loop;
  const head = headOf(loop);
  // A `var` or an outer variable has its last value by the time that the tests run.
  if (left.type !== 'VariableDeclaration' || left.kind === 'var') return { head, patterns: [left] };
  const patterns = left.declarations.map(({ id }) => id);
  const rowsOf = loop.type === 'ForOfStatement' ? rowsOfList : rowsOfKeys;
  return { head, list, patterns, readTable: () => rowsOf(list, patterns[0], scope) };
}

/** The loop of `forEach` or `map`. */
export function loopOfCallback(
  { object: list }: MemberExpression,
  { params }: AnyFunction,
  scope: Scope,
): Loop {
  return {
    head: list,
    list,
    patterns: params,
    readTable: () => rowsOfList(list, params[0], scope),
  };
}

export function loopOfEach(
  { callee }: CallExpression,
  table: NonNullable<TestApi['table']>,
  params: readonly Node[],
): Loop {
  // The second parameter of `.for` is the test's context.
  const patterns = table.method === 'for' ? params.slice(0, 1) : params;
  const list = unwrap(callee).type === 'Identifier' ? callee : table.node;
  return { head: callee, list, patterns, readTable: () => rowsOfEach(table, params) };
}

/** The slots of a loop. Its head is set-up for a test whose row is unknown, unless the head only names a list. */
export function repeat(body: readonly Slot[], loop: Loop, scope: Scope): Slot[] {
  if (!hasDeclarations(body)) return looped(body);
  const isNamed = loop.list !== undefined && unwrap(loop.list).type === 'Identifier';
  const head = isNamed ? undefined : scope.localSetUpOf(loop.head);
  addSetUp(body, [...(head ? [head] : []), ...scope.setUpUsedIn(loop.list ?? loop.head)]);
  const table = loop.readTable?.();
  const proved = table && scope.proof.ofLoop(table.list, table.literal, loop.patterns, body);
  const rows = table?.rows.map((row) => (proved === 'rows' ? { ...row, head } : undefined));
  return withPatterns(looped(body, proved === 'nothing' ? undefined : rows), loop.patterns, scope);
}

/** The slots of one call of a function. Its arguments are the row if that is proved, or else the call is set-up. */
export function calledWith(
  body: Slot[],
  call: CallExpression,
  callee: AnyFunction,
  scope: Scope,
): Slot[] {
  if (!hasDeclarations(body)) return body;
  for (const argument of call.arguments) addSetUp(body, scope.setUpUsedIn(argument));
  const isProved =
    call.arguments.every(({ type }) => type !== 'SpreadElement') &&
    scope.proof.ofCall(call, callee, body);
  if (!isProved) addSetUp(body, [scope.localSetUpOf(call)]);
  const row = isProved ? { cells: cellsOfList(call.arguments, callee.params, scope) } : undefined;
  // A parameter that gets the variable of its own name hides nothing.
  const isPassedOn = (param: Node, argument?: Node): boolean =>
    isProved &&
    param.type === 'Identifier' &&
    argument?.type === 'Identifier' &&
    argument.name === param.name;
  const params = callee.params.filter((param, index) => !isPassedOn(param, call.arguments[index]));
  return withPatterns(withRow(body, row), params, scope);
}

/** A function that is written elsewhere does not see the variables of the loops around its call. */
export function seenFrom(callee: Node, slots: Slot[], scope: Scope): Slot[] {
  const { node, scope: closure } = resolveValue(callee, scope);
  if (closure !== scope && hasDeclarations(slots))
    addVariables(slots, scope.namesHiddenFrom(node, closure));
  return slots;
}

/** A pattern with a default or an alias is shown, as the cells alone would give its variables other values. */
function withPatterns(slots: Slot[], patterns: readonly Node[], scope: Scope): Slot[] {
  addVariables(slots, patterns.flatMap(namesBoundBy));
  for (const pattern of patterns.filter(hasDefaultsOrAliases))
    addSetUp(slots, [scope.localSetUpOf(pattern), ...scope.setUpUsedIn(pattern)]);
  return slots;
}
