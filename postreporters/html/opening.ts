// How a Markdown file is fitted into the front page.

import type { Token } from 'marked';
import { isWebUrl } from '../../helpers/urls.js';
import { hash } from '../../model/id.js';

/** These count characters of Markdown. */
const LONGEST_UNFOLDED = 2000;
const SHORTEST_OPENING = 500;

/** Badges are linked pictures from the web, so only a heap of their labels would be left. */
export function isRowOfBadges(token: Token): boolean {
  const parts = (token.type === 'paragraph' ? (token.tokens ?? []) : []).filter(({ raw }) =>
    raw.trim(),
  );
  const pictures = parts.flatMap((part) => (part.type === 'link' ? (part.tokens ?? []) : part));
  const areBadges = parts.length > 1 || parts[0]?.type === 'link';
  return areBadges && pictures.every((part) => part.type === 'image' && isWebUrl(part.href));
}

/** A README's title often ends in badges, which may be pictures or linked pictures, by address or by label. */
export function withoutBadgesInHeadings(markdown: string): string {
  const badge =
    / *(?:\[!\[[^\]]*\](?:\(https?:[^)]*\)|\[[^\]]*\])\](?:\([^)]*\)|\[[^\]]*\])|!\[[^\]]*\]\(https?:[^)]*\))/g;
  return markdown.replace(/^#{1,6} .{0,2000}/gm, (heading) => heading.replace(badge, ''));
}

/** The index of the first token to fold: a heading if one comes in time. */
export function findFold(tokens: readonly Token[]): number {
  if (tokens.reduce((sum, { raw }) => sum + raw.length, 0) <= LONGEST_UNFOLDED)
    return tokens.length;
  let length = 0;
  for (const [index, { type, raw }] of tokens.entries()) {
    if (length > (type === 'heading' ? SHORTEST_OPENING : LONGEST_UNFOLDED)) return index;
    length += raw.length;
  }
  return tokens.length;
}

/** A heading and a link to it get the same id, whichever punctuation a host would have dropped. */
export function anchorOfHeading(text: string): string {
  return `h-${hash(text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''))}`;
}

export function anchorHeadings(tokens: readonly Token[]): Map<Token, string> {
  const anchors = new Map<Token, string>();
  const used = new Set<string>();
  for (const [index, token] of tokens.entries()) {
    if (token.type !== 'heading') continue;
    const id = anchorOfHeading(token.text);
    anchors.set(token, used.has(id) ? `${id}-${index}` : id);
    used.add(id);
  }
  return anchors;
}
