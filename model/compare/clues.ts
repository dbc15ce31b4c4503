// Tells which scenario of one run is which of another, however it was reworded, renamed or moved.

import { groupBy } from '../../helpers/lists.js';

/** What identifies a scenario. Each text is only ever compared for equality, so it may be a hash. */
export interface Traits {
  id: string;
  feature: string;
  file: string;
  /** The titles above the scenario, and the first of them alone. Like `title`, they are without single quotes. */
  path: string;
  root: string;
  title: string;
  /** All the text of its steps, and the same by line. Empty without steps. */
  wording: string;
  lines: readonly string[];
  /** A plain test's code as written. Left out where that is unknown. */
  code?: string;
  /** The same for any formatting. Left out for an empty body. It is slow to work out, and read only when needed. */
  readonly fingerprint?: string;
  isOutsideSuites: boolean;
  isExample: boolean;
}

interface Clue {
  /** Scenarios with equal keys are the same. The clue skips one whose key is `false`. */
  keyOf(traits: Traits): unknown;
  /** A weak clue pairs two scenarios only when no other unpaired one has their key. */
  mustBeUnique?: boolean;
  confirms?(before: Traits, after: Traits): boolean;
}

const hasSteps = ({ wording }: Traits): boolean => wording !== '';
const hasCode = ({ fingerprint }: Traits): boolean => fingerprint !== undefined;

/** The clues are tried in order, from the most reliable to the least. */
const CLUES: Clue[] = [
  // Only an id tells `'1'` from `1`, as the titles here have no quotes.
  { keyOf: ({ id, code, wording }) => [id, code, wording] },
  // Code tells plain tests with one title apart. Its plain text comes first, as that is quick to compare.
  { keyOf: ({ feature, path, title, code }) => code !== undefined && [feature, path, title, code] },
  { keyOf: (each) => hasCode(each) && [each.feature, each.path, each.title, each.fingerprint] },
  // Text is tried before ids, because adding a scenario above one with the same title changes that one's id.
  { keyOf: ({ feature, path, title, wording }) => [feature, path, title, wording] },
  { keyOf: ({ id }) => id },
  { keyOf: ({ path, title, wording }) => [path, title, wording] },
  { keyOf: (each) => hasSteps(each) && [each.title, each.wording] },
  { keyOf: (each) => hasSteps(each) && [each.feature, each.wording], mustBeUnique: true },
  { keyOf: ({ path, title }) => [path, title] },
  // A plain test with the same code has been moved, or else renamed.
  { keyOf: (each) => hasCode(each) && [each.title, each.fingerprint], mustBeUnique: true },
  { keyOf: (each) => hasCode(each) && [each.file, each.fingerprint], mustBeUnique: true },
  // A test outside any suite has its file's name as its path, so renaming the file changes the path.
  { keyOf: ({ isOutsideSuites, title }) => isOutsideSuites && title, mustBeUnique: true },
  {
    keyOf: ({ isExample, title }) => !isExample && title,
    mustBeUnique: true,
    confirms: (before, after) =>
      hasSteps(before)
        ? before.lines.some((line) => after.lines.includes(line))
        : !hasSteps(after) && before.root === after.root,
  },
];

/** Maps each of `after` to the same scenario in `before`. A new scenario is not in the map. */
export function pairByClues<Before extends { traits: Traits }, After extends { traits: Traits }>(
  before: readonly Before[],
  after: readonly After[],
): Map<After, Before> {
  const earlierOf = new Map<After, Before>();
  const taken = new Set<Before>();
  for (const { keyOf, mustBeUnique, confirms } of CLUES) {
    const candidates = groupByClue(
      before.filter((each) => !taken.has(each)),
      keyOf,
    );
    if (candidates.size === 0) continue;
    for (const [key, alike] of groupByClue(
      after.filter((each) => !earlierOf.has(each)),
      keyOf,
    )) {
      const earlier = candidates.get(key) ?? [];
      if (mustBeUnique && (earlier.length > 1 || alike.length > 1)) continue;
      for (const [index, later] of alike.entries()) {
        const match = earlier[index];
        if (!match || confirms?.(match.traits, later.traits) === false) continue;
        earlierOf.set(later, match);
        taken.add(match);
      }
    }
  }
  return earlierOf;
}

function groupByClue<Item extends { traits: Traits }>(
  items: readonly Item[],
  keyOf: Clue['keyOf'],
): Map<string, Item[]> {
  const groups = groupBy(items, ({ traits }) => JSON.stringify(keyOf(traits)));
  groups.delete('false');
  return groups;
}
