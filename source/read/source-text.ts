import jsTokens from 'js-tokens';
import type { Span } from 'oxc-parser';
import { firstAtLeast } from '../../helpers/lists.js';
import { limitText, stripColours } from '../../helpers/text.js';
import type { Excerpt } from '../declarations.js';

/** Vitest ignores the indent of an inline snapshot, so it is removed like that of code. */
const INLINE_SNAPSHOT = /InlineSnapshot\(\s*`[^`\\]*(?:\\.[^`\\]*)*`/gs;

/** JavaScript also ends a line at U+2028 and U+2029, even in a string, and Vitest's line numbers follow it. */
const LINE_BREAK = /[\n\u2028\u2029]/g;

function opensSnapshot(code: string): boolean {
  return code.trimEnd().endsWith('InlineSnapshot(');
}

/** The text of a source file, whose lines end in `\n`. */
export class SourceText {
  readonly text: string;
  readonly #withoutComments: string;
  readonly #hasJsx: boolean;
  readonly #lineStarts = [0];

  constructor(text: string, comments: readonly Span[], hasJsx: boolean) {
    this.text = text;
    this.#hasJsx = hasJsx;
    let code = '';
    for (const { start, end } of comments)
      code += text.slice(code.length, start) + ' '.repeat(end - start);
    this.#withoutComments = code + text.slice(code.length);
    for (const { index } of text.matchAll(LINE_BREAK)) this.#lineStarts.push(index + 1);
  }

  /** The code of a span, with spaces in place of its comments. */
  of({ start, end }: Span): string {
    return this.#withoutComments.slice(start, end);
  }

  lineAt(offset: number): number {
    return firstAtLeast(this.#lineStarts, offset + 1);
  }

  /** The text of a span, without the space around it and without the indent of its first line. */
  excerpt(span: Span, limit?: number): Excerpt {
    const whole = this.text.slice(span.start, span.end);
    const text = whole.trim();
    const start = span.start + whole.length - whole.trimStart().length;
    const line = this.lineAt(start);
    return {
      text: limitText(stripColours(this.#dedent(text, start)), limit),
      start,
      line,
      endLine: this.lineAt(start + text.length),
    };
  }

  #dedent(text: string, start: number): string {
    if (!text.includes('\n')) return text;
    const lead = this.text.slice(this.text.lastIndexOf('\n', start) + 1, start);
    // A body may begin on the line of its brace, and then its later lines have the deeper indent.
    const indent = /\{\s*$/.test(lead) ? /\n([ \t]*)\S/.exec(text)?.[1] : /^[ \t]*/.exec(lead)?.[0];
    if (!indent) return text;
    const dedent = (part: string): string => part.replaceAll(`\n${indent}`, '\n');
    if (!text.replace(INLINE_SNAPSHOT, '').includes('`')) return dedent(text);
    // The indent inside a template is a part of its value.
    let [done, code] = ['', ''];
    for (const { type, value } of jsTokens(text, { jsx: this.#hasJsx })) {
      if (type.includes('Template') && value.includes('\n') && !opensSnapshot(code))
        [done, code] = [done + dedent(code) + value, ''];
      else code += value;
    }
    return done + dedent(code);
  }
}
