import path from 'node:path';
import type { PostReporterOptions } from '../postreporters/contract.js';
import type { Fault } from '../postreporters/run-post-reporters.js';
import { isStream, writeFileSafely } from '../system/write-file.js';
import type { Terminal } from './console/terminal.js';
import type { Masker } from './secrets/masker.js';

/** The plain-text copy of the console, in the file that the `output` option names. */
export class ConsoleCopy {
  readonly file: string | undefined;
  readonly #terminal: Terminal;
  readonly #masker: Masker;
  #chunks: string[] = [];

  constructor({ root, output }: PostReporterOptions, terminal: Terminal, masker: Masker) {
    this.file = typeof output === 'string' ? path.resolve(root, output) : undefined;
    this.#terminal = terminal;
    this.#masker = masker;
  }

  /** Forgets the text so far. The next `update` replaces the file. */
  clear(): void {
    this.#chunks = [];
  }

  /** Puts one line in place of the last run's text. */
  standIn(line: string): void {
    this.clear();
    if (this.file && !isStream(this.file)) this.#write([line]);
  }

  /** Adds what the console has printed since the last call. */
  update(): Fault[] {
    // The console may have printed a secret before a test announced it.
    const printed = this.#terminal.takeCopy().map((text) => this.#masker.again(text));
    this.#chunks = this.#chunks.concat(printed);
    // A device, such as /dev/stderr, has the earlier text already.
    return this.#write(this.file && !isStream(this.file) ? this.#chunks : printed);
  }

  #write(chunks: readonly string[]): Fault[] {
    try {
      if (this.file) writeFileSafely(this.file, chunks);
      return [];
    } catch (error) {
      return [{ source: 'writing "output"', error }];
    }
  }
}
