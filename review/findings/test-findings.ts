// The edits that weaken a test as a whole, and the changes to what it has stored.
import { plural } from '../../helpers/text.js';
import { linesOfEntry } from '../../model/compare/entries.js';
import { isExample } from '../../model/queries.js';
import type { Finding } from '../../model/types.js';
import { linesOf, quote } from './quote.js';
import { subjectsOf } from './subject-findings.js';
import {
  type Checkout,
  type Edit,
  type EditedTest,
  findingOf,
  isSetAside,
  type Side,
} from './tests.js';

export const TEST_FILE = /\.(?:test|spec)(?:-d)?\.[cm]?[jt]sx?$/;

/** `hasRun` is false for tests that were only read from their files. */
export function findSkip(edit: EditedTest, hasRun: boolean): Finding | undefined {
  const { before, after } = edit;
  const [was, is] = [before.entry.scenario, after.entry.scenario];
  const found = (message: string): Finding => findingOf(edit, 'test-skipped', message);
  if (isSetAside(before))
    return !hasRun && was.note && is.declared && !is.note
      ? found('It is now always skipped.')
      : undefined;
  if (is.expectedFailure) return found('It is now marked `.fails`, and so passes when it fails.');
  if (is.declared === 'todo') return found('It is now only a to-do.');
  if (isSetAside(after))
    return found(!hasRun && is.note ? 'It may now be skipped.' : 'It is now skipped.');
  const [from, to] = [before.entry.feature.filename, after.entry.feature.filename];
  const isOutOfSight = !hasRun && TEST_FILE.test(from) && !TEST_FILE.test(to) && !is.isIndirect;
  return isOutOfSight
    ? found(
        `It moved from ${quote(from)} to a file that has no test's name, and may no longer run.`,
      )
    : undefined;
}

export function findOnly(edit: EditedTest): Finding | undefined {
  const isLeftOut = ({ entry }: Side): boolean => entry.scenario.pendingReason === 'filtered';
  return isLeftOut(edit.after) && !isLeftOut(edit.before) && !isSetAside(edit.before)
    ? findingOf(edit, 'test-skipped', 'It no longer runs, as another test of its file has `.only`.')
    : undefined;
}

export function findRetry(edit: EditedTest): Finding | undefined {
  const { retry: was = 0, timeout } = edit.before.entry.scenario;
  const { retry: is = 0 } = edit.after.entry.scenario;
  // A run with no `timeout` is from a release that kept no `retry` either.
  if (timeout === undefined || is <= was) return undefined;
  return findingOf(
    edit,
    'retry-added',
    `It may now fail ${plural(is, 'time')} and still pass, where it had ${was === 0 ? 'no retry' : was}.`,
  );
}

export function findSnapshotChanges(edit: EditedTest, hasRun: boolean): Finding[] {
  const { snapshots: was = [] } = edit.before.entry.scenario;
  const { snapshots: is = [] } = edit.after.entry.scenario;
  const missingFrom = (others: typeof was, some: typeof was): string[] =>
    some.map(({ text }) => text).filter((text) => !others.some((other) => other.text === text));
  const added = missingFrom(was, is);
  const isUnbacked =
    was.length > is.length && edit.before.entry.traits.code === edit.after.entry.traits.code;
  // A run leaves out a snapshot whose test is in doubt, so only the files can show that one is gone.
  if (isUnbacked && !hasRun)
    return [
      findingOf(
        edit,
        'assertion-removed',
        'Its stored snapshot is gone, so a run outside CI accepts any value.',
        linesOf(missingFrom(is, was).join('\n'), ''),
      ),
    ];
  return missingFrom(is, was).flatMap((before, index) => {
    const after = added[index];
    if (after === undefined) return [];
    const message = `Its snapshot was ${quote(before, after)}, now ${quote(after, before)}.`;
    return findingOf(edit, 'expectation-changed', message, linesOf(before, after));
  });
}

export function cellsOf({ entry: { scenario } }: Side): Record<string, string> | undefined {
  return isExample(scenario) ? scenario.example : scenario.data;
}

export function describeRewriting(edit: EditedTest): Finding {
  const {
    before: { entry },
    after: { entry: now },
  } = edit;
  if (!cellsOf(edit.before))
    return findingOf(
      edit,
      'expectation-changed',
      `It takes the place of ${quote(entry.title)}.`,
      linesOf(entry.traits.code ?? '', now.traits.code ?? ''),
    );
  const [was = {}, is = {}] = [cellsOf(edit.before), cellsOf(edit.after)];
  const columns = Object.keys({ ...was, ...is }).filter((column) => was[column] !== is[column]);
  const [before = '', after = ''] = [was, is].map((cells) =>
    columns.map((column) => `${column} = ${cells[column] ?? ''}`).join('\n'),
  );
  const [from, to] = [before.replaceAll('\n', ', '), after.replaceAll('\n', ', ')];
  return findingOf(
    edit,
    'expectation-changed',
    `Its row had ${quote(from, to)}, now ${quote(to, from)}.`,
    linesOf(before, after),
  );
}

/** Nothing for a test that did not run before either. */
export function describeRemoval(
  edit: Edit,
  checkout: Checkout | undefined,
  mayHaveMoved: boolean,
): Finding | undefined {
  const before = edit.before as Side;
  const { scenario } = before.entry;
  if (scenario.declared && !scenario.note) return undefined;
  const noun = cellsOf(before) ? 'row' : scenario.steps.length > 0 ? 'scenario' : 'test';
  const [withCode = ''] = subjectsOf(before, checkout).flatMap(([name]) => {
    const file = checkout?.fileThatLost(name);
    return file ? `, together with ${quote(name)} of ${quote(file)}, which it tested` : [];
  });
  return findingOf(
    edit,
    'test-removed',
    `The ${noun} is gone${withCode || (mayHaveMoved ? ', unless it moved to a file that this run left out' : '')}.`,
    linesOfEntry(before.entry, 'removed'),
  );
}

/** A run shows which rows are left of a table that is now filtered. The source shows only the filter. */
export function findFilteredTable(after: Side, edits: readonly Edit[]): Finding | undefined {
  const filterOf = ({ entry }: Side): string | undefined =>
    entry.code?.setUp.find(
      ({ text }) => !text.startsWith('const') && /\.(?:filter|slice)\(/.test(text),
    )?.text;
  const filter = filterOf(after);
  const hadAllRows = ({ before }: Edit): boolean =>
    before !== undefined &&
    before.entry.code?.snippet.text === after.entry.code?.snippet.text &&
    !filterOf(before);
  return filter && edits.some(hadAllRows)
    ? findingOf(
        { after },
        'test-removed',
        'Its table is now filtered, so rows may be gone.',
        linesOf('', filter),
      )
    : undefined;
}
