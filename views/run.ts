// The words that every report uses for a run as a whole.

import { joinFilled, plural } from '../helpers/text.js';
import { fileKeyOf } from '../model/files.js';
import { allScenarios } from '../model/queries.js';
import { isFailed, scenarioCount } from '../model/statistics.js';
import type {
  ExecutionResults,
  Feature,
  PartialCause,
  RunInfo,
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

export function describeStart({ startedAt }: Pick<RunInfo, 'startedAt'>): string {
  return new Date(startedAt).toJSON()?.replace(/T(\d\d:\d\d).*/, ' $1 UTC') ?? startedAt;
}

/** Short phrases about a run. Each is empty when there is nothing to say. */
export type Facts = Record<
  'size' | 'failedFiles' | 'snapshots' | 'duration' | 'start' | 'seed' | 'masked' | 'leaks',
  string
>;

/** `featureCount` is of the features as a report shows them, where the suites of one file may be one. */
export function viewFacts(
  { run, statistics, features }: ExecutionResults,
  featureCount: number,
): Facts {
  const countFiles = (some: readonly Feature[]): number => new Set(some.map(fileKeyOf)).size;
  const failed = countFiles(features.filter(isFailed));
  const size = `${plural(scenarioCount(statistics), 'scenario')} in ${plural(featureCount, 'feature')}`;
  const snapshots = Object.entries(run.snapshots ?? {}).filter(([, count]) => count > 0);
  return {
    size: featureCount > 0 ? size : '',
    failedFiles: failed > 0 ? `${failed} of ${plural(countFiles(features), 'file')} failed` : '',
    snapshots: snapshots.map(([word, count]) => `${count} ${word}`).join(', '),
    duration: describeDuration(run.duration),
    start: describeStart(run),
    seed: run.seed === undefined ? '' : `shuffled with --sequence.seed=${run.seed}`,
    masked: run.masked ? `${plural(run.masked, 'secret')} hidden` : '',
    leaks: run.leaks ? plural(run.leaks.length, 'async leak') : '',
  };
}

/** The facts as a document gives them, on one line. */
export function joinFacts({ size, snapshots, duration, start, seed, masked }: Facts): string {
  return joinFilled(
    [size, snapshots && `snapshots: ${snapshots}`, duration, start, seed, masked],
    ' · ',
  );
}

export function describeDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
