// Gives the tests of a file the entries of its snapshot file, before and after a change.
import { groupBy } from '../../helpers/lists.js';
import { limitText } from '../../helpers/text.js';
import { isFileFeature } from '../../model/files.js';
import { walkFeature } from '../../model/queries.js';
import type { Feature, Scenario } from '../../model/types.js';
import { entriesByTest, joinNames } from '../../source/snapshots/match-entries.js';
import { readEntries, type SnapshotEntry } from '../../source/snapshots/snapshot-text.js';
import { Outline } from './outline.js';

export interface SnapshotSide {
  features: Feature[];
  /** The text of the snapshot file. */
  text: string;
}

/**
 * An entry that both sides have, and that fits no test as it is written, stands for its test under its own name.
 * Returns false if a side's text is not what Vitest writes.
 */
export function addSnapshots(
  file: string,
  testFile: string,
  sides: readonly SnapshotSide[],
  mask: (text: string) => string,
): boolean {
  const stored = sides.map(({ text }) => readEntries(text));
  if (sides.some(({ text }, index) => text.includes('exports[') && stored[index]?.length === 0))
    return false;
  const store = ({ text }: SnapshotEntry) => ({ file, text: limitText(mask(text)) });
  const unplaced = sides.map(({ features }, index) => {
    const entries = stored[index] ?? [];
    const tests = testsByName(features);
    const placed = entriesByTest(
      entries,
      tests.map(([name]) => name),
    );
    for (const [name, test] of tests) test.snapshots = placed.get(name)?.map(store);
    const names = new Set([...placed.values()].flat().map(({ name }) => name));
    return groupBy(
      entries.filter(({ name }) => !names.has(name)),
      ({ name }) => name,
    );
  });
  for (const [index, { features }] of sides.entries()) {
    const outline = new Outline(testFile);
    outline.own.id += file;
    for (const [title, entries] of unplaced[index] ?? [])
      if (unplaced.every((each) => each.has(title)))
        outline.addTest({ title }).snapshots = entries.map(store);
    features.push(outline.own);
  }
  return true;
}

function testsByName(features: readonly Feature[]): [string, Scenario][] {
  return features.flatMap((feature) =>
    [...walkFeature(feature)].flatMap(({ kind, node, parents }): [string, Scenario][] => {
      const titles = [...(isFileFeature(feature) ? [] : [feature]), ...parents, node].map(
        ({ title }) => title,
      );
      return kind === 'scenario' ? [[joinNames(titles), node]] : [];
    }),
  );
}
