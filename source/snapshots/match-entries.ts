// Tells whose each entry of a snapshot file is. An entry has only a name, which may fit several tests or a deleted one.
import { groupBy } from '../../helpers/lists.js';
import type { SnapshotCall, SnapshotEntry } from './snapshot-text.js';

export interface OwnEntry extends SnapshotEntry {
  hint?: string;
}

const SEPARATOR = ' > ';

export function joinNames(titles: readonly string[]): string {
  return titles.join(SEPARATOR);
}

/** The entries by the name of their test. `names` has a name for each test of the file, so it may have repeats. */
export function entriesByTest(
  entries: readonly SnapshotEntry[],
  names: readonly string[],
): Map<string, OwnEntry[]> {
  const tests = groupBy(names, (name) => name);
  const owned = entries.flatMap((entry) => {
    const parts = entry.name.split(SEPARATOR);
    const [test, ...others] = parts.flatMap(
      (_, index) => tests.get(joinNames(parts.slice(0, index + 1))) ?? [],
    );
    if (test === undefined || others.length > 0) return [];
    return { ...entry, test, hint: entry.name.slice(test.length + SEPARATOR.length) || undefined };
  });
  return groupBy(owned, ({ test }) => test);
}

/**
 * A test's entries, each with the index of the call that checks it, or else `calls.length`. Unless all are
 * known to be in use, those of a hint are kept only if the test has exactly one call for each.
 */
export function placeEntries(
  entries: readonly OwnEntry[],
  calls: readonly SnapshotCall[],
  areInUse: boolean,
): [number, OwnEntry][] {
  return [...groupBy(entries, ({ hint }) => hint)].flatMap(([hint, ofHint]) => {
    const places = calls.flatMap(({ store, literal }, index) =>
      store === 'entry' && literal === hint ? index : [],
    );
    const counted = places.length + calls.filter(({ store }) => store !== 'entry').length;
    const isExact =
      places.length === ofHint.length && ofHint.every(({ number }) => number <= counted);
    if (!isExact && !areInUse) return [];
    return ofHint
      .toSorted((a, b) => a.number - b.number)
      .map((entry, index): [number, OwnEntry] => [
        places[isExact ? index : 0] ?? calls.length,
        entry,
      ]);
  });
}
