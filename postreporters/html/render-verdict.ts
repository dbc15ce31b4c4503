import { joinFilled } from '../../helpers/text.js';
import type { Statistics } from '../../model/types.js';
import type { ReportView } from '../../views/report.js';
import { joinFacts } from '../../views/run.js';
import type { VerdictView } from '../../views/verdict.js';
import { escapeHtml, mark } from './elements.js';

export function renderVerdictSection({ verdict, gaps, facts, missingCode }: ReportView): string {
  const meta = joinFilled([escapeHtml(joinFacts(facts)), missingCode], '<br>');
  return `<section class="verdict">${renderVerdict(verdict)}${renderCaveats(gaps)}<p class="meta">${meta}</p></section>`;
}

export function renderCaveats(caveats: readonly string[]): string {
  return joinFilled(caveats.map((caveat) => `<p class="caveat">${escapeHtml(caveat)}</p>`));
}

/** The verdict's line, and below it the causes that are no test's. */
export function renderVerdict({ role, words, causes, counts }: VerdictView): string {
  const line = counts
    .map(({ status, text }) => (status === 'failed' ? `<b class="failed">${text}</b>` : text))
    .join(', ');
  const below = causes.map((cause) => `<p class="caveat cause">${escapeHtml(cause)}</p>`);
  return `<h2 class="${role}">${mark(role)}${words}</h2>${line && ` <p class="counts">${line}</p>`}${below.join('')}`;
}

/** An SVG, as the page's policy allows no style attribute. */
export function renderBar(statistics: Statistics): string {
  // An error outside any scenario gets the width of one, so that a failed area is never all green.
  const { passed, pending, failed } = statistics.scenarios;
  const counts = { passed, pending, failed: failed || Math.sign(statistics.failedCount) };
  const total = passed + pending + counts.failed;
  let start = 0;
  const segments = (['passed', 'pending', 'failed'] as const).map((status) => {
    const width = (100 * counts[status]) / total;
    start += width;
    return (
      width > 0 &&
      `<rect class="${status}" x="${(start - width).toFixed(2)}%" width="${width.toFixed(2)}%" height="100%"/>`
    );
  });
  return total > 0
    ? `<svg class="bar" height="4" aria-hidden="true">${joinFilled(segments)}</svg>`
    : '';
}
