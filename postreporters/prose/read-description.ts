// How descriptions are read, for the Markdown and the HTML reports alike.
import type { Token, Tokens } from 'marked';
import { remembering } from '../../helpers/memo.js';
import { isTableRow, readTableRow, squareTable } from '../../helpers/table-row.js';
import { lazyPackage } from '../../system/lazy-package.js';
import { findMeantBreaks } from '../../views/line-breaks.js';

const marked = lazyPackage<typeof import('marked')>('marked');

/** A Gherkin table has no rule below its header, so Markdown takes it for part of a paragraph. */
export function readTrailingTable(
  paragraph: string,
): { before: string; rows: string[][] } | undefined {
  const lines = paragraph.split('\n');
  const start = lines.findLastIndex((line) => !isTableRow(line)) + 1;
  if (start === lines.length) return undefined;
  return {
    before: lines.slice(0, start).join('\n'),
    rows: squareTable(lines.slice(start).map(readTableRow)),
  };
}

/** The tokens of a description, which callers share and must not change. */
export const readProse = remembering(readTokens);

/** With `keepsLines`, the line breaks that the writer meant become `br` tokens. */
export function readTokens(markdown: string, keepsLines: boolean): Token[] {
  const { Lexer, Tokenizer, walkTokens } = marked();
  const tokenizer = new Tokenizer();
  // `[Note]: deprecated` is meant as prose, and would vanish as a link definition.
  tokenizer.def = (source) => {
    const definition = Tokenizer.prototype.def.call(tokenizer, source);
    return definition &&
      !definition.tag.startsWith('^') &&
      /[/#]|\.\w|^mailto:/.test(definition.href)
      ? definition
      : undefined;
  };
  const lexer = new Lexer({ gfm: true, tokenizer });
  const tokens = lexer.lex(markdown);
  if (!keepsLines) return tokens;
  walkTokens(tokens, (token) => {
    const isParagraph = token.type === 'paragraph' || (token.type === 'text' && token.tokens);
    const broken = isParagraph && withHardBreaks(token.text);
    if (broken && broken !== token.text) token.tokens = lexer.inlineTokens(broken);
  });
  return tokens;
}

function withHardBreaks(paragraph: string): string {
  const lines = paragraph.split('\n');
  const isMeant = findMeantBreaks(lines);
  let isInCode = false;
  return lines
    .map((line, index) => {
      if (line.split('`').length % 2 === 0) isInCode = !isInCode;
      return isMeant[index + 1] && !isInCode && !line.endsWith('\\') ? `${line}  ` : line;
    })
    .join('\n');
}

const FRONT_MATTER = /^---\n[\w-]+:.*?\n---(?:\n|$)/s;

const LAYOUT_HTML =
  /<!--.*?-->|<\/?(?:a|b|br|center|details|div|em|h[1-6]|i|img|kbd|p|picture|source|span|strong|sub|summary|sup)(?:\s[^<>]*)?\/?>/gis;

/** Keeps the headings, the project's own pictures and the words of a block of layout HTML. */
function layoutToMarkdown(html: string): string {
  return html
    .replace(
      /<h([1-6])(?:\s[^<>]*)?>(.*?)<\/h\1>/gis,
      (_, level: string, text: string) =>
        `\n\n${'#'.repeat(Number(level))} ${text.replace(/\s+/g, ' ')}\n\n`,
    )
    .replace(
      /<img\s(?:[^<>]*\s)?src=["']([^"':<>\s]+)["'][^<>]*>/gi,
      (tag, source: string) => `![${/\salt=["']([^"'[\]]*)/.exec(tag)?.[1] ?? ''}](${source})`,
    )
    .replace(LAYOUT_HTML, ' ')
    .replace(/^[ \t]+/gm, '');
}

/**
 * The tokens of a whole Markdown file. Its front matter and a heading that repeats `title` are left out.
 * So are the comments and tags with which a README lays out its logo and badges, though not their words.
 */
export function readDocument(markdown: string, title = ''): Token[] {
  const tokens = readTokens(markdown.replace(FRONT_MATTER, ''), false)
    .flatMap((token) =>
      token.type === 'html' ? readTokens(layoutToMarkdown(token.raw), false) : token,
    )
    .filter(({ type }) => type !== 'space');
  marked().walkTokens(tokens, (token) => {
    if (token.type !== 'html') return;
    token.raw = token.raw.replace(LAYOUT_HTML, (tag) => (/^<br/i.test(tag) ? ' ' : ''));
    token.text = token.raw;
  });
  const [first] = tokens;
  const repeatsTitle =
    first?.type === 'heading' && first.text.toLowerCase() === title.toLowerCase();
  return repeatsTitle ? tokens.slice(1) : tokens;
}

/** The level of a heading of a whole file. The first level belongs to the page's title. */
export function levelOf({ depth }: Tokens.Heading): number {
  return Math.max(depth, 2);
}
