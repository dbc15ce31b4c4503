// The page's script starts here. It runs in the page's head, so that the first frame has the right theme and layout.

import { notePlace } from './address.js';
import { addCopyButtons, copyOnClick } from './copy-buttons.js';
import { all, onClick, one } from './dom.js';
import { createFilters } from './filters.js';
import { createFolds } from './folds.js';
import { followRuns } from './live.js';
import { createMarks } from './marks.js';
import { ifAllowed, recall } from './memory.js';
import { createNavigation, readingLine } from './navigation.js';
import { between, readOutline } from './outline.js';
import { openPictures } from './pictures.js';
import { prepareForPrint } from './print.js';
import { createResults } from './search/results.js';
import { switchThemes } from './themes.js';
import { createTree } from './tree.js';
import { walkTreeByKeys } from './tree-keys.js';

document.documentElement.classList.add('scripted');
switchThemes();
ifAllowed(() => Object.assign(history, { scrollRestoration: 'manual' }));
addEventListener('DOMContentLoaded', start);

/** A large page is filtered once typing has paused for this long, so that the results come first. */
const PAUSE_MILLISECONDS = 200;

function start(): void {
  for (const control of all('.top > [hidden]:not(.caveat), #filters')) control.hidden = false;
  const outline = readOutline();
  const navigation = createNavigation(outline);
  const folds = createFolds(keepPlace);
  const tree = createTree(outline);
  const marks = createMarks(folds);
  const search = one<HTMLInputElement>('[name=q]');
  const filters = createFilters(outline, () => {
    marks.reset();
    tree.filter(filters.isActive);
    requestRefresh();
  });
  const showResults = createResults(outline, filters.allows);
  let frame = 0;
  let saving: number | undefined;
  let filtering: number | undefined;

  function keepPlace(change: () => void): void {
    const place = navigation.place();
    change();
    tree.forgetPlace();
    navigation.returnTo(place);
    requestRefresh();
  }

  function save(): void {
    clearTimeout(saving);
    notePlace({
      ...navigation.toRemember(),
      wasSearching: document.activeElement === search,
      ...folds.state(),
    });
  }

  /** Only what is in view gets marks and buttons, so the work does not grow with the page. */
  function refresh(): void {
    const line = readingLine();
    const near = between(outline.root, 0, innerHeight * 1.5);
    tree.follow(between(outline.root, line, line));
    marks.add(near, filters.words);
    for (const { element } of near) if (element.matches('.feature')) addCopyButtons(element);
    saving = window.setTimeout(save, 300);
  }

  function requestRefresh(): void {
    clearTimeout(saving);
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(refresh);
  }

  function applyFilters(): void {
    clearTimeout(filtering);
    filtering = undefined;
    one('#gone').hidden = true;
    save();
    keepPlace(filters.apply);
    if (!filters.isActive) return;
    navigation.release();
    scrollTo(0, 0);
  }

  function goToTarget(): void {
    const target = document.getElementById(location.hash.slice(1));
    one('#gone').hidden = target !== null || location.hash === '' || outline.parts.length === 0;
    if (!target) return;
    // A link's target wins over the filters, which may hide it, as when a failure has since been fixed.
    if (target.closest('[hidden]')) filters.lift();
    folds.open(target);
    navigation.land(target);
  }

  function arrive(): void {
    showSide(false);
    filters.load();
    if (navigation.resume(recall())) one('#gone').hidden = true;
    else goToTarget();
  }

  function showSide(isShown: boolean): void {
    one('#menu').setAttribute('aria-expanded', String(isShown));
    one('#side').classList.toggle('open', isShown);
    // The drawer covers the document, which must then not take the focus.
    one('main').inert = isShown;
  }

  addEventListener('input', ({ target }) => {
    showResults();
    clearTimeout(filtering);
    if (target === search && one('main').matches('.large'))
      filtering = window.setTimeout(applyFilters, PAUSE_MILLISECONDS);
    else applyFilters();
  });
  addEventListener('keydown', (event) => {
    if (event.key === 'Escape') showSide(false);
    if (event.key !== '/' || event.target === search || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    search.focus();
    search.select();
  });
  onClick('#clear', () => {
    save();
    keepPlace(filters.clear);
    // The button has hidden itself, and would take the focus with it.
    one('#collapse').focus();
  });
  onClick('#menu', (button) => showSide(button.getAttribute('aria-expanded') === 'false'));
  onClick('a[href^="#"]', (link, event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (filtering) applyFilters();
    save();
    showSide(false);
    // A link to the present fragment adds no history entry, so nothing else would follow it.
    if (link.getAttribute('href') === location.hash) setTimeout(goToTarget);
  });
  addEventListener('popstate', arrive);
  for (const name of ['scroll', 'resize', 'click']) addEventListener(name, requestRefresh);
  addEventListener('resize', () => one('#menu').checkVisibility() || showSide(false));
  // More comes into view when a feature turns out shorter than its estimate.
  new ResizeObserver(requestRefresh).observe(one('main'));
  addEventListener('beforeunload', save);

  for (const section of all('#front, main:not(.large) .feature')) addCopyButtons(section);
  copyOnClick();
  openPictures();
  walkTreeByKeys();
  prepareForPrint(filters.describe);
  followRuns(save);
  arrive();
  if (recall().wasSearching) search.focus();
}
