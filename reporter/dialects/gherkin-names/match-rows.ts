import { mentions } from '../../../syntax/derive-template.js';

/**
 * Pairs each Examples row with the run that stands for it, given each run's text. A row that no
 * run stands for gets `undefined`. The answer is `undefined` when the pairing cannot be told.
 */
export function matchRows(
  rows: readonly (readonly string[])[],
  runTexts: readonly string[],
): (number | undefined)[] | undefined {
  const inOrder = rows.length === runTexts.length ? rows.map((_, index) => index) : undefined;
  return matchByValues(rows, runTexts) ?? inOrder;
}

function matchByValues(
  rows: readonly (readonly string[])[],
  runTexts: readonly string[],
): (number | undefined)[] | undefined {
  const runOfRow = rows.map((): number | undefined => undefined);
  let firstFree = 0;
  for (const [run, text] of runTexts.entries()) {
    while (runOfRow[firstFree] !== undefined) firstFree++;
    const fits = (index: number): boolean =>
      runOfRow[index] === undefined && statesRow(text, rows[index] ?? []);
    let index = firstFree;
    while (index < rows.length && !fits(index)) index++;
    if (index === rows.length) return undefined;
    runOfRow[index] = run;
  }
  return runOfRow;
}

function statesRow(text: string, cells: readonly string[]): boolean {
  return cells.some(Boolean) && cells.every((cell) => cell === '' || mentions(text, cell));
}
