// Tells a row that was edited from one that was removed. Either has other values, and so is another test to a run.
import { distance } from 'fastest-levenshtein';
import { groupBy } from '../../helpers/lists.js';
import { cellsOf } from './test-findings.js';
import type { Edit, Side } from './tests.js';

const LEAST_LIKENESS = 0.6;
const MOST_ROWS_TRIED = 200;

/** From 0 to 1. Two rows of one declaration that differ in a single cell, or in half of theirs, count as alike. */
function likenessOf(before: Side, after: Side): number {
  const [was = {}, is = {}] = [cellsOf(before), cellsOf(after)];
  const [a = '', b = ''] = [was, is].map((cells) => Object.values(cells).join().slice(0, 500));
  const ofText = 1 - distance(a, b) / Math.max(a.length, b.length, 1);
  const columns = Object.keys(was);
  const differing = columns.filter((column) => was[column] !== is[column]).length;
  const hasSameCode = before.entry.code?.snippet.text === after.entry.code?.snippet.text;
  return hasSameCode && differing <= Math.max(columns.length / 2, 1)
    ? Math.max(ofText, LEAST_LIKENESS)
    : ofText;
}

/** Joins each row that is gone with the new row of its suite that is most like it. */
export function joinEditedRows(given: readonly Edit[]): { edits: Edit[]; editedRows: Set<Edit> } {
  const suiteOf = ({ entry }: Side): string => JSON.stringify([entry.traits.file, entry.path]);
  const rowsOnlyOn = (side: keyof Edit): Side[] =>
    given.flatMap((edit) => {
      const row = edit.before && edit.after ? undefined : edit[side];
      return row && cellsOf(row) ? row : [];
    });
  const added = groupBy(rowsOnlyOn('after'), suiteOf);
  const pairs = rowsOnlyOn('before').flatMap((before) =>
    (added.get(suiteOf(before)) ?? [])
      .slice(0, MOST_ROWS_TRIED)
      .map((after) => ({ before, after, likeness: likenessOf(before, after) })),
  );
  const joined = new Map<Side | undefined, Edit>();
  const editedRows = new Set<Edit>();
  for (const { before, after, likeness } of pairs.sort((a, b) => b.likeness - a.likeness)) {
    if (likeness < LEAST_LIKENESS || joined.has(before) || joined.has(after)) continue;
    const edit = { before, after };
    joined.set(before, edit).set(after, edit);
    if (likeness < 1) editedRows.add(edit);
  }
  const edits = given.map((edit) => joined.get(edit.before ?? edit.after) ?? edit);
  return { edits: [...new Set(edits)], editedRows };
}
