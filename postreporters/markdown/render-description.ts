// A description is Markdown. It is parsed and written again, so it cannot reach outside its place.
import type { MarkedToken, Token, Tokens } from 'marked';
import { isTableRow, readTableRow, squareTable } from '../../model/table-row.js';
import { showControls } from '../../model/text.js';
import { lazyPackage } from '../lazy.js';
import { fence, indent, joinBlocks, quote, table } from './blocks.js';
import { escapeMarkup, inlineCode, inlineText } from './inline.js';

const marked = lazyPackage<typeof import('marked')>('marked');

/** Lines that start with a letter and hold no markup need no parser. */
const PLAIN_PROSE = /^\p{L}[\p{L}\p{N} ,.;'"?!()%/-]*$/u;
const SAFE_URL = /^(?:https?:|mailto:|[^:&]*(?:[/?#]|$))/i;

export function renderDescription(description: string): string {
  if (description.split('\n').every((line) => line === '' || PLAIN_PROSE.test(line)))
    return description;
  try {
    return renderBlocks(lex(showControls(description)));
  } catch {
    // Nesting deep enough overflows the lexer's stack.
    return fence(description);
  }
}

function lex(markdown: string): Token[] {
  const { Lexer, Tokenizer } = marked();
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
  return new Lexer({ gfm: true, tokenizer }).lex(markdown);
}

function renderBlocks(tokens: readonly Token[]): string {
  return joinBlocks((tokens as MarkedToken[]).map(renderBlock));
}

function renderBlock(token: MarkedToken): string {
  switch (token.type) {
    case 'space':
    case 'def':
    case 'checkbox':
      return '';
    case 'heading':
      // A real heading would take the sections after it as its own.
      return emphasise('**', guardLineStarts(renderInline(token.tokens)));
    case 'code':
      return fence(token.text, token.lang?.split(/\s/)[0]);
    case 'hr':
      return '***';
    case 'blockquote':
      return quote(renderBlocks(token.tokens));
    case 'list':
      return renderList(token);
    case 'table':
      return table(
        [token.header, ...token.rows].map((row) =>
          row.map((cell) => renderInline(cell.tokens).replaceAll('\n', ' ')),
        ),
        token.align,
      );
    case 'paragraph':
    case 'text':
      return (
        renderGherkinTable(token.text) ?? guardLineStarts(renderInline(token.tokens ?? [token]))
      );
    default:
      return guardLineStarts(inlineText(token.raw.trim()));
  }
}

/** A Gherkin table has no rule below its header, so Markdown takes it for a paragraph. */
function renderGherkinTable(text: string): string | undefined {
  const lines = text.split('\n');
  const start = lines.findLastIndex((line) => !isTableRow(line)) + 1;
  if (start === lines.length) return undefined;
  const rows = squareTable(lines.slice(start).map(readTableRow));
  return joinBlocks([
    renderDescription(lines.slice(0, start).join('\n')),
    table(rows.map((row) => row.map(inlineText))),
  ]);
}

/** Its bullet is not the report's, so that the two kinds of list never merge. */
function renderList({ items, ordered, start, loose }: Tokens.List): string {
  return items
    .map((item, index) => {
      const bullet = ordered ? `${Number(start) + index}. ` : '* ';
      const box = item.task ? `[${item.checked ? 'x' : ' '}] ` : '';
      const blocks = (item.tokens as MarkedToken[]).map(renderBlock).filter(Boolean);
      const isTight =
        !loose && item.tokens.every(({ type }) => /^(?:text|list|checkbox|space)$/.test(type));
      return bullet + box + indent(blocks.join(isTight ? '\n' : '\n\n'), bullet.length).trimStart();
    })
    .join(loose ? '\n\n' : '\n');
}

function renderInline(tokens: readonly Token[]): string {
  const isMaths = tokens.reduce((count, { raw }) => count + raw.split('$').length - 1, 0) > 1;
  return (tokens as MarkedToken[]).map((token) => renderSpan(token, isMaths)).join('');
}

function renderSpan(token: MarkedToken, isMaths: boolean): string {
  switch (token.type) {
    case 'strong':
      return emphasise('**', renderInline(token.tokens));
    case 'em':
      return emphasise('*', renderInline(token.tokens));
    case 'del':
      return emphasise('~~', renderInline(token.tokens));
    case 'codespan':
      return inlineCode(token.text);
    case 'br':
      return '<br>';
    case 'checkbox':
      return '';
    case 'link':
    case 'image':
      return renderLink(token);
    case 'escape':
      return token.text === '<' ? '&lt;' : token.raw;
    default:
      // Raw HTML is shown, not run. Entities are the writer's own Markdown, so they stay.
      // A bare URL before a tag would swallow a backslash, so `<` is an entity too.
      return escapeMarkup(token.raw.replaceAll('<', '&lt;'), isMaths).replace(/\\(&#?\w+;)/g, '$1');
  }
}

function renderLink({ type, href, tokens, raw }: Tokens.Link | Tokens.Image): string {
  if (!SAFE_URL.test(href)) return escapeMarkup(raw);
  const target = href.replace(/[\s()<>\\|`]/g, (character) =>
    character === '(' || character === ')'
      ? `%${character.charCodeAt(0).toString(16)}`
      : encodeURI(character),
  );
  return `${type === 'image' ? '!' : ''}[${renderInline(tokens)}](${target})`;
}

function emphasise(mark: string, markdown: string): string {
  return markdown && `${mark}${markdown}${mark}`;
}

/** Keeps a line of a paragraph from reading as a heading, a list, a quote or a fence. */
function guardLineStarts(markdown: string): string {
  return markdown
    .split('\n')
    .map((line) =>
      line
        .trim()
        .replace(/^[#>+=:-]|^~(?=~~)/, '\\$&')
        .replace(/^(\d+)([.)])/, '$1\\$2'),
    )
    .filter(Boolean)
    .join('\n');
}
