// Markdown as HTML that can run nothing and load nothing from the network.

import type { Marked, RendererObject, Token } from 'marked';
import { once } from '../../helpers/memo.js';
import { showControls } from '../../helpers/text.js';
import type { Introduction } from '../../model/types.js';
import { lazyPackage } from '../../system/lazy-package.js';
import { describeMissingPicture, readProjectLink } from '../../views/links.js';
import { viewTable } from '../../views/table.js';
import { levelOf, readDocument, readProse, readTrailingTable } from '../prose/read-description.js';
import {
  dataTable,
  direction,
  escapeHtml,
  folded,
  link,
  pre,
  table,
  typedBlock,
} from './elements.js';
import { highlight } from './highlight.js';
import {
  anchorHeadings,
  anchorOfHeading,
  findFold,
  isRowOfBadges,
  withoutBadgesInHeadings,
} from './opening.js';
import type { Page } from './page.js';
import { renderPicture } from './render-media.js';

interface Context {
  page: Page;
  /** The ids of the headings, in the one file that keeps them. */
  anchors?: Map<Token, string>;
  isInLink?: boolean;
}

const marked = lazyPackage<typeof import('marked')>('marked');
const parser = once((): Marked => new (marked().Marked)({ gfm: true, renderer }));

/** The context travels in marked's options, as a parser for each description would be slow. */
function contextOf({ options }: { options: object }): Context {
  return (options as { context: Context }).context;
}

const renderer: RendererObject = {
  html({ text, block }) {
    if (block && /^\s*<hr\s*\/?>\s*$/i.test(text)) return '<hr>';
    return block ? `<p>${escapeHtml(text)}</p>` : escapeHtml(text);
  },
  // marked trusts the text that follows a tag such as `<script>`.
  text: (token) => ('escaped' in token && token.escaped ? escapeHtml(token.text) : false),
  checkbox: ({ checked }) => (checked ? '☑ ' : '☐ '),
  code({ text, lang = '' }) {
    const [type = ''] = lang.split(/\s/);
    const isScript = /^(?:[cm]?[jt]sx?|(?:java|type)script)$/i.test(type);
    return typedBlock(
      text,
      type,
      isScript ? highlight(text, /^(?:ts|typescript)$/i.test(type) ? 'ts' : 'tsx') : undefined,
    );
  },
  image({ href, text, raw }) {
    const context = contextOf(this);
    const linked = readProjectLink(href, context.page.file, context.page.links);
    // Loading a picture from the web would be a request, so it becomes a link.
    if (!linked) return linkOrText(escapeHtml(text || href), href, raw, context);
    return (
      renderPicture(linked.file, text, context.page.media) ??
      `<em class="meta">(${escapeHtml(describeMissingPicture(text, href))})</em>`
    );
  },
  link({ href, tokens, raw }) {
    const context = contextOf(this);
    context.isInLink = true;
    const html = this.parser.parseInline(tokens);
    context.isInLink = false;
    return linkOrText(html, href, raw, context);
  },
  heading(token) {
    const html = this.parser.parseInline(token.tokens);
    const tag = `h${levelOf(token)}`;
    const id = contextOf(this).anchors?.get(token);
    return id
      ? `<${tag} id="${id}"${direction(token.text)}>${html}</${tag}>`
      : `<p${direction(token.text)}><strong>${html}</strong></p>`;
  },
  paragraph({ text, tokens }) {
    const found = readTrailingTable(text);
    return found
      ? toHtml(readProse(found.before, true), contextOf(this)) + dataTable(viewTable(found.rows))
      : `<p${direction(text)}>${this.parser.parseInline(tokens)}</p>\n`;
  },
  list(token) {
    const html = marked().Renderer.prototype.list.call(this, token);
    return html.slice(0, 3) + direction(token.raw) + html.slice(3);
  },
};

function linkOrText(html: string, href: string, raw: string, context: Context): string {
  if (context.isInLink) return html;
  if (/^(?:https?:\/\/|mailto:)/i.test(href)) return link(html, href.replaceAll('&amp;', '&'));
  const linked = readProjectLink(href, context.page.file, context.page.links);
  const url = linked && context.page.urlOf(linked);
  if (url) return link(html, url);
  if (!href.startsWith('#')) return escapeHtml(raw);
  const id = anchorOfHeading(href.slice(1));
  return link(html, [...(context.anchors?.values() ?? [])].includes(id) ? `#${id}` : undefined);
}

function toHtml(tokens: Token[], context: Context): string {
  const options = { ...parser().defaults, context };
  // marked's own tables get the same scrolling frame as ours.
  return parser()
    .parser(tokens, options)
    .replace(/<table>\n(.*?)<\/table>\n/gs, (_, rows: string) => table(rows));
}

function render(markdown: string, write: (text: string) => string): string {
  try {
    return `<div class="prose">${write(showControls(markdown))}</div>`;
  } catch (error) {
    // Nesting deep enough overflows the parser's stack.
    if (!(error instanceof RangeError)) throw error;
    return `<div class="prose">${pre(markdown)}</div>`;
  }
}

/** A description, which adds no heading to the page. */
export function renderProse(markdown: string, page: Page): string {
  const write = (text: string): string => toHtml(readProse(text, true), { page });
  return markdown && render(markdown, write);
}

export function renderReadme({ file, text }: Introduction, page: Page): string {
  return render(text, (markdown) => toHtml(readDocument(markdown), { page: { ...page, file } }));
}

/** A long introduction is folded, so that the verdict and the map stay near the top. */
export function renderIntroduction(
  { file, text }: Introduction,
  title: string,
  page: Page,
): string {
  const write = (markdown: string): string => {
    const tokens = readDocument(withoutBadgesInHeadings(markdown), title).filter(
      (token) => !isRowOfBadges(token),
    );
    const context = { page: { ...page, file }, anchors: anchorHeadings(tokens) };
    const cut = findFold(tokens);
    const rest = toHtml(tokens.slice(cut), context);
    return (
      toHtml(tokens.slice(0, cut), context) +
      folded('Read the rest', rest && `<div class="prose">${rest}</div>`)
    );
  };
  return render(text, write);
}
