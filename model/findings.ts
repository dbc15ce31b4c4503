import type { Finding, FindingKind } from './types.js';

/** What each kind says where a report may show no code. */
export const FINDING_KINDS: Record<FindingKind, string> = {
  'assertion-removed': 'An assertion is gone.',
  'matcher-loosened': 'An assertion accepts more than it did.',
  'assertion-bypassed': 'An assertion may no longer run, or no longer fail the test.',
  'test-removed': 'The test is gone.',
  'test-skipped': 'The test may no longer run, or no longer fail.',
  'retry-added': 'The test has more retries than it had.',
  'subject-mocked': "The test's subject is now mocked, or comes from somewhere else.",
  'expectation-changed': 'The test expects another value.',
};

export function isWeakening({ kind }: Pick<Finding, 'kind'>): boolean {
  return kind !== 'expectation-changed';
}
