import type { Dialect } from '@cucumber/gherkin';
import type { Slip } from '../../model/task-meta.js';
import { findFences } from './fences.js';
import { sectionKeywords } from './language.js';

/** What starts at a line. `steps` is the heading of a scenario or a background. */
export type LineKind = 'section' | 'steps' | 'step' | 'other';

/** Lines that look like Gherkin, and that the parser took for text. Their numbers count from 1. */
export function findSlips(
  lines: readonly string[],
  kinds: ReadonlyMap<number, LineKind>,
  dialect: Dialect,
  isMarkdown: boolean,
): Slip[] {
  const lower = (keywords: readonly string[]): string[] =>
    keywords.filter((keyword) => keyword !== '* ').map((keyword) => keyword.toLowerCase());
  const mainSteps = lower([...dialect.given, ...dialect.when, ...dialect.then]);
  const allSteps = [...mainSteps, ...lower([...dialect.and, ...dialect.but])];
  const headings = lower(sectionKeywords(dialect));
  const textAt = (index: number): string => (lines[index] ?? '').trim();
  const wordsOf = (text: string): string =>
    text
      .replace(/^(?:#+|[*+-])\s+[*_]*/, '')
      .replace(/[*_:]+(?=\s)/, '')
      .toLowerCase();
  const isStep = (text: string, keywords: readonly string[]): boolean =>
    (!isMarkdown || /^[*+-]\s/.test(text)) &&
    keywords.some((keyword) => wordsOf(text).startsWith(keyword));
  const isHeading = (text: string): boolean =>
    isMarkdown
      ? text.startsWith('#') &&
        headings.some((keyword) => `${wordsOf(text)} `.startsWith(`${keyword} `))
      : /^\S+(?: \S+)?\s*:/.test(text) ||
        headings.some((keyword) => wordsOf(text).startsWith(keyword));
  const nextText = (index: number): string => {
    let next = index + 1;
    while (next < lines.length && textAt(next) === '') next++;
    return textAt(next);
  };

  const fenced = new Map(
    isMarkdown ? findFences(lines).map(({ start, end }) => [start - 1, end]) : [],
  );
  const slips: Slip[] = [];
  let above: LineKind = 'other';
  let opensParagraph = true;
  for (let index = 0; index < lines.length; index = (fenced.get(index) ?? index) + 1) {
    const text = textAt(index);
    const kind = kinds.get(index + 1);
    above = kind ?? above;
    // In a plain feature, the parser refuses any text after a step.
    const isProse =
      !kind && text !== '' && (isMarkdown || (above !== 'step' && !/^[#|]/.test(text)));
    const takesSteps = above === 'steps' || above === 'step';
    const lostHeading: boolean =
      isProse && isHeading(text) && !isStep(text, allSteps) && isStep(nextText(index), allSteps);
    const lostStep: boolean =
      isProse &&
      (opensParagraph || isMarkdown) &&
      isStep(text, isMarkdown ? allSteps : mainSteps) &&
      (takesSteps || (slips.at(-1)?.line !== index && isStep(nextText(index), mainSteps)));
    if (lostHeading || lostStep)
      slips.push({ line: index + 1, text, kind: lostHeading ? 'heading' : 'step' });
    opensParagraph = !isProse || (lostStep && takesSteps);
  }
  return slips;
}
