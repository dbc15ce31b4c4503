import type { Dialect } from '../dialects/dialect.js';
import { namePathOf, type Task, type TestFile } from '../dialects/tasks.js';
import { FileStream, type ShowOutput, type StreamResult } from './file-stream.js';
import type { Hooks } from './hooks.js';

interface QueuedFile<File> {
  file: File;
  stream: Generator<Task, StreamResult>;
  awaited?: Task;
}

/**
 * Vitest runs files in parallel. This queue streams one at a time, so features never interleave.
 */
export class FileQueue<File extends TestFile> {
  readonly #queue: QueuedFile<File>[] = [];
  readonly #dialects: readonly Dialect[];
  readonly #hooks: Hooks;
  readonly #showOutput: ShowOutput;

  constructor(dialects: readonly Dialect[], hooks: Hooks, showOutput: ShowOutput) {
    this.#dialects = dialects;
    this.#hooks = hooks;
    this.#showOutput = showOutput;
  }

  add(file: File): void {
    this.#queue.push({ file, stream: this.#read(file) });
  }

  /** The file whose turn it is. */
  get first(): File | undefined {
    return this.#queue[0]?.file;
  }

  /** True if there is something to stream now. */
  get canAdvance(): boolean {
    const [queued] = this.#queue;
    return queued !== undefined && (queued.awaited?.isFinished() ?? true);
  }

  /**
   * Streams until it meets an unfinished task or `deadline`. Yields each file that was completed.
   */
  *advance(deadline = Number.POSITIVE_INFINITY): Generator<[File, StreamResult]> {
    for (
      let queued = this.#queue[0];
      queued && this.canAdvance && performance.now() < deadline;
      queued = this.#queue[0]
    ) {
      const next = queued.stream.next();
      if (next.done && !next.value) throw new Error(`${queued.file.filename} could not be read.`);
      if (next.done) {
        this.#queue.shift();
        yield [queued.file, next.value];
      } else queued.awaited = next.value;
    }
  }

  /** Shows the console output that was waiting for its turn. Called when the process is exiting. */
  showWaitingOutput(): void {
    for (const [index, { file }] of this.#queue.entries()) {
      for (const { log, task } of file.logs) {
        if (index > 0 || !task.isFinished()) this.#showOutput(log, namePathOf(task, file));
      }
    }
  }

  *#read(file: TestFile): Generator<Task, StreamResult> {
    const stream = (): FileStream => new FileStream(file, this.#hooks, this.#showOutput);
    try {
      return yield* stream().run(this.#dialects);
    } catch (error) {
      this.#hooks.endAll();
      const warning = `${file.filename} is shown as a plain suite, as reading it failed: ${error}`;
      return { ...(yield* stream().run([])), warnings: [warning] };
    }
  }
}
