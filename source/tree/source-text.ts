import type { Span, TemplateLiteral } from 'oxc-parser';
import { firstAtLeast } from '../../helpers/lists.js';
import { limitText, stripColours } from '../../helpers/text.js';
import type { Excerpt } from '../declarations.js';
import { keyOf } from './nodes.js';

/** JavaScript also ends a line at U+2028 and U+2029, even in a string, and Vitest's line numbers follow it. */
const LINE_BREAK = /[\n\u2028\u2029]/g;

/** The text of a source file, whose lines end in `\n`. */
export class SourceText {
  readonly text: string;
  readonly #withoutComments: string;
  /** Where the texts of templates start and end, in turn. The indent inside one is a part of its value. */
  readonly #templateEdges: number[] = [];
  readonly #lineStarts = [0];

  constructor(text: string, comments: readonly Span[], templates: readonly TemplateLiteral[]) {
    this.text = text;
    let code = '';
    for (const { start, end } of comments)
      code += text.slice(code.length, start) + ' '.repeat(end - start);
    this.#withoutComments = code + text.slice(code.length);
    const lineBreak = new RegExp(LINE_BREAK);
    while (lineBreak.test(text)) this.#lineStarts.push(lineBreak.lastIndex);
    for (const template of templates)
      for (const { start, end } of template.quasis.slice(isSnapshot(template) ? 1 : 0))
        this.#templateEdges.push(start, end);
    this.#templateEdges.sort((a, b) => a - b);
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
      end: start + text.length,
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
    // Most code has no template, and a plain replacement is quicker.
    if (!text.includes('`')) return text.replaceAll(`\n${indent}`, '\n');
    return text.replaceAll(`\n${indent}`, (found, offset: number) =>
      firstAtLeast(this.#templateEdges, start + offset + 1) % 2 === 1 ? found : '\n',
    );
  }
}

/** Vitest ignores the indent of an inline snapshot, so it is removed like that of code. */
function isSnapshot({ parent }: TemplateLiteral): boolean {
  const isFirst =
    parent?.type === 'CallExpression' && parent.arguments[0]?.type === 'TemplateLiteral';
  return isFirst && Boolean(keyOf(parent.callee)?.endsWith('InlineSnapshot'));
}
