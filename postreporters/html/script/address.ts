// Keeps the address and the browser's history in step with what is on the screen.
import { one } from './dom.js';
import { ifAllowed, type Remembered, recall, remember } from './memory.js';

const query = (): string => location.pathname + location.search;

/** The first change to the filters after a reader has arrived somewhere gets a new entry, so that Back returns there. */
export function noteFilters(search: string): void {
  if (!recall().isSearch)
    ifAllowed(() => history.pushState({ ...history.state, isSearch: true }, ''));
  remember({ lost: undefined }, location.pathname + (search && `?${search}`));
}

/** The fragment names its target while that is in view, and after that whatever is being read. */
export function notePlace(news: Remembered): void {
  const { top = innerHeight, bottom = 0 } =
    document.getElementById(location.hash.slice(1))?.getBoundingClientRect() ?? {};
  const [[id = 'main'] = []] = news.place ?? [];
  const staysOnTarget = top < innerHeight && bottom > one('.top').offsetHeight;
  const isWaiting = recall().lost !== undefined || !one('#gone').hidden;
  const fragment = id === 'main' ? '' : `#${id}`;
  remember(
    { ...news, ...(fragment && { isSearch: false }) },
    staysOnTarget || isWaiting ? undefined : query() + fragment,
  );
}
