// The front page: what the product is, whether it works, and where to read on.

import { joinFilled } from '../../helpers/text.js';
import type { AreaView, MapView } from '../../views/areas.js';
import type { SlowScenario } from '../../views/durations.js';
import type { SiteView } from '../../views/site.js';
import { anchorOf, direction, escapeHtml, link, mark } from './elements.js';
import type { Page } from './page.js';
import { renderChanges, renderProblems, renderRequirements } from './render-digests.js';
import { renderName } from './render-heading.js';
import { renderHistory } from './render-history.js';
import { renderIntroduction } from './render-prose.js';
import { renderIndexOfSubjects } from './render-subject.js';
import { renderBar, renderCaveats, renderVerdictSection } from './render-verdict.js';

/** The script shows the first when a search has no match, and fills in the second for paper. */
const OF_FILTERS =
  '<p id="nothing" class="caveat" hidden>Nothing here has exactly those words. The search box lists the nearest, or you can clear the filters.</p><p id="filtered" class="caveat" hidden></p>';

export function* renderFront(site: SiteView, page: Page): Generator<string> {
  const { title, introduction, problems, changes } = site;
  const opening = introduction
    ? `<div class="introduction unfiltered">${renderIntroduction(introduction, title, page)}</div>`
    : '';
  const isFailed = site.verdict.role === 'failed';
  const digests = problems.map((section) => renderProblems(section, page));
  const failures = problems[0]?.kind === 'failure' ? digests.splice(0, 1) : [];
  yield `<div id="front"><h1>${escapeHtml(title)}</h1>`;
  if (!isFailed) yield opening;
  yield renderVerdictSection(site);
  yield OF_FILTERS;
  yield* failures;
  yield renderCaveats(site.warnings);
  if (isFailed) yield opening;
  if (changes) yield renderChanges(changes);
  yield renderIndexOfSubjects(site.subjects);
  yield renderMap(site.map);
  yield renderHistory(site);
  yield* digests;
  yield renderRequirements(site.requirements, page);
  yield `${renderSlowest(site.slowest)}</div>`;
}

function renderMap({ summary, areas }: MapView): string {
  const cards = joinFilled(areas.map(renderArea));
  const lead = summary && `<p>${escapeHtml(summary)}</p>`;
  return (
    cards && `<section class="map unfiltered"><h2>Areas</h2>${lead}<ul>${cards}</ul></section>`
  );
}

/** An area with more topics than this takes the page's whole width. */
const MOST_TOPICS_IN_NARROW = 14;

function renderArea(area: AreaView): string {
  const { path, name, summary, size, status, result, topics, others } = area;
  const target = `#${anchorOf({ path })}`;
  const links = topics.map((topic) => {
    const sign = topic.status === 'failed' ? mark('failed') : '';
    return `<li class="${'path' in topic.target ? 'many' : 'one'}">${link(sign + renderName(topic.name), `#${anchorOf(topic.target)}`)}</li>`;
  });
  return joinFilled([
    `<li class="area${topics.length > MOST_TOPICS_IN_NARROW ? ' wide' : ''}"><h3>${link(escapeHtml(name), target)}</h3>`,
    summary && `<p${direction(summary)}>${escapeHtml(summary)}</p>`,
    `<ul class="topics">${joinFilled(links)}${others > 0 ? `<li class="meta">and ${others} more</li>` : ''}</ul>`,
    `<p class="meta"><span>${size}</span> <span>${mark(status)}${result}</span></p>${renderBar(area.statistics)}</li>`,
  ]);
}

function renderSlowest(slowest: readonly SlowScenario[]): string {
  const rows = slowest.map(
    ({ id, name, duration }) =>
      `<li><small>${duration}</small> ${link(renderName(name), `#${anchorOf({ id })}`)}</li>`,
  );
  return rows.length > 0
    ? `<section class="slowest unfiltered"><h2>Slowest scenarios</h2><ol>${joinFilled(rows)}</ol></section>`
    : '';
}
