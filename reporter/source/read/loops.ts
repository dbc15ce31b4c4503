// Gives the declarations in a loop or a function their rows, and the code that those rows come from.
import type {
  CallExpression,
  ForInStatement,
  ForOfStatement,
  MemberExpression,
  Node,
  Span,
} from 'oxc-parser';
import type { Row, Slot } from '../declarations.js';
import { type AnyFunction, hasDefaultsOrAliases, namesBoundBy, unwrap } from './nodes.js';
import type { Scope } from './scope.js';
import { addSetUp, declarationsIn, hasDeclarations, looped, withRow } from './slots.js';
import { cellsOfList, rowsOfEach, rowsOfKeys, rowsOfList } from './tables.js';
import type { TestApi } from './test-api.js';

interface Loop {
  /** The code that says what the loop runs over, such as `for (const n of sizes.slice(1))`. */
  head: Span;
  list?: Node;
  patterns: readonly Node[];
  readRows?(): Row[] | undefined;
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
  return { head, list, patterns, readRows: () => rowsOf(list, patterns[0], scope) };
}

/** The loop of `forEach` or `map`. An async callback may declare its tests in any order. */
export function loopOfCallback(
  callee: MemberExpression,
  { params, async }: AnyFunction,
  scope: Scope,
): Loop {
  const list = callee.object;
  const readRows = (): Row[] | undefined =>
    async ? undefined : rowsOfList(list, params[0], scope);
  return { head: list, list, patterns: params, readRows };
}

export function loopOfEach(
  { callee }: CallExpression,
  table: NonNullable<TestApi['table']>,
  params: readonly Node[],
): Loop {
  // The second parameter of `.for` is the test's context.
  const patterns = table.method === 'for' ? params.slice(0, 1) : params;
  const list = unwrap(callee).type === 'Identifier' ? callee : table.node;
  return { head: callee, list, patterns, readRows: () => rowsOfEach(table, params) };
}

/** The slots of a loop. Its head is set-up for a test whose row is unknown, unless the head only names a list. */
export function repeat(body: readonly Slot[], loop: Loop, scope: Scope): Slot[] {
  if (!hasDeclarations(body)) return looped(body);
  const isNamed = loop.list !== undefined && unwrap(loop.list).type === 'Identifier';
  const head = isNamed ? undefined : scope.localSetUpOf(loop.head);
  addSetUp(body, [...(head ? [head] : []), ...scope.setUpUsedIn(loop.list ?? loop.head)]);
  addVariables(body, loop.patterns, scope);
  return looped(
    body,
    loop.readRows?.()?.map((row) => ({ ...row, head })),
  );
}

/** The slots of one call of a function. Its arguments are the row, unless a spread hides which is which. */
export function calledWith(
  body: Slot[],
  call: CallExpression,
  { params }: AnyFunction,
  scope: Scope,
): Slot[] {
  if (!hasDeclarations(body)) return body;
  for (const argument of call.arguments) addSetUp(body, scope.setUpUsedIn(argument));
  addVariables(body, params, scope);
  if (call.arguments.every(({ type }) => type !== 'SpreadElement'))
    return withRow(body, { cells: cellsOfList(call.arguments, params, scope) });
  addSetUp(body, [scope.localSetUpOf(call)]);
  return body;
}

/** A pattern with a default or an alias is shown, as the cells alone would give its variables other values. */
function addVariables(body: readonly Slot[], patterns: readonly Node[], scope: Scope): void {
  const names = patterns.flatMap(namesBoundBy);
  for (const declaration of declarationsIn(body)) declaration.variables.push(...names);
  for (const pattern of patterns.filter(hasDefaultsOrAliases))
    addSetUp(body, [scope.localSetUpOf(pattern), ...scope.setUpUsedIn(pattern)]);
}
