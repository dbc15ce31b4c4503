// Handles `--merge-reports`, where Vitest replays the blob reports of other machines.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { TestModule, Vitest } from 'vitest/node';
import { groupBy } from '../../../helpers/lists.js';
import { getOrMake } from '../../../helpers/memo.js';
import { isRecord } from '../../../helpers/unknown.js';
import { describeShardGap } from '../../../model/compare/merge.js';
import { roundDuration } from '../../../model/statistics.js';
import type { ExecutionResults, RunInfo } from '../../../model/types.js';
import { blobFiles, rawTask, shardTimes } from '../internals.js';
import { hideRoot } from '../paths.js';
import { rootOf } from '../tree/module-place.js';

/** The start and duration of the shards' own runs, rather than of their replay. */
export function timeOfShards(vitest: Vitest): Partial<Pick<RunInfo, 'startedAt' | 'duration'>> {
  const starts = blobFiles(vitest).flatMap(({ result }) => result?.startTime ?? []);
  const first = starts.reduce((earliest, start) => Math.min(earliest, start), Date.now());
  const duration = shardTimes(vitest).reduce((sum, time) => sum + time, 0);
  return { startedAt: new Date(first).toISOString(), duration: roundDuration(duration) };
}

/** Describes the missing shards, judging by the blobs' default names: `blob-1-3.json`, or `blob-linux-1-3.json` with a label. */
export function missingBlobs({ config }: Vitest): string | undefined {
  const names = readdirSync(path.resolve(config.mergeReports ?? '.'));
  const shards = names.map((name) => /^blob-(?:(.+)-)?(\d+)-(\d+)\.json$/.exec(name));
  if (!shards.every((match) => match !== null)) return undefined;
  const gapIn = (matches: RegExpExecArray[]): string | undefined =>
    describeShardGap(
      matches.map(([, , index, count]) => ({ index: Number(index), count: Number(count) })),
    );
  // Labels that share no shard only name the machines of one run.
  if (new Set(shards.map(([, , index]) => index)).size === shards.length) return gapIn(shards);
  const gaps = [...groupBy(shards, ([, label]) => label)].flatMap(([label, matches]) => {
    const gap = gapIn(matches);
    return gap ? [label ? `${label}: ${gap}` : gap] : [];
  });
  return gaps.join(' ') || undefined;
}

/**
 * Vitest gives a file that is in two blobs the earlier one's output from outside its suites, in place
 * of its own. Call this before the replay, and the result as each module is collected.
 */
export function keepBlobOutput(vitest: Vitest): (module: TestModule) => void {
  const logsOf = new Map(blobFiles(vitest).map((file) => [file, file.logs]));
  return (module) => {
    const file = rawTask(module);
    if (file && logsOf.has(file)) file.logs = logsOf.get(file);
  };
}

const rootsOfBlobs = new WeakMap<Vitest, string[]>();

/** The root of the machine that an unhandled error is from. A merge has the errors of all its blobs in one list. */
export function rootOfError(vitest: Vitest, thrown: unknown): string {
  const { root, mergeReports } = vitest.config;
  if (!mergeReports || !isRecord(thrown)) return root;
  const text = `${thrown.VITEST_TEST_PATH}\n${thrown.stack}`;
  const roots = getOrMake(rootsOfBlobs, vitest, () =>
    [...new Set(vitest.state.getTestModules().map(rootOf))].sort((a, b) => b.length - a.length),
  );
  return roots.find((each) => hideRoot(text, each) !== text) ?? root;
}

/**
 * When Vitest sets the exit code of a merge, it counts only the last blob of a file, and versions 3 and 4 ignore
 * files that ran in another folder. This function sets the code from the tests, and returns a message for the user if the code changed.
 */
export function correctExitCode(
  vitest: Vitest,
  seen: readonly TestModule[],
  { status, run }: ExecutionResults,
): string | undefined {
  const { length } = blobFiles(vitest);
  if (new Set(seen).size >= length) return undefined;
  const code = status === 'failed' || run.partialCauses?.includes('interrupted') ? 1 : 0;
  // Vitest fails a green merge only when it has seen no file at all.
  if (code === Number(process.exitCode ?? 0) || (code === 0 && seen.length > 0)) return undefined;
  const cause =
    seen.length < length
      ? `The shards ran in another folder, so Vitest ${vitest.version} did not count their files`
      : `Several blobs have a test file of one name, but Vitest ${vitest.version} counted only the last`;
  process.exitCode = code;
  return `${cause}, and would have ${code ? 'passed' : 'failed'} the run. The verdict and the exit code are those of the tests.`;
}
