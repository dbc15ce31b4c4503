import type { Vitest } from 'vitest/node';
import type { ExecutionResults } from '../model/types.js';
import { isPullRequest, isWholeRun, keepHistory } from '../postreporters/history/keep-history.js';
import type { LiveDocOptions } from './options.js';
import { missingBlobs } from './vitest/run/blob-merge.js';

/** The history files that each Vitest has had its one chance to add to. It outlives a reporter, which a change of config replaces. */
const served = new WeakMap<Vitest, Set<string>>();

/** Gives a run its history. Only the first run of a Vitest is added, so a watch rerun is not. */
export function addHistory(
  vitest: Vitest,
  options: LiveDocOptions,
  results: ExecutionResults,
): void {
  const { history: file, historyLimit: limit, historyReadOnly = isPullRequest() } = options;
  if (file === undefined) return;
  const { root, bail = 0, mergeReports } = vitest.config;
  const hasBailed = bail > 0 && results.statistics.scenarios.failed >= bail;
  const isWhole = isWholeRun(results, hasBailed) && !(mergeReports && missingBlobs(vitest));
  const files = served.get(vitest) ?? new Set();
  const adds = isWhole && !historyReadOnly && !files.has(file);
  served.set(vitest, files.add(file));
  keepHistory(results, { root, file, limit, adds });
}
