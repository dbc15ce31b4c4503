import { all, one } from './dom.js';

const PART = '[data-status], .holder';
const WORDS =
  '.title > span > a, .above, .tag, .words, .steps > li > b, .steps > li > p, .prose, .code, .typed > pre:not(.code), .error > pre:first-of-type, td:not([colspan], .result), th:not(.result)';
const HEADS = ':scope > .head, :scope > .body > .set-up, :scope > .table > table > thead';

/** An element that filters show or hide: an item with `data-status`, or a `.holder` of other parts. */
export interface Part {
  element: HTMLElement;
  parent?: Part;
  children: Part[];
  /** Empty for a holder. */
  statuses: string[];
  /** How many scenarios an item stands for. A section's own errors match filters, but are no scenario. */
  scenarios: number;
  /** With those of the holders around it. */
  tags: string[];
  project?: string;
  isShown: boolean;
  /** It passes the filters, whatever the search. */
  isAllowed: boolean;
  /** The scenarios in it that match the filters. */
  matches: number;
  /** Something in it that matches has failed. */
  hasFailure: boolean;
  text?: string;
}

export interface Outline {
  root: Part;
  /** In the document's order. */
  parts: Part[];
  /** The part that is or holds `element`. */
  partOf(element: Element | null | undefined): Part | undefined;
}

export function readOutline(): Outline {
  const root = createPart(one('main'));
  const byElement = new Map<Element | null | undefined, Part>();
  for (const element of all(PART, root.element)) {
    const parent = byElement.get(element.parentElement?.closest('.holder')) ?? root;
    byElement.set(element, createPart(element, parent));
  }

  const parts = [...byElement.values()];
  // The page is indexed ahead, in slices, so that the first search is as quick as the later ones.
  const indexFrom = (start: number): void => {
    for (const part of parts.slice(start, start + 500)) textOf(part);
    if (start < parts.length) setTimeout(() => indexFrom(start + 500));
  };
  setTimeout(() => indexFrom(0));
  return { root, parts, partOf: (element) => byElement.get(element?.closest(PART)) };
}

function createPart(element: HTMLElement, parent?: Part): Part {
  const [status, tags] = [element.getAttribute('data-status'), element.getAttribute('data-tags')];
  const isScenario = status && element.id && !element.matches('.own, .subject');
  const inherited = parent?.tags ?? [];
  const part: Part = {
    element,
    parent,
    children: [],
    statuses: status?.split(' ') ?? [],
    scenarios: isScenario ? Number(element.getAttribute('data-times') ?? 1) : 0,
    tags: tags ? [...new Set([...inherited, ...JSON.parse(tags)])] : inherited,
    project: element.getAttribute('data-project') ?? parent?.project,
    isShown: true,
    isAllowed: true,
    matches: 0,
    hasFailure: false,
  };
  parent?.children.push(part);
  return part;
}

/** The elements with a part's own words, without those of the parts in it. */
export function wordsOf({ element, statuses }: Part): HTMLElement[] {
  return statuses.length > 0
    ? all(WORDS, element)
    : all(HEADS, element).flatMap((head) => all(WORDS, head));
}

const BODY = 'pre.code:not(.set-up *, .snapshot *, .subject *, .prose *)';
let bodies: Map<string | null | undefined, string> | undefined;

/** Tests from one loop or helper show their code once, and each of them is found by it. */
function codeElsewhere({ element }: Part): string {
  const id = element.getAttribute('data-code');
  if (!id || element.querySelector(BODY)) return '';
  if (!bodies) {
    bodies = new Map();
    for (const part of all(BODY, one('main'))) {
      const key = part.closest('[data-code]')?.getAttribute('data-code');
      bodies.set(key, `${bodies.get(key) ?? ''}\n${part.textContent}`);
    }
  }
  return bodies.get(id) ?? '';
}

/** A part's own words, in lower case. */
export function textOf(part: Part): string {
  part.text ??= [
    ...wordsOf(part).map((words) => words.textContent),
    codeElsewhere(part),
    part.element.dataset.title,
  ]
    .join('\n')
    .replaceAll('`', '')
    .toLowerCase();
  return part.text;
}

/**
 * The shown parts of a holder between two heights of the window, in the document's order. It is a binary
 * search, as measuring a part that is out of view makes the browser lay out its feature.
 */
export function between({ children }: Part, top: number, bottom: number): Part[] {
  const shown = children.filter(({ isShown, element }) => isShown && !element.matches('.digest'));
  const boxAt = (index: number): DOMRect => (shown[index] as Part).element.getBoundingClientRect();
  let first = 0;
  for (let end = shown.length; first < end; ) {
    const middle = (first + end) >> 1;
    if (boxAt(middle).bottom <= top) first = middle + 1;
    else end = middle;
  }
  let last = first;
  while (last < shown.length && boxAt(last).top <= bottom) last++;
  return shown.slice(first, last).flatMap((part) => [part, ...between(part, top, bottom)]);
}
