import { compareText } from '../helpers/text.js';
import { comparePlaces } from './queries.js';
import { statusOf, sumStatistics } from './statistics.js';
import type { ErrorInfo, ExecutionResults, Feature, RunInfo, Statistics, Status } from './types.js';

/** Orders the features, and works out the totals and the verdict. */
export function createResults(
  features: readonly Feature[],
  errors: ErrorInfo[],
  run: RunInfo,
): ExecutionResults {
  const statistics = sumStatistics(features, errors.filter((error) => !error.ignored).length);
  return {
    schemaVersion: 1,
    status: verdictOf(statistics, features.length, run),
    statistics,
    run,
    errors,
    features: features.toSorted((a, b) => comparePlaces(a, b) || compareText(a.id, b.id)),
  };
}

function verdictOf(statistics: Statistics, featureCount: number, run: RunInfo): Status {
  if (statistics.failedCount > 0) return 'failed';
  if (run.partialCauses?.includes('interrupted')) return 'pending';
  // A run with no features and no error is one that Vitest was told to pass with no tests.
  return featureCount === 0 ? 'passed' : statusOf(statistics);
}

/** The first sentence of an unfinished run's `failure`. */
export const DID_NOT_FINISH = 'The run did not finish.';

/** What stands in a secret's place. In a diff it may have a number, as in `[secret 2]`. */
export const SECRET_MARK = '[secret]';
