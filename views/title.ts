import { joinFilled, splitLines } from '../helpers/text.js';
import { describeHeading, describeNode } from '../model/names.js';
import { isExample } from '../model/queries.js';
import type { Heading, Span } from '../model/types.js';
import type { ViewOptions } from './options.js';

export interface TitleView {
  /** Without its colon. Empty in a plain suite. */
  keyword: string;
  /** Empty only beside a keyword, as in a bare `Background`. */
  text: string;
  /** A title of several lines of code, as it is written. `text` has it on one line. */
  code?: string;
  /** Markdown. */
  description: string;
}

/** A line that ends, or starts, as only code does. */
const CODE_LINE =
  /(?:[{}[(]|=>|[=(].*;|[)\]];|\w\(.*\),?|^(?:import|export|return|let|const|var)\b.*;)$|^(?:[)\]}]|\.\w+\(|\/[/*]|<\/?[a-z].*>$|(?:const|let|var) \S+ = |(?:if|for|while) \(.*\)$)/;

function isCode(text: string): boolean {
  const lines = text.split('\n').flatMap((line) => line.trim().slice(-200) || []);
  const [first = '', second = ''] = lines;
  if (/[{[(]$/.test(first) || /^(?:\{$|\.\w+\()/.test(second)) return /[)\]};]$/.test(text);
  return (
    CODE_LINE.test(first) && lines.filter((line) => CODE_LINE.test(line)).length * 2 > lines.length
  );
}

function withoutIndent(lines: readonly string[]): string {
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Number.POSITIVE_INFINITY,
  );
  return lines
    .map((line) => line.slice(indent))
    .join('\n')
    .trim();
}

/** The later lines of a plain test's title are its description, unless the whole title is code. */
export function viewTitle(
  heading: Pick<Heading, 'keyword' | 'title'> & { description?: string },
  { showsOutline, showsReference }: ViewOptions,
): TitleView {
  const { keyword, title, description = '' } = heading;
  if (keyword) return { keyword, text: title, description };
  if (!showsOutline || !/[\r\n]/.test(title))
    return { keyword, text: describeHeading(heading), description };
  const code = withoutIndent(splitLines(title));
  if (showsReference && code.includes('\n') && isCode(code))
    return { keyword, text: code.replace(/\s+/g, ' '), code, description };
  const [first = '', ...later] = splitLines(title.trim());
  const prose = withoutIndent(later);
  // An indent makes a block of code in Markdown.
  const rest =
    showsReference && prose.includes('\n') && isCode(prose) ? prose.replace(/^/gm, '    ') : prose;
  return {
    keyword,
    text: describeHeading({ keyword, title: first.trimEnd() }),
    description: joinFilled([rest, description], '\n\n'),
  };
}

/** A node's name in a list or a path. */
export function nameOf(node: Heading, options: ViewOptions): string {
  return node.keyword || isExample(node) ? describeNode(node) : viewTitle(node, options).text;
}

/** The same number of backticks opens and closes code, as in Markdown. Code never runs from one name of a path into the next. */
const CODE_SPAN = /(?<!`)(`{1,3})([^`\n›](?:[^\n›]{0,300}?[^`\n›])??)\1(?!`)/g;

/** A title or a path without its backticks, and the spans that they marked as code. */
export function splitCode(name: string): { text: string; spans: Span[] } {
  const spans: Span[] = [];
  if (!name.includes('`')) return { text: name, spans };
  let removed = 0;
  const text = name.replace(CODE_SPAN, (_, ticks: string, code: string, index: number) => {
    spans.push([index - removed, index - removed + code.length]);
    removed += 2 * ticks.length;
    return code;
  });
  return { text, spans };
}

/** A title as one text, for a place that sets no part of it apart. */
export function joinTitle({ keyword, text }: TitleView): string {
  return describeHeading({ keyword, title: text });
}

const PATH_SEPARATOR = '›';

export function joinPath(names: readonly string[], separator = PATH_SEPARATOR): string {
  return names.join(` ${separator} `);
}

export function describePath(path: readonly Heading[], options: ViewOptions): string {
  return joinPath(path.map((node) => nameOf(node, options)));
}
