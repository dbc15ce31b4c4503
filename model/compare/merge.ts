import { groupBy } from '../../helpers/lists.js';
import { type FileResults, partialCausesOf, resultsByFile } from '../files.js';
import { allSections, compareText } from '../queries.js';
import { createResults } from '../results.js';
import { isFailed, sumDurations, sumStatistics } from '../statistics.js';
import type {
  ErrorInfo,
  ExecutionResults,
  PartialCause,
  RunInfo,
  SnapshotCounts,
} from '../types.js';
import { rebase } from './rebase.js';

const MOST_NAMES_LISTED = 5;

/** Joins shards and packages into one run. A test file that is in several inputs counts once. */
export function mergeResults(inputs: readonly ExecutionResults[]): ExecutionResults {
  const inOrder = inputs.toSorted((a, b) => compareText(a.run.startedAt, b.run.startedAt));
  const packages = groupBy(inOrder, ({ run }) => `${run.root}\n${run.title}`);
  const merged = [...packages]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, runs]) => mergeRuns(runs));
  if (merged.length === 1 && merged[0]) return withSharedHistory(merged[0], inputs);
  const rebased = merged.map((results) => rebase(results, results.run.title));
  const runs = rebased.map(({ run }) => ({
    ...run,
    failure: run.failure && `${run.title}: ${run.failure}`,
    warnings: run.warnings?.map((text) => `${run.title}: ${text}`),
  }));
  const joined = createResults(
    rebased.flatMap(({ features }) => features),
    rebased.flatMap(({ errors }) => errors),
    { ...joinRuns(runs, runs.flatMap(partialCausesOf), []), root: '.' },
  );
  return withSharedHistory(joined, inputs);
}

/** A scenario's letters mean something only beside the earlier runs that they were read with. */
function withSharedHistory(
  merged: ExecutionResults,
  inputs: readonly ExecutionResults[],
): ExecutionResults {
  const history = inputs[0]?.run.history;
  if (inputs.every(({ run }) => JSON.stringify(run.history) === JSON.stringify(history)))
    return history ? { ...merged, run: { ...merged.run, history } } : merged;
  const features = structuredClone(merged.features);
  for (const section of features.flatMap(allSections)) delete section.history;
  return { ...merged, features };
}

/** Joins the runs of one package. `inputs` must be ordered oldest first. */
function mergeRuns(inputs: readonly ExecutionResults[]): ExecutionResults {
  const files = new Map<string, FileResults>();
  const repeated = new Set<string>();
  const errors = new Map<string, ErrorInfo>();
  for (const input of inputs) {
    for (const [key, file] of resultsByFile(input)) {
      const known = files.get(key);
      if (known) repeated.add(file.features[0]?.filename ?? key);
      files.set(key, known ? worseOf(known, file) : file);
    }
    for (const [index, error] of input.errors.entries())
      errors.set(`${index} ${JSON.stringify(error)}`, error);
  }
  const runs = [...new Map(inputs.map(({ run }) => [JSON.stringify(run), run])).values()];
  const gap = describeShardGap(runs.flatMap(({ shard }) => shard ?? []));
  const causes = runs.flatMap((run) =>
    partialCausesOf(run).filter((cause) => cause !== 'shard' || gap || !run.shard),
  );
  const warnings = [
    gap,
    repeated.size > 0 &&
      `In more than one input, and counted once, with the worst result: ${listSome([...repeated])}.`,
    runs.some((run) => run.changes) &&
      'The inputs were compared with a baseline. Compare the merged run again.',
  ];
  const features = [...files.values()].flatMap((file) => file.features);
  return createResults(features, [...errors.values()], joinRuns(runs, causes, warnings));
}

function worseOf(earlier: FileResults, later: FileResults): FileResults {
  const [kept, dropped] =
    weightOf(later) >= weightOf(earlier) ? [later, earlier] : [earlier, later];
  // A section also fails for what is inside it, so only a section with its own errors is a failure to keep.
  const failedIds = ({ features }: FileResults): string[] =>
    features
      .flatMap(allSections)
      .filter((node) => isFailed(node) && node.errors.length > 0)
      .map(({ id }) => id);
  const keptFailures = new Set(failedIds(kept));
  if (failedIds(dropped).every((id) => keptFailures.has(id))) return kept;
  throw new Error(
    `${kept.features[0]?.filename} is in two inputs with different failures, and a merge would lose some. Give each run its own "title" to keep both.`,
  );
}

/** One failure outweighs any number of passes, so that no merge turns a run green. Passes break a tie. */
function weightOf({ features }: FileResults): number {
  const { failedCount, passedCount } = sumStatistics(features, 0);
  return failedCount * 2 ** 30 + passedCount;
}

export function describeShardGap(
  shards: readonly NonNullable<RunInfo['shard']>[],
): string | undefined {
  const counts = [...new Set(shards.map(({ count }) => count))];
  const [count = 0] = counts;
  if (counts.length > 1)
    return `The shards are of different splits (${counts.join(' and ')}), so files may be missing.`;
  const present = new Set(shards.map(({ index }) => index));
  if (present.size >= count) return undefined;
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length <= MOST_NAMES_LISTED; index++) {
    if (!present.has(index)) missing.push(`${index}/${count}`);
  }
  return `Missing from the merge: shard ${listSome(missing)}.`;
}

function listSome(names: readonly string[]): string {
  return (
    names.slice(0, MOST_NAMES_LISTED).join(', ') +
    (names.length > MOST_NAMES_LISTED ? ' and more' : '')
  );
}

function joinRuns(
  runs: readonly RunInfo[],
  causes: PartialCause[],
  notes: (string | false | undefined)[],
): RunInfo {
  const distinct = <Value>(pick: (run: RunInfo) => Value | undefined): Value[] => [
    ...new Set(runs.map(pick).filter((value) => value !== undefined)),
  ];
  const [sourceUrl, otherSource] = distinct((run) => run.sourceUrl);
  const tagLinks = distinct((run) => run.tagLinks);
  // The introduction of one package would misdescribe the others.
  const introduction =
    distinct((run) => run.introduction?.file ?? '').length === 1 && runs.at(-1)?.introduction;
  const snapshots = distinct((run) => run.snapshots);
  const failures = distinct((run) => run.failure);
  const [seed, otherSeed] = distinct((run) => run.seed);
  const obsoleteSnapshots = runs.flatMap((run) => run.obsoleteSnapshots ?? []);
  const leaks = runs.flatMap((run) => run.leaks ?? []);
  const ofCommits =
    otherSource !== undefined &&
    'The inputs are of different commits, so there are no source links.';
  const warnings = [
    ...new Set([...runs.flatMap((run) => run.warnings ?? []), ...notes, ofCommits]),
  ].filter((text) => typeof text === 'string');
  return {
    ...(runs.some((run) => run.unfinished) && { unfinished: true }),
    title: distinct((run) => run.title).join(', '),
    ...(introduction && { introduction }),
    startedAt: distinct((run) => run.startedAt).sort()[0] ?? '',
    duration: sumDurations(runs),
    ...(failures.length > 0 && { failure: failures.join('\n') }),
    partial: causes.length > 0,
    ...(causes.length > 0 && { partialCauses: [...new Set(causes)] }),
    root: runs[0]?.root ?? '.',
    ...(sourceUrl && !ofCommits && { sourceUrl }),
    ...(tagLinks.length > 0 && { tagLinks: Object.assign({}, ...tagLinks) }),
    ...(snapshots.length > 0 && { snapshots: snapshots.reduce(addSnapshots) }),
    ...(obsoleteSnapshots.length > 0 && { obsoleteSnapshots }),
    ...(seed !== undefined && otherSeed === undefined && { seed }),
    ...(leaks.length > 0 && { leaks }),
    ...(warnings.length > 0 && { warnings }),
  };
}

function addSnapshots(sum: SnapshotCounts, next: SnapshotCounts): SnapshotCounts {
  const total = { ...sum };
  for (const key of Object.keys(total) as (keyof SnapshotCounts)[]) total[key] += next[key];
  return total;
}
