// Finds the most of a report that fits a number of bytes.

import { joinFilled, plural } from '../../helpers/text.js';
import type { ReportView } from '../../views/report.js';
import { LEVELS, type Level } from '../../views/trim.js';
import type { VerdictView } from '../../views/verdict.js';
import { joinBlocks, toChunks } from './markup/blocks.js';
import type { Markup } from './markup/markup.js';
import type { Extent } from './sections/render-problems.js';
import { renderReport, renderVerdict } from './sections/render-report.js';

/**
 * The blocks as chunks, or nothing if they pass the budget. It stops at once, so a failed try costs
 * little.
 */
export function within(budget: number, blocks: Iterable<string>): string[] | undefined {
  const chunks: string[] = [];
  let bytes = 0;
  for (const chunk of toChunks(blocks)) {
    bytes += Buffer.byteLength(chunk);
    if (bytes > budget) return undefined;
    chunks.push(chunk);
  }
  return chunks;
}

export function largestThatFits(
  most: number,
  render: (count: number) => string[] | undefined,
): string[] | undefined {
  let best = render(0);
  for (let low = 1, high = most; best && low <= high; ) {
    const count = Math.ceil((low + high) / 2);
    const chunks = render(count);
    if (chunks) [best, low] = [chunks, count + 1];
    else high = count - 1;
  }
  return best;
}

/** Whole blocks are left out, never cut, so whatever fits is well-formed. */
export function fitReport(
  viewAt: (level: Level) => ReportView,
  md: Markup,
  budget: number,
): string[] {
  let report = viewAt('all');
  const count = report.problems.reduce((sum, { problems }) => sum + problems.length, 0);
  const attempt = (extent: Extent): string[] | undefined => {
    const leftOut = joinFilled([...report.leftOut, ...describeCuts(extent, count)], '; ');
    const notice =
      leftOut &&
      `✂️ To fit ${budget.toLocaleString('en')} bytes, this report leaves out ${leftOut}.`;
    return within(budget, renderReport(report, md, extent, notice));
  };
  for (const level of LEVELS) {
    if (level !== 'all') report = viewAt(level);
    const chunks = attempt({});
    if (chunks) return chunks;
  }
  return (
    largestThatFits(count, (inFull) => attempt({ inFull })) ??
    largestThatFits(count, (explained) => attempt({ inFull: 0, explained })) ??
    largestThatFits(count, (listed) => attempt({ inFull: 0, explained: 0, listed })) ??
    lastResort(report.verdict, budget)
  );
}

function describeCuts(extent: Extent, count: number): (string | false)[] {
  const { inFull = count, explained = count, listed = count } = extent;
  return [
    explained > inFull && `the steps, stacks and output of ${plural(explained - inFull, 'error')}`,
    listed > explained && `all but a line of ${plural(listed - explained, 'error')}`,
    count > listed && `${plural(count - listed, 'error')} altogether`,
  ];
}

export function lastResort(verdict: VerdictView, budget: number): string[] {
  const rest = `${verdict.isPartial ? 'Partial run. ' : ''}All else is left out to fit.`;
  const bare = joinBlocks([renderVerdict({ ...verdict, counts: [] }), rest]);
  return within(budget, [renderVerdict(verdict), rest]) ?? [`${bare}\n`];
}
