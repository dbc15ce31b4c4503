// The order of what follows the document. The last screen holds the failures and a short summary.
import { plural } from '../../helpers/text.js';
import { withProject } from '../../views/labels.js';
import type { ProblemView } from '../../views/problem.js';
import type { IndexRow, SummaryView } from '../../views/report.js';
import { joinPath } from '../../views/title.js';
import type { Measures } from '../live/run-listener.js';
import type { Detail } from './detail.js';
import { formatChanges } from './format-changes.js';
import { formatMark } from './format-nodes.js';
import { formatProblems } from './format-problems.js';
import { formatFeatureTable, formatImports } from './format-summary.js';
import { formatFacts, formatVerdict } from './format-verdict.js';
import { hang, printable, rule, wrap } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

const MOST_WARNINGS_BELOW = 3;
const LONGEST_RECAP = 8;
/** More lines of failures than this do not fit on a small screen with the summary. */
const SCREENFUL = 18;

export function* formatEnding(
  report: SummaryView,
  index: readonly IndexRow[],
  measures: Measures | undefined,
  detail: Detail,
  style: TerminalStyle,
): Generator<string> {
  const { changes, warnings, problems: sections } = report;
  const isMinimal = detail.has('minimal');
  if (detail.has('summary')) yield formatFeatureTable(index, detail, style);
  if (changes && !isMinimal) yield formatChanges(changes, style);
  if (measures) yield formatImports(measures, style);
  const hasManyWarnings = warnings.length > MOST_WARNINGS_BELOW;
  if (hasManyWarnings) {
    yield `\n${rule(style.paint.title('Warnings'), style)}\n`;
    for (const warning of warnings) yield hang('- ', style.paint.flaky(printable(warning)), style);
  }
  const failures = sections.filter(({ kind }) => kind === 'failure');
  yield* formatProblems(sections.slice(failures.length), style);
  let lines = 0;
  for (const text of formatProblems(failures, style)) {
    lines += text.split('\n').length - 1;
    yield text;
  }
  if (lines > SCREENFUL && failures[0] && !isMinimal)
    yield formatRecap(failures[0].problems, style);
  yield `\n${formatVerdict(report.verdict, style)}`;
  const below = hasManyWarnings
    ? [`${plural(warnings.length, 'warning')}, listed above.`]
    : warnings;
  yield formatFacts(report, isMinimal ? undefined : measures, below, style);
}

/** The failures again, on one line each, as their start has left the screen. */
function formatRecap(problems: readonly ProblemView[], style: TerminalStyle): string {
  const lines = problems.slice(0, LONGEST_RECAP).map(({ name, places, gist }) => {
    const more = places.length > 1 ? ` and ${places.length - 1} more` : '';
    const [first] = places;
    const place = first
      ? withProject(joinPath(first.names, style.symbols.pathSeparator), first.project)
      : name;
    const [past, other] = new Set(places.map(({ past }) => past.split(/[,;]/)[0]));
    const age = past && other === undefined ? ` (${past})` : '';
    const text = printable(`${place}${more}${age}: ${gist}`).replaceAll('\n', ' ');
    const [start, rest] = wrap(text, style.columns - 6, true);
    return hang(formatMark('failed', style), `${start}${rest ? '...' : ''}`, style, true);
  });
  const more = problems.length - lines.length;
  return `\n${rule(style.paint.title('In brief'), style)}${lines.join('')}${more > 0 ? `  and ${more} more\n` : ''}`;
}
