import path from 'node:path';
import type { Vitest } from 'vitest/node';
import type { ExecutionResults } from '../model/types.js';
import type { PostReporterOptions } from '../postreporters/contract.js';
import { keepHistory } from '../postreporters/history/keep-history.js';
import { loadBaseline } from '../postreporters/json/baseline.js';
import { withIntroduction } from '../postreporters/prose/introduction.js';
import type { LiveDocOptions } from './options.js';
import { stateOfVitest } from './vitest/lasting-state.js';
import { relativeTo } from './vitest/paths.js';
import { isBenchmarkRun } from './vitest/versions.js';

/** Adds what comes from files and not from the tests: the history, the introduction, and the changes since the baseline. */
export type CompleteResults = (results: ExecutionResults) => ExecutionResults;

/** The baseline is read at once, as the run may write over its file. */
export function createCompletion(
  vitest: Vitest,
  options: LiveDocOptions,
  resolved: PostReporterOptions,
): CompleteResults {
  const { root } = vitest.config;
  const { baseline } = options;
  const withChanges: CompleteResults = baseline
    ? loadBaseline(path.resolve(root, baseline), root, relativeTo(root, baseline))
    : (results) => results;
  return (results) => {
    if (!isBenchmarkRun(vitest)) addHistory(vitest, options, results);
    return withIntroduction(withChanges(results), resolved);
  };
}

/** Gives a run its history. Only the first run of a Vitest is added, so a watch rerun is not. */
function addHistory(vitest: Vitest, options: LiveDocOptions, results: ExecutionResults): void {
  const { history: file, historyLimit: limit, historyReadOnly } = options;
  if (file === undefined) return;
  const { histories } = stateOfVitest(vitest);
  const readOnly = histories.has(file) || historyReadOnly;
  histories.add(file);
  keepHistory(results, { root: vitest.config.root, file, limit, readOnly });
}
