import {
  describeCaveats,
  describeCountCells,
  describeCounts,
  describeDuration,
  describeNode,
  describeOtherErrors,
  describeSize,
  describeSnapshots,
  describeVerdict,
} from '../../model/phrases.js';
import { listProblems } from '../../model/problems.js';
import { allScenarios } from '../../model/queries.js';
import type { ExecutionResults, Feature } from '../../model/types.js';
import { heading, joinBlocks, quote, table } from './blocks.js';
import { inlineCode, inlineText } from './inline.js';
import { renderFeature } from './render-feature.js';
import { anchorOf, MARKS, markOf } from './render-parts.js';
import { renderProblems } from './render-problems.js';

/** The text of `report.md`, a block at a time: verdict, failures, index, documentation. */
export function* renderMarkdown(results: ExecutionResults): Generator<string> {
  yield `${renderVerdict(results)}\n`;
  for (const block of renderBody(results)) yield `\n${block}\n`;
}

function* renderBody(results: ExecutionResults): Generator<string> {
  const { features } = results;
  yield* renderProblems(listProblems(results));
  if (features.length > 0) yield joinBlocks([heading(2, 'Features'), renderIndex(features)]);
  for (const feature of features) yield renderFeature(feature);
  if (features.some(hasUnshownOutput)) yield '---\n\n*Console output is shown only beside errors.*';
}

function renderVerdict(results: ExecutionResults): string {
  const { status, statistics, run, features } = results;
  const counts = [
    ...describeCounts(statistics).map(({ text }) => text),
    describeOtherErrors(results),
  ];
  const facts = [
    features.length > 0 && describeSize(results),
    run.snapshots && `snapshots: ${describeSnapshots(run.snapshots)}`,
    describeDuration(run.duration),
    run.startedAt.replace(/T(\d\d:\d\d).*/, ' $1 UTC'),
  ];
  const verdict = `${MARKS[status]} **${describeVerdict(results)}**`;
  return joinBlocks([
    heading(1, inlineText(run.title)),
    [verdict, counts.filter(Boolean).join(', ')].filter(Boolean).join(': '),
    facts.filter(Boolean).join(' · '),
    ...describeCaveats(run).map((caveat) => quote(`${MARKS.flaky} ${inlineText(caveat)}`)),
  ]);
}

function renderIndex(features: readonly Feature[]): string {
  const rows = features.map((feature) => {
    const { passed, failed, pending } = describeCountCells(feature.statistics);
    const project = feature.project ? ` (${inlineText(feature.project)})` : '';
    return [
      `${markOf(feature)} [${inlineText(describeNode(feature))}](#${anchorOf(feature)})${project}`,
      feature.title === feature.filename ? '' : inlineCode(feature.filename),
      passed,
      failed,
      pending,
    ];
  });
  return table(
    [['Feature', 'File', 'Passed', 'Failed', 'Pending'], ...rows],
    [null, null, 'right', 'right', 'right'],
  );
}

function hasUnshownOutput(feature: Feature): boolean {
  const sections = [
    feature,
    ...feature.groups,
    ...feature.scenarioOutlines,
    ...allScenarios(feature),
  ];
  return sections.some(({ logs, errors }) => logs.length > 0 && errors.length === 0);
}
