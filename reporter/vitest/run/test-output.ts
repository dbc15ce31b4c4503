import type { UserConsoleLog } from 'vitest';
import type { TestProject, Vitest } from 'vitest/node';
import { getOrMake } from '../../../helpers/memo.js';
import type { Log } from '../../../model/types.js';
import type { Task } from '../../dialects/tasks.js';
import type { ShowOutput } from '../../live/file-stream.js';
import type { Masker } from '../../secrets/masker.js';
import { cleanText, cleanWholeText } from '../clean-text.js';
import { formatFrames, placeFrames, readLogFrames } from '../errors/read-frames.js';
import { entityOfId } from '../internals.js';
import type { Entity, ModuleTree } from '../tree/module-tree.js';
import { LimitedOutput } from './limited-output.js';

/** Hands the tests' console output to their tasks, as `--silent` and `onConsoleLog` allow. */
export class TestOutput {
  readonly #vitest: Vitest;
  readonly #show: ShowOutput;
  /** For output that belongs to no file. */
  readonly #masker: Masker;
  readonly #treeOfTask = new Map<string, ModuleTree>();
  /** Output held back, by task id: its file is still loading, or its task has not failed yet. */
  readonly #held = new Map<string, UserConsoleLog[]>();
  readonly #outputs = new WeakMap<Task, LimitedOutput>();
  /** The tasks that have logged so much that the end of their output waits for them to end. */
  readonly #overflowing = new Map<Task, ModuleTree>();

  constructor(vitest: Vitest, show: ShowOutput, masker: Masker) {
    this.#masker = masker;
    this.#vitest = vitest;
    this.#show = show;
  }

  get #onlyOfFailures(): boolean {
    return this.#vitest.config.silent === 'passed-only';
  }

  receive(log: UserConsoleLog): void {
    this.#masker.scope.secrets.hear(log.content);
    if (this.#vitest.config.silent === true) return;
    const id = log.taskId ?? '';
    if (!this.#onlyOfFailures && (this.#treeOfTask.has(id) || !this.#isLoading(id)))
      this.#deliver(log);
    else getOrMake(this.#held, id, () => []).push(log);
  }

  addFile(tree: ModuleTree): void {
    for (const id of tree.tasksById.keys()) {
      this.#treeOfTask.set(id, tree);
      if (!this.#onlyOfFailures) this.#release(id);
    }
  }

  /** Releases a task's held output. Call this before the task is marked as finished. */
  taskEnded(entity: Entity): void {
    if (entity.ok()) this.#held.delete(entity.id);
    else this.#release(entity.id);
    if (this.#overflowing.size === 0) return;
    const ended = this.#treeOfTask.get(entity.id)?.tasksById.get(entity.id);
    for (const [task, tree] of this.#overflowing)
      if (isWithin(task, ended)) this.#drain(task, tree);
  }

  runEnded(): void {
    if (!this.#onlyOfFailures) for (const id of this.#held.keys()) this.#release(id);
    for (const [task, tree] of this.#overflowing) this.#drain(task, tree);
  }

  #isLoading(id: string): boolean {
    return id !== '' && id !== '__vitest__unknown_test__' && !this.#treeOfTask.has(id);
  }

  #release(id: string): void {
    for (const log of this.#held.get(id) ?? []) this.#deliver(log);
    this.#held.delete(id);
  }

  #deliver(log: UserConsoleLog): void {
    const { content, type: stream, taskId = '' } = log;
    const { config } = this.#vitest;
    const entity = entityOfId(this.#vitest, taskId);
    if (config.onConsoleLog?.(content, stream, entity) === false) return;
    const tree = this.#treeOfTask.get(taskId);
    const task = tree?.tasksById.get(taskId);
    const context = tree ?? { ranIn: config.root, masker: this.#masker };
    const text = log.origin
      ? withTrace(log, entity?.project ?? this.#vitest.getRootProject(), context.ranIn)
      : content;
    if (!tree || !task || task.isFinished()) {
      // The task is unknown or finished, so no node can hold the output. It is still worth showing.
      this.#show({ stream, text: cleanText(text, context) }, tree ? [tree.filename] : []);
      return;
    }
    const output = this.#outputs.get(task) ?? new LimitedOutput();
    this.#outputs.set(task, output);
    const cleaned: Log = { stream, text: cleanWholeText(text, context) };
    if (output.admit(cleaned)) addLog(cleaned, task, tree);
    else this.#overflowing.set(task, tree);
  }

  #drain(task: Task, tree: ModuleTree): void {
    for (const log of this.#outputs.get(task)?.drain() ?? []) addLog(log, task, tree);
    this.#overflowing.delete(task);
  }
}

function addLog(log: Log, task: Task, tree: ModuleTree): void {
  const entry = { log, task, order: tree.logs.length };
  task.logs.push(entry);
  tree.logs.push(entry);
}

function isWithin(task: Task | undefined, outer: Task | undefined): boolean {
  return task !== undefined && (task === outer || isWithin(task.parent, outer));
}

/** Under `printConsoleTrace`, a log comes with the stack of the call that made it. */
function withTrace(log: UserConsoleLog, project: TestProject, root: string): string {
  const trace = formatFrames(placeFrames(readLogFrames(log, project), root, project));
  if (!trace) return log.content;
  return `${log.content.replace(/\n$/, '')}\n${trace.replace(/^/gm, '  ')}\n`;
}
