// What a region of a hand-written document shows. Only tests that passed are examples.

import { groupBy } from '../../helpers/lists.js';
import { joinFilled, plural } from '../../helpers/text.js';
import { partialCausesOf } from '../../model/files.js';
import { pruneFeature } from '../../model/prune.js';
import { snippetOf } from '../../model/snippets.js';
import { isFailed } from '../../model/statistics.js';
import type { ExecutionResults, Feature } from '../../model/types.js';
import { isPlainTest } from '../code.js';
import { type ContentsView, type Entry, viewFeature } from '../feature.js';
import { viewOfPages } from '../options.js';
import { viewReference } from '../reference.js';
import type { BackgroundView } from '../scenario.js';
import type { SubjectView } from '../subject.js';
import { hasPassed } from '../synopsis.js';
import { joinPath } from '../title.js';
import { type CodeExample, type ReadCode, viewExample } from './example.js';
import { type PlacedTest, type Target, Targets } from './targets.js';

export type Excerpt =
  | { kind: 'subject'; subject: SubjectView }
  | { kind: 'code'; examples: (CodeExample & { name: string })[] }
  | { kind: 'scenarios'; parts: Part[] };

/** What one feature has of a target. */
interface Part {
  file: string;
  backgrounds: BackgroundView[];
  entries: Entry[];
}

/** With a `note` alone, the region stays as it is. */
export type Answer = { problem: string; names?: string[] } | { excerpt?: Excerpt; note?: string };

const LEFT_OUT = 'This run was partial and left it out, so its region stays as it is.';

/** Gives the function that answers for each region of these results. */
export function viewExcerpts(
  results: ExecutionResults,
  read: ReadCode,
): (name: string, isEmpty: boolean) => Answer {
  const targets = new Targets(results);
  const causes = partialCausesOf(results.run);
  const lacksFiles = causes.some((cause) => !['names', 'tags', 'only'].includes(cause));
  return (name, isEmpty) => {
    const found = targets.find(name);
    if ('choices' in found)
      return { problem: 'It has several meanings. Choose one:', names: found.choices };
    if ('nearest' in found) {
      if (lacksFiles) return { note: LEFT_OUT };
      const problem = `No test, suite or subject has this name${results.status === 'failed' ? ' in this run, which failed' : ''}.`;
      return {
        problem: found.nearest.length > 0 ? `${problem} The nearest are:` : problem,
        names: found.nearest,
      };
    }
    const { target } = found;
    const { subject, isSuite, tests } = target;
    const failed = tests.find(
      ({ test, around }) => isFailed(test) || around.some(({ errors }) => errors.length > 0),
    );
    if (failed)
      return {
        problem: `"${failed.test.title}" failed, so it is no true example. Fix it, and run the tests again.`,
      };
    // A subject's other tests may be in a file that did not run.
    const mayLackTests =
      subject && !isEmpty && lacksFiles && causes.some((cause) => cause !== 'projects');
    if (
      mayLackTests ||
      tests.some(
        ({ test }) => test.pendingReason === 'filtered' || test.pendingReason === 'cancelled',
      )
    )
      return { note: LEFT_OUT };
    const passed = tests.filter(({ test }) => hasPassed(test));
    const other = tests.find(({ test }) => !hasPassed(test))?.test;
    if (other && (!isSuite || passed.length === 0))
      return {
        problem: `"${other.title}" ${other.expectedFailure ? 'is expected to fail' : 'was skipped'}, so it is no true example.`,
      };
    const shown = passed.filter(
      ({ feature, test }) => subject || !isPlainTest(test) || snippetOf(feature, test.snippetId),
    );
    const excerpt = shown.length > 0 && viewTarget({ ...target, tests: shown }, results, read);
    if (!excerpt)
      return { problem: 'The results have no code for it. Check that "testCode" is on.' };
    const missing = subject ? 0 : tests.length - shown.length;
    const undeclared = new Set(
      excerpt.kind === 'code' ? excerpt.examples.flatMap((each) => each.undeclared) : [],
    );
    const notes = [
      missing > 0 && `Left out, as skipped or without code: ${plural(missing, 'test')}.`,
      undeclared.size > 0 && `The example does not declare ${[...undeclared].join(', ')}.`,
    ];
    return { excerpt, note: joinFilled(notes, ' ') };
  };
}

function viewTarget(
  target: Target,
  results: ExecutionResults,
  read: ReadCode,
): Excerpt | undefined {
  const { subject, tests, isSuite, holders } = target;
  if (subject) {
    const features = [...new Set(tests.map(({ feature }) => feature))];
    const options = { ...viewOfPages(true, true), subjects: [subject] };
    const [view] = viewReference(features, options)?.subjects ?? [];
    return view && { kind: 'subject', subject: view };
  }
  // A file that ran in several projects is shown once.
  const once = tests.filter(({ feature }) => feature.project === tests[0]?.feature.project);
  if (!once.every(({ test }) => isPlainTest(test)))
    return {
      kind: 'scenarios',
      parts: [...groupBy(once, ({ feature }) => feature)].map(([feature, own]) =>
        viewPart(feature, own, target),
      ),
    };
  const declarations = groupBy(once, ({ test }) => `${test.groupId} ${test.snippetId}`);
  const examples = [...declarations.values()].map((rows) => {
    const [{ test, around }] = rows as [PlacedTest];
    const isOneTitle = rows.every((row) => row.test.title === test.title);
    const below = [
      ...around.slice(around.findIndex((each) => holders.has(each)) + 1),
      ...(isOneTitle ? [test] : []),
    ];
    const name = isSuite ? joinPath(below.map(({ title }) => title)) : '';
    return { name, ...viewExample(rows, results.subjects ?? [], read) };
  });
  return { kind: 'code', examples };
}

function viewPart(feature: Feature, tests: readonly PlacedTest[], { holders }: Target): Part {
  const ids = new Set(tests.flatMap(({ test, around }) => [test, ...around].map(({ id }) => id)));
  const isWanted = (node: object): boolean => !('id' in node) || ids.has(String(node.id));
  const view = viewFeature(
    pruneFeature(feature, { keepsScenario: isWanted, keepsHolder: isWanted }),
    viewOfPages(true),
  );
  const isHolder = ({ node }: ContentsView): boolean =>
    [...holders].some(({ id }) => id === node.id);
  // The sections around the target are left out, but their backgrounds are a part of what it says.
  const around: ContentsView[] = [view];
  for (
    let inner: Entry | undefined = view.entries[0];
    inner?.kind === 'group' && !around.some(isHolder);
    inner = inner.entries[0]
  )
    around.push(inner);
  const { entries } = around.at(-1) as ContentsView;
  return {
    file: view.proseFile,
    backgrounds: around.flatMap(({ background }) => background ?? []),
    entries,
  };
}
