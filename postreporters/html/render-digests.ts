// The lists of the front page that point into the document: problems, changes and requirements.

import { joinFilled, plural } from '../../helpers/text.js';
import { type CauseView, viewCauses } from '../../views/causes.js';
import {
  type ChangesView,
  type ChangeView,
  describePlace,
  nameOfChange,
} from '../../views/changes.js';
import type { Pointer } from '../../views/node.js';
import type { ProblemSection } from '../../views/problem.js';
import type { RequirementsView } from '../../views/requirements.js';
import { anchorOf, diffBlock, escapeHtml, folded, link, mark, table } from './elements.js';
import type { Page } from './page.js';
import { renderName, renderPast } from './render-heading.js';
import { renderErrors, renderTags } from './render-steps.js';

const MOST_CAUSES_UNFOLDED = 10;
const MOST_PLACES_UNFOLDED = 3;

function digest(title: string, html: string): string {
  return html && `<section class="digest holder"><h2>${title}</h2>${html}</section>`;
}

function listOf(items: readonly string[]): string {
  return items.length > 0 ? `<ul>${joinFilled(items)}</ul>` : '';
}

/** A list whose items past the first `most` are folded. One item alone takes no more room than its fold. */
function shortList(items: readonly string[], most: number, noun: string): string {
  if (items.length <= most + 1) return listOf(items);
  const rest = folded(plural(items.length - most, `more ${noun}`), listOf(items.slice(most)));
  return `${listOf(items.slice(0, most))}<div class="holder">${rest}</div>`;
}

/** A line that links to a node. It is shown while its target is. */
function renderPointer({ id, name, role, isScenario }: Pointer, note = ''): string {
  const anchor = anchorOf({ id });
  // A section stays visible while any of its scenarios matches, so `data-for` names the element with the section's own errors.
  return `<li data-for="${anchor}${isScenario ? '' : '-own'}">${mark(role)}${link(renderName(name), `#${anchor}`)}${note}</li>`;
}

export function renderProblems({ kind, title, problems }: ProblemSection, page: Page): string {
  const causes = viewCauses(problems).map((cause) => renderCause(cause, kind, page));
  return digest(title, shortList(causes, MOST_CAUSES_UNFOLDED, 'cause'));
}

function renderCause(
  { gist, places, first }: CauseView,
  kind: ProblemSection['kind'],
  page: Page,
): string {
  const isFailure = kind === 'failure';
  if (places.length === 0) {
    // An error of the run has no place further down the page, so it is shown here in full.
    const status = isFailure ? 'failed' : 'pending';
    const error = renderErrors([first.headline], page, !isFailure);
    return `<li data-status="${status}">${mark(status)}<span class="words">${escapeHtml(first.name)}</span>${renderPast(first.past)}${error}</li>`;
  }
  const pointers = places.map((place) =>
    renderPointer(
      place,
      renderPast(place.past) + (place.file ? ` <small>${escapeHtml(place.file)}</small>` : ''),
    ),
  );
  const count = places.length > 1 ? ` <small>in ${places.length} places</small>` : '';
  return `<li class="reason holder${isFailure ? '' : ' earlier'}"><p><code>${escapeHtml(gist)}</code>${count}</p>${shortList(pointers, MOST_PLACES_UNFOLDED, 'place')}</li>`;
}

export function renderChanges({ title, summary, sections, notJudged }: ChangesView): string {
  const lists = sections.map(({ title, changes }) => {
    const items = listOf(changes.map(renderChange));
    return `<div class="holder"><h3>${title}</h3>${items}</div>`;
  });
  const files = listOf(
    notJudged.files.map(({ file, reason }) => `<li>${escapeHtml(`${file} ${reason}`)}</li>`),
  );
  return digest(
    title,
    `<p>${summary}</p>${joinFilled(lists)}${files && `<h3>${notJudged.title}</h3>${files}`}`,
  );
}

function renderChange(change: ChangeView): string {
  const { finding, isGone, from, previousTitle, assertions, edits } = change;
  const name = renderName(nameOfChange(change));
  const note = joinFilled(
    [
      finding && describePlace(finding),
      from && `from ${from.path} in ${from.file}`,
      previousTitle !== undefined && `was “${previousTitle}”`,
      assertions,
    ],
    ', ',
  );
  const [attribute, title] = isGone
    ? ['data-status="removed"', `<span class="words">${name}</span>`]
    : [`data-for="${anchorOf(change)}"`, link(name, `#${anchorOf(change)}`)];
  const sentence = finding ? `<p>${renderName(finding.message)}</p>` : '';
  return `<li ${attribute}>${sentence}${title}${note && ` <small>${escapeHtml(note)}</small>`}${edits && diffBlock(edits, 'expected')}</li>`;
}

export function renderRequirements({ tickets, caveat }: RequirementsView, page: Page): string {
  const rows = tickets.map(({ tag, status, scenarios }) => {
    const pointers = listOf(scenarios.map((scenario) => renderPointer(scenario)));
    return `<tr class="holder"><td>${renderTags([tag], page)}</td><td class="result">${mark(status)}${status}</td><td>${pointers}</td></tr>`;
  });
  if (rows.length === 0) return '';
  const grid = table(
    `<tr><th>Ticket</th><th>Status</th><th>Scenarios</th></tr>${joinFilled(rows)}`,
  );
  return digest('Requirements', (caveat && `<p class="caveat">${caveat}</p>`) + grid);
}
