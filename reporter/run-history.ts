import type { Vitest } from 'vitest/node';
import type { ExecutionResults } from '../model/types.js';
import { keepHistory } from '../postreporters/history/keep-history.js';
import type { LiveDocOptions } from './options.js';

/** The history files that each Vitest has had its one chance to add to. It outlives a reporter, which a change of config replaces. */
const served = new WeakMap<Vitest, Set<string>>();

/** Gives a run its history. Only the first run of a Vitest is added, so a watch rerun is not. */
export function addHistory(
  vitest: Vitest,
  options: LiveDocOptions,
  results: ExecutionResults,
): void {
  const { history: file, historyLimit: limit, historyReadOnly } = options;
  if (file === undefined) return;
  const files = served.get(vitest) ?? new Set();
  const readOnly = files.has(file) || historyReadOnly;
  served.set(vitest, files.add(file));
  keepHistory(results, { root: vitest.config.root, file, limit, readOnly });
}
