import { all, one } from './dom.js';
import type { Outline, Part } from './outline.js';

const MOST_TO_OPEN = 40;

export interface Tree {
  /** Shows what the filters have left, with its counts. */
  filter(isActive: boolean): void;
  /** Makes the next `follow` open the tree again, after something else has closed it. */
  forgetPlace(): void;
  /** Shows in the tree and the breadcrumb where the reader is. `chain` starts with the outermost part. */
  follow(chain: Part[]): void;
}

export function createTree({ root, partOf }: Outline): Tree {
  const nav = one('#side nav');
  const branches = new Map(
    all('[data-for]', nav).map((item) => [
      partOf(document.getElementById(item.dataset.for ?? '')),
      item,
    ]),
  );
  const openedToFollow = new Set<HTMLDetailsElement>();
  const openedToFilter = new Set<HTMLDetailsElement>();
  let followed: Part | undefined;

  function filter(isActive: boolean): void {
    const shown: [Part, HTMLElement][] = [];
    for (const [part, item] of branches) {
      const figure = item.querySelector('small');
      if (!part || !figure) continue;
      if (item.hidden === part.isShown) item.hidden = !part.isShown;
      if (figure.textContent !== String(part.matches)) figure.textContent = String(part.matches);
      // A mark is that of the whole run, and must not blame the scenarios that match.
      item.classList.toggle('unmarked', isActive && !part.hasFailure);
      if (part.isShown) shown.push([part, item]);
    }
    // The folders with the most matches open, until the tree has as many rows as a reader can take in.
    let rows = 0;
    const fullest = shown
      .sort(([a], [b]) => b.matches - a.matches)
      .filter(([{ children, element }]) => {
        const isRoom = rows < MOST_TO_OPEN;
        if (element.matches('.folder')) rows += children.filter(({ isShown }) => isShown).length;
        return isRoom;
      });
    openOnly(isActive ? fullest.map(([, item]) => item) : [], openedToFilter);
    forgetPlace();
  }

  function forgetPlace(): void {
    followed = root;
  }

  function follow(chain: Part[]): void {
    const sections = chain.filter(({ element }) => element.matches('section'));
    if (sections.at(-1) === followed) return;
    followed = sections.at(-1);
    showTrail(sections);
    const items = sections.flatMap((part) => branches.get(part) ?? []);
    for (const old of all('.current, [aria-current]', nav)) {
      old.classList.remove('current');
      old.removeAttribute('aria-current');
    }
    for (const item of items) item.classList.add('current');
    // A folder that closed would move the rows away from under the pointer.
    openOnly(items, openedToFollow, !nav.matches(':hover'));
    const row = items.at(-1)?.querySelector('a, summary');
    if (!row) return;
    row.setAttribute('aria-current', 'location');
    const [box, frame] = [row.getBoundingClientRect(), nav.getBoundingClientRect()];
    if (box.top < frame.top || box.bottom > frame.bottom)
      nav.scrollTop += box.top - frame.top - frame.height / 3;
  }
  return { filter, follow, forgetPlace };
}

/** Opens `wanted`, and closes the folders that were opened for the same reason before. */
function openOnly(wanted: HTMLElement[], opened: Set<HTMLDetailsElement>, closes = true): void {
  const folders = wanted.map((item) => item.firstElementChild);
  for (const folder of opened) {
    if (!closes || folders.includes(folder)) continue;
    folder.open = false;
    opened.delete(folder);
  }
  for (const folder of folders) {
    if (!(folder instanceof HTMLDetailsElement) || folder.open) continue;
    folder.open = true;
    opened.add(folder);
  }
}

function showTrail(sections: Part[]): void {
  const links = sections.map(({ element }) => {
    const link = document.createElement('a');
    const title = element.querySelector('.title a');
    const keyword = title?.querySelector('.keyword')?.textContent ?? '';
    link.href = `#${element.id}`;
    link.dir = title?.closest<HTMLElement>('.title')?.dir ?? '';
    link.textContent = title?.textContent?.slice(keyword.length).trim() || keyword;
    return link;
  });
  one('#trail').replaceChildren(...links);
}
