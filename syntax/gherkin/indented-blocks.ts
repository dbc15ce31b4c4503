import { indentOf, joinProse } from '../blocks.js';

const DOC_STRING = /^\s*("""|```)/;

/**
 * A story may have YAML indented below a step that ends in a colon, which Gherkin has no place for.
 * This blanks such blocks out of `lines`, and gives each by the index of its step's line.
 */
export function takeIndentedBlocks(
  lines: string[],
  isStep: (text: string) => boolean,
): Map<number, string> {
  const blocks = new Map<number, string>();
  let openDocString: string | undefined;
  for (const [index, line] of lines.entries()) {
    const marks = DOC_STRING.exec(line)?.[1];
    if (marks && (openDocString ?? marks) === marks)
      openDocString = openDocString ? undefined : marks;
    if (openDocString || !line.trimEnd().endsWith(':') || !isStep(line.trimStart())) continue;
    const isInside = (next: string): boolean => !next.trim() || indentOf(next) > indentOf(line);
    let end = index + 1;
    while (end < lines.length && isInside(lines[end] ?? '')) end++;
    const block = joinProse(lines.slice(index + 1, end));
    const texts = block
      .split('\n')
      .map((text) => text.trim())
      .filter((text) => text && !text.startsWith('#'));
    // What is Gherkin already keeps its meaning.
    if (!texts[0] || /^(?:\||"""|```)/.test(texts[0]) || texts.some(isStep)) continue;
    blocks.set(index, block);
    lines.fill('', index + 1, end);
  }
  return blocks;
}
