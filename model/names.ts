// The names of the model's nodes as plain text. Runs are compared by these, and the views build on them.
import { asWritten, isExample } from './queries.js';
import type { Heading, Location, Step } from './types.js';

export function describeHeading({ keyword, title }: Pick<Heading, 'keyword' | 'title'>): string {
  if (keyword && title) return `${keyword}: ${title}`;
  return keyword || (title.trim() ? title : '(untitled)');
}

/** A node's name in a path. An example row is named by its values, as rows may share a title. */
export function describeNode(node: Heading): string {
  if (isExample(node) && !Object.values(node.example).includes(node.title)) {
    return Object.entries(node.example)
      .map(([column, value]) => `${column}: ${value}`)
      .join(', ');
  }
  return node.title.trim() ? node.title : describeHeading(node);
}

export function describeStep({ keyword, displayTitle }: Step): string {
  return keyword + gapAfter(keyword) + displayTitle;
}

/** No space follows an elided keyword, such as `Et qu'`. */
export function gapAfter(keyword: string): '' | ' ' {
  return keyword === '' || keyword.endsWith("'") ? '' : ' ';
}

export function describeLocation({ file, line, column }: Location): string {
  return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

/** The text of steps, a line at a time, without the values that were bound while they ran. */
export function wordingOf(steps: readonly Step[]): string[] {
  return steps
    .map(asWritten)
    .flatMap((step) => [
      describeStep(step),
      ...step.table.map((cells) => `  | ${cells.join(' | ')} |`),
      ...(step.docString === undefined
        ? []
        : ['"""', ...step.docString.split('\n'), '"""'].map((line) => `  ${line}`)),
    ]);
}

export function readAlike(a: readonly Step[], b: readonly Step[]): boolean {
  return JSON.stringify(wordingOf(a)) === JSON.stringify(wordingOf(b));
}

/** `test.prop` ends a title with its seed, which is new in each run. A short one is the user's own, and stays. */
export function withoutSeed(title: string): string {
  return title.replace(/ \(with seed=-?\d{6,}\)$/, '');
}
