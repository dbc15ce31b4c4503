import { joinFilled } from '../../helpers/text.js';
import type { TrendBar } from '../../views/history.js';
import type { SiteView } from '../../views/site.js';
import { anchorOf, escapeHtml, link, strip } from './elements.js';
import { renderName } from './render-heading.js';

const HEIGHT = 100;
/** One failure among thousands must still be seen. */
const THINNEST = 4;
/** A few runs get narrow bars, as many would. */
const FEWEST_SLOTS = 12;

export function renderHistory({ trend: bars, leastStable }: SiteView): string {
  if (bars.length === 0) return '';
  const unstable = leastStable.map(
    (scenario) =>
      `<li>${strip(scenario.strip)}<span>${link(renderName(scenario.name), `#${anchorOf(scenario)}`)}<br><small>${scenario.words}</small></span></li>`,
  );
  return joinFilled([
    `<section class="history unfiltered"><h2>Test results of the last ${bars.length} runs</h2>${renderTrend(bars)}`,
    unstable.length > 0 && `<h3>Least stable scenarios</h3><ol>${joinFilled(unstable)}</ol>`,
    '</section>',
  ]);
}

export function renderTrend(bars: readonly TrendBar[]): string {
  const sizeOf = ({ counts }: TrendBar): number => counts.passed + counts.failed + counts.pending;
  const most = Math.max(...bars.map(sizeOf), 1);
  const slot = 100 / Math.max(bars.length, FEWEST_SLOTS);
  const shapes = bars.map((bar, index) => {
    const { passed, failed, pending, flaky } = bar.counts;
    // Failures are at the bottom, where their heights are easy to compare.
    const parts = Object.entries({ failed, flaky, pending, passed: passed - flaky }).filter(
      ([, count]) => count > 0,
    );
    const top = HEIGHT * (1 - sizeOf(bar) / most);
    let bottom = HEIGHT;
    const rects = parts.map(([role, count], place) => {
      const isLast = place === parts.length - 1;
      const height = Math.max(isLast ? bottom - top : (HEIGHT * count) / most, THINNEST);
      bottom -= height;
      return `<rect class="${role}" x="${(slot * index).toFixed(2)}%" y="${Math.max(bottom, 0).toFixed(1)}" width="${(slot * 0.8).toFixed(2)}%" height="${height.toFixed(1)}"/>`;
    });
    return `<g${bar.isPartial ? ' class="partial"' : ''}><title>${escapeHtml(bar.words)}</title>${rects.join('')}</g>`;
  });
  const failedRuns = bars.filter(({ counts }) => counts.failed > 0).length;
  const summary = `Scenarios in each run, from ${escapeHtml(bars[0]?.name ?? '')} to this one. ${failedRuns} of the ${bars.length} had a failure.`;
  const key = ['passed', 'pending', 'flaky', 'failed'].map(
    (role) =>
      `<span><b class="${role}" aria-hidden="true">■</b> ${role === 'flaky' ? 'passed on retry' : role}</span>`,
  );
  const partial = bars.some(({ isPartial }) => isPartial) ? ' A pale bar is a partial run.' : '';
  return `<svg class="trend" width="100%" height="${HEIGHT}" role="img" aria-label="Trend of results">${shapes.join('')}</svg><p class="meta">${summary}${partial} ${key.join(' ')}</p>`;
}
