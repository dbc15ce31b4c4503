// Nested tables may have columns of one name. Each keeps its cells, under a name that tells it apart.
import type { Row } from '../declarations.js';

function qualify(row: Row): Row {
  const { variable, cells } = row;
  if (!variable) return row;
  return {
    ...row,
    variable: undefined,
    cells: cells.map(([column, text]) => [`${variable}.${column}`, text]),
  };
}

/** An outer row, with no column that a reader could take for one of the inner `variables`. */
export function outside(row: Row, variables: readonly string[]): Row {
  return row.variable && variables.includes(row.variable)
    ? qualify({ ...row, variable: `outer ${row.variable}` })
    : apartFrom(row, variables);
}

/** An outer row, with no column that is one of `names`. */
function apartFrom(row: Row, names: readonly string[]): Row {
  if (!row.cells.some(([column]) => names.includes(column))) return row;
  if (row.variable) return apartFrom(qualify(row), names);
  const rename = (column: string): string =>
    names.includes(column) ? rename(`outer ${column}`) : column;
  return { ...row, cells: row.cells.map(([column, text]) => [rename(column), text]) };
}

/** The cells of all the rows around a test, by column. `rows` start with the outermost. */
export function dataOf(rows: readonly Row[]): Record<string, string> | undefined {
  const columnsOf = (cells: Row['cells']): string[] => cells.map(([column]) => column);
  const columns = columnsOf(rows.flatMap(({ cells }) => cells));
  if (columns.length === 0) return undefined;
  const hasClash = new Set(columns).size < columns.length;
  const cells: Row['cells'] = [];
  for (const row of (hasClash ? rows.map(qualify) : rows).toReversed())
    cells.unshift(...apartFrom(row, columnsOf(cells)).cells);
  return Object.fromEntries(cells);
}
