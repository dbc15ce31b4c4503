import { one } from './dom.js';
import type { Remembered } from './memory.js';
import { between, type Outline } from './outline.js';

const GAP = 12;
const FRAMES_TO_SETTLE = 30;

export type Place = NonNullable<Remembered['place']>;

export interface Navigation {
  place(): Place;
  /** False when nothing of `place` is in the page. */
  returnTo(place: Place): boolean;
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

  for (const name of ['wheel', 'touchstart', 'keydown', 'pointerdown'])
    addEventListener(name, release, { passive: true });
  return {
    place,
    returnTo,
    land: (target) => hold(target, () => barEnd() + (target.id === 'front' ? innerHeight : GAP)),
    release,
  };
}
