import { all, one } from './dom.js';
import { type Outline, type Part, textOf } from './outline.js';

const MOST_LISTED = 8;
const FEWEST_WORTH_A_LIST = 4;

/**
 * Gives the function that lists the subjects and the titles with every word of a search, as the document keeps its own
 * order. It also says so when nothing matches.
 */
export function listBestMatches({
  root,
  parts,
}: Outline): (words: string[], isFiltered: boolean) => void {
  const section = one('#best');
  const titled = parts.filter(
    ({ element }) => element.id && element.matches('.feature, .group, .card, .line'),
  );
  const subjects = parts.filter(({ element }) => element.matches('.subject'));
  return (words, isFiltered) => {
    const hasWords = (text: string): boolean => words.every((word) => text.includes(word));
    const candidates = words.length > 0 && root.matches >= FEWEST_WORTH_A_LIST ? titled : [];
    const titles = candidates
      .filter((part) => part.isShown && hasWords(titleOf(part)))
      // The less else a title says, the more it is about the words. A feature stands for many scenarios.
      .map((part) => ({
        element: part.element,
        rank: titleOf(part).length * (part.element.matches('.feature') ? 0.5 : 1),
      }))
      .sort((a, b) => a.rank - b.rank);
    const shown = subjects.filter((part) => words.length > 0 && part.isShown);
    const named = shown
      .flatMap(({ element }) => [element, ...all('.member', element)])
      .filter((element) => hasWords(nameOf(element).toLowerCase()))
      .sort((a, b) => nameOf(a).length - nameOf(b).length);
    const described = shown
      .map(({ element }) => element)
      .filter((element) =>
        hasWords(element.querySelector(':scope > .prose')?.textContent?.toLowerCase() ?? ''),
      );
    const best = [
      ...new Set([
        ...named,
        ...described.slice(0, MOST_LISTED / 2),
        ...titles.map(({ element }) => element),
      ]),
    ].slice(0, MOST_LISTED);
    const isEmpty = isFiltered && !root.isShown;
    section.hidden = best.length === 0 && !isEmpty;
    one('#best h2').textContent = isEmpty
      ? 'Nothing matches. Try fewer words, or clear the filters.'
      : 'Best matches';
    one('#best ul').replaceChildren(...best.map(createLine));
  };
}

const titleOf = (part: Part): string => textOf(part).split('\n', 1)[0] ?? '';
const nameOf = (element: HTMLElement): string =>
  element.querySelector('.title a')?.textContent ?? '';

function createLine(element: HTMLElement): HTMLElement {
  const line = document.createElement('li');
  const link = Object.assign(document.createElement('a'), {
    href: `#${element.id}`,
    textContent: nameOf(element),
  });
  const path = (
    element.closest('.subject')?.querySelector('.words') ??
    element.closest('.feature')?.querySelector('.head > .meta > .words')
  )?.textContent;
  line.append(link, ' ', Object.assign(document.createElement('small'), { textContent: path }));
  return line;
}
