import { compareText } from '../helpers/text.js';
import { comparePlaces } from './queries.js';
import { statusOf, sumStatistics } from './statistics.js';
import { subjectsUsedBy } from './subjects.js';
import type {
  ErrorInfo,
  ExecutionResults,
  Feature,
  RunInfo,
  Statistics,
  Status,
  Subject,
} from './types.js';

/** Orders the features, and works out the totals and the verdict. */
export function createResults(
  features: readonly Feature[],
  errors: ErrorInfo[],
  run: RunInfo,
  known: readonly Subject[] = [],
): ExecutionResults {
  const subjects = subjectsUsedBy(features, known);
  const statistics = sumStatistics(features, errors.filter((error) => !error.ignored).length);
  return {
    schemaVersion: 1,
    status: verdictOf(statistics, features.length, run),
    statistics,
    run,
    errors,
    ...(subjects && { subjects }),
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
