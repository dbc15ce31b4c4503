import type { State } from '../model/statistics.js';
import type { PendingReason, Statistics, Status, TestNotes, TestSettings } from '../model/types.js';
import type { ViewOptions } from './options.js';

/** Which mark and colour a result gets. */
export type Role = Status | 'flaky';

/** Any node that has a result. */
export type WithResult = State &
  TestNotes &
  TestSettings & { flaky?: boolean; inferred?: true; statistics?: Statistics };

export interface StateView {
  /** Left out where no result is shown. */
  role?: Role;
  /** What the mark alone does not say, such as `skipped: no printer` or `flaky, 1 retry`. */
  words: string;
}

export const NO_STATE: StateView = { words: '' };

const PENDING_WORDS: Record<PendingReason, string> = {
  skipped: 'skipped',
  todo: 'to do',
  filtered: 'filtered out',
  blocked: 'not run: blocked by a failure',
  cancelled: 'not run: cancelled',
  'not-run': 'never ran',
};

export function roleOf({ flaky, status }: WithResult): Role {
  return flaky ? 'flaky' : status;
}

/** A node's mark and words. The words are left out when they repeat those of `above`, the enclosing node. */
export function viewState(node: WithResult, options: ViewOptions, above = NO_STATE): StateView {
  const words = options.showsResults ? describeResult(node) : describeDeclared(node);
  return {
    role: options.showsResults ? roleOf(node) : undefined,
    words: words === above.words ? '' : words,
  };
}

function describeResult(node: WithResult): string {
  const words: string[] = [];
  if (node.status === 'pending') {
    const unexplained = node.inferred ? 'result unknown' : 'not run';
    const reason = node.pendingReason ? PENDING_WORDS[node.pendingReason] : unexplained;
    words.push(node.note ? `${reason}: ${node.note}` : reason);
  }
  if (node.expectedFailure) words.push('expected to fail');
  if (node.flaky) words.push('flaky');
  if (node.retries) words.push(node.retries === 1 ? '1 retry' : `${node.retries} retries`);
  if (node.repeats) words.push(`run ${node.repeats + 1} times`);
  return words.join(', ');
}

function describeDeclared(node: WithResult): string {
  // An empty section has no test to say what was declared, so its own state is used.
  const declared = node.statistics?.totalCount === 0 ? node.pendingReason : node.declared;
  return declared ? PENDING_WORDS[declared] : '';
}
