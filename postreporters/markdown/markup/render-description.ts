// A description is Markdown. It is parsed and written again, so it cannot reach outside its place.
import type { MarkedToken, Token, Tokens } from 'marked';
import { showControls } from '../../../helpers/text.js';
import { describeMissingPicture, readRelativeLink } from '../../../views/links.js';
import { viewTable } from '../../../views/table.js';
import { levelOf, readDocument, readTrailingTable } from '../../prose/read-description.js';
import { fence, guardLineStart, heading, indent, joinBlocks, quote, table } from './blocks.js';
import { escapeMarkup, inlineCode, isSite, linkTarget, splitSpecialWords } from './inline.js';
import type { Markup } from './markup.js';

/** Lines that start with a letter and hold no markup need no parser. */
const PLAIN_PROSE = /^\p{L}[\p{L}\p{N} ,.;'"?!()%/-]*$/u;
/** A relative URL may have no `&` before its first slash, as an entity there could hide a scheme. */
const SAFE_URL = /^(?:https?:|mailto:|[^:&]*(?:[/?#]|$))/i;
const PUBLIC_URL = /^(?:https?:\/\/(?!localhost\b)|mailto:)/i;

/** A whole Markdown file keeps its headings and its alerts, and a description does not. */
interface Prose {
  md: Markup;
  isDocument?: boolean;
}

export function renderDescription(description: string, md: Markup): string {
  if (description === '') return '';
  const isPlain =
    md.flavor === 'github' &&
    description.split('\n').every((line) => line === '' || PLAIN_PROSE.test(line)) &&
    md.keepsAsWritten(description);
  return isPlain ? description : render(description, (text) => md.readDescription(text), { md });
}

/** A Markdown file that opens a page with this `title`. */
export function renderDocument(markdown: string, title: string, md: Markup): string {
  return render(markdown, (text) => readDocument(text, title), { md, isDocument: true });
}

function render(markdown: string, read: (text: string) => Token[], prose: Prose): string {
  try {
    return renderBlocks(read(showControls(markdown)), prose);
  } catch {
    // Nesting deep enough overflows the lexer's stack.
    return fence(markdown);
  }
}

function renderBlocks(tokens: readonly Token[], prose: Prose): string {
  return joinBlocks((tokens as MarkedToken[]).map((token) => renderBlock(token, prose)));
}

function renderBlock(token: MarkedToken, prose: Prose): string {
  switch (token.type) {
    case 'space':
    case 'def':
    case 'checkbox':
      return '';
    case 'heading':
      if (prose.isDocument)
        return heading(levelOf(token), renderInline(token.tokens, prose).replaceAll('\n', ' '));
      // A real heading would take the sections after it as its own.
      return emphasise('**', guardLineStarts(renderInline(token.tokens, prose)));
    case 'code':
      return prose.md.codeBlock(token.text, token.lang?.split(/\s/)[0]);
    case 'hr':
      return '***';
    case 'blockquote':
      return quote(keepAlert(renderBlocks(token.tokens, prose), prose));
    case 'list':
      return renderList(token, prose);
    case 'table':
      return table(
        [token.header, ...token.rows].map((row) =>
          row.map((cell) => renderInline(cell.tokens, prose).replaceAll('\n', ' ')),
        ),
        token.align,
      );
    case 'paragraph':
    case 'text':
      return (
        renderGherkinTable(token.text, prose.md) ??
        prose.md.directed(guardLineStarts(renderInline(token.tokens ?? [token], prose)), token.text)
      );
    default:
      return guardLineStarts(prose.md.text(token.raw.trim()));
  }
}

/** GitHub draws a quote that starts with `[!NOTE]` or the like as an alert. */
function keepAlert(markdown: string, { isDocument }: Prose): string {
  return isDocument ? markdown.replace(/^\\\[(![A-Z]+)\\\]$/m, '[$1]') : markdown;
}

function renderGherkinTable(text: string, md: Markup): string | undefined {
  const found = readTrailingTable(text);
  if (!found) return undefined;
  return joinBlocks([md.description(found.before), md.dataTable(viewTable(found.rows))]);
}

/** A description's list has another bullet than the report's, so that the two kinds of list never merge. */
function renderList({ items, ordered, start, loose }: Tokens.List, prose: Prose): string {
  return items
    .map((item, index) => {
      const bullet = ordered ? `${Number(start) + index}. ` : '* ';
      const box = item.task ? `[${item.checked ? 'x' : ' '}] ` : '';
      const blocks = (item.tokens as MarkedToken[])
        .map((token) => renderBlock(token, prose))
        .filter(Boolean);
      const isTight =
        !loose && item.tokens.every(({ type }) => /^(?:text|list|checkbox|space)$/.test(type));
      return (
        bullet +
        box +
        indent(
          blocks.join(isTight ? '\n' : '\n\n'),
          prose.md.nestsBlocks ? bullet.length : 4,
        ).trimStart()
      );
    })
    .join(loose ? '\n\n' : '\n');
}

function renderInline(tokens: readonly Token[], prose: Prose): string {
  const isMaths = tokens.reduce((count, { raw }) => count + raw.split('$').length - 1, 0) > 1;
  return (tokens as MarkedToken[]).map((token) => renderSpan(token, isMaths, prose)).join('');
}

function renderSpan(token: MarkedToken, isMaths: boolean, prose: Prose): string {
  switch (token.type) {
    case 'strong':
      return emphasise('**', renderInline(token.tokens, prose));
    case 'em':
      return emphasise('*', renderInline(token.tokens, prose));
    case 'del':
      return emphasise('~~', renderInline(token.tokens, prose));
    case 'codespan':
      return inlineCode(token.text);
    case 'br':
      return prose.md.lineBreak;
    case 'checkbox':
      return '';
    case 'link':
    case 'image':
      return renderLink(token, prose);
    case 'escape':
      if (prose.md.flavor === 'comment' && /[@#]/.test(token.text)) return inlineCode(token.text);
      return token.text === '<' ? '&lt;' : token.raw;
    default:
      return renderText(token.raw, isMaths, prose);
  }
}

/** Raw HTML is shown, not run. Entities are the writer's own Markdown, so they stay. */
function renderText(raw: string, isMaths: boolean, prose: Prose): string {
  const whole = { text: raw, isValue: false };
  return (prose.md.flavor === 'comment' ? splitSpecialWords(whole, prose.md.flavor) : [whole])
    .map(({ text, isValue }) => {
      if (isValue) return inlineCode(text);
      // A bare URL before a tag would swallow a backslash, so `<` is an entity too.
      const pieces = text.replaceAll('<', '&lt;').split(/(&#?\w+;)/);
      return pieces
        .map((piece, index) =>
          index % 2 === 1 ? piece : escapeMarkup(piece, prose.md.flavor, isMaths),
        )
        .join('');
    })
    .join('');
}

function renderLink(
  { type, href, text, tokens, raw }: Tokens.Link | Tokens.Image,
  prose: Prose,
): string {
  // A site's build fails on a relative link, which was written for the test's folder and not for this one.
  if (!(isSite(prose.md.flavor) ? PUBLIC_URL : SAFE_URL).test(href))
    return renderText(raw, false, prose);
  const isPicture = type === 'image';
  const url = prose.md.urlOf(href, isPicture);
  if (url !== undefined)
    return `${isPicture ? '!' : ''}[${renderInline(tokens, prose)}](${linkTarget(url)})`;
  const note =
    isPicture && prose.md.flavor === 'github'
      ? describeMissingPicture(text, href)
      : `${text && `${text}: `}see ${readRelativeLink(href, prose.md.file)?.file}`;
  return `*(${prose.md.text(note)})*`;
}

function emphasise(mark: string, markdown: string): string {
  return markdown && `${mark}${markdown}${mark}`;
}

function guardLineStarts(markdown: string): string {
  return markdown
    .split('\n')
    .map((line) => guardLineStart(line.trim()))
    .filter(Boolean)
    .join('\n');
}
