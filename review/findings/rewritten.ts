// Tells a test or a row that was rewritten from one that was removed. To a run, either is another test.
import { distance } from 'fastest-levenshtein';
import { groupBy } from '../../helpers/lists.js';
import { likenessOf as likenessOfWords } from '../../model/compare/clues.js';
import { cellsOf } from './test-findings.js';
import type { EditedTest, Side } from './tests.js';

const LEAST_LIKENESS = 0.55;
const MOST_TRIED = 200;

/** From 0 to 1. Two rows of one declaration that differ in a single cell, or in half of theirs, count as alike. */
function likenessOf(before: Side, after: Side): number {
  const [was, is] = [cellsOf(before), cellsOf(after)];
  if (!was || !is)
    return was || is || !before.entry.code
      ? 0
      : likenessOfWords(before.entry.traits, after.entry.traits);
  if (before.entry.traits.path !== after.entry.traits.path) return 0;
  const [a = '', b = ''] = [was, is].map((cells) => Object.values(cells).join().slice(0, 500));
  const ofText = 1 - distance(a, b) / Math.max(a.length, b.length, 1);
  const columns = Object.keys(was);
  const differing = columns.filter((column) => was[column] !== is[column]).length;
  const hasSameCode = before.entry.code?.snippet.text === after.entry.code?.snippet.text;
  return hasSameCode && differing <= Math.max(columns.length / 2, 1)
    ? Math.max(ofText, LEAST_LIKENESS)
    : ofText;
}

/** Joins each of `lost` with the one of `found`, in its file, that is most like it. */
export function joinRewritten(lost: readonly Side[], found: readonly Side[]): EditedTest[] {
  const byFile = groupBy(found, ({ entry }) => entry.traits.file);
  const pairs = lost.flatMap((before) =>
    (byFile.get(before.entry.traits.file) ?? [])
      .slice(0, MOST_TRIED)
      .map((after) => ({ before, after, likeness: likenessOf(before, after) })),
  );
  const taken = new Set<Side>();
  return pairs
    .sort((a, b) => b.likeness - a.likeness)
    .flatMap(({ before, after, likeness }) => {
      if (!(likeness >= LEAST_LIKENESS) || taken.has(before) || taken.has(after)) return [];
      taken.add(before).add(after);
      return { before, after };
    });
}
