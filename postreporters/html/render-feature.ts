import { joinFilled } from '../../helpers/text.js';
import type { ContentsView, FeatureView } from '../../views/feature.js';
import type { NodeView } from '../../views/node.js';
import type { ExamplesView, OutlineView } from '../../views/outline.js';
import type { BackgroundView, ScenarioView } from '../../views/scenario.js';
import { anchorOf, cells, direction, escapeHtml, mark, strip, table, time } from './elements.js';
import type { Page } from './page.js';
import {
  identify,
  identifyScenario,
  renderAnchors,
  renderHeading,
  renderTitle,
  renderTitleLine,
  tagData,
} from './render-heading.js';
import { renderProse } from './render-prose.js';
import {
  renderErrors,
  renderFolds,
  renderRun,
  renderSource,
  renderSteps,
  renderTags,
} from './render-steps.js';
import { renderSubjects } from './render-subject.js';
import { renderSetUp, renderTest, renderTestTable } from './render-tests.js';

export function* renderFeature(feature: FeatureView, outer: Page): Generator<string> {
  const { node, filename, project, proseFile } = feature;
  const { title, location } = node;
  const page = { ...outer, file: proseFile };
  const source = joinFilled(
    [
      `<span class="words">${renderSource(location ?? { file: filename }, page)}</span>`,
      location &&
        location.file !== filename &&
        `run by <span class="words">${escapeHtml(filename)}</span>`,
      project && `project ${escapeHtml(project)}`,
    ],
    ' · ',
  );
  const head = `${renderTitleLine(node, 3, page)}<p class="meta">${source}</p>${renderProse(title.description, page)}`;
  const ofProject = project ? ` data-project="${escapeHtml(project)}"` : '';
  yield `<section class="feature holder"${identify(node)}${ofProject}><div class="head">${head}`;
  yield* renderContents(feature, 4, page);
  yield '</section>';
}

/** A section's own errors, or its emptiness, can match a filter as a scenario does. */
function renderOwnResult(section: NodeView, page: Page): string {
  const { errors, status, isEmpty } = section;
  if (errors.length === 0 && !isEmpty) return renderFolds(section);
  return `<div class="own" id="${anchorOf(section)}-own" data-status="${status}">${renderErrors(errors, page)}${renderFolds(section)}</div>`;
}

/**
 * Closes the `.head` element that the caller opened. The background goes inside that, so that a
 * search finds its steps.
 */
function* renderContents(contents: ContentsView, level: number, page: Page): Generator<string> {
  const { node, background } = contents;
  yield `${background ? renderBackground(background, level, page) : ''}</div><div class="body">${renderOwnResult(node, page)}${renderSubjects(contents, page)}${renderSetUp(contents, page)}`;
  for (const entry of contents.entries) {
    if (entry.kind === 'test') yield renderTest(entry, page);
    else if (entry.kind === 'table') yield renderTestTable(entry, page);
    else if (entry.kind === 'scenario') yield renderScenario(entry, level, page);
    else if (entry.kind === 'outline') yield renderOutline(entry, level, page);
    else {
      yield `<section class="group holder"${identify(entry.node)}><div class="head">${renderHeading(entry.node, level, page, renderAnchors(entry.repeats))}`;
      yield* renderContents(entry, level + 1, page);
      yield '</section>';
    }
  }
  yield '</div>';
}

function renderBackground({ node, steps }: BackgroundView, level: number, page: Page): string {
  const body = renderSteps(steps, page) + renderFolds(node);
  return `<div class="card background" id="${anchorOf(node)}">${renderHeading(node, level, page)}${body}</div>`;
}

function renderScenario(scenario: ScenarioView, level: number, page: Page): string {
  const isCard = scenario.steps.length > 0;
  const body = renderHeading(scenario.node, isCard ? level : 0, page) + renderRun(scenario, page);
  return `<div class="${isCard ? 'card' : 'line'}"${identifyScenario(scenario.node)}>${body}</div>\n`;
}

function renderOutline({ node, steps, tables }: OutlineView, level: number, page: Page): string {
  const head = renderHeading(node, level, page) + renderSteps(steps, page);
  const body = joinFilled(tables.map((examples) => renderExamples(examples, page)));
  return `<div class="card holder"${identify(node)}><div class="head">${head}</div>${renderOwnResult(node, page)}${body}</div>\n`;
}

/** A row is a `tbody`: its cells, then a line that the styles show while the row's `details` is open. */
function renderExamples(
  { title, tags, header, resultTitle, rows }: ExamplesView,
  page: Page,
): string {
  const bodies = rows.map(({ cells: texts, example, name, testTitle, result: words }) => {
    const { node } = example;
    const run = renderRun(example, page);
    const label = `<summary aria-label="Details of ${escapeHtml(name)}">Details</summary>`;
    const opener =
      run && `<details class="opener"${node.errors.length > 0 ? ' open' : ''}>${label}</details>`;
    const test = escapeHtml(testTitle);
    const result = `${mark(node.state.role)}<a class="${node.status}" href="#${anchorOf(node)}">${escapeHtml(words)}</a>${renderTags(node.tags, page)}${test && ` <span class="words">${test}</span>`}${time(node.time)}${strip(node.strip)}`;
    const opened = run && `<tr class="opened"><td colspan="${header.length + 2}">${run}</td></tr>`;
    return `<tbody${identifyScenario(node)}><tr>${cells('td', texts)}<td class="result">${result}</td><td class="result">${opener}</td></tr>${opened}</tbody>`;
  });
  const head = `<p class="title"><span><span class="words">${renderTitle(title)}</span>${renderTags(tags, page)}</span></p>${renderProse(title.description, page)}`;
  const grid = table(
    `<thead><tr>${cells('th', header)}<th class="result" colspan="2">${resultTitle}</th></tr></thead>${joinFilled(bodies)}`,
  );
  return `<div class="examples holder"${tagData(tags)}${direction(title.keyword)}><div class="head">${head}</div>${grid}</div>`;
}
