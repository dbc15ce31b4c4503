// Reads the rows of a table that is written out in the source. A table that is computed has no rows here.
// Whether the tests got those rows is for proof.ts to say.
import type { Node, TemplateLiteral } from 'oxc-parser';
import type { Row, SetUp } from '../declarations.js';
import { keyOf, unwrap } from './nodes.js';
import type { Scope } from './scope.js';
import type { TestApi } from './test-api.js';

type Cells = Row['cells'];

const LONGEST_CELL = 2000;

/** The rows that a literal has as it is written. `list` is where a loop names the literal, or has it in place. */
export interface Table {
  rows: Row[];
  list: Node;
  literal: Node;
}

/** An expression, or the value of the constant that it names. */
function literalOf(expression: Node, scope: Scope): { node: Node; table?: SetUp } | undefined {
  const node = unwrap(expression);
  if (node.type !== 'Identifier') return { node };
  const binding = scope.find(node.name);
  if (!binding?.value || binding.key) return undefined;
  const table = binding.statement && binding.scope.setUpOf(binding.statement);
  return { node: unwrap(binding.value), table };
}

function tableOf(list: Node, scope: Scope, rows: Row[] | undefined): Table | undefined {
  const literal = literalOf(list, scope);
  if (!rows || !literal) return undefined;
  const { node, table } = literal;
  return { rows: rows.map((row) => ({ ...row, table })), list: unwrap(list), literal: node };
}

function elementsOf(node: Node): Node[] | undefined {
  if (node.type !== 'ArrayExpression') return undefined;
  const elements = node.elements.filter((element) => element !== null);
  const isFixed =
    elements.length === node.elements.length &&
    elements.every(({ type }) => type !== 'SpreadElement');
  return isFixed ? elements : undefined;
}

/** The properties of an object literal, unless a spread, a getter, a computed key or a repeated key hides them. */
function propertiesOf(node: Node): { name: string; key: Node; value: Node }[] | undefined {
  if (node.type !== 'ObjectExpression') return undefined;
  const properties = node.properties.flatMap((property) => {
    const name = keyOf(property);
    const isPlain = property.type === 'Property' && property.kind === 'init';
    return isPlain && name !== undefined && name !== '__proto__'
      ? { name, key: property.key, value: property.method ? property : property.value }
      : [];
  });
  const names = new Set(properties.map(({ name }) => name));
  return names.size === node.properties.length ? properties : undefined;
}

/** JavaScript lists keys that are whole numbers first, and not in the order that they are written. */
function entriesOf(node: Node | undefined): ReturnType<typeof propertiesOf> {
  const properties = node && propertiesOf(node);
  return properties?.some(({ name }) => /^\d+$/.test(name)) ? undefined : properties;
}

function cellText(node: Node, { source }: Scope): string {
  return source.excerpt(node, LONGEST_CELL).text;
}

/** A key is a string, whether or not a formatter has left its quotes. */
function keyText(key: Node, scope: Scope): string {
  return key.type === 'Identifier' ? `'${key.name}'` : cellText(key, scope);
}

function columnOf(pattern: Node | null | undefined, fallback: string): string {
  const target = pattern?.type === 'AssignmentPattern' ? pattern.left : pattern;
  return target?.type === 'Identifier' ? target.name : fallback;
}

/** Names each of `values` after the variable that receives it. */
export function cellsOfList(
  values: readonly Node[],
  patterns: readonly (Node | null)[],
  scope: Scope,
): Cells {
  return values.map((value, index) => [
    columnOf(patterns[index], `#${index + 1}`),
    cellText(value, scope),
  ]);
}

/** Rows that each go to one variable or pattern. Objects get a column for each key. */
function readRows(rows: readonly Node[], pattern: Node | undefined, scope: Scope): Row[] {
  const objects = rows.map((row) => propertiesOf(unwrap(row)));
  // An object that a loop passes on whole, such as an empty one, is itself the value under test.
  if (objects.every((properties) => properties?.length))
    return objects.map((properties = []) => ({
      variable: columnOf(pattern, ''),
      cells: properties.map(({ name, value }) => [name, cellText(value, scope)]),
    }));
  const lists = rows.map((row) => elementsOf(unwrap(row)));
  if (pattern?.type === 'ArrayPattern' && lists.every((list) => list !== undefined))
    return lists.map((list) => ({ cells: cellsOfList(list, pattern.elements, scope) }));
  return rows.map((row) => ({ cells: [[columnOf(pattern, 'row'), cellText(row, scope)]] }));
}

/** The rows of `for (const pattern of expression)`, or of `expression.forEach((pattern) => …)`. */
export function rowsOfList(
  expression: Node,
  pattern: Node | undefined,
  scope: Scope,
): Table | undefined {
  const node = unwrap(expression);
  const method =
    node.type === 'CallExpression' &&
    /^Object\.(keys|values|entries)$/.exec(scope.source.of(node.callee))?.[1];
  const list = node.type === 'CallExpression' ? method && node.arguments[0] : node;
  const literal = list ? literalOf(list, scope) : undefined;
  if (!list || !literal) return undefined;
  if (method === 'keys') return rowsOfKeys(list, pattern, scope);
  const entries = method ? entriesOf(literal.node) : undefined;
  if (method === 'entries') {
    const names = pattern?.type === 'ArrayPattern' ? pattern.elements : [];
    const rows = entries?.map(
      ({ key, value }): Row => ({
        cells: [
          [columnOf(names[0], '#1'), keyText(key, scope)],
          [columnOf(names[1], '#2'), cellText(value, scope)],
        ],
      }),
    );
    return tableOf(list, scope, rows);
  }
  const rows = method ? entries?.map(({ value }) => value) : elementsOf(literal.node);
  return tableOf(list, scope, rows && readRows(rows, pattern, scope));
}

/** The rows of `for (const pattern in expression)`: each key, and its value as the loop would read it. */
export function rowsOfKeys(
  expression: Node,
  pattern: Node | undefined,
  scope: Scope,
): Table | undefined {
  const literal = literalOf(expression, scope);
  const column = columnOf(pattern, 'key');
  const lookup = literal?.table ? `${scope.source.of(unwrap(expression))}[${column}]` : 'value';
  const rows = entriesOf(literal?.node)?.map(
    ({ key, value }): Row => ({
      cells: [
        [column, keyText(key, scope)],
        [lookup, cellText(value, scope)],
      ],
    }),
  );
  return tableOf(expression, scope, rows);
}

/** The rows of `.each` or `.for`. `params` are those of the test's function. */
export function rowsOfEach(
  { method, node, scope }: NonNullable<TestApi['table']>,
  params: readonly Node[],
): Table | undefined {
  if (node.type === 'TemplateLiteral') return tableOf(node, scope, rowsOfTemplate(node, scope));
  if (method === 'for') return rowsOfList(node, params[0], scope);
  // When every row is an array, `.each` spreads it over the parameters.
  const literal = literalOf(node, scope);
  const rows = literal && elementsOf(literal.node)?.map(unwrap);
  const lists = rows?.map(elementsOf);
  if (lists?.every((list) => list !== undefined))
    return tableOf(
      node,
      scope,
      lists.map((list) => ({ cells: cellsOfList(list, params, scope) })),
    );
  if (!rows) return rowsOfList(node, { type: 'ArrayPattern', elements: params } as Node, scope);
  const isSpreadRuledOut = rows.some(({ type }) =>
    /Literal$|^(?:Object|ArrowFunction|Unary)Expression$/.test(type),
  );
  return rowsOfList(node, isSpreadRuledOut ? params[0] : undefined, scope);
}

function rowsOfTemplate({ quasis, expressions }: TemplateLiteral, scope: Scope): Row[] | undefined {
  const [firstLine = ''] = (quasis[0]?.value.cooked ?? '').trim().split('\n');
  const header = firstLine.split('|').map((name) => name.trim());
  if (expressions.length % header.length !== 0) return undefined;
  return Array.from({ length: expressions.length / header.length }, (_, row) => ({
    cells: header.map((name, column) => [
      name,
      cellText(expressions[row * header.length + column] as Node, scope),
    ]),
  }));
}
