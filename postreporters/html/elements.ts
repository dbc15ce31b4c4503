import { showControls } from '../../helpers/text.js';
import { hash } from '../../model/id.js';
import { themes } from '../../themes/built-in.js';
import { hasRightToLeft, isRightToLeft } from '../../views/direction.js';
import { sideOfDiffLine } from '../../views/error.js';
import type { StripView } from '../../views/history.js';
import type { Role, StateView } from '../../views/state.js';
import type { TableView } from '../../views/table.js';
import type { Target } from '../../views/tree.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Escapes text for use between tags only. Steps are full of quotes, which need no escape there. */
export function escapeText(text: string): string {
  return /^[\w ,.'"]*$/.test(text) ? text : escapeHtml(text);
}

/** Escapes text for use between tags, or in an attribute in double quotes. */
export function escapeHtml(text: string): string {
  if (/^[\w ,.]*$/.test(text)) return text;
  return showControls(text).replace(/[&<>"]/g, (character) => ENTITIES[character] ?? '');
}

/** Marks are text and not styles, so that they survive a host that blocks styles. */
const MARKS = Object.fromEntries(
  Object.entries(themes.default.symbols).map(([role, symbol]) => [
    role,
    `<i class="${role}" role="img" aria-label="${role}">${symbol}</i>`,
  ]),
);

export function mark(role: Role | undefined): string {
  return (role && MARKS[role]) ?? '';
}

export function stateNote({ words }: StateView): string {
  return words && ` <small>(${escapeHtml(words)})</small>`;
}

export function link(html: string, url: string | undefined): string {
  return url === undefined ? html : `<a href="${escapeHtml(url)}">${html}</a>`;
}

export function anchorOf(target: Target): string {
  return 'id' in target ? `s-${target.id.replace(/[^\w-]/g, '_')}` : `f-${hash(target.path)}`;
}

/** The `dir` attribute of an element that holds `text`. Empty when the direction is that of its parent. */
export function direction(text: string, isParentRightToLeft = false): string {
  if (isRightToLeft(text) === isParentRightToLeft) return '';
  return isParentRightToLeft ? ' dir="ltr"' : ' dir="rtl"';
}

/** Sets the `html` of a right-to-left `text` apart from the line around it. */
export function directed(html: string, text: string): string {
  return isRightToLeft(text) ? `<span dir="rtl">${html}</span>` : html;
}

/** A scenario's earlier results. Its characters are for a host that blocks styles, which otherwise draw them as bars. */
export function strip(view: StripView | undefined): string {
  const { spells, words } = view ?? {};
  const bars = spells?.map(
    ({ letter, length }) =>
      `<span class="${letter === '-' ? 'gap' : letter}">${(letter === 'p' ? '.' : letter).repeat(length)}</span>`,
  );
  return bars ? ` <span class="strip" role="img" title="${words}">${bars.join('')}</span>` : '';
}

export function time(duration: string): string {
  return duration && ` <small class="time">${duration}</small>`;
}

export function pre(text: string): string {
  // A parser drops a line end that comes right after the tag.
  return `<pre>\n${escapeHtml(text)}</pre>`;
}

/** A doc string or a fence, under the name of its media type or language. */
export function typedBlock(text: string, type: string, highlighted?: string): string {
  if (highlighted)
    return `<div class="typed"><small>${escapeHtml(type)}</small><pre class="code">\n${highlighted}</pre></div>`;
  const lines =
    hasRightToLeft(text) && text.split('\n').map((line) => directed(escapeHtml(line), line));
  return `<div class="typed">${type && `<small>${escapeHtml(type)}</small>`}${lines ? `<pre>\n${lines.join('\n')}</pre>` : pre(text)}</div>`;
}

const SHORT_HYPHENATED = /(?<!\S)(?=\S{3,28}(?!\S))(\S+-\S+)/;

/** Escapes text, and keeps a line from breaking inside a short word with hyphens, such as a date. */
export function unbroken(text: string): string {
  if (!text.includes('-')) return escapeText(text);
  return text
    .split(SHORT_HYPHENATED)
    .map((part, index) =>
      index % 2 ? `<span class="whole">${escapeHtml(part)}</span>` : escapeHtml(part),
    )
    .join('');
}

export function folded(summary: string, html: string): string {
  return html && `<details><summary>${escapeHtml(summary)}</summary>${html}</details>`;
}

export function cells(tag: 'th' | 'td', texts: readonly string[]): string {
  return texts.map((text) => `<${tag}${direction(text)}>${unbroken(text)}</${tag}>`).join('');
}

/** A table's frame takes the focus, so that a wide table can be scrolled by keyboard. */
export function table(rowsHtml: string): string {
  return `<div class="table" tabindex="0"><table>${rowsHtml}</table></div>`;
}

export function dataTable({ header, rows }: TableView): string {
  const body = rows.map((row) => `<tr>${cells('td', row)}</tr>`).join('');
  return table((header ? `<tr>${cells('th', header)}</tr>` : '') + body);
}

/** `added` is the class of the lines with a plus. In an assertion's diff, those hold the wrong value. */
export function diffBlock(text: string, added: 'expected' | 'received'): string {
  const removed = added === 'expected' ? 'received' : 'expected';
  const lines = text.split('\n').map((line) => {
    const html = escapeHtml(line);
    const side = sideOfDiffLine(line);
    if (side === 'received') return `<ins class="${added}">${html}</ins>`;
    return side ? `<del class="${removed}">${html}</del>` : html;
  });
  return `<pre>${lines.join('\n')}</pre>`;
}
