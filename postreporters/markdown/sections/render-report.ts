import { joinFilled } from '../../../helpers/text.js';
import { showSpans } from '../../../model/spans.js';
import type { FeatureView } from '../../../views/feature.js';
import type { IndexRow, ReportView } from '../../../views/report.js';
import { joinFacts } from '../../../views/run.js';
import { joinTitle, splitCode } from '../../../views/title.js';
import type { VerdictView } from '../../../views/verdict.js';
import { renderAnew } from '../../feature-texts.js';
import { folded, heading, joinBlocks, quote, table } from '../markup/blocks.js';
import { htmlText, inlineCode } from '../markup/inline.js';
import { link, MARKS, type Markup } from '../markup/markup.js';
import { renderChanges } from './render-changes.js';
import { renderFeature, renderFeatureBody } from './render-feature.js';
import { type Extent, renderProblems } from './render-problems.js';
import { renderRequirements } from './render-requirements.js';
import { renderIndexOfSubjects } from './render-subject.js';

/** The blocks of a report: verdict, failures, changes, index, documentation. Some may be empty. */
export function* renderReport(
  report: ReportView,
  md: Markup,
  extent: Extent = {},
  notice = '',
  textOf = renderAnew,
): Generator<string> {
  const { problems, changes, requirements, index, missingCode, hasOtherOutput } = report;
  yield renderOpening(report, md);
  yield notice && quote(notice);
  yield* renderProblems(problems, extent, index.length > 0, md);
  const warnings = renderCaveats(report.warnings, md);
  yield joinBlocks([warnings && problems.length > 0 && heading(2, 'Warnings'), warnings]);
  if (changes) yield renderChanges(changes, md);
  yield renderRequirements(requirements, md);
  yield renderIndexOfSubjects(report.subjects, md);
  if (index.length > 0) yield joinBlocks([heading(2, 'Features'), renderIndex(index, md)]);
  for (const feature of report.features())
    yield* textOf(feature, (view) => [
      joinBlocks([md.anchor(view.anchor), renderDocumentation(view, md)]),
    ]);
  const omissions = joinFilled(
    [missingCode, hasOtherOutput && 'Console output is shown only beside errors.'],
    ' ',
  );
  yield omissions && `---\n\n*${omissions}*`;
}

export function renderVerdict({ role, words, counts }: VerdictView): string {
  return joinFilled(
    [`${MARKS[role]} **${words}**`, counts.map(({ text }) => text).join(', ')],
    ': ',
  );
}

export function renderVerdictWithCauses(verdict: VerdictView, md: Markup): string {
  return joinBlocks([
    renderVerdict(verdict),
    ...verdict.causes.map((cause) => quote(`${MARKS.failed} ${md.text(cause)}`)),
  ]);
}

export function renderOpening({ title, verdict, facts, gaps }: ReportView, md: Markup): string {
  return joinBlocks([
    heading(1, md.text(title)),
    renderVerdictWithCauses(verdict, md),
    md.text(joinFacts(facts)),
    renderCaveats(gaps, md),
  ]);
}

export function renderCaveats(caveats: readonly string[], md: Markup): string {
  return joinBlocks(caveats.map((caveat) => quote(`${MARKS.flaky} ${md.text(caveat)}`)));
}

/** A comment or a job summary shares its page with other things, so there passing features are folded. */
function renderDocumentation(feature: FeatureView, md: Markup): string {
  const { status, title } = feature.node;
  if (md.flavor === 'github' || status !== 'passed') return renderFeature(feature, 2, md);
  const { text, spans } = splitCode(joinTitle(title));
  const summary = showSpans(text, spans, (part, isCode) =>
    isCode ? `<code>${htmlText(part, md.flavor)}</code>` : htmlText(part, md.flavor),
  );
  return folded(md.mark(status) + summary, renderFeatureBody(feature, 2, md));
}

function renderIndex(index: readonly IndexRow[], md: Markup): string {
  const rows = index.map(({ anchor, name, filename, project, status, counts }) => [
    md.mark(status) + link(md.name(name), `#${md.anchorOf(anchor)}`) + md.projectSuffix(project),
    inlineCode(filename),
    counts.passed,
    counts.failed,
    counts.pending,
  ]);
  return table(
    [['Feature', 'File', 'Passed', 'Failed', 'Pending'], ...rows],
    [null, null, 'right', 'right', 'right'],
  );
}
