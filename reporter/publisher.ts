import path from 'node:path';
import type { ExecutionResults, Feature } from '../model/types.js';
import type { IPostReporter, PostReporterOptions } from '../postreporters/contract.js';
import { prepareReports } from '../postreporters/prepare.js';
import { type Fault, runPostReporters } from '../postreporters/run-post-reporters.js';
import {
  hasOwnExecute,
  type VerdictHolder,
  verdictHolderOf,
} from '../postreporters/verdict-holder.js';
import { isStream, writeFileSafely } from '../postreporters/write-file.js';
import type { Terminal } from './console/terminal.js';
import type { IdleJob } from './idle-work.js';
import { Masker, type MaskScope } from './secrets/masker.js';

/** Writes a reporter's files: those of the post-reporters, and the copy of the console. */
export class Publisher {
  readonly #postReporters: readonly IPostReporter[];
  readonly #options: PostReporterOptions;
  readonly #terminal: Terminal;
  readonly #masker: Masker;
  readonly #copyFile: string | undefined;
  #copy: string[] = [];

  constructor(
    postReporters: readonly IPostReporter[],
    options: PostReporterOptions,
    terminal: Terminal,
    maskScope: MaskScope,
  ) {
    this.#masker = new Masker(maskScope);
    this.#postReporters = postReporters;
    this.#options = options;
    this.#terminal = terminal;
    this.#copyFile =
      typeof options.output === 'string' ? path.resolve(options.root, options.output) : undefined;
  }

  /** Faults are left for `publish` to report, as it writes the same files. */
  runStarted(results: ExecutionResults): void {
    this.#copy = [];
    this.#tellHolders(
      (holder, isBuiltIn) => isBuiltIn && holder.runStarted(results, this.#options),
    );
    if (this.#copyFile && !isStream(this.#copyFile)) this.#writeCopy([`${results.run.failure}\n`]);
  }

  prepare(features: readonly Feature[]): IdleJob {
    return prepareReports(this.#postReporters, features);
  }

  runStopped(results: ExecutionResults): Fault[] {
    return this.#tellHolders(
      (holder, isBuiltIn) => isBuiltIn && holder.runStopped(results, this.#options),
    );
  }

  async publish(results: ExecutionResults): Promise<{ files: string[]; faults: Fault[] }> {
    const { files, faults } = await runPostReporters(this.#postReporters, results, this.#options);
    this.#copy = [];
    const copyFaults = this.updateCopy();
    const copy = this.#copyFile && copyFaults.length === 0 ? [this.#copyFile] : [];
    return { files: [...files, ...copy], faults: [...copyFaults, ...faults] };
  }

  addFailure(failure: string): Fault[] {
    return this.#tellHolders((holder) => holder.addFailure(failure));
  }

  /** Adds what the console has printed since the last call to its copy. */
  updateCopy(): Fault[] {
    // The console may have printed a secret before a test announced it.
    const printed = this.#terminal.takeCopy().map((text) => this.#masker.again(text));
    this.#copy = this.#copy.concat(printed);
    // A device, such as /dev/stderr, has the earlier text already.
    return this.#writeCopy(this.#copyFile && !isStream(this.#copyFile) ? this.#copy : printed);
  }

  #writeCopy(chunks: readonly string[]): Fault[] {
    try {
      if (this.#copyFile) writeFileSafely(this.#copyFile, chunks);
      return [];
    } catch (error) {
      return [{ source: 'writing "output"', error }];
    }
  }

  #tellHolders(tell: (holder: VerdictHolder, isBuiltIn: boolean) => unknown): Fault[] {
    return this.#postReporters.flatMap((postReporter) => {
      try {
        const holder = verdictHolderOf(postReporter);
        if (holder) tell(holder, !hasOwnExecute(postReporter));
        return [];
      } catch (error) {
        return { source: `the post-reporter ${postReporter.constructor.name}`, error };
      }
    });
  }
}
