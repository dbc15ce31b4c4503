import { hash } from '../../model/id.js';
import { SIGNATURE } from '../../model/signature.js';
import type { Changes, ExecutionResults } from '../../model/types.js';
import { type ChangesView, limitChanges, viewChanges } from '../../views/changes.js';
import { type ViewOptions, viewOfProjects, viewOfReview, viewOfRun } from '../../views/options.js';
import { viewReport } from '../../views/report.js';
import { viewVerdict } from '../../views/verdict.js';
import type { FeatureTexts } from '../feature-texts.js';
import { type ReportPlace, targetsOfFile, targetsOnHost } from '../prose/link-targets.js';
import { fitReport, largestThatFits, lastResort, within } from './fit-budget.js';
import { toChunks } from './markup/blocks.js';
import { Markup } from './markup/markup.js';
import { renderChanges } from './sections/render-changes.js';
import {
  renderCaveats,
  renderOpening,
  renderReport,
  renderVerdictWithCauses,
} from './sections/render-report.js';

export const REPORT_FLAVORS = ['github', 'comment', 'summary'] as const;

export interface MarkdownOptions {
  /**
   * Where the report will be read: as a file, as a pull request comment, or in a GitHub job summary.
   * @default 'github'
   */
  flavor?: (typeof REPORT_FLAVORS)[number];
  /** The most UTF-8 bytes that the report may take, 100 or more. A comment is also kept under 65,000. */
  maxBytes?: number;
}

/** The smallest budget has room for the verdict, and for saying that all else is left out. */
export const SMALLEST_BUDGET = 100;
const SMALLEST_SIGNED = 1000;
export const SUMMARY_LIMIT = 1_048_576;
const HOST_LIMITS = { github: Number.POSITIVE_INFINITY, comment: 64_999, summary: SUMMARY_LIMIT };

interface Destination extends Partial<ReportPlace> {
  /** Keeps the report's anchors apart from those of a copy on the same page. */
  salt?: string;
  /** Watch mode keeps the features' texts from one report to the next. */
  texts?: FeatureTexts;
}

/** The text of a report, in chunks. */
export function renderMarkdown(
  results: ExecutionResults,
  { flavor = 'github', maxBytes }: MarkdownOptions = {},
  { salt = '', root = '.', folder = '.', texts }: Destination = {},
): Iterable<string> {
  const { run } = results;
  const unique = hash(`${run.title}\n${run.root}\n${run.startedAt}\n${salt}`).slice(0, 6);
  // GitHub adds `user-content-` to every id, and in a job summary does not add it to links.
  const anchorPrefix = { github: '', comment: `r${unique}-`, summary: `user-content-r${unique}-` }[
    flavor
  ];
  const options = flavor === 'github' ? viewOfRun(results) : viewOfReview(results);
  const findTarget =
    flavor === 'github' ? targetsOfFile(run, { root, folder }) : targetsOnHost(run);
  let reads = 0;
  const md = new Markup({
    flavor,
    links: run,
    anchorPrefix,
    findTarget(...link) {
      reads++;
      return findTarget(...link);
    },
  });
  const settings = [flavor, anchorPrefix, run.root, run.sourceUrl, run.tagLinks];
  const textOf = texts?.forReport(settings, () => reads);
  const budget = budgetOf({ flavor, maxBytes });
  const ending =
    flavor === 'summary' || budget < SMALLEST_SIGNED ? '' : `\n<!-- ${SIGNATURE} -->\n`;
  const body = Number.isFinite(budget)
    ? fitReport((level) => viewReport(results, options, level), md, budget - ending.length)
    : toChunks(renderReport(viewReport(results, options), md, {}, '', textOf));
  return followedBy(body, ending);
}

export function budgetOf({ flavor = 'github', maxBytes }: MarkdownOptions): number {
  return Math.min(maxBytes ?? Number.POSITIVE_INFINITY, HOST_LIMITS[flavor]);
}

/** The verdict as `renderMarkdown` writes it, where the budget has room for it. */
export function renderVerdictAlone(
  results: ExecutionResults,
  { flavor = 'github' }: MarkdownOptions,
): string {
  return renderVerdictWithCauses(viewVerdict(results), new Markup({ flavor, links: results.run }));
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
  const options = viewOfReview({ ...head, run: { ...head.run, changes } });
  const report = viewReport(head, options);
  const md = new Markup({ flavor: 'comment', links: head.run });
  const opening = [renderOpening(report, md), renderCaveats(report.warnings, md)];
  const budget = Math.min(maxBytes, HOST_LIMITS.comment);
  return fitChanges(changes, options, opening, md, budget) ?? lastResort(report.verdict, budget);
}

/** The same for tests that have not run. `lead` says what was compared. */
export function renderReview(
  lead: string,
  changes: Changes,
  maxBytes = Number.POSITIVE_INFINITY,
): string[] {
  const md = new Markup({ flavor: 'comment', links: { root: '.' } });
  const options = { ...viewOfProjects([]), showsResults: false };
  const budget = Math.min(maxBytes, HOST_LIMITS.comment);
  return fitChanges(changes, options, [md.name(lead)], md, budget) ?? ['All is left out to fit.\n'];
}

function fitChanges(
  changes: Changes,
  options: ViewOptions,
  opening: string[],
  md: Markup,
  budget: number,
): string[] | undefined {
  const listing = (view: ChangesView, notice = ''): string[] | undefined =>
    within(budget, [...opening, notice, renderChanges(view, md, options.showsResults)]);
  const whole = viewChanges(changes, options);
  const withoutCode = viewChanges(changes, { ...options, code: 'none' });
  const hasCode = whole.sections.some(
    ({ kind, changes }) => kind !== 'reworded' && changes.some(({ edits }) => edits),
  );
  const notice = hasCode ? '> ✂️ The changed code is left out to fit.' : '';
  // Each change takes at least a byte, so the budget also bounds their number.
  return (
    listing(whole) ??
    largestThatFits(budget, (most) =>
      listing(
        limitChanges(withoutCode, most),
        most > 0 ? notice : '> ✂️ The lists are left out to fit.',
      ),
    )
  );
}
