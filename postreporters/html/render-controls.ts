// The controls are hidden until the script shows them, as they do nothing without it.

import { joinFilled } from '../../helpers/text.js';
import type { SiteView } from '../../views/site.js';
import type { VerdictView } from '../../views/verdict.js';
import { escapeHtml, mark } from './elements.js';

/** The bar is always in view, so the verdict is too. */
export function renderVerdictMark({ role }: VerdictView): string {
  return `<a class="home" href="#front">${mark(role)}`;
}

export function renderTopBar({ title, verdict }: SiteView): string {
  const button = (id: string, text: string, more = ''): string =>
    `<button id="${id}" type="button"${more} hidden>${text}</button>`;
  return joinFilled([
    '<header class="top"><a class="skip" href="#main">Skip to the content</a>',
    `${renderVerdictMark(verdict)}<span>${escapeHtml(title)}</span></a>`,
    '<nav id="trail" aria-label="Breadcrumb" hidden></nav>',
    '<div class="search" role="search" hidden><p id="matches" role="status"></p>',
    '<input type="search" name="q" aria-label="Search" aria-keyshortcuts="/" placeholder="Search" autocomplete="off"></div>',
    button('menu', 'Contents', ' aria-controls="side" aria-expanded="false"'),
    button('theme', '◐', ' aria-label="Switch between light and dark" title="Light or dark"'),
    '<p id="running" class="caveat" role="status" hidden>A new run has started and has not finished. This page is from before it.</p>',
    '</header>',
  ]);
}

export function renderFilters({ statuses, tags, projects }: SiteView['filters']): string {
  const allTags =
    '<label class="mode"><input type="checkbox" name="tags" value="all"><span>Must have every chosen tag</span></label>';
  return joinFilled([
    '<form id="filters" autocomplete="off" hidden>',
    `<fieldset class="statuses" aria-label="Status">${renderChoices('status', statuses)}</fieldset>`,
    renderList('Tags', renderChoices('tag', tags, '@'), allTags),
    renderList('Projects', renderChoices('project', projects)),
    '<div class="actions"><button id="expand" type="button" aria-pressed="false">Expand all</button>',
    '<button id="collapse" type="button" aria-pressed="false">Collapse all</button>',
    '<button id="clear" type="button" hidden>Clear filters</button></div></form>',
  ]);
}

function renderList(title: string, choices: string, mode = ''): string {
  return (
    choices &&
    `<details><summary>${title}</summary><fieldset aria-label="${title}">${choices}</fieldset>${mode}</details>`
  );
}

/** The script writes each choice's count into its `small`. */
function renderChoices(name: string, values: readonly string[], sign = ''): string {
  const choices = values
    .map(escapeHtml)
    .map(
      (value) =>
        `<label><input type="checkbox" name="${name}" value="${value}"><span>${sign}${value}</span> <small></small></label>`,
    );
  return joinFilled(choices);
}
