// The page's script starts here. It runs in the page's head, so that the first frame has the right theme and layout.

import { listBestMatches } from './best-matches.js';
import { addCopyButtons, copyOnClick } from './copy-buttons.js';
import { all, onClick, one } from './dom.js';
import { createFilters } from './filters.js';
import { createFolds } from './folds.js';
import { followRuns } from './live.js';
import { createMarks } from './marks.js';
import { ifAllowed, recall, remember } from './memory.js';
import { createNavigation, readingLine } from './navigation.js';
import { between, readOutline } from './outline.js';
import { openPictures } from './pictures.js';
import { switchThemes } from './themes.js';
import { createTree } from './tree.js';

document.documentElement.classList.add('scripted');
switchThemes();
ifAllowed(() => Object.assign(history, { scrollRestoration: 'manual' }));
addEventListener('DOMContentLoaded', start);

function start(): void {
  for (const control of all('.top > [hidden]:not(#running), #filters')) control.hidden = false;
  const outline = readOutline();
  const navigation = createNavigation(outline);
  const folds = createFolds(keepPlace);
  const tree = createTree(outline);
  const marks = createMarks(folds);
  const showBest = listBestMatches(outline);
  const search = one<HTMLInputElement>('[name=q]');
  const filters = createFilters(outline, () => {
    marks.reset();
    tree.filter(filters.isActive);
    showBest(filters.words, filters.isActive);
    requestRefresh();
  });
  let frame = 0;
  let saving: number | undefined;

  function keepPlace(change: () => void): void {
    const place = navigation.place();
    change();
    tree.forgetPlace();
    navigation.returnTo(place);
    requestRefresh();
  }

  function save(): void {
    clearTimeout(saving);
    remember({
      place: navigation.place(),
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

  function goToTarget(): void {
    const target = document.getElementById(location.hash.slice(1));
    if (!target) return;
    // A link's target wins over the filters, which may hide it, as when a failure has since been fixed.
    if (target.closest('[hidden]')) filters.clear();
    folds.reveal(target);
    navigation.land(target);
  }

  function arrive(): void {
    const { place } = recall();
    showSide(false);
    filters.load();
    if (!place || !navigation.returnTo(place)) goToTarget();
  }

  function showSide(isShown: boolean): void {
    one('#menu').setAttribute('aria-expanded', String(isShown));
    one('#side').classList.toggle('open', isShown);
  }

  addEventListener('input', () => {
    keepPlace(filters.apply);
    if (!filters.isActive) return;
    navigation.release();
    scrollTo(0, 0);
  });
  addEventListener('keydown', (event) => {
    const isTyping = event.target === search;
    if (isTyping && event.key === 'Enter') all('#best:not([hidden]) a')[0]?.click();
    if (event.key === 'Escape') showSide(false);
    if (event.key !== '/' || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    search.focus();
    search.select();
  });
  onClick('#clear', () => {
    keepPlace(filters.clear);
    // The button has hidden itself, and would take the focus with it.
    one('#collapse').focus();
  });
  onClick('#menu', (button) => showSide(button.getAttribute('aria-expanded') === 'false'));
  onClick('a[href^="#"]', (link, event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    save();
    showSide(false);
    // A link to the present fragment adds no history entry, so nothing else would follow it.
    if (link.getAttribute('href') === location.hash) setTimeout(goToTarget);
  });
  addEventListener('popstate', arrive);
  for (const name of ['scroll', 'resize', 'click']) addEventListener(name, requestRefresh);
  // More comes into view when a feature turns out shorter than its estimate.
  new ResizeObserver(requestRefresh).observe(one('main'));
  addEventListener('beforeunload', save);

  for (const section of all('#front, main:not(.large) .feature')) addCopyButtons(section);
  copyOnClick();
  openPictures();
  followRuns(save);
  arrive();
  if (recall().wasSearching) search.focus();
}
