import type Table from 'cli-table3';
import { getOrMake } from '../../helpers/memo.js';
import { squareTable } from '../../helpers/table-row.js';
import { lazyPackage } from '../../system/lazy-package.js';
import { hang, padEnd, padStart, uncoloured, verticalBar, widthOf, wrap } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

/** Which cells of a table are its headings. */
export enum HeaderType {
  none = 0,
  Top = 1,
  Left = 2,
}

const cliTable = lazyPackage<typeof Table>('cli-table3');

const WIDEST_TABLE = 120;
const NARROWEST_COLUMN = 6;
const NUMBER = /^[-+]?[\d.,]*\d(?: ?(?:%|m?s))?$|^error$/;

const BORDERS: Record<TerminalStyle['borders'], Table.TableConstructorOptions['chars']> = {
  unicode: {},
  ascii: Object.fromEntries([
    ...['top', 'mid', 'bottom'].map((part) => [part, '-']),
    ...['left', 'middle', 'right'].map((part) => [part, '|']),
    ...['top-left', 'top-mid', 'top-right', 'left-mid', 'mid-mid', 'right-mid'].map((part) => [
      part,
      '+',
    ]),
    ...['bottom-left', 'bottom-mid', 'bottom-right'].map((part) => [part, '+']),
  ]),
};

/** Draws printable cells as a table that fits the terminal. Every line starts with `margin`. */
export function formatTable(
  cells: readonly (readonly string[])[],
  header: HeaderType,
  margin: string,
  style: TerminalStyle,
): string {
  const plain = squareTable(cells);
  if (!plain[0]?.length) return '';
  const rows = plain.map((row, y) =>
    row.map((cell, x) => {
      const isHeading = header === HeaderType.Top ? y === 0 : header === HeaderType.Left && x === 0;
      return isHeading ? style.paint.tableHeader(cell) : cell;
    }),
  );
  const widths = fitColumns(rows, Math.min(style.columns, WIDEST_TABLE) - margin.length);
  if (!widths) return formatAsRecords(rows, header, margin, style);

  const body = header === HeaderType.Top ? plain.slice(1) : plain;
  const pads = widths.map((_, x) =>
    isNumeric(body.map((row) => row[x] ?? '')) ? padStart : padEnd,
  );
  const bar = verticalBar(style);
  const [first = [], ...others] = rows.map((row) => {
    const wrapped = widths.map((width, x) => wrap(row[x] ?? '', width));
    const height = Math.max(...wrapped.map((lines) => lines.length));
    return Array.from({ length: height }, (_, line) => {
      const padded = widths.map((width, x) => pads[x]?.(wrapped[x]?.[line] ?? '', width));
      return `${bar} ${padded.join(` ${bar} `)} ${bar}`;
    });
  });
  const frame = getOrMake(frames, `${style.borders} ${widths}`, () => drawFrame(widths, style));
  const [top, middle, bottom] = frame.map(style.paint.border);
  const divider = header === HeaderType.Top && others.length > 0 ? [middle] : [];
  return [top, ...first, ...divider, ...others.flat(), bottom]
    .map((line) => `${margin}${line}\n`)
    .join('');
}

function isNumeric(column: readonly string[]): boolean {
  const written = column.map(uncoloured).filter(Boolean);
  return written.length > 0 && written.every((cell) => cell.length < 40 && NUMBER.test(cell));
}

/** Narrows the widest columns first. Returns nothing when the columns would be too narrow to read. */
function fitColumns(rows: readonly string[][], available: number): number[] | undefined {
  const natural = (rows[0] ?? []).map((_, x) =>
    rows.reduce(
      (widest, row) =>
        (row[x] ?? '').split('\n').reduce((most, line) => Math.max(most, widthOf(line)), widest),
      1,
    ),
  );
  const room = available - 3 * natural.length - 1;
  for (let cap = Math.max(room, NARROWEST_COLUMN); cap >= NARROWEST_COLUMN; cap--) {
    const widths = natural.map((width) => Math.min(width, cap));
    if (widths.reduce((sum, width) => sum + width, 0) <= room) return widths;
  }
  return undefined;
}

const frames = new Map<string, string[]>();

/**
 * The lines above, within and below a table. cli-table3 draws only these: it measures newer emoji
 * too narrow, and takes seconds over thousands of rows.
 */
function drawFrame(widths: readonly number[], { borders }: TerminalStyle): string[] {
  const colWidths = widths.map((width) => width + 2);
  const table = new (cliTable())({
    colWidths,
    chars: BORDERS[borders],
    style: { head: [], border: [] },
  });
  const blankRow = widths.map(() => '');
  table.push(blankRow, blankRow);
  return table
    .toString()
    .split('\n')
    .filter((_, index) => index % 2 === 0);
}

/** Prints each row as a list of its cells, for a table with too many columns for the terminal. */
function formatAsRecords(
  rows: readonly string[][],
  header: HeaderType,
  margin: string,
  style: TerminalStyle,
): string {
  const hasNames = header === HeaderType.Top && rows.length > 1;
  const names = hasNames ? rows[0] : undefined;
  return rows
    .slice(hasNames ? 1 : 0)
    .flatMap((row) =>
      row.map((cell, x) =>
        hang(`${margin}${x === 0 ? '-' : ' '} `, names?.[x] ? `${names[x]}: ${cell}` : cell, style),
      ),
    )
    .join('');
}
