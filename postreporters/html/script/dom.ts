export function all<Found extends HTMLElement>(
  selector: string,
  within: ParentNode = document,
): Found[] {
  return [...within.querySelectorAll<Found>(selector)];
}

/** Finds an element that every page has. */
export function one<Found extends HTMLElement>(selector: string): Found {
  return document.querySelector(selector) as Found;
}

/** Calls `handle` for a click on or in an element that matches `selector`. */
export function onClick(
  selector: string,
  handle: (element: HTMLElement, event: MouseEvent) => void,
): void {
  addEventListener('click', (event) => {
    const element = (event.target as Element).closest<HTMLElement>(selector);
    if (element) handle(element, event);
  });
}
