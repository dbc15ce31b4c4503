// The one comparison behind `diff`, `review` and the `baseline` option.
import { groupBy } from '../helpers/lists.js';
import { getOrMake } from '../helpers/memo.js';
import { compareRuns } from '../model/compare/diff.js';
import type { Entry } from '../model/compare/entries.js';
import { fileKeyOf, partialCausesOf } from '../model/files.js';
import { setUpOf } from '../model/snippets.js';
import type { Change, Changes, ExecutionResults, Section } from '../model/types.js';
import { checkoutOfRuns } from './checkout.js';
import { TestReader } from './checks/read-test.js';
import { UNKNOWN } from './checks/values.js';
import { type Circumstances, findAll } from './findings/find.js';
import { type Edit, isSetAside, type Side } from './findings/tests.js';

/** Lists what `head` does differently from `base`, with the findings of a review. */
export function diffResults(base: ExecutionResults, head: ExecutionResults): Changes {
  return compareTests(base, head, { hasRun: true });
}

/** As `diffResults`, with what the product's files below `root` can add. */
export function diffInCheckout(
  base: ExecutionResults,
  head: ExecutionResults,
  root: string,
): Changes {
  return compareTests(base, head, { hasRun: true, checkout: checkoutOfRuns(root, base, head) });
}

export function compareTests(
  base: ExecutionResults,
  head: ExecutionResults,
  circumstances: Omit<Circumstances, 'isOnlyFilter' | 'isNarrower' | 'hasTwin'>,
): Changes {
  const { changes, earlierOf, added, removed } = compareRuns(base, head);
  const usesImports = [base, head].every(({ features }) => features.some(({ imports }) => imports));
  const reader = new TestReader(usesImports, [...base.features, ...head.features]);
  const sides = new Map<Entry, Side>();
  const sideOf = (entry: Entry): Side =>
    getOrMake(sides, entry, () => ({ entry, reading: reader.read(entry) }));
  const setUps = new Map<Section, string>();
  const setUpAbove = ({ feature, sections }: Entry): string[] =>
    sections.map((section) =>
      getOrMake(setUps, section, () =>
        [
          ...(section === feature && usesImports
            ? [...(feature.imports ?? []), ...(feature.helpers ?? []).map(({ text }) => text)]
            : []),
          ...setUpOf(feature, section).map(({ text }) => text),
        ].join('\n'),
      ),
    );
  const edits: Edit[] = [...earlierOf].map(([after, before]) => {
    const [was, is] = [setUpAbove(before), setUpAbove(after)];
    const isSame =
      before.traits.code === after.traits.code &&
      before.traits.wording === after.traits.wording &&
      before.code?.snippet.isReturned === after.code?.snippet.isReturned &&
      was.length === is.length &&
      was.every((text, index) => text === is[index]);
    // Code that is as it was has no finding, and is not parsed.
    if (isSame) return { before: { entry: before }, after: { entry: after } };
    const edit = { before: sideOf(before), after: sideOf(after) };
    if (before.code && after.code && !(edit.before.reading && edit.after.reading))
      changes.codeNotCompared = (changes.codeNotCompared ?? 0) + 1;
    return edit;
  });
  for (const entry of removed) edits.push({ before: sideOf(entry) });
  // A new test matters only as the heir of another's checks.
  const mayHaveLost = edits.some(({ before }) => before?.reading);
  for (const entry of mayHaveLost ? added : []) edits.push({ after: sideOf(entry) });
  const causes = partialCausesOf(head.run);
  const isOnlyFilter =
    !circumstances.hasRun ||
    (causes.includes('only') && !causes.includes('names') && !causes.includes('tags'));
  const byFile = groupBy(earlierOf.keys(), ({ traits }) => traits.file);
  const changed = edits.flatMap(({ after }) => (after?.reading ? after : []));
  const hasTwin = ({ entry, reading }: Side): boolean => {
    const text = reading?.checks.length && reading.text;
    if (!text || text.includes(UNKNOWN.text)) return false;
    // A reading has no types, so two type tests are the same only if they are written so.
    const isOfTypes = reading.checks.some(({ pattern }) => pattern.family === 'type');
    return [...changed, ...(byFile.get(entry.traits.file) ?? []).map(sideOf)].some(
      (other) =>
        other.reading?.text === text &&
        !isSetAside(other) &&
        (!isOfTypes || other.entry.traits.code === entry.traits.code),
    );
  };
  const ranFiles = new Set(head.features.map(fileKeyOf));
  const isNarrower =
    causes.some((cause) => cause !== 'tags') &&
    base.features.some((each) => !ranFiles.has(fileKeyOf(each)));
  const findings = findAll(edits, { ...circumstances, isOnlyFilter, isNarrower, hasTwin });
  const listed = new Set(
    Object.values(changes)
      .flatMap((list): Change[] => (Array.isArray(list) ? list : []))
      .map(({ id }) => id),
  );
  const found = new Set(findings.map(({ id }) => id));
  for (const [{ scenario }, before] of earlierOf)
    if (
      found.has(scenario.id) &&
      !listed.has(scenario.id) &&
      scenario.status === before.scenario.status
    )
      changes.unchanged--;
  const notJudged = changedData(base, head).map((file) => ({
    file,
    reason: 'is data that a test imports.',
  }));
  return {
    ...(findings.length > 0 && { findings }),
    ...changes,
    ...(notJudged.length > 0 && { notJudged }),
  };
}

function changedData(base: ExecutionResults, head: ExecutionResults): string[] {
  const hashesOf = ({ features }: ExecutionResults): Map<string, string> =>
    new Map(
      features.flatMap(({ dataFiles = [] }) =>
        dataFiles.map(({ file, hash }) => [file, hash] as const),
      ),
    );
  const before = hashesOf(base);
  return [...hashesOf(head)].flatMap(([file, hash]) =>
    (before.get(file) ?? hash) === hash ? [] : file,
  );
}
