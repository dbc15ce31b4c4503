// The title of any node, and the attributes by which links and filters find the node.

import { joinFilled } from '../../helpers/text.js';
import { describeLocation } from '../../model/names.js';
import { showSpans } from '../../model/spans.js';
import { isRightToLeft } from '../../views/direction.js';
import { sourceLink } from '../../views/links.js';
import type { NodeView } from '../../views/node.js';
import { splitCode, type TitleView } from '../../views/title.js';
import {
  anchorOf,
  directed,
  direction,
  escapeHtml,
  link,
  mark,
  stateNote,
  strip,
  time,
} from './elements.js';
import type { Page } from './page.js';
import { renderProse } from './render-prose.js';
import { renderTags } from './render-steps.js';

export function tagData(tags: readonly string[]): string {
  return tags.length > 0 ? ` data-tags="${escapeHtml(JSON.stringify(tags))}"` : '';
}

export function identify(node: NodeView): string {
  return ` id="${anchorOf(node)}"${tagData(node.tags)}`;
}

export function identifyScenario(node: NodeView): string {
  return `${identify(node)} data-status="${node.status}${node.state.role === 'flaky' ? ' flaky' : ''}"`;
}

/** Nodes that are folded into another keep their anchors, so that links to them still land. */
export function renderAnchors(ids: readonly string[]): string {
  return joinFilled(ids.map((id) => `<span id="${anchorOf({ id })}"></span>`));
}

/** A title or a path, with the words in backticks set as code. */
export function renderName(name: string): string {
  const { text, spans } = splitCode(name);
  const html = showSpans(text, spans, (part, isCode) =>
    isCode ? `<code>${escapeHtml(part)}</code>` : escapeHtml(part),
  );
  return directed(html, text);
}

export function renderTitle({ keyword, text, code }: TitleView): string {
  if (code) return `<code class="lines">${escapeHtml(code)}</code>`;
  if (!keyword) return renderName(text);
  return `<span class="keyword">${escapeHtml(keyword)}${text && ':'}</span> ${renderName(text)}`;
}

export function renderPast(past: string): string {
  return past && ` <small class="past">${escapeHtml(past)}</small>`;
}

/** At level 0 a title is a paragraph, as a plain suite would otherwise have thousands of headings. */
export function renderTitleLine(node: NodeView, level: number, page: Page, note = ''): string {
  const { title, state, tags, past } = node;
  const tag = level === 0 ? 'p' : `h${Math.min(level, 6)}`;
  const name = `<a href="#${anchorOf(node)}">${renderTitle(title)}</a>`;
  return `<${tag} class="title"${direction(isRightToLeft(title.keyword) ? title.keyword : title.text)}>${mark(state.role)}<span>${name}${stateNote(state)}${renderTags(tags, page)}${note}${renderPast(past)}</span>${time(node.time)}${strip(node.strip)}</${tag}>`;
}

/** A node's title, its link to the source and its description. `note` follows the title. */
export function renderHeading(node: NodeView, level: number, page: Page, note = ''): string {
  const { location, title } = node;
  const url = location && sourceLink(page.links, location);
  // A plain suite has a link on every line, and its file is named above.
  const source =
    location && url
      ? ` <small>${link(escapeHtml(title.keyword ? describeLocation(location) : `line ${location.line}`), url)}</small>`
      : '';
  return renderTitleLine(node, level, page, note + source) + renderProse(title.description, page);
}
