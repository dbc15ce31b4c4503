// Ranks subjects for a search. A reader who does not know a name asks in other words, so some of those are enough.
import { all } from './dom.js';

interface Entry {
  element: HTMLElement;
  name: string;
  /** The words of its name, its first paragraph, its whole doc comment and its tests' titles, each after a space. */
  texts: string[];
}

const WEIGHTS = [4, 3, 1.5, 1];
const LONGEST_NOTE = 110;

const textIn = (element: Element, selector: string): string =>
  element.querySelector(`:scope > ${selector}`)?.textContent ?? '';

/** The start of a subject's doc comment, or else its place. */
export function describeSubject(element: HTMLElement): string {
  const text = textIn(element, '.prose > p') || textIn(element, '.title > .words');
  return text.length > LONGEST_NOTE ? `${text.slice(0, LONGEST_NOTE)}…` : text;
}

function readEntries(): Entry[] {
  const titles = new Map<string | null, string>();
  for (const link of all('a.about')) {
    const target = link.getAttribute('href');
    titles.set(
      target,
      `${titles.get(target) ?? ''} ${link.parentElement?.firstElementChild?.textContent}`,
    );
  }
  return all('.subject, .member').map((element) => {
    const own = ['.title > span > a', '.prose > p', '.prose'].map((selector) =>
      textIn(element, selector),
    );
    const texts = [...own, titles.get(`#${element.id}`) ?? ''].map((text) =>
      ` ${text} ${text.replace(/(?=[A-Z])|\W/g, ' ')}`.toLowerCase(),
    );
    return { element, name: own[0]?.toLowerCase() ?? '', texts };
  });
}

/** `named` have every word in their name. `others` have at least half of the words somewhere. */
export function searchSubjects(): (words: string[]) => Record<'named' | 'others', HTMLElement[]> {
  let entries: Entry[] | undefined;
  return (words) => {
    if (words.length === 0) return { named: [], others: [] };
    entries ??= readEntries();
    const stems = words
      .filter(({ length }) => length > 2)
      .map((word) => word.replace(/(?<=....)(?:ing|es|ed|s|e)$/, ''));
    const named = entries
      .filter(({ name }) => words.every((word) => name.includes(word)))
      .sort((a, b) => a.name.length - b.name.length);
    const others = entries
      .map(({ element, texts }) => {
        const weights = stems.map((stem) =>
          texts.reduce(
            (sum, text, index) => sum + (text.includes(` ${stem}`) ? (WEIGHTS[index] ?? 0) : 0),
            0,
          ),
        );
        return {
          element,
          found: weights.filter(Boolean).length,
          score: weights.reduce((sum, each) => sum + each, 0),
        };
      })
      .filter(({ found }) => found > 0 && found * 2 >= stems.length)
      .sort((a, b) => b.found - a.found || b.score - a.score);
    return {
      named: named.map(({ element }) => element),
      others: others.map(({ element }) => element),
    };
  };
}
