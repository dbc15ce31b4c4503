import type { ExecutionResults } from '../model/types.js';
import { type BuiltInReport, reportOf } from '../postreporters/built-in-report.js';
import type { IPostReporter, PostReporterOptions } from '../postreporters/contract.js';
import { hasOwnExecute } from '../postreporters/formats.js';
import { type Fault, runPostReporters } from '../postreporters/run-post-reporters.js';
import { disarmCommands } from '../system/disarm-commands.js';
import { formatFault } from './console/format-fault.js';
import { ConsoleCopy } from './console-copy.js';
import type { Parts } from './parts.js';
import { Masker, type MaskScope } from './secrets/masker.js';
import type { RunFailure } from './vitest/process/run-failure.js';

/** The moments at which a run's files are written. */
export type Moment =
  /** A stand-in replaces each built-in report. */
  | 'started'
  /** Every post-reporter runs. */
  | 'ended'
  /** The process exits before the run has ended. Nothing can be awaited, so only the built-in reports are written. */
  | 'stopped'
  /** The process fails after the reports were written, and the built-in ones get the new verdict. */
  | 'failedLater';

/** Writes a reporter's files: those of the post-reporters, and the copy of the console. */
export class Publisher {
  readonly copy: ConsoleCopy;
  /** The faults that came before the post-reporters. They are printed after the list of files. */
  readonly faults: Fault[] = [];
  readonly #parts: Parts;
  readonly #options: PostReporterOptions;
  readonly #failure: RunFailure;
  readonly #maskScope: MaskScope;

  constructor(
    parts: Parts,
    options: PostReporterOptions,
    failure: RunFailure,
    maskScope: MaskScope,
  ) {
    this.copy = new ConsoleCopy(options, parts.terminal, new Masker(maskScope));
    this.#parts = parts;
    this.#options = options;
    this.#failure = failure;
    this.#maskScope = maskScope;
  }

  /** Only `ended` waits for anything. At any other moment the files are written when this returns, as an exit needs. */
  async publish(moment: Moment, results: ExecutionResults): Promise<void> {
    const { postReporters } = this.#parts;
    // A subclass with its own `execute` may write elsewhere or not at all, and a stand-in would then stay.
    const builtIn = postReporters.filter((each) => !hasOwnExecute(each));
    const { failure = '' } = results.run;
    switch (moment) {
      case 'started':
        // Faults are left for `ended` to report, as it writes the same files.
        tellReports(builtIn, (report) => report.runStarted(results, this.#options));
        return this.copy.standIn(`${failure}\n`);
      case 'ended':
        return this.#runPostReporters(results);
      case 'stopped':
        return this.#print(
          tellReports(builtIn, (report) => report.runStopped(results, this.#options)),
        );
      case 'failedLater':
        return this.#print(tellReports(postReporters, (report) => report.addFailure(failure)));
    }
  }

  close(): void {
    tellReports(this.#parts.postReporters, (report) => report.closed?.());
  }

  async #runPostReporters(results: ExecutionResults): Promise<void> {
    const { postReporters, listener, terminal } = this.#parts;
    const earlier = this.faults.splice(0);
    for (const fault of earlier) this.#failure.addFault(fault);
    this.#failure.noteIn(results);
    const { files, faults } = await runPostReporters(postReporters, results, this.#options);
    this.copy.clear();
    const copyFaults = this.copy.update();
    if (this.copy.file && copyFaults.length === 0) files.push(this.copy.file);
    for (const fault of [...copyFaults, ...faults]) this.#failure.addFault(fault);
    listener.filesWritten(files);
    // The copy of the console is one of those files, and does not list them.
    terminal.takeCopy();
    this.#print([...earlier, ...copyFaults, ...faults]);
  }

  #print(faults: readonly Fault[]): void {
    const { terminal } = this.#parts;
    const masker = new Masker(this.#maskScope);
    for (const fault of faults)
      terminal.err.write(disarmCommands(formatFault(fault, masker, terminal)));
  }
}

function tellReports(
  postReporters: readonly IPostReporter[],
  tell: (report: BuiltInReport) => void,
): Fault[] {
  return postReporters.flatMap((postReporter) => {
    try {
      const report = reportOf(postReporter);
      if (report) tell(report);
      return [];
    } catch (error) {
      return { source: `the post-reporter ${postReporter.constructor.name}`, error };
    }
  });
}
