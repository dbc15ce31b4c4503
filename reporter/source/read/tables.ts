// Reads the rows of a table that is written out in the source. A table that is computed has no rows here.
import type { Node, TemplateLiteral } from 'oxc-parser';
import type { Row, SetUp } from '../declarations.js';
import { keyOf, unwrap } from './nodes.js';
import type { Scope } from './scope.js';
import type { TestApi } from './test-api.js';

type Cells = Row['cells'];

const LONGEST_CELL = 2000;

/** These two match the text around a mention of a table's variable that cannot change its rows. */
const HARMLESS_BEFORE =
  /(?:\b(?:const|of|in|typeof)\s+|\.\.\.|\.(?:each|for|entries|keys|values)(?:<[^;]*>)?\(\s*)$/;
const HARMLESS_AFTER = /^\s*(?:\[|\.(?:forEach|map|filter|find|slice|length)\b)/;
/** This matches an assignment to a row, to a cell or to the length, also as part of a pattern. */
const ASSIGNED_AFTER =
  /^(?:\[[^[\]]*\]|\.\w+)+(?:\s*(?:\+\+|--|[-+*/|&?]{0,2}=(?![=>]))|[^;\n()]*[\]}]\s*=(?![=>]))/;
/** This matches a loop that changes a row before it reaches any test, from the list's name on. */
const CHANGES_ROWS =
  /^(?:(?!\b(?:it|test|describe|suite)\b).)*?(?:\.(?:push|pop|shift|unshift|splice|reverse|sort|fill)\(|(?:\.[\w$]+|\w\[[^[\]]*\])\s*(?:\+\+|--|[-+*/|&?]{0,2}=(?![=>])))/s;

/** An array or object literal, given directly or as a constant that nothing can have changed. */
function literalOf(expression: Node, scope: Scope): { node: Node; table?: SetUp } | undefined {
  const node = unwrap(expression);
  if (node.type !== 'Identifier') return { node };
  const binding = scope.find(node.name);
  if (!binding?.value || binding.key) return undefined;
  const isUnchanged = binding.scope
    .mentionsOf(node.name)
    .every(({ before, after }) => isHarmless(before, after.replace(/^(?:!|\?(?=\.))/, '')));
  const table = binding.statement && binding.scope.setUpOf(binding.statement);
  return isUnchanged ? { node: unwrap(binding.value), table } : undefined;
}

function isHarmless(before: string, after: string): boolean {
  if (/(?:\bdelete\s+|\+\+|--)$/.test(before) || ASSIGNED_AFTER.test(after)) return false;
  const isLoop = /\bof\s+$/.test(before) || /^\s*\.(?:forEach|map)\b/.test(after);
  if (isLoop && CHANGES_ROWS.test(after)) return false;
  if (/^\s*[.[]/.test(after)) return HARMLESS_AFTER.test(after);
  // A word that other words or a quote follow is in a string, and is no mention.
  return HARMLESS_BEFORE.test(before) || /^(?: (?!as |satisfies )[a-z]|["'`])/.test(after);
}

function elementsOf(node: Node): Node[] | undefined {
  if (node.type !== 'ArrayExpression') return undefined;
  const elements = node.elements.filter((element) => element !== null);
  const isFixed =
    elements.length === node.elements.length &&
    elements.every(({ type }) => type !== 'SpreadElement');
  return isFixed ? elements : undefined;
}

/** The properties of an object literal, unless a spread, a computed key or a repeated key hides them. */
function propertiesOf(node: Node): { name: string; key: Node; value: Node }[] | undefined {
  if (node.type !== 'ObjectExpression') return undefined;
  const properties = node.properties.flatMap((property) => {
    const name = keyOf(property);
    return property.type === 'Property' && name !== undefined && name !== '__proto__'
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
): Row[] | undefined {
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
    return entries?.map(({ key, value }) => ({
      cells: [
        [columnOf(names[0], '#1'), keyText(key, scope)],
        [columnOf(names[1], '#2'), cellText(value, scope)],
      ],
      table: literal.table,
    }));
  }
  const rows = method ? entries?.map(({ value }) => value) : elementsOf(literal.node);
  return rows && readRows(rows, pattern, scope).map((row) => ({ ...row, table: literal.table }));
}

/** The rows of `for (const pattern in expression)`: each key, and its value as the loop would read it. */
export function rowsOfKeys(
  expression: Node,
  pattern: Node | undefined,
  scope: Scope,
): Row[] | undefined {
  const literal = literalOf(expression, scope);
  const column = columnOf(pattern, 'key');
  const lookup = literal?.table ? `${scope.source.of(unwrap(expression))}[${column}]` : 'value';
  return entriesOf(literal?.node)?.map(({ key, value }) => ({
    cells: [
      [column, keyText(key, scope)],
      [lookup, cellText(value, scope)],
    ],
    table: literal?.table,
  }));
}

/** The rows of `.each` or `.for`. `params` are those of the test's function. */
export function rowsOfEach(
  { method, node, scope }: NonNullable<TestApi['table']>,
  params: readonly Node[],
): Row[] | undefined {
  if (node.type === 'TemplateLiteral') return rowsOfTemplate(node, scope);
  if (method === 'for') return rowsOfList(node, params[0], scope);
  // When every row is an array, `.each` spreads it over the parameters.
  const literal = literalOf(node, scope);
  const rows = literal && elementsOf(literal.node)?.map(unwrap);
  const lists = rows?.map(elementsOf);
  if (lists?.every((list) => list !== undefined))
    return lists.map((list) => ({
      cells: cellsOfList(list, params, scope),
      table: literal?.table,
    }));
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
