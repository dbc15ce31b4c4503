import type { Vitest } from 'vitest/node';
import { capitalise, shorten } from '../../../helpers/text.js';
import { DID_NOT_FINISH } from '../../../model/results.js';
import type { ExecutionResults } from '../../../model/types.js';
import type { Fault } from '../../../postreporters/run-post-reporters.js';
import { Masker, type MaskScope } from '../../secrets/masker.js';
import { stateOfProcess } from '../lasting-state.js';
import { signalOf } from './exit-on-signals.js';
import { overhear, summarizeError } from './overhear.js';

/** Thresholds for each file can miss in hundreds of places, and the verdict must stay short. */
const MOST_REASONS = 10;
const LONGEST_REASON = 1000;

export const STILL_RUNNING = `${DID_NOT_FINISH} It is still going, or its process was killed.`;

/** Works out `run.failure`: why the process fails, where no test is the reason. */
export class RunFailure {
  readonly #vitest: Vitest;
  readonly #masker: Masker;
  /** The reporters of one Vitest share these. */
  readonly #reasons: Set<string>;
  /** Vitest never clears the exit code, so after one run has set it, it says nothing of the next. */
  #isCodeStale = false;

  constructor(vitest: Vitest, maskScope: MaskScope) {
    this.#masker = new Masker(maskScope);
    this.#vitest = vitest;
    this.#reasons = overhear(vitest);
  }

  runStarted(): void {
    this.#isCodeStale = stateOfProcess().hasRunEnded && Boolean(process.exitCode);
    this.#reasons.clear();
  }

  runEnded(): void {
    stateOfProcess().hasRunEnded = true;
  }

  /** A failed file may be deleted between runs, and leaves its exit code behind. */
  failedRunChanged(): void {
    this.#isCodeStale = true;
  }

  /** Fails the process, for a reason of the reporter's own. */
  fail(reason: string): void {
    this.#reasons.add(reason);
    process.exitCode = 1;
  }

  addFault({ source, error }: Fault): void {
    this.fail(`${capitalise(source)} failed: ${summarizeError(this.#vitest, error)}`);
  }

  /** True once Vitest has given a reason, or we have one. */
  get hasReason(): boolean {
    return this.#reasons.size > 0;
  }

  /** Puts the failure into `results`, and returns it. If there is none now, an earlier one stays. */
  noteIn(results: ExecutionResults, exitCode = Number(process.exitCode ?? 0)): string | undefined {
    const failure = this.#describe(results, exitCode);
    if (failure) results.run.failure = failure;
    return failure;
  }

  #describe({ status, run }: ExecutionResults, exitCode: number): string | undefined {
    const all = [...this.#reasons];
    const reasons = all
      .slice(0, MOST_REASONS)
      .map((reason) => shorten(this.#masker.output(reason), LONGEST_REASON));
    if (all.length > MOST_REASONS)
      reasons.push(`And ${all.length - MOST_REASONS} more, in Vitest's own output.`);
    const signalName = signalOf(exitCode);
    const signal = signalName && `The process was stopped by ${signalName}.`;
    if (run.unfinished)
      return `${DID_NOT_FINISH} ${reasons.join('\n') || signal || 'Vitest gave no reason to its reporters: see its own output.'}`;
    if (exitCode === 0) return undefined;
    if (reasons.length > 0) return reasons.join('\n');
    const isExplained = status === 'failed' || run.partialCauses?.includes('interrupted');
    if (isExplained || this.#isCodeStale) return undefined;
    return (
      signal ||
      `The exit code was set to ${exitCode}, as a teardown, a plugin or another reporter can do.`
    );
  }
}
