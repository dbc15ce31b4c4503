import {
  type FileResults,
  fileKeyOf,
  isFileFeature,
  partialCausesOf,
  resultsByFile,
} from '../files.js';
import { describeNode, wordingOf } from '../names.js';
import { walkFeature } from '../queries.js';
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
import { type Entry, listEntries } from './entries.js';
import { compareCode, compareSetUp, lostAssertions } from './test-code.js';

/** Lists what `head` does differently from `base`. When `head` may lack tests, no scenario counts as removed. */
export function diffResults(base: ExecutionResults, head: ExecutionResults): Changes {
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
  for (const entry of after) {
    const earlier = earlierOf.get(entry);
    if (earlier) compare(earlier, entry, changes);
    else if (isKnown(entry.feature, baseFiles, base)) changes.added.push(toChange(entry));
    else if (entry.scenario.status === 'failed') changes.newlyFailing.push(toChange(entry));
    else changes.notCompared++;
  }
  const kept = new Set(earlierOf.values());
  const gone = mayLackTests(head.run) ? [] : before.filter((entry) => !kept.has(entry));
  changes.removed = gone.map(toChange);
  changes.notCompared += allBefore.length - kept.size - gone.length;
  compareSections(base, head, findRenamed(earlierOf, head), changes);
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
  return changes;
}

function addCodeChange(changes: Changes, change: CodeChange): void {
  changes.codeChanged ??= [];
  changes.codeChanged.push(change);
}

/** A tag filter still lists the scenarios that it leaves out, and many suites have one on every run. */
function mayLackTests(run: ExecutionResults['run']): boolean {
  return run.partial && partialCausesOf(run).some((cause) => cause !== 'tags');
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

function toChange({ feature, scenario, path, title }: Entry): Change {
  return changeOf(feature, scenario, path, title);
}

function isSame(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function compare(before: Entry, after: Entry, changes: Changes): void {
  const change = toChange(after);
  const code = compareCode(before.code, after.code);
  // With the same row, titles that differ only in quotes are those of two versions of Vitest.
  const hasSameRow = before.code?.data && after.code?.data && !code;
  const differsIn = (part: 'title' | 'path'): boolean =>
    hasSameRow
      ? before.traits[part] !== after.traits[part]
      : !isSame([before[part]].flat(), [after[part]].flat());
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
  if (isMoved) changes.moved.push({ ...change, from: toChange(before) });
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
  renamed: Map<string, string>,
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
      const setUp = origin && compareSetUp(origin, [feature, node]);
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
