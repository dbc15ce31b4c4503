// Gherkin does not say whether a data table has a header, so the cells must give a reason for one.

export interface TableView {
  /** Left out where the first row may be data, as in `| name | Ann |`. */
  header?: readonly string[];
  rows: readonly (readonly string[])[];
}

const NAME = /^[\p{L}_#][\p{L}\p{M}\p{N}\p{Sc} _#./()%?[\]'-]{0,39}$/u;

const NUMBER = /^[-+\p{Sc}]*\d[\d.,]*\s?[%\p{Sc}]?$/u;

/** The words that column titles usually end in, and that values seldom do. */
const COLUMN_WORDS = new Set(
  `action address age amount attribute author balance category city code colour color cost count country
  currency date description discount email error expected fee field file id input item key kind label language
  level message method name number option output parameter password path price product property qty quantity rate
  result role score setting size sku state status step tag text time title total type unit url username value
  version weight year`.split(/\s+/),
);

export function viewTable(cells: readonly (readonly string[])[]): TableView {
  const [first, ...rows] = cells;
  return first && isHeader(first, rows) ? { header: first, rows } : { rows: cells };
}

function isHeader(first: readonly string[], rows: TableView['rows']): boolean {
  // The corner of a matrix is empty.
  const names = first.length > 2 && first[0] === '' ? first.slice(1) : first;
  const areNames = names.every((cell) => NAME.test(cell)) && new Set(names).size === names.length;
  if (rows.length === 0 || !areNames) return false;
  // A table that lies on its side starts with a name too, so its first cell proves nothing.
  const laterNames = names.length > 1 ? names.slice(1) : names;
  const namesColumn = laterNames.some(isColumnWord);
  const isOfNumbers = (column: number): boolean =>
    rows.every((row) => NUMBER.test(row[column] ?? ''));
  if (first.length > 1 && first.every((_, column) => isOfNumbers(column))) return true;
  if (new Set(names.map(styleOf)).size > 1) return namesColumn && names.every(isNoProperName);
  const standsOut = (title: string, column: number): boolean =>
    rows.some((row) => row[column]) &&
    rows.every((row) => !row[column] || styleOf(row[column]) !== styleOf(title));
  const [corner = ''] = first;
  if (first.length <= 2) {
    const isEven = new Set(rows.map(([cell = '']) => styleOf(cell))).size === 1;
    // Below a corner such as `name`, the numbers may be an age and a height.
    const listsNumbers = rows.length > 1 && isOfNumbers(1) && !isColumnWord(corner);
    return namesColumn || listsNumbers || (isEven && standsOut(corner, 0));
  }
  return names.some(isColumnWord) || first.some(standsOut);
}

function isColumnWord(cell: string): boolean {
  const word =
    /(?:\p{Lu}?\p{Ll}+|\p{Lu}+)$/u
      .exec(cell.replace(/(?:\(.*\)|\P{L})+$/u, ''))?.[0]
      .toLowerCase() ?? '';
  return COLUMN_WORDS.has(word) || COLUMN_WORDS.has(word.replace(/s$/, ''));
}

/** `SKU` and `price` may share a header. `Blue Label` beside `name` is a value. */
function isNoProperName(cell: string, _: number, names: readonly string[]): boolean {
  return styleOf(cell) !== 'capitalised' || !names.some((name) => styleOf(name) === 'lower');
}

function styleOf(cell: string): 'lower' | 'capitalised' | 'upper' | 'caseless' | 'other' {
  if (!NAME.test(cell)) return 'other';
  if (/^\p{Ll}/u.test(cell)) return 'lower';
  if (/^\p{Lu}/u.test(cell)) return /\p{Ll}/u.test(cell) ? 'capitalised' : 'upper';
  return 'caseless';
}
