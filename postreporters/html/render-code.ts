import { joinFilled } from '../../helpers/text.js';
import { describeLocation } from '../../model/names.js';
import type { CodeSource, CodeView } from '../../views/code.js';
import { anchorOf, escapeHtml, folded, link } from './elements.js';
import { highlight } from './highlight.js';
import type { Page } from './page.js';
import { renderSource } from './render-steps.js';

function renderCodeSource({ words, location, home }: CodeSource, page: Page): string {
  const place = home
    ? link(escapeHtml(describeLocation(location)), `#${anchorOf(home)}`)
    : renderSource(location, page);
  return `<p class="meta">${words} ${place}</p>`;
}

/** A part may end inside a template or a comment, so the code is highlighted whole, and then cut. */
function highlightParts({ parts, language }: CodeView): string[] {
  const text = parts.map((part) => part.text).join('\n');
  const html = language ? highlight(text, language) : escapeHtml(text);
  if (parts.length === 1) return [html];
  const lines = html
    .replace(/(<span[^>]*>)[^<]*/g, (span, tag) => span.replaceAll('\n', `</span>\n${tag}`))
    .split('\n');
  return parts.map((part) => lines.splice(0, part.text.split('\n').length).join('\n'));
}

export function renderCode(code: CodeView | undefined, page: Page): string {
  if (!code) return '';
  const { label, parts, sources } = code;
  const blocks = highlightParts(code).map((html, index) => {
    // A parser drops a line end that comes right after the tag.
    const block = `<pre class="code">${html.replace(/^\n/, '\n\n')}</pre>`;
    const summary = parts[index]?.summary;
    return summary ? folded(summary, block) : block;
  });
  return joinFilled([
    label && !parts[0]?.summary && `<p class="meta">${escapeHtml(label)}</p>`,
    ...sources.map((source) => renderCodeSource(source, page)),
    blocks.length > 1 ? `<div class="parts">${blocks.join('')}</div>` : blocks[0],
  ]);
}
