import {
  describeHeading,
  describeNode,
  describeRowTest,
  describeState,
} from '../../model/phrases.js';
import {
  type DocumentNode,
  documentOrder,
  type ExampleRows,
  exampleRows,
  hasTemplate,
} from '../../model/queries.js';
import { isFailed } from '../../model/statistics.js';
import type {
  Background,
  Feature,
  Group,
  Heading,
  Scenario,
  ScenarioOutline,
  Section,
} from '../../model/types.js';
import { heading, joinBlocks, list, listItem, table } from './blocks.js';
import { inlineCode, inlineText } from './inline.js';
import { renderDescription } from './render-description.js';
import {
  anchorOf,
  markOf,
  renderNotes,
  renderSteps,
  renderTags,
  renderTemplate,
  smallMarkOf,
  stateSuffix,
  tagSuffix,
} from './render-parts.js';

export function renderFeature(feature: Feature): string {
  const { filename, project, tags, title } = feature;
  const source = [
    title !== filename && inlineCode(filename),
    project && `project ${inlineCode(project)}`,
    renderTags(tags),
  ];
  return joinBlocks([
    `<a id="${anchorOf(feature)}"></a>`,
    sectionHeading(feature, 2),
    source.filter(Boolean).join(' · '),
    renderDescription(feature.description),
    renderContents(feature, documentOrder(feature), 3),
  ]);
}

function sectionHeading(section: Section, level: number): string {
  return heading(
    level,
    `${markOf(section)} ${inlineText(describeHeading(section))}${stateSuffix(section)}`,
  );
}

function introduction({ tags, description }: Pick<Heading, 'tags' | 'description'>): string {
  return joinBlocks([renderTags(tags), renderDescription(description)]);
}

function ownErrorsNote({ errors }: Section): string {
  return errors.length > 0 ? '❌ It has an error of its own: see [Failures](#failures).' : '';
}

/** Plain tests make a list. After the first heading, a list item would read as part of it. */
function renderContents(
  parent: Feature | Group,
  entries: readonly DocumentNode[],
  level: number,
): string {
  const firstWithHeading = parent.background ? 0 : entries.findIndex(needsHeading);
  const listed = firstWithHeading < 0 ? entries : entries.slice(0, firstWithHeading);
  return joinBlocks([
    ownErrorsNote(parent),
    list(listed.map(renderListed)),
    parent.background && renderBackground(parent.background, level),
    ...entries.slice(listed.length).map((entry) => renderWithHeading(entry, level)),
  ]);
}

function needsHeading(entry: DocumentNode): boolean {
  if (entry.kind === 'outline' || entry.node.keyword || entry.node.description) return true;
  if (entry.kind === 'scenario') return entry.node.steps.length > 0;
  return entry.node.background !== undefined || entry.children.some(needsHeading);
}

function renderListed(entry: DocumentNode): string {
  const { node } = entry;
  const title = inlineText(describeHeading(node));
  if (entry.kind !== 'group') {
    const notes = entry.kind === 'scenario' ? list(renderNotes(entry.node)) : '';
    return listItem(
      `${smallMarkOf(node)} ${title}${tagSuffix(node.tags)}${stateSuffix(node)}`,
      '',
      notes,
    );
  }
  const isEmpty = entry.children.length === 0;
  const mark = node.errors.length > 0 || isEmpty ? `${markOf(node)} ` : '';
  const line = `${mark}**${title}**${tagSuffix(node.tags)}${isEmpty ? stateSuffix(node) : ''}`;
  return listItem(line, '', list(entry.children.map(renderListed)));
}

function renderWithHeading(entry: DocumentNode, level: number): string {
  if (entry.kind === 'scenario') return renderScenario(entry.node, level);
  const body =
    entry.kind === 'group'
      ? renderContents(entry.node, entry.children, level + 1)
      : renderOutline(entry.node, level);
  return joinBlocks([sectionHeading(entry.node, level), introduction(entry.node), body]);
}

function renderBackground(background: Background, level: number): string {
  return joinBlocks([
    sectionHeading(background, level),
    introduction(background),
    renderSteps(background.steps, stateSuffix(background)),
  ]);
}

function renderScenario(scenario: Scenario, level: number): string {
  const steps = [...scenario.backgroundSteps.filter(isFailed), ...scenario.steps];
  return joinBlocks([
    sectionHeading(scenario, level),
    introduction(scenario),
    list([renderSteps(steps, stateSuffix(scenario)), ...renderNotes(scenario)].filter(Boolean)),
  ]);
}

function renderOutline(outline: ScenarioOutline, level: number): string {
  const isTemplated = hasTemplate(outline);
  return joinBlocks([
    ownErrorsNote(outline),
    renderTemplate(outline.steps),
    ...exampleRows(outline).flatMap((examples) => [
      `**${inlineText(describeHeading(examples.table))}**${tagSuffix(examples.table.tags)}`,
      renderDescription(examples.table.description),
      renderExamples(examples),
      isTemplated && list(examples.rows.flatMap(({ example }) => renderRowNotes(example))),
    ]),
    ...(isTemplated ? [] : outline.examples.map((example) => renderScenario(example, level + 1))),
  ]);
}

function renderExamples({ header, rows }: ExampleRows): string {
  if (header.length === 0) return '';
  const namesTests = rows.some(({ example }) => describeRowTest(example));
  const body = rows.map(({ cells, example }) => [
    ...cells.map(inlineText),
    ...(namesTests ? [inlineText(example.title)] : []),
    `${smallMarkOf(example)} ${inlineText(describeState(example) || example.status)}${tagSuffix(example.tags)}`,
  ]);
  return table([[...header.map(inlineText), ...(namesTests ? ['Test'] : []), 'Result'], ...body]);
}

function renderRowNotes(example: Scenario): string[] {
  const notes = [example, ...example.steps].flatMap(renderNotes);
  return notes.length > 0
    ? [listItem(`Row ${inlineText(describeNode(example))}`, '', list(notes))]
    : [];
}
