import { closeSync, openSync, readFileSync, readSync, rmSync, statSync } from 'node:fs';
import { devNull } from 'node:os';
import type { ExecutionResults } from '../model/types.js';
import { isStream, WriteError, writeFileSafely } from '../system/write-file.js';
import { type BuiltInReport, keepForLater, type Options, withFailure } from './built-in-report.js';

const HEAD_BYTES = 4096;

/** The first few thousand bytes of a regular file, as text. Empty for anything else. */
export function readHead(file: string, encoding: BufferEncoding = 'utf8'): string {
  if (isStream(file) || !statSync(file, { throwIfNoEntry: false })) return '';
  const descriptor = openSync(file, 'r');
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return head.toString(encoding, 0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

interface Format {
  fileOf(options: Options): string;
  write(file: string, results: ExecutionResults, options: Options): void;
  /** Tells a report of this format from a user's own file, by how it starts. */
  isReport(head: string): boolean;
  /** The pieces of a report's text that `run.failure` can change. Without this, all of it is written again. */
  verdictPieces?(results: ExecutionResults): string[];
  maxBytes?(): number;
  /** Called whenever the file has a new text. */
  changed?(file: string, results: ExecutionResults, options: Options): void;
  closed?(): void;
}

interface Written {
  file: string;
  results: ExecutionResults;
  options: Options;
  stamp: string;
}

/** A report that is one file. Outside `write`, it replaces nothing but a report of its own format. */
export class ReportFile implements BuiltInReport {
  readonly #format: Format;
  #last: Written | undefined;

  constructor(format: Format) {
    this.#format = format;
  }

  write(results: ExecutionResults, options: Options): void {
    const file = this.#format.fileOf(options);
    this.#format.write(file, results, options);
    this.#last = { file, results: keepForLater(results), options, stamp: stampOf(file) };
    this.#format.changed?.(file, results, options);
  }

  runStarted(results: ExecutionResults, options: Options): void {
    this.#last = undefined;
    const file = this.#format.fileOf(options);
    if (!stampOf(file) || this.#format.isReport(readHead(file)))
      orRemove(file, () => this.write(results, options));
  }

  runStopped(results: ExecutionResults, options: Options): void {
    this.runStarted(results, options);
  }

  closed(): void {
    this.#format.closed?.();
  }

  /** Only the verdict is changed, as a user's code may have edited the file or the results since. */
  addFailure(failure: string): void {
    if (!this.#last || this.#last.file === devNull || !stampOf(this.#last.file)) return;
    const { file, results: before, options, stamp } = this.#last;
    const results = withFailure(before, failure);
    const { verdictPieces, maxBytes } = this.#format;
    const isUnedited = !isStream(file) && stamp === stampOf(file);
    const revised =
      isStream(file) || !verdictPieces
        ? undefined
        : swap(readFileSync(file), verdictPieces(before), verdictPieces(results));
    if (isUnedited && !(revised && revised.length <= (maxBytes?.() ?? revised.length))) {
      orRemove(file, () => this.write(results, options));
      return;
    }
    if (!revised)
      throw new WriteError(
        `Cannot correct the verdict in ${file}, which is a stream or was rewritten. Go by the exit code.`,
      );
    orRemove(file, () => writeFileSafely(file, revised));
    this.#last = { file, results, options, stamp: isUnedited ? stampOf(file) : stamp };
    this.#format.changed?.(file, results, options);
  }
}

/** Changes when the file does. Empty if there is no file. */
function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeMs}` : '';
}

/** Replaces the first of each of `from` with its partner in `to`. Nothing if one is not there. */
function swap(content: Buffer, from: string[], to: string[]): Buffer | undefined {
  let swapped = content;
  for (const [index, piece] of from.entries()) {
    const start = swapped.indexOf(piece);
    if (start < 0) return undefined;
    const rest = swapped.subarray(start + Buffer.byteLength(piece));
    swapped = Buffer.concat([swapped.subarray(0, start), Buffer.from(to[index] ?? ''), rest]);
  }
  return swapped;
}

/** On a full disk, no report is better than one with the wrong verdict. */
function orRemove(file: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    rmSync(file, { force: true });
    throw error;
  }
}
