// The list under the search box.
import { all, one } from '../dom.js';
import type { Outline } from '../outline.js';
import { fileOf, noteOf, readEntries, titlesAbove } from './entries.js';
import { Ranking, type Result } from './ranking.js';
import { splitWords, stemOf } from './words.js';

const LONGEST_NOTE = 110;

/** Gives the function that lists the results for what the box holds. The index is built on its first call. */
export function createResults(
  outline: Outline,
  allows: (part: Outline['root']) => boolean,
): () => void {
  const [box, panel, list] = [
    one<HTMLInputElement>('[name=q]'),
    one('#results'),
    one('#results > div'),
  ];
  let ranking: Ranking | undefined;
  let chosen = 0;

  function choose(index: number): void {
    const options = all('a', list);
    chosen = (index + options.length) % options.length || 0;
    for (const [at, option] of options.entries()) option.ariaSelected = String(at === chosen);
    box.setAttribute('aria-activedescendant', options[chosen]?.id ?? '');
    if (index !== 0 || list.scrollTop > 0) options[chosen]?.scrollIntoView({ block: 'nearest' });
  }

  function show(): void {
    panel.hidden = box.value.trim() === '' || document.activeElement !== box;
    if (panel.hidden) return;
    // The list must not change under a reader who is choosing from it.
    ranking ??= new Ranking(readEntries(outline), () => chosen === 0 && !panel.hidden && show());
    const { best, isPartial } = ranking.find(box.value, ({ part }) => allows(part));
    const gap =
      best.length === 0
        ? 'Nothing has any of these words.'
        : 'Nothing has every word. These have the most.';
    one('#results > p').textContent = !ranking.isWhole
      ? 'These are from the titles. The rest is still being read.'
      : isPartial || best.length === 0
        ? gap
        : '';
    list.hidden = best.length === 0;
    list.replaceChildren(...best.map(createOption));
    choose(0);
  }

  box.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (
      event.isComposing ||
      !(step || event.key === 'Enter' || (event.key === 'Escape' && !panel.hidden))
    )
      return;
    event.preventDefault();
    const wasHidden = panel.hidden;
    if (wasHidden) show();
    if (step && !wasHidden) choose(chosen + step);
    if (event.key === 'Enter') all('a', list)[panel.hidden ? -1 : chosen]?.click();
    if (!step) panel.hidden = true;
  });
  box.addEventListener('click', show);
  for (const name of ['blur', 'popstate'])
    (name === 'blur' ? box : window).addEventListener(name, () => {
      panel.hidden = true;
    });
  // A press in the list would take the focus from the box, and so close the list before its click.
  panel.addEventListener('mousedown', (event) => event.preventDefault());
  panel.addEventListener('click', () => box.blur());
  return show;
}

function createOption({ entry, stems }: Result, index: number): HTMLElement {
  const option = Object.assign(document.createElement('a'), {
    href: `#${entry.element.id}`,
    id: `result-${index}`,
    role: 'option',
    tabIndex: -1,
  });
  const unseen = new Set(stems);
  const line = (tag: string, text: string): HTMLElement => {
    const element = Object.assign(document.createElement(tag), { dir: 'auto' });
    element.append(
      ...text.split(/([\p{L}\p{M}\p{N}_$]+)/u).map((word) => marked(word, stems, unseen)),
    );
    return element;
  };
  const path = entry.isSubject ? [] : titlesAbove(entry.part);
  option.append(
    line('span', entry.title),
    line('small', noteOf(entry).slice(0, LONGEST_NOTE)),
    line('small', [path.join(' › '), fileOf(entry)].filter(Boolean).join(' · ')),
  );
  // A word that matched only in the code, or in a step, is named too.
  if (unseen.size === new Set(stems).size && unseen.size > 0)
    option.append(
      line('small', `has ${wordsFor(unseen, entry.element.textContent ?? '').join(', ')}`),
    );
  return option;
}

function marked(word: string, stems: readonly string[], unseen: Set<string>): Node | string {
  const found = splitWords(word)
    .map(stemOf)
    .filter((stem) => stems.includes(stem));
  for (const stem of found) unseen.delete(stem);
  return found.length > 0
    ? Object.assign(document.createElement('mark'), { textContent: word })
    : word;
}

/** The first few words of `text` that have one of `stems`. */
function wordsFor(stems: ReadonlySet<string>, text: string): string[] {
  const words = splitWords(text.slice(0, 5000)).filter((word) => stems.has(stemOf(word)));
  return [...new Set(words.length > 0 ? words : stems)].slice(0, 4);
}
