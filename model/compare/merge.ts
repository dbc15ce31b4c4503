import { groupBy, union } from '../../helpers/lists.js';
import { compareText } from '../../helpers/text.js';
import { partialCausesOf } from '../files.js';
import { allSections } from '../queries.js';
import { createResults } from '../results.js';
import { sumDurations } from '../statistics.js';
import type { ExecutionResults, PartialCause, RunInfo, SnapshotCounts } from '../types.js';
import { joinFeatures } from './join-features.js';
import { listSome, MOST_NAMES_LISTED } from './list-some.js';
import { rebase } from './rebase.js';

/** Joins shards and packages into one run. A test that is in several inputs counts once. */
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
    rebased.flatMap(({ subjects = [] }) => subjects),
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
  const joined = joinFeatures(inputs.flatMap(({ features }) => features));
  const errors = unionOf(inputs.map((input) => input.errors));
  const runs = [...new Map(inputs.map(({ run }) => [JSON.stringify(run), run])).values()];
  const gap = describeShardGap(runs.flatMap(({ shard }) => shard ?? []));
  const causes = runs.flatMap((run) =>
    partialCausesOf(run).filter((cause) => cause !== 'shard' || gap || !run.shard),
  );
  const warnings = [
    gap,
    ...joined.warnings,
    runs.some((run) => run.changes) &&
      'The inputs were compared with a baseline. Compare the merged run again.',
  ];
  const subjects = inputs.flatMap((input) => input.subjects ?? []);
  return createResults(joined.features, errors, joinRuns(runs, causes, warnings), subjects);
}

function unionOf<Item>(lists: readonly (Item[] | undefined)[]): Item[] {
  return lists.reduce<Item[]>((all, list) => union(all, list), []);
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

function joinRuns(
  runs: readonly RunInfo[],
  causes: PartialCause[],
  notes: (string | false | undefined)[],
): RunInfo {
  const distinct = <Value>(pick: (run: RunInfo) => Value | undefined): Value[] => [
    ...new Set(runs.map(pick).filter((value) => value !== undefined)),
  ];
  const [sourceUrl, otherSource] = distinct((run) => run.sourceUrl);
  const links = groupBy(
    unionOf(runs.map((run) => Object.entries(run.tagLinks ?? {}))),
    ([prefix]) => prefix,
  );
  const tagLinks = [...links.values()].filter((urls) => urls.length === 1).flat();
  const disputed = [...links].filter(([, urls]) => urls.length > 1).map(([prefix]) => prefix);
  const masked = runs.reduce((sum, run) => sum + (run.masked ?? 0), 0);
  // The introduction of one package would misdescribe the others.
  const introduction =
    distinct((run) => run.introduction?.file ?? '').length === 1 && runs.at(-1)?.introduction;
  const snapshots = distinct((run) => run.snapshots);
  const failures = distinct((run) => run.failure);
  const [seed, otherSeed] = distinct((run) => run.seed);
  const obsoleteSnapshots = unionOf(runs.map((run) => run.obsoleteSnapshots));
  const leaks = unionOf(runs.map((run) => run.leaks));
  const ofCommits =
    otherSource !== undefined &&
    'The inputs are of different commits, so there are no source links.';
  const ofTrackers =
    disputed.length > 0 &&
    `The inputs have different "tagLinks" for these prefixes, so their tags have no links: ${listSome(disputed)}.`;
  const warnings = [
    ...new Set([...runs.flatMap((run) => run.warnings ?? []), ...notes, ofCommits, ofTrackers]),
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
    ...(tagLinks.length > 0 && { tagLinks: Object.fromEntries(tagLinks) }),
    ...(snapshots.length > 0 && { snapshots: snapshots.reduce(addSnapshots) }),
    ...(obsoleteSnapshots.length > 0 && { obsoleteSnapshots }),
    ...(seed !== undefined && otherSeed === undefined && { seed }),
    ...(leaks.length > 0 && { leaks }),
    ...(masked > 0 && { masked }),
    ...(warnings.length > 0 && { warnings }),
  };
}

function addSnapshots(sum: SnapshotCounts, next: SnapshotCounts): SnapshotCounts {
  const total = { ...sum };
  for (const key of Object.keys(total) as (keyof SnapshotCounts)[]) total[key] += next[key];
  return total;
}
