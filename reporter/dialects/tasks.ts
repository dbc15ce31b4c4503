// A test file as dialects see it. `reporter/vitest/` builds these types, and hides Vitest's quirks.

import type { TaskMeta } from '../../model/protocol/task-meta.js';
import type { State } from '../../model/statistics.js';
import type {
  Attachment,
  ErrorInfo,
  Feature,
  Location,
  Log,
  PartialCause,
  TestNotes,
  TestSettings,
} from '../../model/types.js';
import type { Pair } from '../../source/declarations.js';
import type { Usage } from '../../source/usage/usage.js';
import type { Masker } from '../secrets/masker.js';

export type Task = Test | Suite;

export interface TaskBase {
  name: string;
  /** Vitest's native tags, without those of the suites above. */
  tags: string[];
  location?: Location;
  parent?: Suite;
  logs: TaskLog[];
  /** The current `task.meta`. A test adds to its meta while it runs. */
  meta(): TaskMeta;
  /** True once the task's result can no longer change. */
  isFinished(): boolean;
}

export interface Test extends TaskBase {
  kind: 'test';
  outcome(): Outcome;
}

export interface Suite extends TaskBase {
  kind: 'suite';
  children: Task[];
  /** The errors of the suite's own hooks and body. */
  errors(): ErrorInfo[];
  /** The state of a suite that holds no test: skipped, todo or cancelled. */
  stateWhenEmpty(): State;
}

export interface TestFile {
  /** Distinguishes this file from the same file in another project, or under the type checker. */
  key: string;
  filename: string;
  project?: string;
  /** The filters that may have left out some of the file's tests. */
  filters: PartialCause[];
  root: Suite;
  /** The console output of all the file's tasks, in the order it arrived. */
  logs: TaskLog[];
  /** The root of the file's project, relative to Vitest's root. */
  projectRoot: string;
  /** The project's setup files, relative to Vitest's root. */
  setupFiles: string[];
  /** When a worker began to load the file, in milliseconds since 1970. */
  loadedAt: number;
  masker: Masker;
  /**
   * Returns the `packages` that the file imports, directly or through one other file. Returns
   * `undefined` if its imports are not known.
   */
  importsAmong(packages: readonly string[]): string[] | undefined;
  codeFrame(location: Location): string | undefined;
  /** The declarations of the file's tasks. The source is read on the first call. */
  code(): FileCode;
  /** True if Vitest itself counts the file as failed. */
  hasFailed(): boolean;
  /** The arguments of `vitest run` that select these tasks. */
  rerun(tasks: readonly Task[]): Pick<Feature, 'rerun' | 'rerunScope'>;
}

export interface FileCode {
  language: string;
  /** A task whose declaration is not certain has no pair. */
  pairs: ReadonlyMap<Task, Pair>;
  usage?: Usage;
  /** What each feature of the file keeps, so that two runs can be compared. */
  imported?: Pick<Feature, 'imports' | 'helpers' | 'dataFiles'>;
  /** Why the file has no pairs, where a reader should be told. */
  warning?: string;
}

export interface TaskLog {
  log: Log;
  task: Task;
  /** The index of this entry in the file's `logs`. */
  order: number;
}

/** Vitest's result for one test, in the terms of the model. */
export interface Outcome extends State {
  errors: ErrorInfo[];
  duration: number;
  flaky: boolean;
  attachments: Attachment[];
  /** The `attachments` that show a failure. They are moved to the step that failed. */
  failureAttachments?: Attachment[];
  notes: TestNotes;
  /** The model keeps these only if the test is a whole scenario. */
  settings?: TestSettings;
}

export function isTest(task: Task): task is Test {
  return task.kind === 'test';
}

export function isSuite(task: Task): task is Suite {
  return task.kind === 'suite';
}

/** Lists a task and every task inside it. */
export function flattenTask(task: Task): Task[] {
  return isTest(task) ? [task] : [task, ...task.children.flatMap(flattenTask)];
}

/** Lists the suites around a task, outermost first, then the task. The file's root is left out. */
export function lineageOf(task: Task): Task[] {
  return task.parent ? [...lineageOf(task.parent), task] : [];
}

/** Lists the names of a task's file, of the suites around the task, and of the task itself. */
export function namePathOf(task: Task, { filename }: TestFile): string[] {
  return [filename, ...lineageOf(task).map(({ name }) => name)];
}
