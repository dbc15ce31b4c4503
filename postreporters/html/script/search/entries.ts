// What a search can find, as it is read from the page.
import { all } from '../dom.js';
import { type Outline, type Part, wordsOf } from '../outline.js';
import { plainTitle } from './words.js';

export interface Entry {
  element: HTMLElement;
  part: Part;
  title: string;
  /** With its keyword, as in `Scenario: Paying`. */
  heading: string;
  isSubject: boolean;
}

const textIn = (element: Element, selector: string): string =>
  element.querySelector(selector)?.textContent ?? '';

const OWN_TITLE =
  ':scope > .title > span > :is(a, .words), :scope > .head > .title > span > :is(a:not(.about), .words)';

/** A row has the title of its table, unless it has one of its own. */
function namesOf(element: HTMLElement): Pick<Entry, 'title' | 'heading'> {
  const own = element.dataset.title ?? element.querySelector(':scope > tr > .name')?.textContent;
  if (own) return { title: plainTitle(own), heading: plainTitle(own) };
  const name = (
    element.matches('tbody') ? element.closest('.cases, .card') : element
  )?.querySelector(OWN_TITLE);
  const heading = name?.textContent ?? '';
  const keyword = (name && textIn(name, '.keyword')) ?? '';
  return {
    title: plainTitle(heading.slice(keyword.length) || heading),
    heading: plainTitle(heading),
  };
}

export function readEntries({ parts, partOf }: Outline): Entry[] {
  const found = parts.filter(({ element }) => element.id && !element.matches('.own, .folder'));
  const members = all('.member').map((element) => ({ element, part: partOf(element) as Part }));
  return [...found.map((part) => ({ element: part.element, part })), ...members].map((each) => ({
    ...each,
    ...namesOf(each.element),
    isSubject: each.element.matches('.subject, .member'),
  }));
}

const paths = new Map<Part | undefined, string[]>();

/** The titles above a part, outermost first. */
export function titlesAbove({ parent }: Part): string[] {
  if (!parent?.parent) return [];
  const known = paths.get(parent) ?? [
    ...titlesAbove(parent),
    ...(parent.element.matches('.folder, .cases, .examples')
      ? []
      : [namesOf(parent.element).title]),
  ];
  paths.set(parent, known);
  return known;
}

/** The file of a subject, or of a test's feature. */
export function fileOf({ element, isSubject }: Entry): string {
  const source = isSubject
    ? textIn(element, ':scope > .title > .words')
    : textIn(element.closest('.feature') ?? element, ':scope > .head > .meta > .words');
  return source.replace(/:\d+$/, '');
}

/** A subject's first paragraph, or a row's cells. Empty for any other entry. */
export function noteOf({ element, isSubject }: Entry): string {
  if (isSubject) return textIn(element, ':scope > .prose > p');
  return all(':scope > tr:first-child > td:not([class])', element)
    .map(({ textContent }) => textContent)
    .join(', ');
}

const FIELD_OF: [selector: string, field: string][] = [
  ['.title *, .name', ''],
  ['.prose', 'description'],
  ['td, th', 'row'],
  ['.error > *', 'error'],
  ['.steps *', 'description'],
];

/** The texts below a title, by what they are. They are most of the page, and take the longest to index. */
export function detailsOf({ element, part, isSubject }: Entry): Record<string, string> {
  const details: Record<string, string> = { tags: part.tags.join(' ') };
  const own = isSubject ? all(':scope > :is(.prose, .code)', element) : wordsOf(part);
  for (const words of own) {
    const field = FIELD_OF.find(([selector]) => words.matches(selector))?.[1] ?? 'code';
    if (field) details[field] = `${details[field] ?? ''} ${words.textContent}`;
  }
  return details;
}
