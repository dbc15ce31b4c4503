import { plural } from '../helpers/text.js';
import { DID_NOT_FINISH } from '../model/results.js';
import type { ExecutionResults, Status } from '../model/types.js';
import { describeCounts } from './run.js';

export interface VerdictView {
  /** The mark and colour. It is `failed` whenever the process fails, even if every test passed. */
  role: Status;
  words: string;
  /** Why the process fails for something other than a test, a cause to each line. */
  causes: string[];
  /** The scenarios in each state, and then the errors that those counts do not show. */
  counts: { status: Status; text: string }[];
  isPartial: boolean;
}

const WORDS = {
  passed: 'Passed',
  pending: 'Pending',
  failed: 'Failed',
  failedEarly: 'Failed, nothing ran',
  cutShort: 'Cut short',
  nothingRan: 'Nothing ran',
  unfinished: 'Did not finish',
  failedAfterTests: 'Tests passed, but the run failed',
  failedWithoutTests: 'No test failed, but the run failed',
};

export const VERDICT_WORDS = Object.values(WORDS);

export function viewVerdict(results: ExecutionResults): VerdictView {
  const { failure = '' } = results.run;
  const words = WORDS[verdictOf(results)];
  const rest = words === WORDS.unfinished ? failure.replaceAll(`${DID_NOT_FINISH} `, '') : failure;
  return {
    role: failure ? 'failed' : results.status,
    words,
    causes: rest ? rest.split('\n') : [],
    counts: [...describeCounts(results.statistics), ...describeOtherErrors(results)],
    isPartial: results.run.partial,
  };
}

/** The errors of hooks, of imports and of the run. */
function describeOtherErrors({ features, errors }: ExecutionResults): VerdictView['counts'] {
  const count = features
    .flatMap((feature) => [feature, ...feature.groups, ...feature.scenarioOutlines])
    .reduce((sum, section) => sum + section.errors.length, errors.length);
  return count > 0
    ? [{ status: 'failed', text: `${plural(count, 'error')} outside any scenario` }]
    : [];
}

function verdictOf({ status, statistics, run }: ExecutionResults): keyof typeof WORDS {
  const nothingRan = statistics.passedCount + statistics.scenarios.failed === 0;
  if (status === 'failed') return nothingRan ? 'failedEarly' : 'failed';
  if (run.unfinished) return 'unfinished';
  if (run.partialCauses?.includes('interrupted')) return 'cutShort';
  if (run.failure)
    return status === 'passed' && !nothingRan ? 'failedAfterTests' : 'failedWithoutTests';
  return nothingRan ? 'nothingRan' : status;
}
