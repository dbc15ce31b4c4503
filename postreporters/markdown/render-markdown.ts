import { hash } from '../../model/id.js';
import { listProblems } from '../../model/problems.js';
import { listRequirements } from '../../model/requirements.js';
import { SIGNATURE } from '../../model/signature.js';
import type { Changes, ExecutionResults } from '../../model/types.js';
import { joinBlocks } from './blocks.js';
import { Markup } from './markup.js';
import { renderChanges } from './render-changes.js';
import { sortProblems } from './render-problems.js';
import {
  type Report,
  renderBareVerdict,
  renderOpening,
  renderReport,
  renderVerdict,
} from './render-report.js';
import { describeShed, type Extent, LEVELS } from './shed.js';

export const REPORT_FLAVORS = ['github', 'comment', 'summary'] as const;

export interface MarkdownOptions {
  /**
   * Where it will be read: as a file, as a pull request comment, or in a GitHub job summary.
   * @default 'github'
   */
  flavor?: (typeof REPORT_FLAVORS)[number];
  /** The most UTF-8 bytes that it may take, 100 or more. A comment is also kept under 65,000. */
  maxBytes?: number;
}

/** Room for the verdict, and for saying that all else is left out. */
export const SMALLEST_BUDGET = 100;
const SMALLEST_SIGNED = 1000;
export const SUMMARY_LIMIT = 1_048_576;
const HOST_LIMITS = { github: Number.POSITIVE_INFINITY, comment: 64_999, summary: SUMMARY_LIMIT };

/** The text of a report, in chunks. `salt` tells it from a copy of itself on the same page. */
export function renderMarkdown(
  results: ExecutionResults,
  { flavor = 'github', maxBytes }: MarkdownOptions = {},
  salt = '',
): Iterable<string> {
  const { run } = results;
  const unique = hash(`${run.title}\n${run.root}\n${run.startedAt}\n${salt}`).slice(0, 6);
  // GitHub adds `user-content-` to every id, and in a job summary does not add it to links.
  const anchorPrefix = { github: '', comment: `r${unique}-`, summary: `user-content-r${unique}-` }[
    flavor
  ];
  const report: Report = {
    results,
    problems: sortProblems(listProblems(results)),
    requirements: listRequirements(results),
    md: new Markup({ flavor, run, anchorPrefix }),
  };
  const budget = Math.min(maxBytes ?? Number.POSITIVE_INFINITY, HOST_LIMITS[flavor]);
  const ending =
    flavor === 'summary' || budget < SMALLEST_SIGNED ? '' : `\n<!-- ${SIGNATURE} -->\n`;
  const body = Number.isFinite(budget)
    ? fitReport(report, budget - ending.length)
    : toChunks(renderReport(report, { keeps: 'all' }));
  return followedBy(body, ending);
}

function* followedBy(chunks: Iterable<string>, ending: string): Generator<string> {
  yield* chunks;
  yield ending;
}

/** The behaviour diff alone, for a pull request comment. */
export function renderDiffComment(
  head: ExecutionResults,
  changes: Changes,
  maxBytes = Number.POSITIVE_INFINITY,
): string[] {
  const md = new Markup({ flavor: 'comment', run: head.run });
  const budget = Math.min(maxBytes, HOST_LIMITS.comment);
  const listing = (most: number): string[] | undefined =>
    within(budget, [renderOpening(head, md), renderChanges(changes, most, md)]);
  // No change takes less than a byte.
  return largestThatFits(budget, listing) ?? lastResort(head, budget);
}

function* toChunks(blocks: Iterable<string>): Generator<string> {
  let gap = '';
  for (const block of blocks) {
    if (block === '') continue;
    yield `${gap}${block}\n`;
    gap = '\n';
  }
}

/** Gives up as soon as the budget is passed, so a failed try costs little. */
function within(budget: number, blocks: Iterable<string>): string[] | undefined {
  const chunks: string[] = [];
  let bytes = 0;
  for (const chunk of toChunks(blocks)) {
    bytes += Buffer.byteLength(chunk);
    if (bytes > budget) return undefined;
    chunks.push(chunk);
  }
  return chunks;
}

function largestThatFits(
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
function fitReport(report: Report, budget: number): string[] {
  const {
    results,
    problems: { length: count },
  } = report;
  const attempt = (extent: Extent): string[] | undefined => {
    const shed = describeShed(results, count, extent);
    const notice =
      shed && `✂️ To fit ${budget.toLocaleString('en')} bytes, this report leaves out ${shed}.`;
    return within(budget, renderReport(report, extent, notice));
  };
  for (const keeps of LEVELS) {
    const chunks = attempt({ keeps });
    if (chunks) return chunks;
  }
  const keeps = 'problems';
  return (
    largestThatFits(count, (inFull) => attempt({ keeps, inFull })) ??
    largestThatFits(count, (explained) => attempt({ keeps, inFull: 0, explained })) ??
    largestThatFits(count, (listed) => attempt({ keeps, inFull: 0, explained: 0, listed })) ??
    lastResort(results, budget)
  );
}

function lastResort(results: ExecutionResults, budget: number): string[] {
  const rest = `${results.run.partial ? 'Partial run. ' : ''}All else is left out to fit.`;
  return (
    within(budget, [renderVerdict(results), rest]) ?? [
      `${joinBlocks([renderBareVerdict(results), rest])}\n`,
    ]
  );
}
