import { all, one } from './dom.js';
import { type Remembered, recall, remember } from './memory.js';
import { between, type Outline } from './outline.js';

const GAP = 12;
const FRAMES_TO_SETTLE = 30;

export type Place = NonNullable<Remembered['place']>;

export interface Navigation {
  place(): Place;
  /** False when nothing of `place` is in the page. */
  returnTo(place: Place): boolean;
  toRemember(): Remembered;
  /** Returns to the place of a history entry. False if it has none. */
  resume(remembered: Remembered): boolean;
  /** Brings `target` to the top of the window. */
  land(target: Element): void;
  /** Stops holding the last target in place. */
  release(): void;
}

/** Where the bar ends, and the document comes into view. */
const barEnd = (): number => Math.max(one('.top').getBoundingClientRect().bottom, 0);

/** The height in the window at which the reader is taken to read. */
export const readingLine = (): number => barEnd() + 3 * GAP;

export function createNavigation({ root }: Outline): Navigation {
  let frame = 0;
  const release = (): void => cancelAnimationFrame(frame);

  /**
   * What is out of view has only an estimated height. It gets its real one as it comes near, which moves
   * the target, so the target is held until it stays still.
   */
  function hold(target: Element, wanted: () => number): void {
    let stillFor = 0;
    let last: { scroll: number; position: number } | undefined;
    const correct = (): void => {
      const { top } = target.getBoundingClientRect();
      const [before, position] = [scrollY, top + scrollY];
      const readerScrolled =
        last && last.scroll !== before && Math.abs(last.position - position) < 1;
      if (readerScrolled) return;
      if (Math.abs(top - wanted()) >= 1) scrollBy(0, top - wanted());
      stillFor = scrollY === before ? stillFor + 1 : 0;
      last = { scroll: scrollY, position };
      if (stillFor < FRAMES_TO_SETTLE) frame = requestAnimationFrame(correct);
    };
    release();
    correct();
  }

  function place(): Place {
    const isOnFront = one('#front').getBoundingClientRect().bottom > readingLine();
    const parts = isOnFront ? [] : between(root, readingLine(), readingLine() + 2 * GAP);
    const end = parts.findIndex((part, index) => index > 0 && part.parent !== parts[index - 1]);
    const chain = parts.slice(0, end < 0 ? undefined : end).map(({ element }) => element);
    return [one('main'), ...chain]
      .filter(({ id }) => id)
      .reverse()
      .map((element) => [element.id, element.getBoundingClientRect().top - barEnd()]);
  }

  function returnTo(saved: Place): boolean {
    return saved.some(([id, top]) => {
      const element = document.getElementById(id);
      if (!element || element.closest('[hidden]')) return false;
      hold(element, () => barEnd() + top);
      return true;
    });
  }

  /** A lost place is kept for as long as the reader stays with its file, or on the front page. */
  function toRemember(): Remembered {
    const now = place();
    const file = fileOf(document.getElementById(now[0]?.[0] ?? '')?.closest('.feature'));
    const { lost, file: awaited } = recall();
    return lost && (!file || file === awaited)
      ? { place: now }
      : { place: now, file, lost: undefined };
  }

  function resume({ place: last, lost, file }: Remembered): boolean {
    if (!last) return false;
    const isThere = (place: Place): boolean =>
      document.getElementById(place[0]?.[0] ?? '') !== null;
    const wanted = lost && isThere(lost) ? lost : last;
    remember({ lost: file && !isThere(lost ?? last) ? (lost ?? last) : undefined });
    // A distance that reaches beyond what is left of the file would lead into other tests.
    const inFile = wanted.filter(([id, top]) => {
      const element = document.getElementById(id);
      return (
        !file ||
        (fileOf(element?.closest('.feature')) === file && -top < (element?.offsetHeight ?? 0))
      );
    });
    if (!returnTo(inFile))
      land(all('.feature').find((each) => fileOf(each) === file) ?? one('#front'));
    return true;
  }

  /** A row lands with the start of its table if the window has room for both, and else below the headings that stick. */
  function land(target: Element): void {
    const start = target.matches('tbody, .cases .line')
      ? target.closest('.cases, .card')
      : undefined;
    const headings = target.closest('table')?.querySelector('thead')?.offsetHeight ?? 0;
    const gap = (): number => {
      const below = start
        ? target.getBoundingClientRect().top - start.getBoundingClientRect().top
        : 0;
      return below < innerHeight / 2 ? below : headings;
    };
    // The browser scrolls to a fragment too, and must agree.
    if (start) (target as HTMLElement).style.scrollMarginTop = `${barEnd() + GAP + gap()}px`;
    hold(target, () => barEnd() + (target.id === 'front' ? innerHeight : GAP + gap()));
  }

  for (const name of ['wheel', 'touchstart', 'keydown', 'pointerdown'])
    addEventListener(name, release, { passive: true, capture: true });
  addEventListener('scroll', stickHeadings);
  return { place, returnTo, toRemember, resume, land, release };
}

function fileOf(feature: Element | null | undefined): string | undefined {
  return feature
    ?.querySelector(':scope > .head > .meta > .words')
    ?.textContent?.replace(/:\d+$/, '');
}

let stuck: HTMLElement | null | undefined;

/** A table scrolls sideways in its own frame, and `position: sticky` would hold its headings only within that. */
function stickHeadings(): void {
  const { left, width } = one('main').getBoundingClientRect();
  const frame = document
    .elementsFromPoint(left + width / 2, barEnd() + 1)
    .find((each) => each.matches('.table'));
  const headings = frame?.querySelector('thead');
  if (stuck !== headings) stuck?.style.removeProperty('translate');
  stuck = headings;
  if (frame && headings)
    headings.style.translate = `0 ${barEnd() - frame.getBoundingClientRect().top}px`;
}
