import type { Marked, RendererObject } from 'marked';
import { showControls } from '../../model/text.js';
import { lazyPackage } from '../lazy.js';
import { isSafeUrl, readTokens, readTrailingTable } from '../markdown/read-description.js';
import { dataTable, escapeHtml, link, pre } from './elements.js';

const marked = lazyPackage<typeof import('marked')>('marked');
let parser: Marked | undefined;

const renderer: RendererObject = {
  html: ({ text, block }) => (block ? `<p>${escapeHtml(text)}</p>` : escapeHtml(text)),
  // marked trusts the text that follows a tag such as `<script>`.
  text: (token) => ('escaped' in token && token.escaped ? escapeHtml(token.text) : false),
  checkbox: ({ checked }) => (checked ? '☑ ' : '☐ '),
  // Loading an image would be a request, so it becomes a link.
  image: ({ href, text, raw }) =>
    isSafeUrl(href) ? link(escapeHtml(text || href), href) : escapeHtml(raw),
  link({ href, tokens, raw }) {
    return isSafeUrl(href) ? link(this.parser.parseInline(tokens), href) : escapeHtml(raw);
  },
  heading({ tokens }) {
    return `<p><strong>${this.parser.parseInline(tokens)}</strong></p>`;
  },
  paragraph({ text }) {
    const table = readTrailingTable(text);
    return table ? toHtml(table.before) + dataTable(table.rows) : false;
  },
};

function toHtml(markdown: string): string {
  parser ??= new (marked().Marked)({ gfm: true, renderer });
  return parser.parser(readTokens(markdown));
}

/** Markdown as HTML that can run nothing, load nothing and add no heading to the page. */
export function renderProse(markdown: string): string {
  if (markdown === '') return '';
  try {
    return `<div class="prose">${toHtml(showControls(markdown))}</div>`;
  } catch {
    // Nesting deep enough overflows the parser's stack.
    return `<div class="prose">${pre(markdown)}</div>`;
  }
}
