// Reads the rows of a table that is written out in the source. A table that is computed has no rows here.
// Whether the tests got those rows is for proof.ts to say.
import type { Node, TemplateLiteral } from 'oxc-parser';
import { keyOf, unwrap } from '../tree/nodes.js';
import { constantOf, globalPathOf } from '../tree/variables.js';
import type { TestApi } from './test-api.js';

/** A row as it is written. A cell with no column holds what a loop over keys would look up. */
export interface WrittenRow {
  cells: [column: string | undefined, value: Node | string][];
  variable?: string;
}

/** `list` is where a loop names the table, or has it in place. */
export interface Table {
  list: Node;
  rows: WrittenRow[] | undefined;
}

type Pattern = Node | null | undefined;

function elementsOf(node: Node): Node[] | undefined {
  if (node.type !== 'ArrayExpression') return undefined;
  const isFixed = node.elements.every((element) => element && element.type !== 'SpreadElement');
  return isFixed ? (node.elements as Node[]) : undefined;
}

/** The properties of an object literal, unless a spread, a getter, a computed key or a repeated key hides them. */
function propertiesOf(node: Node): { name: string; key: Node | string; value: Node }[] | undefined {
  if (node.type !== 'ObjectExpression') return undefined;
  const properties = node.properties.flatMap((property) => {
    const name = keyOf(property);
    const isPlain = property.type === 'Property' && property.kind === 'init';
    if (!isPlain || name === undefined || name === '__proto__') return [];
    // A key is a string, whether or not a formatter has left its quotes.
    const key = property.key.type === 'Identifier' ? `'${name}'` : property.key;
    return { name, key, value: property.method ? property : property.value };
  });
  const names = new Set(properties.map(({ name }) => name));
  return names.size === node.properties.length ? properties : undefined;
}

/** JavaScript lists keys that are whole numbers first, and not in the order that they are written. */
function entriesOf(list: Node): ReturnType<typeof propertiesOf> {
  const properties = propertiesOf(constantOf(list));
  return properties?.some(({ name }) => /^\d+$/.test(name)) ? undefined : properties;
}

function columnOf(pattern: Pattern, fallback: string): string {
  const target = pattern?.type === 'AssignmentPattern' ? pattern.left : pattern;
  return target?.type === 'Identifier' ? target.name : fallback;
}

/** Names each of `values` after the variable that receives it. */
export function rowOfValues(values: (Node | string)[], patterns: readonly Pattern[]): WrittenRow {
  return { cells: values.map((value, at) => [columnOf(patterns[at], `#${at + 1}`), value]) };
}

/** Rows that each go to one variable or pattern. Objects get a column for each key. */
function readRows(rows: readonly Node[], pattern: Pattern): WrittenRow[] {
  const objects = rows.map((row) => propertiesOf(unwrap(row)));
  // An object that a loop passes on whole, such as an empty one, is itself the value under test.
  if (objects.every((properties) => properties?.length))
    return objects.map((properties = []) => ({
      variable: columnOf(pattern, ''),
      cells: properties.map(({ name, value }) => [name, value]),
    }));
  const lists = rows.map((row) => elementsOf(unwrap(row)));
  if (pattern?.type === 'ArrayPattern' && lists.every((list) => list !== undefined))
    return lists.map((list) => rowOfValues(list, pattern.elements));
  return rows.map((row) => ({ cells: [[columnOf(pattern, 'row'), row]] }));
}

/** The table of `for (const pattern of expression)`, or of `expression.forEach((pattern) => …)`. */
export function tableOfList(expression: Node, pattern: Pattern): Table {
  const node = unwrap(expression);
  const method = node.type === 'CallExpression' ? globalPathOf(node.callee) : undefined;
  const list = (node.type === 'CallExpression' && node.arguments[0]) || node;
  if (method === 'Object.keys') return tableOfKeys(list, pattern);
  if (method === 'Object.entries') {
    const names = pattern?.type === 'ArrayPattern' ? pattern.elements : [];
    const rows = entriesOf(list)?.map(({ key, value }) => rowOfValues([key, value], names));
    return { list, rows };
  }
  const rows =
    method === 'Object.values'
      ? entriesOf(list)?.map(({ value }) => value)
      : elementsOf(constantOf(node));
  return { list, rows: rows && readRows(rows, pattern) };
}

/** The table of `for (const pattern in list)`: each key, and its value. */
export function tableOfKeys(list: Node, pattern: Pattern): Table {
  const rows = entriesOf(list)?.map(
    ({ key, value }): WrittenRow => ({
      cells: [
        [columnOf(pattern, 'key'), key],
        [undefined, value],
      ],
    }),
  );
  return { list, rows };
}

/** The table of `.each` or `.for`. `params` are those of the test's function. */
export function tableOfEach(
  { method, list }: NonNullable<TestApi['table']>,
  params: Node[],
): Table {
  if (list.type === 'TemplateLiteral') return { list, rows: rowsOfTemplate(list) };
  if (method === 'for') return tableOfList(list, params[0]);
  // When every row is an array, `.each` spreads it over the parameters.
  const rows = elementsOf(constantOf(list))?.map(unwrap);
  const arrays = rows?.map(elementsOf);
  if (arrays?.every((array) => array !== undefined))
    return { list, rows: arrays.map((array) => rowOfValues(array, params)) };
  if (!rows) return tableOfList(list, { type: 'ArrayPattern', elements: params } as Node);
  const isSpreadRuledOut = rows.some(({ type }) =>
    /Literal$|^(?:Object|ArrowFunction|Unary)Expression$/.test(type),
  );
  return tableOfList(list, isSpreadRuledOut ? params[0] : undefined);
}

function rowsOfTemplate({ quasis, expressions }: TemplateLiteral): WrittenRow[] | undefined {
  const [firstLine = ''] = (quasis[0]?.value.cooked ?? '').trim().split('\n');
  const header = firstLine.split('|').map((name) => name.trim());
  if (expressions.length % header.length !== 0) return undefined;
  return Array.from({ length: expressions.length / header.length }, (_, row) => ({
    cells: header.map((name, column) => [name, expressions[row * header.length + column] as Node]),
  }));
}
