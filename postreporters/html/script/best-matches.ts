import { one } from './dom.js';
import { type Outline, type Part, textOf } from './outline.js';
import { describeSubject, searchSubjects } from './subjects.js';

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
  const findSubjects = searchSubjects();
  return (words, isFiltered) => {
    const candidates = words.length > 0 && root.matches >= FEWEST_WORTH_A_LIST ? titled : [];
    const titles = candidates
      .filter((part) => part.isShown && words.every((word) => titleOf(part).includes(word)))
      // The less else a title says, the more it is about the words. A feature stands for many scenarios.
      .map((part) => ({
        element: part.element,
        rank: titleOf(part).length * (part.element.matches('.feature') ? 0.5 : 1),
      }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ element }) => element);
    const { named, others } = findSubjects(words);
    const room = Math.max(MOST_LISTED - titles.length, MOST_LISTED / 2);
    const isExact = (element: HTMLElement): boolean =>
      nameOf(element).toLowerCase() === words.join(' ');
    const best = [
      ...new Set([
        ...named.slice(0, room),
        ...titles.filter(isExact),
        ...others.slice(0, room),
        ...titles,
      ]),
    ].slice(0, MOST_LISTED);
    const isEmpty = isFiltered && !root.isShown;
    section.hidden = best.length === 0 && !isEmpty;
    const nothing =
      best.length > 0
        ? 'Nothing matches all of that. The nearest are:'
        : 'Nothing matches. Try fewer words, or clear the filters.';
    one('#best h2').textContent = isEmpty ? nothing : 'Best matches';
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
  const file = element
    .closest('.feature')
    ?.querySelector('.head > .meta > .words')
    ?.textContent?.replace(/:\d+$/, '');
  const path = element.matches('.subject, .member') ? describeSubject(element) : file;
  line.append(link, ' ', Object.assign(document.createElement('small'), { textContent: path }));
  return line;
}
