import { cutDiff } from '../../../helpers/cut-diff.js';
import { type DiffLine, hasBothSides, readDiffLine } from '../../../helpers/diff-line.js';
import { groupBy } from '../../../helpers/lists.js';
import { shapeOf, tellApart } from '../../../helpers/look-alikes.js';
import { COLOUR_OR_LINK, stripColours } from '../../../helpers/text.js';
import type { TextContext } from '../clean-text.js';
import { hideRoot } from '../paths.js';
import { type Compared, readUnpaintedLines } from './unpaint-diff.js';

const AROUND_COLOUR = new RegExp(`(${COLOUR_OR_LINK.source})`);

/**
 * Does for a diff what `cleanText` does for other text, and keeps lines that differ from looking
 * alike. A message may hold a diff too, as that of `toHaveBeenCalledWith` does.
 */
export function readDiff(text: string, context: TextContext, compared: Compared = {}): string {
  const { ranIn, masker } = context;
  // Secrets go before any character of theirs is escaped, and again once no colour code splits one.
  const lines = masker
    .diff(joinLines(readUnpaintedLines(text, compared)))
    .split('\n')
    .map(readDiffLine);
  if (hasBothSides(lines)) {
    hideRoots(lines, ranIn);
    markLookAlikes(lines);
  }
  return cutDiff(hideRoot(masker.diff(stripColours(joinLines(lines))), ranIn));
}

function joinLines(lines: readonly DiffLine[]): string {
  return lines.map(({ lead, body }) => lead + body).join('\n');
}

/** Hides the root path. Lines that would become equal keep a sign of how each one spelt it. */
function hideRoots(lines: readonly DiffLine[], root: string): void {
  // A colour code ends in a letter, which would make the path after it seem part of a word.
  const hide = (body: string, write?: (scheme: string, folder: string) => string): string =>
    body
      .split(AROUND_COLOUR)
      .map((part) => hideRoot(part, root, write))
      .join('');
  const spellings = [root];
  const asSpelt = (scheme: string, folder: string): string => {
    if (!spellings.includes(folder)) spellings.push(folder);
    return (
      scheme + (folder === root ? '<root>' : `<root, spelling ${spellings.indexOf(folder) + 1}>`)
    );
  };
  for (const [hidden, group] of groupBy(lines, ({ body }) => hide(body))) {
    const collides = hasBothSides(group) && group.some(({ body }) => body !== group[0]?.body);
    for (const line of group)
      line.body = collides ? hide(line.body.replaceAll('<root>', '\\u003croot>'), asSpelt) : hidden;
  }
}

/** Unchanged lines take part too, because a line may have swapped places with its look-alike. */
function markLookAlikes(lines: readonly DiffLine[]): void {
  for (const group of groupBy(lines, ({ body }) => shapeOf(body)).values()) {
    if (!hasBothSides(group)) continue;
    const marked = tellApart(group.map(({ body }) => body));
    for (const [index, line] of group.entries()) line.body = marked[index] ?? line.body;
  }
}
