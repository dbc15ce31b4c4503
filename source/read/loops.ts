// Gives the declarations in a loop or a function their rows, and the code that those rows come from.
import type { CallExpression, Node, Span } from 'oxc-parser';
import type { Row, Slot } from '../declarations.js';
import { type AnyFunction, hasDefaultsOrAliases, namesBoundBy, unwrap } from '../tree/nodes.js';
import { findVariable, variableOf } from '../tree/scopes.js';
import { resolveValue } from '../tree/variables.js';
import { type Place, setUpNamed, setUpOf, setUpUsedIn, withUses } from './set-up.js';
import { addSetUp, addVariables, hasDeclarations, looped, withRow } from './slots.js';
import {
  rowOfValues,
  type Table,
  tableOfEach,
  tableOfKeys,
  tableOfList,
  type WrittenRow,
} from './tables.js';
import type { TestApi } from './test-api.js';

const LONGEST_CELL = 2000;

interface Loop {
  /** The code that says what the loop runs over, such as `for (const n of sizes.slice(1))`. */
  head: Span;
  list?: Node;
  patterns: readonly Node[];
  table?: Table;
}

export function loopOfStatement(loop: Node & { body: Node }): Loop {
  if (loop.type === 'DoWhileStatement') return { head: loop.test, patterns: [] };
  const head = { start: loop.start, end: loop.body.start };
  if (loop.type !== 'ForOfStatement' && loop.type !== 'ForInStatement')
    return { head, patterns: loop.type === 'ForStatement' && loop.init ? [loop.init] : [] };
  const { left, right: list } = loop;
  // A `var` or an outer variable has its last value by the time that the tests run.
  if (left.type !== 'VariableDeclaration' || left.kind === 'var') return { head, patterns: [left] };
  const patterns = left.declarations.map(({ id }) => id);
  const tableOf = loop.type === 'ForOfStatement' ? tableOfList : tableOfKeys;
  return { head, list, patterns, table: tableOf(list, patterns[0]) };
}

/** The loop of `forEach` or `map`. */
export function loopOfCallback(list: Node, params: readonly Node[]): Loop {
  return { head: list, list, patterns: params, table: tableOfList(list, params[0]) };
}

export function loopOfEach(
  callee: Node,
  table: NonNullable<TestApi['table']>,
  params: Node[],
): Loop {
  // The second parameter of `.for` is the test's context.
  const patterns = table.method === 'for' ? params.slice(0, 1) : params;
  const list = unwrap(callee).type === 'Identifier' ? callee : table.list;
  return { head: callee, list, patterns, table: tableOfEach(table, params) };
}

/** The slots of a loop. Its head is set-up for a test whose row is unknown, unless the head only names a list. */
export function repeat(body: readonly Slot[], loop: Loop, place: Place): Slot[] {
  if (!hasDeclarations(body)) return looped(body);
  const isNamed = loop.list !== undefined && unwrap(loop.list).type === 'Identifier';
  const head = isNamed ? undefined : setUpOf(loop.head, place);
  addSetUp(body, [...(head ? [head] : []), ...setUpUsedIn(loop.list ?? loop.head, place)]);
  const { table, patterns } = loop;
  if (!table?.rows) return withPatterns(looped(body), patterns, place);
  const list = unwrap(table.list);
  const proved = place.proof.ofLoop(list, patterns, body);
  const constant = setUpNamed(list, place);
  const name = constant && place.source.of(list);
  const rows = table.rows.map((row) =>
    proved === 'rows' ? { ...withText(row, place, name), table: constant, head } : undefined,
  );
  return withPatterns(looped(body, proved === 'nothing' ? undefined : rows), patterns, place);
}

/** `list` is the name under which the report shows the table, if it does. */
function withText({ cells, variable }: WrittenRow, { source }: Place, list?: string): Row {
  const lookup = list ? `${list}[${cells[0]?.[0]}]` : 'value';
  const textOf = (value: Node | string): string =>
    typeof value === 'string' ? value : source.excerpt(value, LONGEST_CELL).text;
  return { variable, cells: cells.map(([column = lookup, value]) => [column, textOf(value)]) };
}

/** The slots of one call of a function. Its arguments are the row if that is proved, or else the call is set-up. */
export function calledWith(
  body: Slot[],
  call: CallExpression,
  callee: AnyFunction,
  place: Place,
): Slot[] {
  if (!hasDeclarations(body)) return body;
  for (const argument of call.arguments) addSetUp(body, setUpUsedIn(argument, place));
  const isProved =
    call.arguments.every(({ type }) => type !== 'SpreadElement') &&
    place.proof.ofCall(call, callee, body);
  if (!isProved) addSetUp(body, [setUpOf(call, place)]);
  const row = isProved ? withText(rowOfValues(call.arguments, callee.params), place) : undefined;
  // A helper's function that only passes a variable on would get a row such as `make: make`.
  if (row && place.path) row.cells = row.cells.filter(([column, text]) => column !== text);
  // A parameter that gets the variable of its own name hides nothing.
  const isPassedOn = (param: Node, argument?: Node): boolean =>
    isProved &&
    param.type === 'Identifier' &&
    argument?.type === 'Identifier' &&
    argument.name === param.name;
  const params = callee.params.filter((param, index) => !isPassedOn(param, call.arguments[index]));
  return withPatterns(withRow(body, row), params, place);
}

/** A function that is written elsewhere does not see the variables of the loops around its call. */
export function seenFrom(callee: Node, slots: Slot[], { scopes }: Place): Slot[] {
  const code = resolveValue(callee);
  if (code === unwrap(callee) || !hasDeclarations(slots)) return slots;
  const hidden = scopes.referencesIn(code).filter((each) => {
    const outer = findVariable(each.name, code);
    return outer && outer === variableOf(each) && outer !== findVariable(each.name, callee);
  });
  addVariables(slots, hidden);
  return slots;
}

/** A pattern with a default or an alias is shown, as the cells alone would give its variables other values. */
function withPatterns(slots: Slot[], patterns: readonly Node[], place: Place): Slot[] {
  addVariables(slots, patterns.flatMap(namesBoundBy));
  for (const pattern of patterns.filter(hasDefaultsOrAliases))
    addSetUp(slots, withUses(pattern, place));
  return slots;
}
