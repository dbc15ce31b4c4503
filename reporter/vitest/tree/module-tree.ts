import path from 'node:path';
import type { TestCase, TestModule, TestSpecification, TestSuite } from 'vitest/node';
import { stripColours, withoutSign } from '../../../helpers/text.js';
import { withoutSeed } from '../../../model/names.js';
import type { Location, PartialCause } from '../../../model/types.js';
import type {
  FileCode,
  Suite,
  Task,
  TaskBase,
  TaskLog,
  Test,
  TestFile,
} from '../../dialects/tasks.js';
import { lineageOf } from '../../dialects/tasks.js';
import type { PlainTest } from '../../live/plan.js';
import { Masker, type MaskScope } from '../../secrets/masker.js';
import type { CodeFrames } from '../errors/code-frame.js';
import { readError } from '../errors/read-error.js';
import { relativeTo } from '../paths.js';
import { nativeTags } from '../versions.js';
import { NO_CODE, readFileCode } from './file-code.js';
import { causeOfSkip, filtersInUse, selectionOf, skipReasons } from './filters.js';
import { importsAmong } from './imports.js';
import { type Linkable, linkableOf } from './linkable.js';
import { filenameOf, projectOf, rootOf } from './module-place.js';
import { readMeta } from './read-meta.js';
import { awaitsItsSuite, type ModuleContext, readOutcome, stateWhenEmpty } from './read-outcome.js';
import { rerunOf, testFilesOf } from './rerun.js';
import type { TestSources } from './test-sources.js';

export type Entity = TestCase | TestSuite | TestModule;

export function fileKey(project: string, filename: string, isTypeTest: boolean): string {
  return [project, filename, isTypeTest ? 'types' : ''].join('\n');
}

export function keyOf(module: TestModule, project = module.project.name): string {
  return fileKey(project, filenameOf(module), 'typecheck' in module.meta());
}

export function keyOfSpecification({ project, moduleId, pool }: TestSpecification): string {
  return fileKey(
    project.name,
    relativeTo(project.vitest.config.root, moduleId),
    pool === 'typescript',
  );
}

/** What all the files of a run are read with. */
export interface SharedByFiles {
  sources: TestSources | undefined;
  maskScope: MaskScope;
  codeFrames: CodeFrames;
}

/** One of Vitest's modules as a `TestFile`. Results are read from Vitest's live tree on demand. */
export class ModuleTree implements TestFile {
  readonly key: string;
  /** The key by this run's own config. It differs from `key` only for a blob with a label, or of an unknown project. */
  readonly configKey: string;
  readonly filename: string;
  readonly project: string;
  readonly filters: PartialCause[];
  readonly root: Suite;
  readonly logs: TaskLog[] = [];
  readonly tasksById = new Map<string, Task>();
  readonly ranIn: string;
  readonly projectRoot: string;
  readonly loadedAt: number;
  readonly masker: Masker;
  readonly module: TestModule;
  testCount = 0;
  readonly #context: ModuleContext;
  readonly #sources: TestSources | undefined;
  #code: FileCode | undefined;
  readonly #ended = new Set<string>();
  readonly #rawNames = new Map<Task, string>();

  constructor(
    module: TestModule,
    specification: TestSpecification | undefined,
    loadedAt: number,
    { sources, maskScope, codeFrames }: SharedByFiles,
  ) {
    const { project } = module;
    this.module = module;
    this.#sources = sources;
    this.filename = filenameOf(module);
    this.project = projectOf(module);
    this.key = keyOf(module, this.project);
    this.configKey = keyOf(module);
    this.projectRoot = relativeTo(project.vitest.config.root, project.config.root);
    this.loadedAt = loadedAt;
    this.masker = new Masker(maskScope, this.filename);
    const selection = selectionOf(module, specification);
    this.filters = filtersInUse(selection);
    this.ranIn = rootOf(module);
    this.#context = {
      project,
      ranIn: this.ranIn,
      masker: this.masker,
      codeFrames,
      skipReason: skipReasons(project.vitest, selection, this.filters, (test) =>
        causeOfSkip(module, this.tasksById.get(test.id), this.code()),
      ),
    };
    this.root = this.#readSuite(module, undefined);
  }

  /**
   * Marks a task as finished. A state can change until Vitest's end event, as when `afterEach`
   * throws.
   */
  markEnded(entity: Entity): void {
    if (entity.type !== 'test' || !awaitsItsSuite(entity)) this.#ended.add(entity.id);
  }

  /**
   * Frees the tasks once the file is in the model. They would otherwise stay until the run ends.
   */
  dropTasks(): void {
    this.tasksById.clear();
    this.#rawNames.clear();
    this.#code = NO_CODE;
    this.root.children.length = 0;
  }

  get setupFiles(): string[] {
    const { config, vitest } = this.module.project;
    return config.setupFiles.map((file) => relativeTo(vitest.config.root, file));
  }

  importsAmong(packages: readonly string[]): string[] | undefined {
    return importsAmong(this.module, packages);
  }

  codeFrame({ file, line }: Location): string | undefined {
    return this.#context.codeFrames.around(
      path.resolve(this.module.project.vitest.config.root, file),
      line,
    );
  }

  code(): FileCode {
    this.#code ??= this.#sources ? readFileCode(this.module, this.root, this.#sources) : NO_CODE;
    return this.#code;
  }

  linkable(tests: readonly PlainTest[]): Linkable | undefined {
    return this.#code && linkableOf(this.module, this.filename, tests, this.#code);
  }

  /** The titles down to a task, as Vitest has them. */
  titlesOf(task: Task): string[] {
    return lineageOf(task).map((each) => this.#rawNames.get(each) ?? each.name);
  }

  hasFailed(): boolean {
    return !this.module.ok();
  }

  rerun(tasks: readonly Task[]): ReturnType<typeof rerunOf> {
    const { filename } = this;
    const { vitest, name: project } = this.module.project;
    // Vitest cannot select a type test by its line.
    const pairs = 'typecheck' in this.module.meta() ? undefined : this.#code?.pairs;
    const files = testFilesOf(this.module.project);
    return rerunOf(tasks, { vitest, filename, project, rawNames: this.#rawNames, pairs, files });
  }

  #readSuite(entity: TestSuite | TestModule, parent: Suite | undefined): Suite {
    const suite: Suite = this.#register(entity, parent, {
      kind: 'suite' as const,
      children: [] as Task[],
      errors: () => entity.errors().map((error) => readError(error, this.#context)),
      stateWhenEmpty: () => stateWhenEmpty(entity),
    });
    for (const child of entity.children) {
      suite.children.push(
        child.type === 'suite' ? this.#readSuite(child, suite) : this.#readTest(child, suite),
      );
    }
    return suite;
  }

  #readTest(entity: TestCase, parent: Suite): Task {
    this.testCount++;
    return this.#register(entity, parent, {
      kind: 'test' as const,
      outcome: () => readOutcome(entity, this.#context),
    });
  }

  #describe(entity: Entity, parent: Suite | undefined): TaskBase {
    const inherited = entity.type === 'module' ? [] : nativeTags(entity.parent);
    return {
      name: entity.type === 'module' ? this.filename : withoutSeed(stripColours(entity.name)),
      tags: nativeTags(entity)
        .filter((tag) => !inherited.includes(tag))
        .map(withoutSign),
      location: entity.location && {
        file: this.filename,
        line: entity.location.line,
        column: entity.location.column,
      },
      parent,
      logs: [],
      meta: () => readMeta(entity),
      // Tasks below a failed hook get no event of their own.
      isFinished: () => this.#ended.has(entity.id) || (parent?.isFinished() ?? false),
    };
  }

  #register<Own extends Omit<Test, keyof TaskBase> | Omit<Suite, keyof TaskBase>>(
    entity: Entity,
    parent: Suite | undefined,
    own: Own,
  ): Own & TaskBase {
    const task = Object.assign(this.#describe(entity, parent), own);
    this.tasksById.set(entity.id, task);
    if (entity.type !== 'module') this.#rawNames.set(task, entity.name);
    return task;
  }
}
