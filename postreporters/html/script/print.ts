// Paper cannot be unfolded or unfiltered, so it gets every fold open, and says what it leaves out.
import { all, one } from './dom.js';

export function prepareForPrint(describeFilters: () => string): void {
  let folded: HTMLDetailsElement[] = [];
  addEventListener('beforeprint', () => {
    const textContent = describeFilters();
    Object.assign(one('#filtered'), { textContent, hidden: !textContent });
    folded.push(...all<HTMLDetailsElement>('main details:not([open], .opener)'));
    for (const details of folded) details.open = true;
  });
  addEventListener('afterprint', () => {
    for (const details of folded) details.open = false;
    folded = [];
  });
}
