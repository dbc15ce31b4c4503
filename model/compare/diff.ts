import {
  type FileResults,
  fileKeyOf,
  isFileFeature,
  partialCausesOf,
  resultsByFile,
} from '../files.js';
import { describeNode, wordingOf } from '../names.js';
import { walkFeature } from '../queries.js';
import { rowApart } from '../rows.js';
import type {
  Background,
  Change,
  Changes,
  CodeChange,
  ExecutionResults,
  Feature,
  Scenario,
  Section,
} from '../types.js';
import { pairByClues } from './clues.js';
import { diffLines } from './diff-lines.js';
import { type Entry, linesOfEntry, listEntries, withoutClock, withoutNumbers } from './entries.js';
import { compareCode, compareSetUp, lostAssertions } from './test-code.js';

export interface Comparison {
  changes: Changes;
  /** Each scenario that both runs have, with its earlier self. */
  earlierOf: Map<Entry, Entry>;
  added: Entry[];
  removed: Entry[];
}

/** Lists what `head` does differently from `base`. A scenario that `head` may only have left out does not count as removed. */
export function compareRuns(base: ExecutionResults, head: ExecutionResults): Comparison {
  const changes: Changes = {
    added: [],
    removed: [],
    reworded: [],
    moved: [],
    newlyFailing: [],
    fixed: [],
    newlySkipped: [],
    unchanged: 0,
    notCompared: 0,
  };
  const [baseFiles, headFiles] = [resultsByFile(base), resultsByFile(head)];
  const allBefore = listEntries(base);
  const before = allBefore.filter(({ feature }) => isKnown(feature, headFiles, head));
  const after = listEntries(head);
  const earlierOf = pairByClues(before, after);
  const added: Entry[] = [];
  for (const entry of after) {
    const earlier = earlierOf.get(entry);
    const hasFailed = entry.scenario.status === 'failed';
    if (earlier) compare(earlier, entry, changes);
    else if (isKnown(entry.feature, baseFiles, base)) added.push(entry);
    else if (!hasFailed) changes.notCompared++;
    if (!earlier && hasFailed) changes.newlyFailing.push(changeOfEntry(entry));
  }
  const kept = new Set(earlierOf.values());
  const removed = mayHaveMoved(head.run) ? [] : before.filter((entry) => !kept.has(entry));
  changes.added = added.map((entry) => withLines(entry, 'added'));
  changes.removed = removed.map((entry) => withLines(entry, 'removed'));
  changes.notCompared += allBefore.length - kept.size - removed.length;
  const resized = new Set(
    [...added, ...removed].flatMap(({ sections }) => sections.map(({ id }) => id)),
  );
  compareSections(base, head, { renamed: findRenamed(earlierOf, head), resized }, changes);
  // A file with no tests outside suites has its own feature only while the file has an error.
  // So the error is fixed when that feature is missing from a full run of the file.
  const headIds = new Set(head.features.map(({ id }) => id));
  for (const feature of base.features) {
    const isRepaired =
      isFileFeature(feature) && feature.errors.length > 0 && !headIds.has(feature.id);
    if (isRepaired && headFiles.get(fileKeyOf(feature))?.ranInFull) {
      changes.fixed.push({ ...changeOf(feature, feature, [], feature.title), status: 'passed' });
    }
  }
  changes.codeChanged?.sort((a, b) => lostAssertions(b) - lostAssertions(a));
  return { changes, earlierOf, added, removed };
}

function addCodeChange(changes: Changes, change: CodeChange): void {
  changes.codeChanged ??= [];
  changes.codeChanged.push(change);
}

/** A tag filter still lists the scenarios that it leaves out, and many suites have one on every run. */
function mayLackTests(run: ExecutionResults['run']): boolean {
  return run.partial && partialCausesOf(run).some((cause) => cause !== 'tags');
}

/** A shard, or a run that was cut short, lacks files that no one chose to leave out. A missing test may be in one of those. */
function mayHaveMoved(run: ExecutionResults['run']): boolean {
  return (
    run.partial &&
    partialCausesOf(run).some((cause) => cause === 'shard' || cause === 'interrupted')
  );
}

/** True when a run loaded the feature's file, or covered the whole suite and so shows that the file is absent. */
function isKnown(
  feature: Feature,
  files: Map<string, FileResults>,
  { run, errors }: ExecutionResults,
): boolean {
  const nothingRan = files.size === 0 && errors.length > 0;
  return files.get(fileKeyOf(feature))?.isLoaded ?? !(mayLackTests(run) || nothingRan);
}

function changeOf(
  { filename, project }: Feature,
  { id, status }: Section,
  path: string[],
  title: string,
): Change {
  return { id, title, path, filename, ...(project && { project }), status };
}

export function changeOfEntry({ feature, scenario, path, title }: Entry): Change {
  const row = rowApart(feature, scenario);
  return { ...changeOf(feature, scenario, path, title), ...(row && { row }) };
}

function withLines(entry: Entry, change: 'added' | 'removed'): Change {
  const lines = linesOfEntry(entry, change);
  return { ...changeOfEntry(entry), ...(lines.length > 0 && { lines }) };
}

function isSame(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function compare(before: Entry, after: Entry, changes: Changes): void {
  const change = changeOfEntry(after);
  const code = compareCode(before.code, after.code);
  // With the same row, titles that differ only in quotes are those of two versions of Vitest, and a number may be the row's.
  const hasSameRow = before.code?.data && after.code?.data && !code;
  const steady = hasSameRow
    ? withoutNumbers
    : code || after.lines.length > 0
      ? String
      : withoutClock;
  const differsIn = (part: 'title' | 'path'): boolean =>
    !isSame([before[part]].flat().map(steady), [after[part]].flat().map(steady));
  const isReworded = differsIn('title') || !isSame(before.lines, after.lines);
  const isMoved = fileKeyOf(before.feature) !== fileKeyOf(after.feature) || differsIn('path');
  if (code) addCodeChange(changes, { ...change, ...code });
  if (!before.code !== !after.code && ![before, after].some(isToDo))
    changes.codeNotCompared = (changes.codeNotCompared ?? 0) + 1;
  const outcome = outcomeChange(before.scenario, after.scenario);
  if (isReworded) {
    const renamed = before.title !== after.title && { previousTitle: before.title };
    changes.reworded.push({ ...change, ...renamed, lines: diffLines(before.lines, after.lines) });
  }
  if (isMoved) changes.moved.push({ ...change, from: changeOfEntry(before) });
  if (outcome) changes[outcome].push(change);
  if (isReworded || isMoved || outcome || code) return;
  changes[
    before.scenario.status === after.scenario.status || isSetAside(before.scenario)
      ? 'unchanged'
      : 'notCompared'
  ]++;
}

function isToDo({ scenario }: Entry): boolean {
  return scenario.pendingReason === 'todo';
}

/** True when the scenario's author left it out, and not a filter or a failure elsewhere. */
function isSetAside({ pendingReason }: Scenario): boolean {
  return pendingReason === 'skipped' || pendingReason === 'todo' || pendingReason === 'not-run';
}

function outcomeChange(
  before: Scenario,
  after: Scenario,
): 'newlyFailing' | 'fixed' | 'newlySkipped' | undefined {
  if (before.status === after.status) return undefined;
  if (after.status === 'failed') return 'newlyFailing';
  if (after.status === 'passed') return before.status === 'failed' ? 'fixed' : undefined;
  return isSetAside(after) ? 'newlySkipped' : undefined;
}

/** Maps the id of a renamed or moved section to its earlier id. Such a section is known by the scenarios in it. */
function findRenamed(earlierOf: Map<Entry, Entry>, head: ExecutionResults): Map<string, string> {
  const current = new Set(head.features.flatMap(listSections).map(({ node }) => node.id));
  const renamed = new Map<string, string>();
  for (const [{ sections }, { sections: earlier }] of earlierOf) {
    if (sections.length !== earlier.length) continue;
    for (const [index, { id }] of earlier.entries())
      if (!current.has(id)) renamed.set((sections[index] as Section).id, id);
  }
  return renamed;
}

/** Adds the changes that belong to no scenario: a broken import or hook, a reworded background, changed set-up. */
function compareSections(
  base: ExecutionResults,
  head: ExecutionResults,
  { renamed, resized }: { renamed: Map<string, string>; resized: Set<string> },
  changes: Changes,
): void {
  const earlierOf = new Map(
    base.features.flatMap((feature) =>
      listSections(feature).map(({ node }): [string, [Feature, SectionEntry['node']]] => [
        node.id,
        [feature, node],
      ]),
    ),
  );
  for (const feature of head.features) {
    for (const { node, path } of listSections(feature)) {
      const known = earlierOf.get(node.id);
      const earlier = known?.[1];
      const change = changeOf(feature, node, path, describeNode(node));
      const hadErrors = Boolean(earlier?.errors.length);
      if (node.errors.length > 0 && !hadErrors) changes.newlyFailing.push(change);
      if (hadErrors && node.errors.length === 0 && node.status !== 'pending')
        changes.fixed.push(change);
      const origin = known ?? earlierOf.get(renamed.get(node.id) ?? '');
      const setUp = origin && compareSetUp(origin, [feature, node], resized.has(node.id));
      if (setUp)
        addCodeChange(changes, {
          ...change,
          path: [...path, change.title],
          title: 'Set-up',
          ...setUp,
        });
      const [before = [], after = []] = [earlier, node].map((each) =>
        wordingOf(each?.background?.steps ?? []),
      );
      if (!earlier || isSame(before, after)) continue;
      changes.reworded.push({
        ...change,
        path: [...path, change.title],
        title: 'Background',
        lines: diffLines(before, after),
      });
    }
  }
}

interface SectionEntry {
  node: Section & { background?: Background };
  path: string[];
}

/** A feature, its groups and its outlines, each with the titles above it. */
function listSections(feature: Feature): SectionEntry[] {
  const sections: SectionEntry[] = [{ node: feature, path: [] }];
  for (const { kind, node, parents } of walkFeature(feature))
    if (kind !== 'scenario') sections.push({ node, path: [feature, ...parents].map(describeNode) });
  return sections;
}
