import type { TestRunEndReason, Vitest } from 'vitest/node';
import { compareText, plural } from '../../../helpers/text.js';
import { carryOver } from '../../../model/compare/carry-over.js';
import { joinFeatures } from '../../../model/compare/join-features.js';
import { pluginWarnings } from '../../../model/protocol/plugin-warnings.js';
import { allSections } from '../../../model/queries.js';
import { createResults } from '../../../model/results.js';
import { withoutFramesOfRun } from '../../../model/snippets.js';
import type { ErrorInfo, ExecutionResults, PartialCause, RunInfo } from '../../../model/types.js';
import { maskResults } from '../../secrets/mask-results.js';
import type { Masker } from '../../secrets/masker.js';
import { readUnhandledError } from '../errors/read-error.js';
import { describeMissingInternals } from '../internals.js';
import { relativeTo } from '../paths.js';
import { missingBlobs, rootOfError, timeOfShards } from './blob-merge.js';
import { locateSource, type SourceOptions } from './locate-source.js';
import { type Linked, Reference } from './reference.js';
import { configuredGaps, lacksFiles, readLeaks, seedOf, snapshotFacts } from './run-facts.js';
import { unstatedErrors } from './unstated-errors.js';
import type { KnownFile, VitestRun } from './vitest-run.js';

type RunOptions = SourceOptions &
  Pick<RunInfo, 'title' | 'tagLinks'> & { testCode?: boolean; reference?: boolean };

interface LastRun {
  facts: Pick<RunInfo, 'startedAt' | 'duration' | 'snapshots' | 'obsoleteSnapshots' | 'leaks'>;
  errors: ErrorInfo[];
  warnings: string[];
  ending: Ending;
  masker: Masker;
}

/** `unfinished` is for a run whose end Vitest never reported. */
export type Ending = TestRunEndReason | 'unfinished';

/**
 * The latest result of every file. In watch mode this outlives each run, as a rerun holds only a
 * few files.
 */
export class KnownSuite {
  readonly #vitest: Vitest;
  readonly #options: RunOptions;
  readonly #files = new Map<string, KnownFile>();
  /** Unhandled errors, by the file that was running. Each stands until its file runs again. */
  #errorsOfFiles: { filename: string; error: ErrorInfo }[] = [];
  #lastRun: LastRun | undefined;
  readonly reference = new Reference();
  #linked: Linked = { subjects: [], warnings: [] };

  constructor(vitest: Vitest, options: RunOptions) {
    this.#vitest = vitest;
    this.#options = options;
  }

  record(run: VitestRun, unhandled: readonly unknown[], ending: Ending): void {
    const reason = ending === 'unfinished' ? 'interrupted' : ending;
    // A file that was to run again and never started has no result, and its last one must not stand in.
    for (const key of run.expectedKeys) if (!run.files.has(key)) this.#files.delete(key);
    for (const [key, file] of run.files)
      this.#files.set(key, withEarlierResults(file, this.#files.get(key)));
    const reran = new Set([...run.files.values()].map((file) => file.filename));
    // Under a filter, the test that left an error behind may not have run again.
    const inPart = new Set(
      [...run.files.values()].filter(isFilteredByName).map((file) => file.filename),
    );
    this.#errorsOfFiles = this.#errorsOfFiles.filter(
      ({ filename }) => !reran.has(filename) || inPart.has(filename),
    );
    const standing = new Set(this.#errorsOfFiles.map((known) => JSON.stringify(known)));
    const { root, dangerouslyIgnoreUnhandledErrors } = this.#vitest.config;
    const context = {
      ranIn: root,
      project: this.#vitest.getRootProject(),
      codeFrames: run.afterSetUp(),
      masker: run.masker,
    };
    const errors: ErrorInfo[] = [];
    for (const thrown of unhandled) {
      const ranIn = rootOfError(this.#vitest, thrown);
      const { filename, error } = readUnhandledError(thrown, { ...context, ranIn });
      if (dangerouslyIgnoreUnhandledErrors) error.ignored = true;
      if (filename === undefined || !reran.has(filename)) errors.push(error);
      else if (!standing.has(JSON.stringify({ filename, error })))
        this.#errorsOfFiles.push({ filename, error });
    }
    const isExplained = unhandled.length > 0 && !dangerouslyIgnoreUnhandledErrors;
    const leaks = readLeaks(this.#vitest, context);
    this.#lastRun = {
      facts: {
        startedAt: run.startedAt.toISOString(),
        duration: Date.now() - run.startedAt.getTime(),
        ...(this.#vitest.config.mergeReports && timeOfShards(this.#vitest)),
        ...(ending !== 'unfinished' && snapshotFacts(this.#vitest)),
        ...(leaks.length > 0 && { leaks }),
      },
      errors: isExplained ? errors : [...errors, ...unstatedErrors(this.#vitest, run, reason)],
      warnings: describeMissingInternals(this.#vitest, {
        module: run.specifications.find(({ testModule }) => testModule)?.testModule,
        cancelledWithoutCause:
          reason === 'passed' &&
          unhandled.length === 0 &&
          !this.#vitest.config.mergeReports &&
          [...run.files.values()].some(wasCutShort),
      }),
      ending: ending === 'interrupted' && bailedAtEnd(this.#vitest, run) ? 'failed' : ending,
      masker: run.masker,
    };
  }

  /** Forgets a deleted file. Returns true if the file was known. */
  forget(file: string): boolean {
    const filename = relativeTo(this.#vitest.config.root, file);
    const before = this.#files.size;
    this.#errorsOfFiles = this.#errorsOfFiles.filter((known) => known.filename !== filename);
    for (const [key, known] of this.#files)
      if (known.filename === filename) this.#files.delete(key);
    return this.#files.size < before;
  }

  async results(): Promise<ExecutionResults> {
    const files = [...this.#files.values()].sort((a, b) => compareText(a.filename, b.filename));
    this.#linked = await this.reference.link(files);
    return this.resultsNow(await lacksFiles(this.#vitest, this.#files));
  }

  /** The results, for a caller that cannot wait while the project is searched for other test files. */
  resultsNow(lacksFiles: boolean): ExecutionResults {
    if (!this.#lastRun) throw new Error('No run has ended yet.');
    const { facts, errors, ending, masker } = this.#lastRun;
    const files = [...this.#files.values()];
    const warnings = [...new Set([...files, this.#linked].flatMap((each) => each.warnings))].sort();
    warnings.push(...pluginWarnings(this.#vitest), ...this.#lastRun.warnings);
    if (this.#options.reference && this.#options.testCode === false)
      warnings.push('There is no reference, as it is made from the code, and "testCode" is false.');
    // Carried-over results get a warning, as the tests' code may have been edited since they ran.
    const carried = files.reduce((sum, file) => sum + (file.carried ?? 0), 0);
    if (carried > 0)
      warnings.push(
        `Left out by the name filter, and shown as last run: ${plural(carried, 'scenario')}.`,
      );
    const causes = new Set<PartialCause>(configuredGaps(this.#vitest));
    if (lacksFiles) causes.add('files');
    const gap = this.#vitest.config.mergeReports && missingBlobs(this.#vitest);
    if (gap) {
      warnings.push(gap);
      causes.add('files').add('shard');
    }
    for (const file of files) for (const filter of file.filters) causes.add(filter);
    if (ending === 'interrupted' || ending === 'unfinished' || files.some(wasCutShort))
      causes.add('interrupted');
    const allErrors = [...this.#errorsOfFiles.map(({ error }) => error), ...errors];
    const run = {
      ...this.#describeRun(facts, causes, ending),
      ...(warnings.length > 0 && { warnings }),
    };
    maskResults({ errors: allErrors, run }, files, masker);
    // A join copies nodes, so it must come after they are masked.
    const joined = joinFeatures(files.flatMap((file) => file.features));
    if (joined.warnings.length > 0) run.warnings = [...(run.warnings ?? []), ...joined.warnings];
    const results = createResults(joined.features, allErrors, run, this.#linked.subjects);
    return masker.scope.showsCode ? results : withoutFramesOfRun(results);
  }

  /** The results of a run that has only just started. */
  noResults(): ExecutionResults {
    const causes = new Set<PartialCause>([...configuredGaps(this.#vitest), 'interrupted']);
    const facts = { startedAt: new Date().toISOString(), duration: 0 };
    return createResults([], [], this.#describeRun(facts, causes, 'unfinished'));
  }

  #describeRun(facts: LastRun['facts'], causes: Set<PartialCause>, ending: Ending): RunInfo {
    const { root, shard, mergeReports } = this.#vitest.config;
    const { title, tagLinks } = this.#options;
    // A merge has a seed of its own, which no shard ran with.
    const seed = mergeReports ? undefined : seedOf(this.#vitest);
    return {
      ...(ending === 'unfinished' && { unfinished: true }),
      title,
      ...facts,
      partial: causes.size > 0,
      ...(causes.size > 0 && { partialCauses: [...causes] }),
      ...(shard && { shard: { index: shard.index, count: shard.count } }),
      ...locateSource(root, this.#options),
      ...(tagLinks && { tagLinks }),
      ...(seed !== undefined && { seed }),
    };
  }
}

function isFilteredByName({ filters }: KnownFile): boolean {
  return filters.includes('names');
}

/** To Vitest, a rerun that is filtered by name skips all the other tests of the file. */
function withEarlierResults(file: KnownFile, earlier: KnownFile | undefined): KnownFile {
  if (!earlier || !isFilteredByName(file)) return file;
  const { features, carried, isWhole } = carryOver(
    file.features,
    earlier.features,
    file.scriptHash !== earlier.scriptHash,
  );
  file.masker.takeOver(earlier.masker);
  return {
    ...file,
    features,
    carried,
    filters: file.filters.filter((cause) => cause !== 'names' || !isWhole),
  };
}

/** With `bail`, Vitest calls a run interrupted even when the test that failed was its last. */
function bailedAtEnd({ config }: Vitest, { expectedKeys, files }: VitestRun): boolean {
  return (
    Boolean(config.bail) &&
    [...expectedKeys].every((key) => files.has(key)) &&
    ![...files.values()].some(wasCutShort) &&
    [...files.values()].some(({ features }) => features.some(({ status }) => status === 'failed'))
  );
}

/** Vitest does not call a run interrupted when a worker dies, nor in the reruns after a cancel. */
function wasCutShort({ features }: KnownFile): boolean {
  return features.some((feature) =>
    allSections(feature).some((node) => node.pendingReason === 'cancelled'),
  );
}
