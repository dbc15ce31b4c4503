import { existsSync } from 'node:fs';
import type { TestModule, TestSpecification, Vitest } from 'vitest/node';
import type { ExecutionResults } from '../model/types.js';
import { withFailure } from '../postreporters/built-in-report.js';
import type { IPostReporter, PostReporterOptions } from '../postreporters/contract.js';
import { type Fault, resolvePaths } from '../postreporters/run-post-reporters.js';
import { disarmCommands } from '../system/disarm-commands.js';
import { IdleWork } from '../system/idle-work.js';
import { type CompleteResults, createCompletion } from './complete-results.js';
import { formatFault } from './console/format-fault.js';
import type { Terminal } from './console/terminal.js';
import { createDialects } from './dialects/read-drafts.js';
import type { Hooks } from './live/hooks.js';
import type { RunListener } from './live/run-listener.js';
import type { LiveDocOptions } from './options.js';
import { Publisher } from './publisher.js';
import { Masker, type MaskScope } from './secrets/masker.js';
import { Secrets } from './secrets/secrets.js';
import { overhearAnnouncements } from './vitest/find-secrets.js';
import { clearScreen } from './vitest/internals.js';
import { relativeTo } from './vitest/paths.js';
import { atExit } from './vitest/process/at-exit.js';
import { surviveDeadWorker } from './vitest/process/dead-worker.js';
import { exitOnSignals } from './vitest/process/exit-on-signals.js';
import { RunFailure, STILL_RUNNING } from './vitest/process/run-failure.js';
import { correctExitCode } from './vitest/run/blob-merge.js';
import { type Ending, KnownSuite } from './vitest/run/known-suite.js';
import { checkImportTimes, measureRun } from './vitest/run/measures.js';
import {
  bannerNotes,
  describeWatchFilters,
  hasOwnGitHubReporter,
  packageName,
} from './vitest/run/run-facts.js';
import { VitestRun } from './vitest/run/vitest-run.js';
import { projectsOfBlobs } from './vitest/tree/module-place.js';
import { TestSources } from './vitest/tree/test-sources.js';
import { isBenchmarkRun, uiAddress } from './vitest/versions.js';

/** What a reporter is made of. Each class sets its own listener and default post-reporters. */
export interface Parts {
  readonly options: LiveDocOptions;
  readonly terminal: Terminal;
  readonly hooks: Hooks;
  listener: RunListener;
  postReporters: readonly IPostReporter[];
}

/** A reporter at work for one Vitest instance: one run, or many in watch mode. */
export class Session {
  readonly #vitest: Vitest;
  readonly #parts: Parts;
  readonly #options: PostReporterOptions;
  readonly #suite: KnownSuite;
  readonly #complete: CompleteResults;
  readonly #idleWork = new IdleWork();
  readonly #sources: TestSources | undefined;
  readonly #maskScope: MaskScope;
  readonly #publisher: Publisher;
  readonly #failure: RunFailure;
  #run: VitestRun | undefined;
  readonly #exitCodeAtStart = process.exitCode;
  /** Vitest closed with no run and no failure, as it does for a script that only lists tests. */
  #closedIdle = false;
  #results: ExecutionResults | undefined;
  /** From the start of a run until it has results, `#results` is of the run before. */
  #isCurrent = false;
  /** The `run.failure` that the console last printed. */
  #printedFailure: string | undefined;
  /** The writing of the last run's reports. Vitest does not wait for it when another reporter throws. */
  #reporting: Promise<void> | undefined;
  #faults: Fault[] = [];
  /**
   * Files deleted during a run. Vitest may still report them, so they are removed again when the
   * run ends.
   */
  readonly #removedInRun: string[] = [];

  constructor(vitest: Vitest, parts: Parts) {
    const { options, terminal, listener } = parts;
    const { root, outputFile, watch } = vitest.config;
    const title = options.title ?? packageName(root);
    const outputDir =
      (typeof outputFile === 'object' ? outputFile['living-docs'] : undefined) ?? options.outputDir;
    this.#vitest = vitest;
    this.#parts = parts;
    const leavesAnnotations = hasOwnGitHubReporter(vitest) && { githubAnnotations: false };
    this.#options = resolvePaths(
      {
        ...leavesAnnotations,
        ...(watch && { watchMode: true }),
        ...options,
        title,
        outputDir: outputDir?.toString(),
      },
      root,
    );
    this.#complete = createCompletion(vitest, options, this.#options);
    const showsCode = options.testCode !== false;
    this.#sources = showsCode ? new TestSources(this.#idleWork) : undefined;
    this.#maskScope = { secrets: new Secrets(options.mask), root, showsCode };
    overhearAnnouncements(vitest, this.#maskScope.secrets);
    this.#suite = new KnownSuite(vitest, { ...options, title });
    terminal.attach(vitest.logger.outputStream, vitest.logger.errorStream);
    // Benchmarks are no documentation, and must not replace it.
    const postReporters = isBenchmarkRun(vitest) ? [] : parts.postReporters;
    this.#publisher = new Publisher(postReporters, this.#options, terminal, this.#maskScope);
    this.#failure = new RunFailure(vitest, this.#maskScope);
    vitest.onClose(() => this.#closing());
    atExit(vitest, (exitCode) => this.#exiting(exitCode));
    exitOnSignals(vitest);
    surviveDeadWorker(vitest, (error) => this.runEnded([], [error], 'failed'));
    listener.opened({
      title,
      vitestVersion: vitest.version,
      notes: bannerNotes(vitest),
      uiAddress: uiAddress(vitest),
      slowTestThreshold: vitest.config.slowTestThreshold,
      hidesSkipped: Boolean(vitest.config.hideSkippedTests),
    });
  }

  runStarted(specifications: readonly TestSpecification[]): void {
    const { hooks, listener } = this.#parts;
    this.#isCurrent = false;
    this.#failure.runStarted();
    this.#publisher.runStarted(withFailure(this.#suite.noResults(), STILL_RUNNING));
    const dialects = createDialects(
      this.#options.root,
      [this.#parts.options.features ?? []].flat(),
    );
    this.#run = new VitestRun(
      this.#vitest,
      specifications,
      { dialects, sources: this.#sources, maskScope: this.#maskScope },
      this.#parts,
      (work) => this.tell(work),
    );
    // In watch mode, the report also holds the files of earlier runs.
    listener.testsStarted([
      ...specifications.map(({ project }) => project.name),
      ...projectsOfBlobs(this.#vitest),
      ...(this.#results?.features ?? []).map(({ project }) => project),
    ]);
    hooks.startRun();
  }

  /**
   * Passes an event to the current run. Our own errors are caught here, as one thrown into Vitest
   * would fail a test.
   */
  tell(event: (run: VitestRun) => void): void {
    try {
      if (this.#run) event(this.#run);
    } catch (error) {
      if (this.#faults.length === 0) this.#faults.push({ source: 'reading the results', error });
    }
  }

  async runEnded(
    modules: readonly TestModule[],
    errors: readonly unknown[],
    ending: Ending,
  ): Promise<void> {
    if (this.#record(modules, errors, ending)) this.#reporting = this.#report(modules, ending);
    await this.#reporting;
  }

  async #report(modules: readonly TestModule[], ending: Ending): Promise<void> {
    const { hooks, listener, terminal } = this.#parts;
    const results = this.#complete(await this.#suite.results());
    const correction = ending !== 'unfinished' && correctExitCode(this.#vitest, modules, results);
    const slowImports = checkImportTimes(this.#vitest);
    if (slowImports) this.#failure.fail(slowImports);
    this.#setResults(results);
    this.#printedFailure = results.run.failure;
    listener.measured(measureRun(this.#vitest, modules));
    hooks.fire('executionEnd', results);
    this.#faults.push(...(await hooks.takeFaults()));
    if (correction) terminal.err.write(`${correction}\n`);
    await this.#publish(results);
  }

  /** Vitest starts no run for a deleted file, so the reports are written again here. */
  async fileRemoved(file: string): Promise<void> {
    this.#parts.listener.watch({ kind: 'removed', file: relativeTo(this.#options.root, file) });
    if (this.#run) this.#removedInRun.push(file);
    if (!this.#suite.forget(file) || this.#run) return;
    if (this.#results?.status === 'failed') this.#failure.failedRunChanged();
    await this.#publish(this.#complete(await this.#suite.results()));
  }

  waiting(): void {
    // Coverage is checked after a run has ended, and before this.
    this.#updateVerdict();
    this.#parts.listener.watch({
      kind: 'waiting',
      failed: this.#results?.status === 'failed',
      cancelled: this.#results?.run.partialCauses?.includes('interrupted') ?? false,
      snapshotsFailed: Boolean(this.#results?.run.snapshots?.failed),
    });
  }

  rerunning(trigger: string | undefined): void {
    this.#parts.terminal.takeCopy();
    this.#parts.listener.watch({
      kind: 'rerun',
      trigger: trigger && relativeTo(this.#options.root, trigger),
      filters: describeWatchFilters(this.#vitest),
      clearScreen: () => clearScreen(this.#vitest),
    });
  }

  /** Reads the rest of the current run into the known suite. False if there is no such run. */
  #record(modules: readonly TestModule[], errors: readonly unknown[], ending: Ending): boolean {
    const run = this.#run;
    if (!run) return false;
    this.#run = undefined;
    this.#failure.runEnded();
    const unread: Error[] = [];
    try {
      run.finish(modules);
    } catch (cause) {
      // The reports must not pass with a part of the results.
      unread.push(
        new Error('vitest-living-docs could not read all the results of this run.', { cause }),
      );
      this.#faults.push({ source: 'reading the results', error: cause });
    }
    this.#idleWork.clear();
    this.#parts.listener.testsEnded();
    this.#suite.record(run, [...errors, ...unread], ending);
    for (const file of this.#removedInRun.splice(0))
      if (!existsSync(file)) this.#suite.forget(file);
    return true;
  }

  #setResults(results: ExecutionResults, exitCode?: number): void {
    const failure = this.#failure.describe(results, exitCode);
    if (failure) results.run.failure = failure;
    this.#results = results;
    this.#isCurrent = true;
  }

  async #publish(results: ExecutionResults): Promise<void> {
    const earlier = this.#faults.splice(0);
    for (const fault of earlier) this.#failure.addFault(fault);
    this.#setResults(results);
    const { files, faults } = await this.#publisher.publish(results);
    for (const fault of faults) this.#failure.addFault(fault);
    this.#parts.listener.filesWritten(files);
    // The copy of the console is one of those files, and does not list them.
    this.#parts.terminal.takeCopy();
    this.#printFaults([...earlier, ...faults]);
    this.#updateVerdict();
  }

  /** Brings the reports and the console into line with a failure that came after they were written. */
  #updateVerdict(exitCode?: number): void {
    const results = this.#isCurrent ? this.#results : undefined;
    const failure = results && this.#failure.describe(results, exitCode);
    if (!results || !failure) return;
    if (failure !== results.run.failure) this.#printFaults(this.#publisher.addFailure(failure));
    results.run.failure = failure;
    if (failure === this.#printedFailure) return;
    this.#printedFailure = failure;
    this.#parts.listener.verdictChanged(results);
    this.#publisher.updateCopy();
  }

  /** Vitest closes without ending the run when, for one, a reporter before ours throws. */
  async #closing(): Promise<void> {
    await this.runEnded([], this.#vitest.state.getUnhandledErrors(), 'unfinished');
    this.#closedIdle = !this.#results && process.exitCode === this.#exitCodeAtStart;
    if (!this.#vitest.config.watch) this.#updateVerdict();
  }

  /** Nothing can be awaited any more, so only the built-in reports are written. */
  #exiting(exitCode: number): void {
    const { hooks, listener } = this.#parts;
    const { watch } = this.#vitest.config;
    if (!this.#run && exitCode === 0) return;
    // Between two watch runs, or after a Vitest that ran nothing, an exit code alone says nothing of the tests.
    if (!this.#run && (watch || this.#closedIdle) && !this.#failure.hasReason) return;
    if (this.#isCurrent) {
      this.#updateVerdict(exitCode);
      return;
    }
    listener.testsEnded();
    this.tell((run) => run.abandon());
    hooks.mute();
    const hasRun = this.#record([], this.#vitest.state.getUnhandledErrors(), 'unfinished');
    const results = hasRun ? this.#suite.resultsNow(false) : this.#suite.noResults();
    this.#setResults(results, exitCode);
    this.#printFaults(this.#publisher.runStopped(results));
    listener.verdictChanged(results);
    this.#publisher.updateCopy();
  }

  #printFaults(faults: readonly Fault[]): void {
    const { terminal } = this.#parts;
    const masker = new Masker(this.#maskScope);
    for (const fault of faults)
      terminal.err.write(disarmCommands(formatFault(fault, masker, terminal)));
  }
}
