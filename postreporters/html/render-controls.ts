// The controls are hidden until the script shows them, as they do nothing without it.

import { joinFilled } from '../../helpers/text.js';
import type { SiteView } from '../../views/site.js';
import type { VerdictView } from '../../views/verdict.js';
import { escapeHtml, mark } from './elements.js';

const NOTICES = {
  running: 'A new run has started and has not finished.<span> This page is from before it.</span>',
  unwatched:
    'Vitest has stopped watching, so this page shows no new runs. Start it again to go on.',
  gone: 'What this link leads to is not in this report. It may have been renamed, moved or removed.',
};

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
    '<input type="search" name="q" aria-label="Search" aria-keyshortcuts="/" aria-controls="options" placeholder="Search" autocomplete="off">',
    '<div id="results" hidden><p role="status"></p><div id="options" role="listbox" aria-label="Results" tabindex="-1"></div></div></div>',
    button('menu', 'Contents', ' aria-controls="side" aria-expanded="false"'),
    button('theme', '◐', ' aria-label="Switch between light and dark" title="Light or dark"'),
    ...Object.entries(NOTICES).map(
      ([id, text]) => `<p id="${id}" class="caveat" role="status" hidden>${text}</p>`,
    ),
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
