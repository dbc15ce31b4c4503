import { allSections } from '../model/queries.js';
import type { ExecutionResults, Feature, Status } from '../model/types.js';
import { type ChangesView, limitChanges, viewChanges } from './changes.js';
import { viewChapters } from './chapters.js';
import { describeMissingCode } from './code.js';
import { type FeatureLabel, labelFeature } from './labels.js';
import { type LazyFeature, viewFeatures } from './lazy-feature.js';
import type { Links } from './links.js';
import type { Anchor } from './node.js';
import type { ViewOptions } from './options.js';
import { planDocument } from './plan.js';
import { type ProblemSection, viewProblems } from './problem.js';
import { type IndexOfSubjects, viewIndexOfSubjects } from './reference.js';
import { type RequirementsView, viewRequirements } from './requirements.js';
import { describeDuration, describeGaps, describeWarnings, type Facts, viewFacts } from './run.js';
import { CHANGES_LISTED, describeTrim, type Level, trimFeatures } from './trim.js';
import { type VerdictView, viewVerdict } from './verdict.js';

/** What a report says of a run as a whole. The console ends with this. */
export interface SummaryView {
  title: string;
  links: Links;
  verdict: VerdictView;
  facts: Facts;
  /** How much of the suite the counts leave out. */
  gaps: string[];
  warnings: string[];
  problems: ProblemSection[];
  changes?: ChangesView;
}

/** All that a report says of a run. */
export interface ReportView extends SummaryView {
  requirements: RequirementsView;
  index: IndexRow[];
  subjects?: IndexOfSubjects;
  /** The view of each feature is made as it is reached, so that a large report can be written in pieces. */
  features(): LazyFeature[];
  /** Says which tests show no code. Empty if none do, or all. */
  missingCode: string;
  /** Some test printed something, and has no error to show it beside. */
  hasOtherOutput: boolean;
  /** The parts of the documentation that the `level` gave up. */
  leftOut: string[];
}

/** A feature's line in a table of all of them. */
export interface IndexRow extends FeatureLabel {
  anchor: Anchor;
  status: Status;
  /** The number of scenarios in each state. Zero is blank, to keep a table calm. */
  counts: Record<Status, string>;
  duration: string;
}

export function viewSummary(
  results: ExecutionResults,
  chapters: readonly Feature[],
  whole: ViewOptions,
  level: Level = 'all',
): SummaryView {
  const { run } = results;
  const changes = run.changes && viewChanges(run.changes, optionsAt(level, whole));
  return {
    title: run.title,
    links: run,
    verdict: viewVerdict(results),
    facts: viewFacts(results, chapters.length),
    gaps: describeGaps(results),
    warnings: describeWarnings(run),
    problems: viewProblems(results, whole),
    changes: changes && limitChanges(changes, CHANGES_LISTED[level]),
  };
}

function optionsAt(level: Level, whole: ViewOptions): ViewOptions {
  return level === 'all' ? whole : { ...whole, code: 'none' };
}

export function viewReport(
  results: ExecutionResults,
  whole: ViewOptions,
  level: Level = 'all',
): ReportView {
  const options = optionsAt(level, whole);
  const chapters = viewChapters(results.features, options);
  const shown = trimFeatures(chapters, level);
  const planned = options.codeHomes ? options : planDocument(shown, options);
  return {
    ...viewSummary(results, chapters, whole, level),
    requirements: viewRequirements(results, options, level),
    index: viewIndex(shown, options),
    subjects: planned.reference && viewIndexOfSubjects(planned.reference),
    features: () => viewFeatures(shown, planned),
    missingCode: describeMissingCode(results, options),
    hasOtherOutput: shown.some(hasOtherOutput),
    leftOut: describeTrim(results, chapters, level),
  };
}

export function viewIndex(chapters: readonly Feature[], options: ViewOptions): IndexRow[] {
  const cell = (count: number): string => (count > 0 ? String(count) : '');
  return chapters.map((feature) => {
    const { id, title, status, statistics } = feature;
    const { passed, failed, pending } = statistics.scenarios;
    return {
      ...labelFeature(feature, options),
      anchor: { id, title },
      status,
      counts: {
        passed: cell(passed),
        failed: cell(failed) || (statistics.failedCount > 0 ? 'error' : ''),
        pending: cell(pending),
      },
      duration: describeDuration(statistics.duration),
    };
  });
}

function hasOtherOutput(feature: Feature): boolean {
  return allSections(feature).some(({ logs, errors }) => logs.length > 0 && errors.length === 0);
}
