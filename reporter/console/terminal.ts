import type { Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { ignoreClosedPipe } from '../../system/closed-pipe.js';
import { resolveTheme } from '../../themes/resolve-theme.js';
import type { Theme } from '../../themes/types.js';
import { type ColorTheme, createColorTheme, type TerminalStyle } from './terminal-style.js';

export type Stream = Pick<Writable, 'write' | 'on' | 'off'> & { isTTY?: boolean; columns?: number };

const NARROWEST = 20;
const LONGEST_HELD = 1 << 16;

/** Where a reporter writes, and how its text should look there. */
export class Terminal implements TerminalStyle {
  readonly paint: ColorTheme;
  readonly symbols: Theme['symbols'];
  readonly borders: Theme['borders'];
  out: Stream = process.stdout;
  err: Stream = process.stderr;
  /** True when writes can be batched. A user's subclass may print directly, so its writes cannot be. */
  isOnlyWriter = false;
  #held: string | undefined;
  readonly #copy: string[] | undefined;
  readonly #columnsSetting = Number(process.env.COLUMNS);

  constructor({
    theme: themeOption,
    colors,
    output,
  }: { theme?: unknown; colors?: boolean; output?: string }) {
    const theme = resolveTheme(themeOption);
    this.paint = createColorTheme(theme, colors);
    this.symbols = theme.symbols;
    this.borders = theme.borders;
    this.#copy = output === undefined ? undefined : [];
  }

  get columns(): number {
    return Math.max(
      this.out.columns || this.#columnsSetting || Number.POSITIVE_INFINITY,
      NARROWEST,
    );
  }

  attach(out: Stream, err: Stream): void {
    this.out = out;
    this.err = err;
    for (const stream of [out, err])
      stream.off('error', ignoreClosedPipe).on('error', ignoreClosedPipe);
  }

  write(text: string): void {
    if (text === '') return;
    if (this.#held === undefined) this.out.write(text);
    else this.#held += text;
    this.#copy?.push(stripVTControlCharacters(text));
    if (this.#held !== undefined && this.#held.length > LONGEST_HELD) this.#flush('');
  }

  /** Writes all that `work` prints in one piece, as each write is a system call. */
  together(work: () => void): void {
    if (this.isOnlyWriter) this.#held = '';
    try {
      work();
    } finally {
      this.#flush(undefined);
    }
  }

  #flush(next: string | undefined): void {
    if (this.#held) this.out.write(this.#held);
    this.#held = next;
  }

  /** The plain text written since the last call, when the `output` option asks for a copy. */
  takeCopy(): string[] {
    return this.#copy?.splice(0) ?? [];
  }
}
