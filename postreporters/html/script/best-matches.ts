import { one } from './dom.js';
import { type Outline, type Part, textOf } from './outline.js';

const MOST_LISTED = 8;
const FEWEST_WORTH_A_LIST = 4;

/**
 * Gives the function that lists the titles with every word of a search, as the document keeps its own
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
  return (words, isFiltered) => {
    const candidates = words.length > 0 && root.matches >= FEWEST_WORTH_A_LIST ? titled : [];
    const best = candidates
      .filter((part) => part.isShown && words.every((word) => titleOf(part).includes(word)))
      // The less else a title says, the more it is about the words. A feature stands for many scenarios.
      .map((part) => ({
        part,
        rank: titleOf(part).length * (part.element.matches('.feature') ? 0.5 : 1),
      }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MOST_LISTED);
    const isEmpty = isFiltered && !root.isShown;
    section.hidden = best.length === 0 && !isEmpty;
    one('#best h2').textContent = isEmpty
      ? 'Nothing matches. Try fewer words, or clear the filters.'
      : 'Titles that match';
    one('#best ul').replaceChildren(...best.map(({ part }) => createLine(part)));
  };
}

const titleOf = (part: Part): string => textOf(part).split('\n', 1)[0] ?? '';
const nameOf = ({ element }: Part): string => element.querySelector('.title a')?.textContent ?? '';

function createLine(part: Part): HTMLElement {
  const line = document.createElement('li');
  const link = Object.assign(document.createElement('a'), {
    href: `#${part.element.id}`,
    textContent: nameOf(part),
  });
  const path = part.element
    .closest('.feature')
    ?.querySelector('.head > .meta > .words')?.textContent;
  line.append(link, ' ', Object.assign(document.createElement('small'), { textContent: path }));
  return line;
}
