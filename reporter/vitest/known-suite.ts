import type { TestRunEndReason, Vitest } from 'vitest/node';
import { createResults } from '../../model/results.js';
import { isFailed } from '../../model/statistics.js';
import type { ErrorInfo, ExecutionResults, PartialCause, RunInfo } from '../../model/types.js';
import type { LiveDocOptions } from '../options.js';
import { CodeFrames } from './code-frame.js';
import { relativeTo } from './paths.js';
import { readUnhandledError } from './read-error.js';
import { missingFileCauses, noFilesError, rootInRepository, snapshotCounts } from './run-facts.js';
import type { KnownFile, VitestRun } from './vitest-run.js';

type RunOptions = Pick<LiveDocOptions, 'tagLinks'> & { title: string };

interface LastRun extends Pick<RunInfo, 'startedAt' | 'duration' | 'snapshots'> {
  errors: ErrorInfo[];
  wasInterrupted: boolean;
}

/** The latest result of every file. In watch mode it outlives each run, which holds only a few. */
export class KnownSuite {
  readonly #vitest: Vitest;
  readonly #options: RunOptions;
  readonly #files = new Map<string, KnownFile>();
  #lastRun: LastRun | undefined;

  constructor(vitest: Vitest, options: RunOptions) {
    this.#vitest = vitest;
    this.#options = options;
  }

  record(run: VitestRun, unhandled: readonly unknown[], reason: TestRunEndReason): void {
    for (const [key, file] of run.files) this.#files.set(key, file);
    this.#lastRun = {
      startedAt: run.startedAt.toISOString(),
      duration: Date.now() - run.startedAt.getTime(),
      snapshots: snapshotCounts(this.#vitest),
      errors: this.#errorsOf(run, unhandled, reason),
      wasInterrupted: reason === 'interrupted',
    };
  }

  /** True if the file was known. */
  forget(file: string): boolean {
    const filename = relativeTo(this.#vitest.config.root, file);
    const before = this.#files.size;
    for (const [key, known] of this.#files)
      if (known.filename === filename) this.#files.delete(key);
    return this.#files.size < before;
  }

  async results(): Promise<ExecutionResults> {
    if (!this.#lastRun) throw new Error('No run has ended yet.');
    const { startedAt, duration, snapshots, errors, wasInterrupted } = this.#lastRun;
    const { root, shard } = this.#vitest.config;
    const { title, tagLinks } = this.#options;
    const files = [...this.#files.values()];
    const features = files.flatMap((file) => file.features);
    const warnings = files.flatMap((file) => file.warnings);
    const causes = new Set<PartialCause>(await missingFileCauses(this.#vitest, this.#files));
    for (const file of files) for (const filter of file.filters) causes.add(filter);
    if (wasInterrupted || files.some(wasCutShort)) causes.add('interrupted');
    return createResults(features, errors, {
      title,
      startedAt,
      duration,
      partial: causes.size > 0,
      ...(causes.size > 0 && { partialCauses: [...causes] }),
      ...(shard && { shard: { index: shard.index, count: shard.count } }),
      root: rootInRepository(root),
      ...(tagLinks && { tagLinks }),
      ...(snapshots && { snapshots }),
      ...(warnings.length > 0 && { warnings }),
    });
  }

  #errorsOf(run: VitestRun, unhandled: readonly unknown[], reason: TestRunEndReason): ErrorInfo[] {
    const vitest = this.#vitest;
    const { root, shard, dangerouslyIgnoreUnhandledErrors } = vitest.config;
    const context = { ranIn: root, project: vitest.getRootProject(), codeFrames: new CodeFrames() };
    const errors = unhandled.map((thrown): ErrorInfo => {
      const error = readUnhandledError(thrown, context);
      return dangerouslyIgnoreUnhandledErrors ? { ...error, ignored: true } : error;
    });
    if (errors.some((error) => !error.ignored) || reason === 'interrupted') return errors;
    if (run.files.size > 0) {
      const isExplained = [...run.files.values()].some((file) => file.features.some(isFailed));
      // When merging, Vitest 3 and 4 fail a green run for not finding the shards' files.
      if (reason === 'passed' || isExplained || vitest.config.mergeReports) return errors;
      return [...errors, { message: 'Vitest failed the run, and gave no error for it.' }];
    }
    if (run.specifications.length > 0 && !(shard && reason === 'passed')) {
      const message =
        'Vitest stopped before any test file ran, as when a globalSetup throws. It prints the cause last.';
      return [...errors, { message }];
    }
    return reason === 'failed' ? [...errors, noFilesError(vitest)] : errors;
  }
}

/** Vitest does not call a run interrupted when a worker dies, nor in the reruns after a cancel. */
function wasCutShort({ features }: KnownFile): boolean {
  return features.some((feature) => {
    const rows = feature.scenarioOutlines.flatMap((outline) => outline.examples);
    return [feature, ...feature.scenarios, ...rows].some(
      (node) => node.pendingReason === 'cancelled',
    );
  });
}
