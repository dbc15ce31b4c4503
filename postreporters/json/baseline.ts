import { existsSync } from 'node:fs';
import { messageOf } from '../../helpers/unknown.js';
import type { ExecutionResults } from '../../model/types.js';
import { diffInCheckout } from '../../review/compare.js';
import { InputError } from '../../system/read-text.js';
import { lastFinishedOf } from './last-finished.js';
import { readResults } from './read-results.js';

/** Reads a run to compare with. In place of one that did not finish, that is the run before it. */
export function readBaseline(file: string): ExecutionResults {
  const earlier = existsSync(lastFinishedOf(file)) ? lastFinishedOf(file) : undefined;
  const results = readResults(existsSync(file) ? file : (earlier ?? file));
  if (!results.run.unfinished) return results;
  if (earlier) return readResults(earlier);
  throw new InputError(`${file} is of a run that did not finish. Use the results of one that did.`);
}

/**
 * Reads the baseline now, before a report can replace it, and gives a function that compares a run
 * with it. A project's first run has no baseline, so an unreadable one gives a warning and no error.
 */
export function loadBaseline(
  file: string,
  root: string,
  shownAs = file,
): (results: ExecutionResults) => ExecutionResults {
  try {
    const baseline = readBaseline(file);
    return (results) => ({
      ...results,
      run: { ...results.run, changes: diffInCheckout(baseline, results, root) },
    });
  } catch (error) {
    const cause = messageOf(error).replaceAll(file, shownAs);
    return ({ run: { changes, ...run }, ...results }) => ({
      ...results,
      run: { ...run, warnings: [...(run.warnings ?? []), `No baseline to compare with: ${cause}`] },
    });
  }
}
