// The tests that a change touched, each with what it did before and what it does now.
import { changeOfEntry } from '../../model/compare/diff.js';
import type { Entry } from '../../model/compare/entries.js';
import type { Finding, FindingKind, LineChange, Location } from '../../model/types.js';
import type { Reading } from '../checks/check.js';

export interface Side {
  entry: Entry;
  /** Left out if the test's code is unknown. */
  reading?: Reading;
}

/** A removed test has only `before`, and an added one only `after`. */
export interface Edit {
  before?: Side;
  after?: Side;
}

export type EditedTest = Required<Edit>;

export function isPaired(edit: Edit): edit is EditedTest {
  return edit.before !== undefined && edit.after !== undefined;
}

/** What only the files on disk can tell. Two saved runs may have to do without. */
export interface Checkout {
  /** The name by which the project's tests may import it. */
  packageName?: string;
  /** Whether a module declares `name` now. `module` is a path from the root, with or without its extension. */
  declares(module: string, name: string): boolean;
  /** The file that declared `name` before the change, if it no longer does. */
  fileThatLost(name: string): string | undefined;
}

/** A finding stands at `place`, or else at its test. */
export function findingOf(
  { before, after }: Edit,
  kind: FindingKind,
  message: string,
  lines: LineChange[] = [],
  place?: Location,
): Finding {
  const { entry } = (after ?? before) as Side;
  const { file, line } = place ?? entry.scenario.location ?? {};
  const wasFailing =
    before?.entry.scenario.status === 'failed' && after?.entry.scenario.status !== 'failed';
  return {
    ...changeOfEntry(entry),
    ...(file && { filename: file }),
    kind,
    message,
    ...(line && { line }),
    lines,
    ...(wasFailing && { wasFailing }),
  };
}

export function isSetAside({ entry: { scenario }, reading }: Side): boolean {
  const { declared, pendingReason, expectedFailure } = scenario;
  const isSkipped = pendingReason === 'skipped' || pendingReason === 'todo';
  return Boolean(declared || isSkipped || expectedFailure || reading?.skips);
}
