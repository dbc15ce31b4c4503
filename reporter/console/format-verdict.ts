import { capitalise, joinFilled } from '../../helpers/text.js';
import type { SummaryView } from '../../views/report.js';
import { describeDuration } from '../../views/run.js';
import type { VerdictView } from '../../views/verdict.js';
import type { Measures } from '../live/run-listener.js';
import { formatMark } from './format-nodes.js';
import { hang, printable } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

/** The verdict with its counts, and any cause that is not a test. */
export function formatVerdict(
  { role, words, causes, counts }: VerdictView,
  style: TerminalStyle,
): string {
  const { paint } = style;
  const painted = counts.map(({ status, text }) => paint[status](text));
  const verdict = joinFilled([paint[role](paint.title(words)), painted.join(', ')], ': ');
  return (
    hang(formatMark(role, style), verdict, style) +
    indented(
      causes.map((cause) => paint.failed(printable(cause))),
      style,
    )
  );
}

/** The lines below the verdict. */
export function formatFacts(
  { facts, gaps }: SummaryView,
  measures: Measures | undefined,
  warnings: readonly string[],
  style: TerminalStyle,
): string {
  const { size, failedFiles, duration, masked, seed, snapshots, leaks } = facts;
  const { paint, symbols } = style;
  return indented(
    [
      joinFilled([size, failedFiles, duration, masked], ` ${symbols.separator} `),
      ...(measures ? describeMeasures(measures).map(paint.muted) : []),
      capitalise(seed),
      snapshots && `Snapshots: ${snapshots}`,
      leaks && paint.flaky(leaks),
      ...[...gaps, ...warnings].map((caveat) => paint.flaky(printable(caveat))),
    ],
    style,
  );
}

function describeMeasures({ phases, shardTimes, failedTypeTests }: Measures): string[] {
  const times = Object.entries(phases)
    .filter(([, time]) => time >= 0.5)
    .map(([phase, time]) => `${phase} ${describeDuration(time)}`);
  return [
    times.length > 0 && `Time: ${times.join(', ')}`,
    shardTimes.length > 0 && `Shards: ${shardTimes.map(describeDuration).join(', ')}`,
    failedTypeTests !== undefined && `Type tests: ${failedTypeTests || 'none'} failed`,
  ].filter((line) => line !== false);
}

function indented(lines: readonly string[], style: TerminalStyle): string {
  return joinFilled(lines.map((line) => line && hang('  ', line, style)));
}
