import { readFileSync, statSync } from 'node:fs';
import { decodeText } from '../../../helpers/decode-text.js';
import { getOrMake } from '../../../helpers/memo.js';
import { headOf, splitLines, stripColours } from '../../../helpers/text.js';

const CONTEXT_LINES = 2;
const LONGEST_LINE = 200;
const LARGEST_SOURCE = 5_000_000;

/** Cuts code frames out of source files, reading each file once. */
export class CodeFrames {
  readonly #sources = new Map<string, string[]>();
  readonly #loadedAt: number;

  /** A file that changed after `loadedAt` is no longer the text that ran, and gives no frame. */
  constructor(loadedAt: number) {
    this.#loadedAt = loadedAt;
  }

  /**
   * Returns the numbered lines around `line`, with a caret under `column`. Returns `undefined` if
   * the file is gone or has changed.
   */
  around(file: string, line: number, column = 0): string | undefined {
    const source = getOrMake(this.#sources, file, () => readLines(file, this.#loadedAt));
    if (line < 1 || line > source.length) return undefined;
    const first = Math.max(line - CONTEXT_LINES, 1);
    const shown = source.slice(first - 1, line + CONTEXT_LINES);
    while (first + shown.length - 1 > line && shown.at(-1)?.trim() === '') shown.pop();
    const indent = Math.min(
      ...shown.filter((text) => text.trim()).map((text) => text.search(/\S/)),
      LONGEST_LINE,
    );
    const digits = String(first + shown.length - 1).length;
    const show = (text: string): string => clip(text.slice(indent)).replaceAll('\t', '  ');
    return shown
      .flatMap((text, index) => {
        const isErrorLine = first + index === line;
        const numbered =
          `${isErrorLine ? '>' : ' '} ${String(first + index).padStart(digits)} | ${show(text)}`.trimEnd();
        // A column inside the indent stands for the whole line, so it gets no caret.
        if (!isErrorLine || column <= text.search(/\S|$/) || column - indent > LONGEST_LINE)
          return [numbered];
        const lead = show(text.slice(0, column - 1)).replace(/[ -~\u00a0-\u024f]/g, ' ');
        return [numbered, `  ${' '.repeat(digits)} | ${lead.replace(/\S/gu, '  ')}^`];
      })
      .join('\n');
  }
}

function readLines(file: string, loadedAt: number): string[] {
  try {
    const { size, ctimeMs } = statSync(file);
    // A time in the future comes from another machine's clock, and proves nothing.
    const hasChanged = Math.floor(ctimeMs) > loadedAt && Math.floor(ctimeMs) <= Date.now();
    if (size > LARGEST_SOURCE || hasChanged) return [];
    const text = decodeText(readFileSync(file));
    const lines = text === undefined ? [] : splitLines(text);
    // JavaScript ends a line at these too, and Vitest's line numbers from there on can be wrong.
    const firstUnsure = lines.findIndex((line) => /[\u2028\u2029]/.test(line));
    return firstUnsure < 0 ? lines : lines.slice(0, firstUnsure);
  } catch {
    return [];
  }
}

function clip(line: string): string {
  const text = stripColours(line);
  return text.length > LONGEST_LINE ? `${headOf(text, LONGEST_LINE)}...` : text;
}
