import { existsSync } from 'node:fs';
import path from 'node:path';
import type { TestModule, TestSpecification, Vitest } from 'vitest/node';
import type { ExecutionResults } from '../model/types.js';
import { withFailure } from '../postreporters/built-in-report.js';
import { noteLateFailure } from '../postreporters/history/keep-history.js';
import { IdleWork } from '../system/idle-work.js';
import { type CompleteResults, createCompletion } from './complete-results.js';
import { withCucumberReports } from './cucumber-reports.js';
import { createDialects } from './dialects/read-drafts.js';
import type { Parts } from './parts.js';
import { Publisher } from './publisher.js';
import { resolveOptions } from './resolve-options.js';
import type { MaskScope } from './secrets/masker.js';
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
import { describeWatchFilters, readBanner } from './vitest/run/run-facts.js';
import { VitestRun } from './vitest/run/vitest-run.js';
import { projectsOfBlobs } from './vitest/tree/module-place.js';
import { TestSources } from './vitest/tree/test-sources.js';
import { isBenchmarkRun } from './vitest/versions.js';

/**
 * The life of a session. Watch mode goes round `running`, `ending` and `ended` again for each rerun.
 * A process that exits early goes straight to `ended`, with results that say so.
 */
type State =
  /** No run is going, and there are no results. */
  | { name: 'opened' }
  /** Vitest may still report a file that is deleted now, so `removed` is forgotten again when the run ends. */
  | { name: 'running'; run: VitestRun; removed: string[] }
  /** The tests are over, and the results are being put together. */
  | { name: 'ending' }
  /** The run has results, and only their verdict may still change. The console last printed `printedFailure`. */
  | { name: 'ended'; results: ExecutionResults; printedFailure?: string }
  /** Vitest closed with no run and no failure, as it does for a script that only lists tests. */
  | { name: 'unused' };

/** A reporter at work for one Vitest instance: one run, or many in watch mode. */
export class Session {
  readonly #vitest: Vitest;
  readonly #parts: Parts;
  readonly #suite: KnownSuite;
  readonly #complete: CompleteResults;
  readonly #idleWork = new IdleWork();
  readonly #sources: TestSources | undefined;
  readonly #maskScope: MaskScope;
  readonly #publisher: Publisher;
  readonly #failure: RunFailure;
  readonly #exitCodeAtStart = process.exitCode;
  #state: State = { name: 'opened' };
  /** The writing of the last run's reports. Vitest does not wait for it when another reporter throws. */
  #reporting: Promise<void> | undefined;

  constructor(vitest: Vitest, parts: Parts) {
    const { options, terminal, listener } = parts;
    const resolved = resolveOptions(vitest, options);
    const { root, title } = resolved;
    const showsCode = options.testCode !== false;
    this.#vitest = vitest;
    this.#parts = parts;
    this.#complete = createCompletion(vitest, options, resolved);
    this.#sources = showsCode
      ? new TestSources(this.#idleWork, options.reference !== false, vitest)
      : undefined;
    this.#maskScope = { secrets: new Secrets(options.mask), root, showsCode };
    overhearAnnouncements(vitest, this.#maskScope.secrets);
    this.#suite = new KnownSuite(vitest, { ...options, title });
    terminal.attach(vitest.logger.outputStream, vitest.logger.errorStream);
    this.#failure = new RunFailure(vitest, this.#maskScope);
    // Benchmarks are no documentation, and must not replace it.
    const postReporters = isBenchmarkRun(vitest)
      ? []
      : withCucumberReports(parts.postReporters, vitest, resolved);
    this.#publisher = new Publisher(
      { ...parts, postReporters },
      resolved,
      this.#failure,
      this.#maskScope,
    );
    vitest.onClose(() => this.#closing());
    atExit(vitest, (exitCode) => this.#exiting(exitCode));
    exitOnSignals(vitest);
    surviveDeadWorker(vitest, (error) => this.runEnded([], [error], 'failed'));
    listener.opened(readBanner(vitest, title));
  }

  /** The results of the last run, until the next one starts. */
  get #results(): ExecutionResults | undefined {
    return this.#state.name === 'ended' ? this.#state.results : undefined;
  }

  runStarted(specifications: readonly TestSpecification[]): void {
    const { options, hooks, listener } = this.#parts;
    const earlier = this.#results?.features ?? [];
    // The earlier results must not stand, even if the run fails to start.
    this.#state = { name: 'opened' };
    this.#failure.runStarted();
    this.#publisher.publish('started', withFailure(this.#suite.noResults(), STILL_RUNNING));
    const dialects = createDialects(this.#vitest.config.root, [options.features ?? []].flat());
    const run = new VitestRun(
      this.#vitest,
      specifications,
      {
        dialects,
        sources: this.#sources,
        maskScope: this.#maskScope,
        idleWork: this.#idleWork,
        linkAhead: (file) => this.#idleWork.add(this.#suite.reference.linkAhead(file)),
      },
      this.#parts,
      (work) => this.tell(work),
    );
    this.#state = { name: 'running', run, removed: [] };
    // In watch mode, the report also holds the files of earlier runs.
    listener.testsStarted([
      ...specifications.map(({ project }) => project.name),
      ...projectsOfBlobs(this.#vitest),
      ...earlier.map(({ project }) => project),
    ]);
    hooks.startRun();
  }

  /**
   * Passes an event to the current run. Our own errors are caught here, as one thrown into Vitest
   * would fail a test.
   */
  tell(event: (run: VitestRun) => void): void {
    try {
      if (this.#state.name === 'running') event(this.#state.run);
    } catch (error) {
      const { faults } = this.#publisher;
      if (faults.length === 0) faults.push({ source: 'reading the results', error });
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

  /** Vitest starts no run for a deleted file, so the reports are written again here. */
  async fileRemoved(file: string): Promise<void> {
    const state = this.#state;
    this.#parts.listener.watch({
      kind: 'removed',
      file: relativeTo(this.#vitest.config.root, file),
    });
    if (state.name === 'running') state.removed.push(file);
    if (!this.#suite.forget(file) || state.name === 'running') return;
    if (this.#results?.status === 'failed') this.#failure.failedRunChanged();
    const results = this.#complete(await this.#suite.results());
    await this.#publishEnded(results, state.name === 'ended' ? state.printedFailure : undefined);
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
      trigger: trigger && relativeTo(this.#vitest.config.root, trigger),
      filters: describeWatchFilters(this.#vitest),
      clearScreen: () => clearScreen(this.#vitest),
    });
  }

  /** Goes from `running` to `ending`, and reads the rest of the run into the known suite. False in any other state. */
  #record(modules: readonly TestModule[], errors: readonly unknown[], ending: Ending): boolean {
    if (this.#state.name !== 'running') return false;
    const { run, removed } = this.#state;
    this.#state = { name: 'ending' };
    this.#failure.runEnded();
    const unread: Error[] = [];
    try {
      run.finish(modules);
    } catch (cause) {
      // The reports must not pass with a part of the results.
      unread.push(
        new Error('vitest-living-docs could not read all the results of this run.', { cause }),
      );
      this.#publisher.faults.push({ source: 'reading the results', error: cause });
    }
    this.#idleWork.clear();
    this.#parts.listener.testsEnded();
    this.#suite.record(run, [...errors, ...unread], ending);
    for (const file of removed) if (!existsSync(file)) this.#suite.forget(file);
    return true;
  }

  /** Goes from `ending` to `ended`. The hooks get the results first, and then the post-reporters. */
  async #report(modules: readonly TestModule[], ending: Ending): Promise<void> {
    const { hooks, listener, terminal } = this.#parts;
    const results = this.#complete(await this.#suite.results());
    const correction = ending !== 'unfinished' && correctExitCode(this.#vitest, modules, results);
    const slowImports = checkImportTimes(this.#vitest);
    if (slowImports) this.#failure.fail(slowImports);
    this.#failure.noteIn(results);
    const printedFailure = results.run.failure;
    if (!this.#end(results, printedFailure)) return;
    listener.measured(measureRun(this.#vitest, modules));
    hooks.fire('executionEnd', results);
    this.#publisher.faults.push(...(await hooks.takeFaults()));
    if (correction) terminal.err.write(`${correction}\n`);
    await this.#publishEnded(results, printedFailure);
  }

  async #publishEnded(
    results: ExecutionResults,
    printedFailure: string | undefined,
  ): Promise<void> {
    if (!this.#end(results, printedFailure)) return;
    await this.#publisher.publish('ended', results);
    this.#updateVerdict();
  }

  /** Goes to `ended`. False if the next run started while `results` were awaited, as they must not replace its reports. */
  #end(results: ExecutionResults, printedFailure?: string): boolean {
    if (this.#state.name === 'running') return false;
    this.#state = { name: 'ended', results, printedFailure };
    return true;
  }

  /** Brings the reports and the console into line with a failure that came after they were written. */
  #updateVerdict(exitCode?: number): void {
    const state = this.#state;
    if (state.name !== 'ended') return;
    const { results } = state;
    const written = results.run.failure;
    const failure = this.#failure.noteIn(results, exitCode);
    if (!failure) return;
    if (failure !== written) this.#publisher.publish('failedLater', results);
    const { history } = this.#parts.options;
    if (history) noteLateFailure(results, path.resolve(this.#vitest.config.root, history));
    if (failure === state.printedFailure) return;
    state.printedFailure = failure;
    this.#parts.listener.verdictChanged(results);
    this.#publisher.copy.update();
  }

  /** Vitest closes without ending the run when, for one, a reporter before ours throws. */
  async #closing(): Promise<void> {
    await this.runEnded([], this.#vitest.state.getUnhandledErrors(), 'unfinished');
    if (this.#state.name === 'opened' && process.exitCode === this.#exitCodeAtStart)
      this.#state = { name: 'unused' };
    if (!this.#vitest.config.watch) this.#updateVerdict();
    this.#publisher.close();
  }

  #exiting(exitCode: number): void {
    const { name } = this.#state;
    // Between two watch runs, or after a Vitest that ran nothing, an exit code alone says nothing of the tests.
    const needsReason = this.#vitest.config.watch || name === 'unused';
    const hasFailed = exitCode !== 0 && (!needsReason || this.#failure.hasReason);
    if (name !== 'running' && !hasFailed) return;
    if (name !== 'ended') this.#stop(exitCode);
    this.#updateVerdict(exitCode);
  }

  /** Goes straight to `ended`, with whatever results there are, as the process is exiting. */
  #stop(exitCode: number): void {
    const { hooks, listener } = this.#parts;
    listener.testsEnded();
    this.tell((run) => run.abandon());
    hooks.mute();
    const hasRun = this.#record([], this.#vitest.state.getUnhandledErrors(), 'unfinished');
    const results = hasRun ? this.#suite.resultsNow(false) : this.#suite.noResults();
    this.#failure.noteIn(results, exitCode);
    this.#end(results);
    this.#publisher.publish('stopped', results);
  }
}
