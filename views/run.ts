// The words that every report uses for a run as a whole.

import { plural } from '../helpers/text.js';
import { fileKeyOf } from '../model/files.js';
import { allScenarios } from '../model/queries.js';
import { isFailed, scenarioCount } from '../model/statistics.js';
import type {
  ExecutionResults,
  Feature,
  PartialCause,
  RunInfo,
  SnapshotCounts,
  Statistics,
  Status,
} from '../model/types.js';

const PARTIAL_WORDS: Record<PartialCause, string> = {
  files: 'some test files did not run',
  names: 'tests were filtered by name or line',
  tags: 'tests were filtered by tag',
  only: 'tests are marked .only',
  projects: 'projects were filtered',
  shard: 'some shards are missing',
  interrupted: 'the run was cut short',
};

/**
 * The counts in words, such as `1 failed`, `8 passed (1 flaky)` and `2 pending`. A count of zero is
 * left out.
 */
export function describeCounts({ scenarios }: Statistics): { status: Status; text: string }[] {
  return (['failed', 'passed', 'pending'] as const)
    .filter((status) => scenarios[status] > 0)
    .map((status) => {
      const flaky = status === 'passed' && scenarios.flaky > 0 ? ` (${scenarios.flaky} flaky)` : '';
      return { status, text: `${scenarios[status]} ${status}${flaky}` };
    });
}

/** A row's counts of passed, failed and pending scenarios. Zero is blank, to keep a table calm. */
export function describeCountCells({ scenarios, failedCount }: Statistics): Record<Status, string> {
  const cell = (count: number): string => (count > 0 ? String(count) : '');
  return {
    passed: cell(scenarios.passed),
    failed: cell(scenarios.failed) || (failedCount > 0 ? 'error' : ''),
    pending: cell(scenarios.pending),
  };
}

export function describeSize({ statistics, features }: ExecutionResults): string {
  return `${plural(scenarioCount(statistics), 'scenario')} in ${plural(features.length, 'feature')}`;
}

/** The errors that the counts of scenarios do not show: those of hooks, imports and the run. */
export function describeOtherErrors({ features, errors }: ExecutionResults): string | undefined {
  const count = features
    .flatMap((feature) => [feature, ...feature.groups, ...feature.scenarioOutlines])
    .reduce((sum, section) => sum + section.errors.length, errors.length);
  return count > 0 ? `${plural(count, 'error')} outside any scenario` : undefined;
}

/** How much of the suite the counts leave out. */
export function describeGaps({ run, features }: ExecutionResults): string[] {
  const { partial, partialCauses = [], shard } = run;
  const causes = partialCauses.map((cause) =>
    cause === 'shard' && shard
      ? `this is shard ${shard.index} of ${shard.count}`
      : PARTIAL_WORDS[cause],
  );
  const covers = `Partial run: ${causes.join('; ') || 'it covers part of the suite'}.`;
  return [...(partial ? [covers] : []), ...describeNeverRan(features)];
}

/** A report puts these below its failures, which matter more. */
export function describeWarnings({ warnings = [], obsoleteSnapshots = [] }: RunInfo): string[] {
  const obsolete = obsoleteSnapshots.map(
    ({ file, names }) =>
      `No test in ${file} uses the ${names.length > 1 ? 'snapshots' : 'snapshot'} ${names.map((name) => `"${name}"`).join(', ')}.`,
  );
  return [...warnings, ...obsolete];
}

const MOST_FILES_NAMED = 3;

function describeNeverRan(features: readonly Feature[]): string[] {
  const places = features.flatMap((feature) =>
    (feature.statistics.scenarios.pending > 0 ? allScenarios(feature) : [])
      .filter(({ pendingReason }) => pendingReason === 'not-run')
      .map(({ location }) => location?.file ?? feature.filename),
  );
  if (places.length === 0) return [];
  const files = [...new Set(places)];
  const more = files.length - MOST_FILES_NAMED;
  const named =
    files.slice(0, MOST_FILES_NAMED).join(', ') +
    (more > 0 ? ` and ${plural(more, 'more file')}` : '');
  return [`Written down but never run: ${plural(places.length, 'scenario')}, in ${named}.`];
}

export function describeSnapshots(snapshots: SnapshotCounts): string {
  return Object.entries(snapshots)
    .filter(([, count]) => count > 0)
    .map(([word, count]) => `${count} ${word}`)
    .join(', ');
}

export function describeSeed({ seed }: Pick<RunInfo, 'seed'>): string {
  return seed === undefined ? '' : `shuffled with --sequence.seed=${seed}`;
}

export function describeMasked({ masked }: Pick<RunInfo, 'masked'>): string {
  return masked ? `${plural(masked, 'secret')} hidden` : '';
}

/** Such as `2 of 40 files failed`. Empty when none did. */
export function describeFailedFiles(features: readonly Feature[]): string {
  const count = (some: readonly Feature[]): number => new Set(some.map(fileKeyOf)).size;
  const failed = count(features.filter(isFailed));
  return failed > 0 ? `${failed} of ${plural(count(features), 'file')} failed` : '';
}

export function describeStart({ startedAt }: Pick<RunInfo, 'startedAt'>): string {
  return new Date(startedAt).toJSON()?.replace(/T(\d\d:\d\d).*/, ' $1 UTC') ?? startedAt;
}

/** The size, time and date of a run. */
export function describeFacts(results: ExecutionResults): string {
  const { run, features } = results;
  const snapshots = run.snapshots && `snapshots: ${describeSnapshots(run.snapshots)}`;
  const facts = [
    features.length > 0 && describeSize(results),
    snapshots,
    describeDuration(run.duration),
    describeStart(run),
    describeSeed(run),
    describeMasked(run),
  ];
  return facts.filter(Boolean).join(' · ');
}

export function describeDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
