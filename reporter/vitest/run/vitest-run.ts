import type { TestModule, TestSpecification, Vitest } from 'vitest/node';
import type { PartialCause } from '../../../model/types.js';
import { type IdleJob, type IdleWork, SLICE_MILLISECONDS } from '../../../system/idle-work.js';
import type { Dialect } from '../../dialects/dialect.js';
import { FileQueue } from '../../live/file-queue.js';
import type { FileResult, ShowOutput } from '../../live/file-stream.js';
import type { Hooks } from '../../live/hooks.js';
import type { Progress, RunListener } from '../../live/run-listener.js';
import { Masker, type MaskScope } from '../../secrets/masker.js';
import { CodeFrames } from '../errors/code-frame.js';
import { readEnvironment } from '../find-secrets.js';
import { prepareSnapshots } from '../snapshots/attach-snapshots.js';
import type { Linkable } from '../tree/linkable.js';
import { type Entity, keyOf, keyOfSpecification, ModuleTree } from '../tree/module-tree.js';
import { hashScript, type TestSources } from '../tree/test-sources.js';
import { addFile } from './add-file.js';
import { keepBlobOutput } from './blob-merge.js';
import { TestOutput } from './test-output.js';

export interface KnownFile extends FileResult {
  filename: string;
  filters: PartialCause[];
  masker: Masker;
  /** How many of the file's scenarios have their result from an earlier run. */
  carried?: number;
  /** In watch mode: the state of a file of code when the run started, to tell whether it was edited. */
  scriptHash?: string;
  linkable?: Linkable;
}

/** What a run's files are read with, and who gets the features of each as it ends. */
interface Reading {
  dialects: readonly Dialect[];
  sources: TestSources | undefined;
  maskScope: MaskScope;
  idleWork: IdleWork;
  linkAhead(file: Linkable): void;
}

/** The hooks and the console wait this long at most for an idle moment. */
const LONGEST_LAG_MILLISECONDS = 1000;

/** One run of Vitest. Vitest's events only say when to read: the results come from its task tree. */
export class VitestRun {
  readonly startedAt = new Date();
  readonly specifications: readonly TestSpecification[];
  readonly output: TestOutput;
  /** For the text that belongs to no file. */
  readonly masker: Masker;
  /** The files that have streamed to their end, by key. A file's later blobs have a number after its key. */
  readonly files = new Map<string, KnownFile>();
  /** The keys of the files that Vitest set out to run. */
  readonly expectedKeys: string[];
  readonly #scriptHashes: Map<string, string | undefined>;
  readonly #vitest: Vitest;
  #codeFrames: CodeFrames | undefined;
  readonly #listener: RunListener;
  #isAbandoned = false;
  readonly #queue: FileQueue<ModuleTree>;
  readonly #trees = new Map<TestModule, ModuleTree>();
  readonly #specificationOf: Map<string, TestSpecification>;
  readonly #sources: TestSources | undefined;
  readonly #linkAhead: Reading['linkAhead'];
  readonly #progress: Progress;
  /** Catches our own errors in deferred work, which has no caller to catch them. */
  readonly #guard: (work: () => void) => void;
  readonly #idleWork: IdleWork;
  #isStreaming = false;
  readonly #queuedAt = new Map<string, number>();
  readonly #atEnd: (() => void)[] = [];
  readonly #isMerge: boolean;
  readonly #restoreOutput: (module: TestModule) => void;

  constructor(
    vitest: Vitest,
    specifications: readonly TestSpecification[],
    { dialects, sources, maskScope, idleWork, linkAhead }: Reading,
    { hooks, listener }: { hooks: Hooks; listener: RunListener },
    guard: (work: () => void) => void,
  ) {
    this.#vitest = vitest;
    this.masker = new Masker(maskScope);
    this.#guard = guard;
    this.#isMerge = Boolean(vitest.config.mergeReports);
    this.#restoreOutput = keepBlobOutput(vitest);
    this.#sources = sources;
    this.#idleWork = idleWork;
    this.#linkAhead = linkAhead;
    sources?.startRun(specifications.map(({ moduleId }) => moduleId));
    const showOutput: ShowOutput = (log, namePath) => {
      if (this.#isAbandoned) return;
      const [file = '', ...titles] = namePath;
      listener.outputOutsideScenario(
        { stream: log.stream, text: this.masker.output(log.text) },
        file ? [file, ...titles.map((title) => this.masker.title(title, file))] : [],
      );
    };
    this.expectedKeys = specifications.map(keyOfSpecification);
    this.#scriptHashes = new Map(
      vitest.config.watch
        ? specifications.map((each) => [keyOfSpecification(each), hashScript(each.moduleId)])
        : [],
    );
    this.#listener = listener;
    this.specifications = specifications;
    this.output = new TestOutput(vitest, showOutput, this.masker);
    this.#queue = new FileQueue(dialects, hooks, showOutput);
    this.#specificationOf = new Map(
      specifications.map((each) => [each.project.name + each.moduleId, each]),
    );
    this.#progress = {
      files: specifications.length,
      filesCollected: 0,
      filesEnded: 0,
      tests: 0,
      passed: 0,
      failed: 0,
    };
  }

  /**
   * Call this when the first file loads, or else at the end of the run. By then every `globalSetup`
   * has run, which may have set variables and generated source files.
   */
  afterSetUp(): CodeFrames {
    if (!this.#codeFrames) readEnvironment(this.#vitest, this.masker.scope.secrets);
    this.#codeFrames ??= new CodeFrames(Date.now());
    return this.#codeFrames;
  }

  queued(module: TestModule): void {
    this.afterSetUp();
    this.#queuedAt.set(module.id, Date.now());
  }

  collected(module: TestModule): void {
    this.#restoreOutput(module);
    const tree = this.#treeOf(module);
    // Vitest 3 sends no further event for a file that failed to load.
    if (module.state() === 'failed' && tree.testCount === 0) this.#end(module, tree);
    this.#advanceSoon();
  }

  ended(entity: Entity): void {
    this.#end(entity, this.#treeOf(entity.type === 'module' ? entity : entity.module));
    this.#advanceSoon();
  }

  /** Streams every file that is left, including those that never started. */
  finish(modules: readonly TestModule[]): void {
    const keys = new Set([...this.#trees.values()].map((tree) => tree.configKey));
    for (const module of modules) if (!keys.has(keyOf(module))) this.#treeOf(module);
    for (const [module, tree] of this.#trees) this.#end(module, tree);
    this.output.runEnded();
    this.#progress.filesCollected = this.#progress.files;
    this.#listener.progress(this.#progress);
    this.#advance();
    for (const attachSnapshots of this.#atEnd.splice(0)) attachSnapshots();
  }

  /**
   * Prints the waiting output when the process is exiting, as on Ctrl-C. The output of a test that
   * hangs is worth seeing.
   */
  abandon(): void {
    this.output.runEnded();
    this.#advance();
    this.#queue.showWaitingOutput();
    this.#isAbandoned = true;
  }

  #treeOf(module: TestModule): ModuleTree {
    const known = this.#trees.get(module);
    if (known) return known;
    const tree = new ModuleTree(
      module,
      this.#specificationOf.get(module.project.name + module.moduleId),
      this.#queuedAt.get(module.id) ?? Date.now(),
      { sources: this.#sources, maskScope: this.masker.scope, codeFrames: this.afterSetUp() },
    );
    this.#trees.set(module, tree);
    this.output.addFile(tree);
    this.#queue.add(tree);
    this.#progress.filesCollected++;
    this.#progress.tests += tree.testCount;
    return tree;
  }

  #end(entity: Entity, tree: ModuleTree): void {
    if (tree.root.isFinished()) return;
    if (entity.type === 'module') this.#progress.filesEnded++;
    if (entity.type === 'test') {
      const { state } = entity.result();
      if (state === 'passed' || state === 'failed') this.#progress[state]++;
    }
    this.output.taskEnded(entity);
    tree.markEnded(entity);
  }

  /** Workers wait while the main process is busy, so the document is built when it is idle, or has fallen behind. */
  #advanceSoon(): void {
    this.#listener.progress(this.#progress);
    if (this.#isStreaming || !this.#listener.isReady() || !this.#queue.canAdvance) return;
    this.#isStreaming = true;
    this.#idleWork.add(this.#stream(), LONGEST_LAG_MILLISECONDS);
  }

  *#stream(): IdleJob {
    while (this.#isStreaming) {
      yield this.#sources?.awaitReader(this.#queue.first?.module.moduleId ?? '');
      // After an error of ours, only Vitest's next event starts the stream again.
      this.#isStreaming = false;
      this.#guard(() => {
        this.#advance(performance.now() + SLICE_MILLISECONDS);
        this.#isStreaming = this.#queue.canAdvance;
      });
    }
  }

  /** With a `deadline`, it also stops at the end of a file, as the next may not have been read yet. */
  #advance(deadline?: number): void {
    this.#listener.together(() => {
      for (const [tree, { plainTests, ...read }] of this.#queue.advance(deadline)) {
        const { configKey, filename, filters, masker } = tree;
        this.#atEnd.push(prepareSnapshots(tree, read.features, plainTests));
        const scriptHash = this.#scriptHashes.get(configKey);
        const linkable = tree.linkable(plainTests);
        if (linkable) this.#linkAhead(linkable);
        const file = { ...read, filename, filters, masker, scriptHash, linkable };
        addFile(this.files, configKey, file, this.#isMerge);
        tree.dropTasks();
        if (deadline) break;
      }
    });
  }
}
