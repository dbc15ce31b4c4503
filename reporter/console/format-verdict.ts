import { capitalise, joinFilled, plural } from '../../helpers/text.js';
import type { ExecutionResults } from '../../model/types.js';
import {
  describeCounts,
  describeDuration,
  describeFailedFiles,
  describeGaps,
  describeMasked,
  describeOtherErrors,
  describeSeed,
  describeSize,
  describeSnapshots,
} from '../../views/run.js';
import { viewVerdict } from '../../views/verdict.js';
import type { Measures } from '../live/run-listener.js';
import { formatMark } from './format-nodes.js';
import { hang, printable } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

/** The verdict with its counts, and any cause that is not a test. */
export function formatVerdict(results: ExecutionResults, style: TerminalStyle): string {
  const { paint } = style;
  const { role, words, causes } = viewVerdict(results);
  const otherErrors = describeOtherErrors(results);
  const counts = [
    ...describeCounts(results.statistics).map((count) => paint[count.status](count.text)),
    ...(otherErrors ? [paint.failed(otherErrors)] : []),
  ];
  const verdict = joinFilled([paint[role](paint.title(words)), counts.join(', ')], ': ');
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
  results: ExecutionResults,
  measures: Measures | undefined,
  warnings: readonly string[],
  style: TerminalStyle,
): string {
  const { run, features } = results;
  const { paint, symbols } = style;
  const facts = [
    features.length > 0 && describeSize(results),
    describeFailedFiles(features),
    describeDuration(run.duration),
    describeMasked(run),
  ];
  return indented(
    [
      joinFilled(facts, ` ${symbols.separator} `),
      ...(measures ? describeMeasures(measures).map(paint.muted) : []),
      capitalise(describeSeed(run)),
      run.snapshots ? `Snapshots: ${describeSnapshots(run.snapshots)}` : '',
      run.leaks ? paint.flaky(plural(run.leaks.length, 'async leak')) : '',
      ...[...describeGaps(results), ...warnings].map((caveat) => paint.flaky(printable(caveat))),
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
