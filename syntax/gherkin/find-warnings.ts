import type { Dialect } from '@cucumber/gherkin';
import type { GherkinWarning } from '../../model/protocol/gherkin-warning.js';

/**
 * The kind of Gherkin that starts at a line. `steps` is the heading of a scenario or a background.
 */
export type LineKind = 'section' | 'steps' | 'step' | 'examples' | 'other';

/** A line that the parser read as a description, or ignored. */
interface Prose {
  line: number;
  text: string;
  /** The line's text in lower case, without Markdown's marks. */
  words: string;
  /** The kind of the nearest Gherkin line above this line. */
  above: LineKind;
}

const LIST_ITEM = /^(?:[*+-]|\d+[.)])\s/;
const MARKS = /^(?:#+|[*+-]|\d+[.)])\s+(?:\[.\]\s+)?[*_]*/;

/** Finds lines that look like Gherkin, but that the parser took for text. */
export function findWarnings(
  lines: readonly string[],
  kinds: ReadonlyMap<number, LineKind>,
  dialect: Dialect,
  isMarkdown: boolean,
): GherkinWarning[] {
  const { given, when, then, and, but, scenario, scenarioOutline, background, examples } = dialect;
  const opens = (prose: Prose | undefined, ...keywords: (readonly string[])[]): boolean =>
    keywords.flat().some((word) => word !== '* ' && prose?.words.startsWith(word.toLowerCase()));
  const isStep = (prose: Prose | undefined): boolean => opens(prose, given, when, then, and, but);
  // A keyword is also a word of the language, so it must stand whole, and not in a sentence.
  const isHeading = (prose: Prose): boolean =>
    !isSentence(prose) &&
    [scenario, scenarioOutline, background, examples]
      .flat()
      .some(
        (word) =>
          prose.words.startsWith(word.toLowerCase()) &&
          !/^[a-z.,;]/.test(prose.words.slice(word.length)),
      );
  const letters = (word = ''): string => [...word.trim().toLowerCase()].sort().join('');
  const isMisspeltStep = ({ words }: Prose): boolean =>
    [...given, ...when, ...then].some((word) => letters(word) === letters(words.split(' ', 1)[0]));

  /**
   * Checks the description of a feature or a Rule. One line that starts like a step may be prose,
   * so a warning takes at least two lines.
   */
  function amongSections(block: readonly Prose[]): GherkinWarning[] {
    const first = block.findIndex((prose, index) => {
      const [before, after] = [block[index - 1], block[index + 1]];
      const followsHeading =
        before !== undefined && isHeading(before) && !continues(block, index - 1);
      if (isSentence(prose) || (continues(block, index) && !followsHeading)) return false;
      const goesOn =
        /^\p{Lu}/u.test(prose.text) && (continues(block, index + 1) || prose.text.endsWith(','));
      const next = after && !isSentence(after) && !goesOn ? after : undefined;
      return (
        (opens(prose, given) && (isStep(next) || block.slice(0, index).some(isHeading))) ||
        (opens(prose, when) && opens(next, then)) ||
        (isStep(prose) && followsHeading)
      );
    });
    if (first < 0) return [];
    const heading = block
      .slice(0, first)
      .findLast((prose) => isHeading(prose) || /^\S+:/.test(prose.text));
    return [heading ? warningAt('heading', heading) : warningAt('step', block[first] as Prose)];
  }

  /**
   * Checks the text between a scenario's heading and its steps. A keyword that starts a line in the
   * middle of a wrapped sentence is not a step.
   */
  function beforeSteps(block: readonly Prose[]): GherkinWarning[] {
    let isWrapped = false;
    return block.flatMap((prose, index) => {
      const isMissedStep =
        !isWrapped &&
        !isSentence(prose) &&
        (isStep(prose) || isMisspeltStep(prose)) &&
        !startsSentence(block, index);
      isWrapped =
        !isMissedStep && !/[.:!?]$/.test(prose.text) && block[index + 1]?.line === prose.line + 1;
      return isMissedStep && !prose.text.startsWith('#') ? warningAt('step', prose) : [];
    });
  }

  /**
   * Checks Markdown, which allows any text anywhere, even where a plain feature would not parse.
   */
  function inMarkdown(block: readonly Prose[], next: LineKind | undefined): GherkinWarning[] {
    const firstHeading = block.findIndex(({ text }) => text.startsWith('#'));
    return block.flatMap((prose, index): GherkinWarning | [] => {
      const { text, line, above } = prose;
      const after = block[index + 1];
      if (text.startsWith('#')) {
        const holdsGherkin =
          isHeading(prose) && /^\s+\|/.test(lines.slice(line).find((each) => each.trim()) ?? '');
        const isLast = !block.slice(index + 1).some((each) => each.text.startsWith('#'));
        return holdsGherkin ||
          (isLast && next === 'step' && above === 'step') ||
          (isHeading(prose) && isStep(after))
          ? warningAt('heading', prose)
          : [];
      }
      if (firstHeading >= 0 && index > firstHeading) return [];
      if (text.startsWith('|')) {
        const isFirstRow = !block[index - 1]?.text.startsWith('|');
        return isFirstRow && (above === 'examples' || (above === 'step' && index === 0))
          ? warningAt('table', prose)
          : [];
      }
      if (above !== 'step') return [];
      const isInList =
        LIST_ITEM.test(text) && (index === 0 || LIST_ITEM.test(block[index - 1]?.text ?? ''));
      return isInList || opens(prose, given, then) || kinds.get(line - 1) === 'step'
        ? warningAt('step', prose)
        : [];
    });
  }

  const warnings: GherkinWarning[] = [];
  let block: Prose[] = [];
  let above: LineKind = 'other';
  for (let line = 1; line <= lines.length + 1; line++) {
    const kind = kinds.get(line);
    const written = lines[line - 1] ?? '';
    if ((kind || line > lines.length) && block.length > 0) {
      if (above === 'section') warnings.push(...amongSections(block));
      else if (isMarkdown) warnings.push(...inMarkdown(block, kind));
      if (above === 'steps') warnings.push(...beforeSteps(block));
      block = [];
    }
    above = kind ?? above;
    const text = written.trim();
    // In a plain feature, any line below a step is that step's data, or the parser would have
    // rejected the file.
    const isData = isMarkdown ? /^\s{2,5}\|/.test(written) : above === 'step' || /^[#|]/.test(text);
    if (kind || text === '' || isData) continue;
    const words = text
      .replace(MARKS, '')
      .replace(/[*_:]*\s+/g, ' ')
      .toLowerCase();
    block.push({ line, text, words, above });
  }
  return warnings;
}

/** A step or a heading has no full stop, outside its quoted values. */
function isSentence({ text }: Prose): boolean {
  return /[\p{L})`][.!?](?:$| \p{Lu})/u.test(text.replace(/"[^"]*"|'[^']*'/g, '""'));
}

/** True for a line in lower case that goes on from the line above it. */
function continues(block: readonly Prose[], index: number): boolean {
  const [before, prose] = [block[index - 1], block[index]];
  const isAdjacent = before !== undefined && prose?.line === before.line + 1;
  return isAdjacent && /^\p{Ll}/u.test(prose.text) && !/[.:!?]$|^\S+:/.test(before.text);
}

/** True when the lines that go on from this one end as a sentence does. */
function startsSentence(block: readonly Prose[], index: number): boolean {
  return (
    continues(block, index + 1) &&
    (isSentence(block[index + 1] as Prose) || startsSentence(block, index + 1))
  );
}

/** Gherkin drops what follows a row's last bar without a word. A comment there is meant to be dropped. */
export function findOpenRows(
  lines: readonly string[],
  tables: readonly (readonly number[])[],
): GherkinWarning[] {
  const isOpen = (line: number): boolean => {
    const rest = (lines[line - 1] ?? '').replace(/\\./g, '..').split('|').at(-1) ?? '';
    return /^\s*[^\s#]/.test(rest);
  };
  return tables.flatMap((rows) => {
    const line = rows.find(isOpen);
    return line === undefined ? [] : { kind: 'row', line, text: lines[line - 1]?.trim() ?? '' };
  });
}

function warningAt(kind: GherkinWarning['kind'], { line, text }: Prose): GherkinWarning {
  return { kind, line, text };
}
