import type { Dialect } from '../dialects/dialect.js';
import { originOf, type Task, type TestFile } from '../dialects/tasks.js';
import { FileStream, type LooseOutput, type ReadFile } from './file-stream.js';
import type { Hooks } from './hooks.js';

interface Turn<File> {
  file: File;
  stream: Generator<Task, ReadFile>;
  awaited?: Task;
}

/** Files run side by side, but one streams at a time, so that two features never interleave. */
export class FileQueue<File extends TestFile> {
  readonly #turns: Turn<File>[] = [];
  readonly #dialects: readonly Dialect[];
  readonly #hooks: Hooks;
  readonly #showOutput: LooseOutput;

  constructor(dialects: readonly Dialect[], hooks: Hooks, showOutput: LooseOutput) {
    this.#dialects = dialects;
    this.#hooks = hooks;
    this.#showOutput = showOutput;
  }

  add(file: File): void {
    this.#turns.push({ file, stream: this.#read(file) });
  }

  /** True if there is something to stream now. */
  get canAdvance(): boolean {
    const [turn] = this.#turns;
    return turn !== undefined && (turn.awaited?.isFinished() ?? true);
  }

  /** Streams as far as finished tasks and the time allow, and gives each file that reached its end. */
  *advance(deadline = Number.POSITIVE_INFINITY): Generator<[File, ReadFile]> {
    for (
      let turn = this.#turns[0];
      turn && this.canAdvance && performance.now() < deadline;
      turn = this.#turns[0]
    ) {
      const next = turn.stream.next();
      if (next.done && !next.value) throw new Error(`${turn.file.filename} could not be read.`);
      if (next.done) {
        this.#turns.shift();
        yield [turn.file, next.value];
      } else turn.awaited = next.value;
    }
  }

  /** For a process that is about to exit: shows the output that was waiting for its place. */
  showWaitingOutput(): void {
    for (const [index, { file }] of this.#turns.splice(0).entries()) {
      for (const { log, task } of file.logs) {
        if (index > 0 || !task.isFinished()) this.#showOutput(log, originOf(task, file));
      }
    }
  }

  *#read(file: TestFile): Generator<Task, ReadFile> {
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
