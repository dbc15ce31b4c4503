import { describeLocation } from '../../../model/names.js';
import type { CodeSource, CodeView } from '../../../views/code.js';
import { joinBlocks } from '../markup/blocks.js';
import { htmlText, inlineCode, toEntity } from '../markup/inline.js';
import type { Markup } from '../markup/markup.js';

function renderCodeSource({ words, location, home }: CodeSource, md: Markup): string {
  const place = home
    ? md.linkTo(home, inlineCode(describeLocation(location)))
    : md.source(location);
  return `*${words}* ${place}`;
}

export function renderCode(code: CodeView | undefined, md: Markup): string {
  if (!code) return '';
  const { label, language, parts, sources } = code;
  return joinBlocks([
    label && !parts[0]?.summary && `*${md.text(label)}*`,
    ...sources.map((source) => renderCodeSource(source, md)),
    ...parts.map(({ text, summary }) => {
      const fenced = md.fence(parts.length > 1 ? text.replace(/^\n+|\n$/g, '') : text, language);
      return summary ? md.folded(renderSummary(summary, md), fenced) : fenced;
    }),
  ]);
}

/** A summary may hold a user's names, and MDX reads markup even there. */
function renderSummary(summary: string, md: Markup): string {
  return htmlText(summary, md.flavor).replace(/[\\`*_~[{}$]/g, toEntity);
}
