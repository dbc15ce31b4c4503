import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { messageOf } from '../../helpers/unknown.js';
import { EMPTY_HISTORY, type History, writeHistory } from '../../model/history/history.js';
import { Trace, withLateFailure } from '../../model/history/trace.js';
import type { ExecutionResults } from '../../model/types.js';
import { whileLocked } from '../../system/lock.js';
import { writeFileSafely } from '../../system/write-file.js';
import { keepAside, loadHistory } from './history-file.js';

const DEFAULT_HISTORY_LIMIT = 30;
export const HISTORY_LIMITS = 'a whole number from 1 to 1000';

export function isHistoryLimit(value: unknown): boolean {
  return Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 1000;
}

export interface HistorySettings {
  /** The folder that `file` is relative to, and that git is asked about. */
  root: string;
  file: string;
  limit?: number;
  /** Shows the run beside the history, and does not add it. By default, in a pull request. */
  readOnly?: boolean;
}

function isPullRequest(): boolean {
  const { GITHUB_EVENT_NAME = '', CI_MERGE_REQUEST_IID } = process.env;
  return /^(?:pull_request|merge_group)/.test(GITHUB_EVENT_NAME) || Boolean(CI_MERGE_REQUEST_IID);
}

/**
 * The rule for which runs a history takes. It reads only the results, so a saved run is judged as a live one is.
 * A run that was cut short after a failure has reached its verdict, and leaving it out would hide every failure under `bail`.
 */
function belongsInHistory({ run, statistics }: ExecutionResults): boolean {
  const causes = run.partialCauses ?? [];
  const hasVerdict = !causes.includes('interrupted') || statistics.scenarios.failed > 0;
  return hasVerdict && !run.unfinished && !causes.includes('shard');
}

function findCommit(root: string): string | undefined {
  const ofHost = process.env.GITHUB_SHA ?? process.env.CI_COMMIT_SHA;
  try {
    return (
      ofHost ||
      execFileSync('git', ['rev-parse', 'HEAD'], {
        cwd: root,
        encoding: 'utf8',
        stdio: 'pipe',
      }).trim()
    );
  } catch {
    // There is no git, no repository or no commit yet.
    return undefined;
  }
}

/** Gives `results` their history, and adds them to its file. Whatever goes wrong is a warning, and fails nothing. */
export function keepHistory(results: ExecutionResults, settings: HistorySettings): void {
  const { root, file: name, limit = DEFAULT_HISTORY_LIMIT, readOnly = isPullRequest() } = settings;
  const adds = !readOnly && belongsInHistory(results);
  const file = path.resolve(root, name);
  const shownAs = path.isAbsolute(name) ? path.relative(root, file) : name;
  const warn = (problem: string): void => {
    results.run.warnings = [...(results.run.warnings ?? []), `The history ${shownAs} ${problem}`];
  };

  function read(mayMove: boolean): Trace | undefined {
    const { state, history } = loadHistory(file);
    if (state === 'newer')
      warn('is from a newer vitest-living-docs, and was left as it is. Upgrade to use it.');
    if (state === 'no file') warn('is not a file. Name a file in the "history" option.');
    if (state === 'damaged' && !mayMove) warn('is damaged, and was not used.');
    const startsAgain = state === 'damaged' && mayMove;
    if (startsAgain)
      warn(`was damaged. It is kept as ${shownAs}${keepAside(file)}, and a new one begins.`);
    const trace = history || startsAgain ? new Trace(history ?? EMPTY_HISTORY, results) : undefined;
    trace?.annotate(limit);
    return trace;
  }

  try {
    if (!adds) {
      read(false);
      return;
    }
    const commit = findCommit(root);
    whileLocked(file, (confirm) => {
      const trace = read(true);
      if (!trace || trace.isRecorded) return;
      const text = writeHistory(trace.extended(limit, commit));
      confirm();
      writeFileSafely(file, [text]);
    });
  } catch (error) {
    warn(
      `could not be ${adds ? 'updated' : 'read'}: ${messageOf(error).replaceAll(file, shownAs)}`,
    );
    // A folder that cannot be written may still be read.
    if (adds && !results.run.history) keepHistory(results, { ...settings, readOnly: true });
  }
}

/** Notes that a run failed after it was added, as on a coverage threshold. */
export function noteLateFailure(results: ExecutionResults, file: string): void {
  const amended = (): History | undefined =>
    withLateFailure(loadHistory(file).history ?? EMPTY_HISTORY, results);
  try {
    // A run that was not added must not take the lock, as its folder may be read-only.
    if (amended())
      whileLocked(file, (confirm) => {
        const history = amended();
        confirm();
        if (history) writeFileSafely(file, [writeHistory(history)]);
      });
  } catch {
    // The reports are written by now, so there is none to carry a warning.
  }
}
