// A description is Markdown. It is parsed and written again, so it cannot reach outside its place.
import type { MarkedToken, Token, Tokens } from 'marked';

import { showControls } from '../../../helpers/text.js';
import { hasRightToLeft } from '../../../views/direction.js';
import { describeMissingPicture, readRelativeLink } from '../../../views/links.js';
import { viewTable } from '../../../views/table.js';
import type { FindTarget } from '../../prose/link-targets.js';
import {
  levelOf,
  readDocument,
  readTokens,
  readTrailingTable,
} from '../../prose/read-description.js';
import { fence, guardLineStart, heading, indent, joinBlocks, quote, table } from './blocks.js';
import {
  escapeMarkup,
  inlineCode,
  inlineText,
  linkTarget,
  preformatted,
  splitSpecialWords,
} from './inline.js';
import { dataTable, directed, type Target } from './users-text.js';

/** Lines that start with a letter and hold no markup need no parser. */
const PLAIN_PROSE = /^\p{L}[\p{L}\p{N} ,.;'"?!()%/-]*$/u;
/** A relative URL may have no `&` before its first slash, as an entity there could hide a scheme. */
const SAFE_URL = /^(?:https?:|mailto:|[^:&]*(?:[/?#]|$))/i;
const PUBLIC_URL = /^(?:https?:\/\/(?!localhost\b)|mailto:)/i;

/** Where a description was written, and where it will be read. */
export interface Prose extends Target {
  /** The file that holds the description, from Vitest's root. */
  file: string;
  /** Without this, a relative link stays as it is written. */
  findTarget?: FindTarget;
  /** True for a whole Markdown file, which keeps its headings. */
  isDocument?: boolean;
}

export function renderDescription(description: string, prose: Prose): string {
  if (description === '') return '';
  const keepsLines = !prose.view.isLegacy;
  const lines = description.split('\n');
  const isPlain =
    prose.flavor === 'github' &&
    lines.every((line) => line === '' || PLAIN_PROSE.test(line)) &&
    !(keepsLines && (/.\n./.test(description) || hasRightToLeft(description)));
  return isPlain ? description : render(description, (text) => readTokens(text, keepsLines), prose);
}

/** A Markdown file that opens a page with this `title`. */
export function renderDocument(markdown: string, title: string, prose: Prose): string {
  return render(markdown, (text) => readDocument(text, title), { ...prose, isDocument: true });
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
      return (
        preformatted(token.text, prose.flavor) ??
        fence(token.text, token.lang?.split(/\s/)[0], !prose.view.isLegacy)
      );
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
        renderGherkinTable(token.text, prose) ??
        directed(guardLineStarts(renderInline(token.tokens ?? [token], prose)), token.text, prose)
      );
    default:
      return guardLineStarts(inlineText(token.raw.trim(), prose.flavor));
  }
}

/** GitHub draws a quote that starts with `[!NOTE]` or the like as an alert. */
function keepAlert(markdown: string, { isDocument }: Prose): string {
  return isDocument ? markdown.replace(/^\\\[(![A-Z]+)\\\]$/m, '[$1]') : markdown;
}

function renderGherkinTable(text: string, prose: Prose): string | undefined {
  const found = readTrailingTable(text);
  if (!found) return undefined;
  return joinBlocks([
    renderDescription(found.before, prose),
    dataTable(viewTable(found.rows, prose.view), prose),
  ]);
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
      return bullet + box + indent(blocks.join(isTight ? '\n' : '\n\n'), bullet.length).trimStart();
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
      // In a comment or a job summary, a line end would be a second break.
      return prose.view.isLegacy || /^(?:comment|summary)$/.test(prose.flavor)
        ? '<br />'
        : '<br />\n';
    case 'checkbox':
      return '';
    case 'link':
    case 'image':
      return renderLink(token, prose);
    case 'escape':
      if (prose.flavor === 'comment' && /[@#]/.test(token.text)) return inlineCode(token.text);
      return token.text === '<' ? '&lt;' : token.raw;
    default:
      return renderText(token.raw, isMaths, prose);
  }
}

/** Raw HTML is shown, not run. Entities are the writer's own Markdown, so they stay. */
function renderText(raw: string, isMaths: boolean, prose: Prose): string {
  const whole = { text: raw, isValue: false };
  return (prose.flavor === 'comment' ? splitSpecialWords(whole, prose.flavor) : [whole])
    .map(({ text, isValue }) => {
      if (isValue) return inlineCode(text);
      // A bare URL before a tag would swallow a backslash, so `<` is an entity too.
      const pieces = text.replaceAll('<', '&lt;').split(/(&#?\w+;)/);
      return pieces
        .map((piece, index) =>
          index % 2 === 1 ? piece : escapeMarkup(piece, prose.flavor, isMaths),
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
  const isSite = prose.flavor === 'mdx' || prose.flavor === 'vitepress';
  if (!(isSite ? PUBLIC_URL : SAFE_URL).test(href)) return renderText(raw, false, prose);
  const isPicture = type === 'image';
  const linked = readRelativeLink(href, prose.file);
  const url = linked && prose.findTarget ? prose.findTarget(linked, isPicture) : href;
  if (url !== undefined)
    return `${isPicture ? '!' : ''}[${renderInline(tokens, prose)}](${linkTarget(url)})`;
  const note =
    isPicture && prose.flavor === 'github'
      ? describeMissingPicture(text, href)
      : `${text && `${text}: `}see ${linked?.file}`;
  return `*(${inlineText(note, prose.flavor)})*`;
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
