import { DID_NOT_FINISH } from '../model/results.js';
import type { ExecutionResults } from '../model/types.js';
import type { IPostReporter, PostReporterOptions } from './contract.js';

export type Options = Partial<PostReporterOptions> | undefined;

/**
 * The report that a built-in post-reporter writes. `execute` runs only once for a run, so the reporter uses this
 * to keep the verdict true before and after. Every method is synchronous, as it may be called while the process exits.
 */
export interface BuiltInReport {
  /** Writes the report of a run that has ended. The post-reporter's `execute` calls this. */
  write(results: ExecutionResults, options: Options): void;
  /** Replaces the last run's report, so that a killed process does not leave it standing. */
  runStarted(results: ExecutionResults, options: Options): void;
  /** Reports a run that will not reach its end. */
  runStopped(results: ExecutionResults, options: Options): void;
  /** Adds `run.failure` to the report that was last written. */
  addFailure(failure: string): void;
  /** Vitest has closed, and will run nothing more. */
  closed?(): void;
}

/** The key of a post-reporter's `BuiltInReport`. Users extend those classes, and any name could collide with one of theirs. */
export const REPORT = Symbol('report');

export function reportOf(
  postReporter: IPostReporter & { [REPORT]?: BuiltInReport },
): BuiltInReport | undefined {
  return postReporter[REPORT];
}

export function withFailure(results: ExecutionResults, failure: string): ExecutionResults {
  // A stand-in stays when its report could not be written, and then gets the failure of a finished run.
  const lacksLead = results.run.unfinished && !failure.startsWith(DID_NOT_FINISH);
  const lead = lacksLead ? `${DID_NOT_FINISH} ` : '';
  return { ...results, run: { ...results.run, failure: lead + failure } };
}

/** A copy of all that a verdict is made from, as later exporters share the results and may change them. */
export function keepForLater(results: ExecutionResults): ExecutionResults {
  const { features, ...rest } = results;
  return { ...JSON.parse(JSON.stringify(rest)), features: [...features] };
}
