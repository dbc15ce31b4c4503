// Finds the regions of a Markdown document, each between two comments on lines of their own.

import { firstAtLeast } from '../../helpers/lists.js';
import { lazyPackage } from '../../system/lazy-package.js';

const marked = lazyPackage<typeof import('marked')>('marked');

export interface Region {
  name: string;
  /** The line of the opening comment. */
  line: number;
  /** The text between the two comments' lines. */
  start: number;
  end: number;
  /** What stands before the opening comment, in a list or a quote. */
  prefix: string;
  lineEnd: string;
  isMdx: boolean;
}

export interface Problem {
  line: number;
  message: string;
}

const MARKER =
  /<!--[ \t]*(?:living-docs:(.*?)|\/living-docs[ \t]*)-->|\{\/\*[ \t]*(?:living-docs:(.*?)|\/living-docs[ \t]*)\*\/\}/g;
const LINE_END = /\r\n?|\n/g;

/** The numbers of the markers that Markdown reads as comments, and not as code or escaped text. */
function findComments(text: string, isMdx: boolean): Set<number> {
  let count = 0;
  const numbered = text.replace(/^\ufeff/, '').replace(MARKER, () => `<!--\0${count++}-->`);
  const found = new Set<number>();
  const { lexer, walkTokens } = marked();
  // MDX has no indented code.
  walkTokens(lexer(isMdx ? numbered.replace(/^[ \t]+/gm, '') : numbered), ({ type, raw }) => {
    if (type !== 'html' || /^\s*<(?:pre|script|style|textarea)\b/i.test(raw)) return;
    for (const [, number] of raw.matchAll(/<!--\0(\d+)-->/g)) found.add(Number(number));
  });
  return found;
}

export function findRegions(
  text: string,
  isMdx: boolean,
): { regions: Region[]; problems: Problem[] } {
  const comments = findComments(text, isMdx);
  const starts = [0, ...Array.from(text.matchAll(LINE_END), (end) => end.index + end[0].length)];
  const regions: Region[] = [];
  const problems: Problem[] = [];
  let open: Omit<Region, 'end'> | undefined;
  const reportOpen = (): unknown =>
    open &&
    problems.push({
      line: open.line,
      message: `The region is not closed. Add ${open.isMdx ? '{/* /living-docs */}' : '<!-- /living-docs -->'} on a line below it.`,
    });
  for (const marker of [...text.matchAll(MARKER)].filter((_, number) => comments.has(number))) {
    const line = firstAtLeast(starts, marker.index + 1);
    const [lineStart = 0, start = text.length] = [starts[line - 1], starts[line]];
    const prefix = text.slice(lineStart, marker.index).replace(/^\ufeff/, '');
    const rest = text.slice(marker.index + marker[0].length, start);
    const name = (marker[1] ?? marker[2])?.trim();
    if (/[^\s>]/.test(prefix) || rest.trim())
      problems.push({ line, message: 'A comment of living-docs must be alone on its line.' });
    else if (name !== undefined) {
      reportOpen();
      open = {
        name,
        line,
        start,
        prefix,
        lineEnd: rest.replace(/^[^\r\n]*/, ''),
        isMdx: isMdx || marker[0].startsWith('{'),
      };
    } else {
      if (open) regions.push({ ...open, end: lineStart });
      else
        problems.push({
          line,
          message: 'No region is open here. Add its opening comment, or remove this one.',
        });
      open = undefined;
    }
  }
  reportOpen();
  return { regions, problems };
}

/** The text of a region that holds `markdown`. The blank lines keep formatters from changing it. */
export function fillRegion({ prefix, lineEnd }: Region, markdown: string): string {
  return ['', ...markdown.split('\n'), '']
    .map((line) => (line ? prefix + line : prefix.trimEnd()) + lineEnd)
    .join('');
}
