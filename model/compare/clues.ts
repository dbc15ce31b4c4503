// Tells which scenario of one run is which of another, however it was reworded, renamed or moved.

import { groupBy } from '../../helpers/lists.js';

/** What identifies a scenario. Each text is only ever compared for equality, so it may be a hash. */
export interface Traits {
  id: string;
  feature: string;
  file: string;
  /** The titles above the scenario, and the first of them alone. Like `title`, they are without single quotes, seeds and times. */
  path: string;
  root: string;
  title: string;
  /** All the text of its steps. Empty without steps. */
  wording: string;
  /** Its steps by line. A plain test has the words of its title and code instead, and a table's row has one text for its cells. */
  readonly lines: readonly string[];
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
  /** The clue is for a file that was renamed. It skips a scenario with code whose file is in both runs. */
  isOfNewFile?: boolean;
  confirms?(before: Traits, after: Traits): boolean;
}

const hasSteps = ({ wording }: Traits): boolean => wording !== '';
const hasCode = ({ fingerprint }: Traits): boolean => fingerprint !== undefined;

const isRow = (traits: Traits): boolean => !hasSteps(traits) && traits.lines.length === 1;

const hasWords = (traits: Traits): boolean => !hasSteps(traits) && traits.lines.length > 1;

/** The share of their words that two plain tests have in common. */
export function likenessOf(a: Traits, b: Traits): number {
  const words = new Set(a.lines);
  return (2 * b.lines.filter((word) => words.has(word)).length) / (a.lines.length + b.lines.length);
}

/** The clues are tried in order, from the most reliable to the least. */
const CLUES: Clue[] = [
  // Only an id tells `'1'` from `1`, as the titles here have no quotes.
  { keyOf: ({ id, code, wording }) => [id, code, wording] },
  // Code tells plain tests with one title apart. Its plain text comes first, as that is quick to compare.
  { keyOf: ({ feature, path, title, code }) => code !== undefined && [feature, path, title, code] },
  { keyOf: (each) => hasCode(each) && [each.feature, each.path, each.title, each.fingerprint] },
  // A row is known by its cells, as its title may only have its number.
  { keyOf: (each) => isRow(each) && [each.feature, each.path, each.lines] },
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
  { keyOf: (each) => hasCode(each) && each.fingerprint, mustBeUnique: true },
  // A test outside any suite has its file's name as its path, so renaming the file changes the path.
  {
    keyOf: ({ isOutsideSuites, title }) => isOutsideSuites && title,
    mustBeUnique: true,
    isOfNewFile: true,
  },
  {
    keyOf: ({ isExample, title }) => !isExample && title,
    mustBeUnique: true,
    confirms: (before, after) =>
      hasSteps(before)
        ? before.lines.some((line) => after.lines.includes(line))
        : !hasSteps(after) && before.root === after.root,
  },
  // A file that was renamed together with its subject has other suites and other code.
  {
    keyOf: (each) => hasWords(each) && each.title,
    isOfNewFile: true,
    confirms: (before, after) => likenessOf(before, after) > 0.5,
  },
];

/** Maps each of `after` to the same scenario in `before`. A new scenario is not in the map. */
export function pairByClues<Before extends { traits: Traits }, After extends { traits: Traits }>(
  before: readonly Before[],
  after: readonly After[],
): Map<After, Before> {
  const earlierOf = new Map<After, Before>();
  const taken = new Set<Before>();
  const files = new Set(after.map(({ traits }) => traits.file));
  for (const { keyOf, mustBeUnique, isOfNewFile, confirms } of CLUES) {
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
        const { file } = match.traits;
        if (isOfNewFile && hasWords(match.traits) && files.has(file) && file !== later.traits.file)
          continue;
        earlierOf.set(later, match);
        taken.add(match);
      }
    }
  }
  const [lost, found] = [
    before.filter((each) => !taken.has(each)),
    after.filter((each) => !earlierOf.has(each)),
  ];
  for (const [later, earlier] of pairByLikeness(lost, found)) earlierOf.set(later, earlier);
  return earlierOf;
}

/** How alike two plain tests must be, and by how much that must beat any other pair of either. */
const LEAST_LIKENESS = 0.6;
const LEAST_LEAD = 0.1;
const MOST_PAIRS_TRIED = 250_000;

/** Pairs the plain tests that were both renamed and edited, where that is clear. One of the two has kept its file or its suites. */
function pairByLikeness<Before extends { traits: Traits }, After extends { traits: Traits }>(
  before: readonly Before[],
  after: readonly After[],
): [After, Before][] {
  if (before.length * after.length > MOST_PAIRS_TRIED) return [];
  const pairs = before.flatMap((earlier) =>
    after.flatMap((later) => {
      const [was, is] = [earlier.traits, later.traits];
      const isNear =
        (was.file === is.file || was.path === is.path || was.title === is.title) &&
        hasWords(was) &&
        hasWords(is);
      const likeness = isNear ? likenessOf(was, is) : 0;
      return likeness > LEAST_LIKENESS - LEAST_LEAD ? { earlier, later, likeness } : [];
    }),
  );
  const [ofEarlier, ofLater] = [
    groupBy(pairs, ({ earlier }) => earlier),
    groupBy(pairs, ({ later }) => later),
  ];
  return pairs.flatMap((pair): [After, Before][] => {
    const leads = (others: typeof pairs = []): boolean =>
      others.every((other) => other === pair || other.likeness <= pair.likeness - LEAST_LEAD);
    const isClear =
      pair.likeness >= LEAST_LIKENESS &&
      leads(ofEarlier.get(pair.earlier)) &&
      leads(ofLater.get(pair.later));
    return isClear ? [[pair.later, pair.earlier]] : [];
  });
}

function groupByClue<Item extends { traits: Traits }>(
  items: readonly Item[],
  keyOf: Clue['keyOf'],
): Map<string, Item[]> {
  const groups = groupBy(items, ({ traits }) => JSON.stringify(keyOf(traits)));
  groups.delete('false');
  return groups;
}
