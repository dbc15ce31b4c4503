import { joinFilled } from '../../../helpers/text.js';
import type { ContentsView, Entry, FeatureView } from '../../../views/feature.js';
import type { NodeView } from '../../../views/node.js';
import type { ExamplesView, OutlineView, RowView } from '../../../views/outline.js';
import type { ScenarioView } from '../../../views/scenario.js';
import { describeCodePlace, describeRepeats } from '../../../views/tests.js';
import { joinBlocks, list, table } from '../markup/blocks.js';
import { inlineCode } from '../markup/inline.js';
import type { Markup } from '../markup/markup.js';
import { renderCode } from './render-code.js';
import { renderNotes, renderSteps, renderStepsAndNotes } from './render-steps.js';
import { renderSubjectLink, renderSubjects } from './render-subject.js';
import { renderSetUp, renderSnapshots, renderTest, renderTestTable } from './render-tests.js';

export function renderFeature(feature: FeatureView, level: number, md: Markup): string {
  return joinBlocks([
    renderHeading(feature.node, level, md),
    renderFeatureBody(feature, level, md),
  ]);
}

export function renderFeatureBody(feature: FeatureView, level: number, outer: Markup): string {
  const md = outer.within(feature.proseFile);
  const { filename, project } = feature;
  const { title, tags, location = { file: filename } } = feature.node;
  const source = [
    (title.text !== filename || md.hasSourceLinks()) && md.source(location),
    project && `project ${inlineCode(project)}`,
    md.tags(tags),
  ];
  return joinBlocks([
    joinFilled(source, ' · '),
    md.description(title.description),
    renderContents(feature, level + 1, md),
  ]);
}

export function renderHeading({ title, state }: NodeView, level: number, md: Markup): string {
  return md.heading(level, `${md.mark(state.role)}${md.title(title)}${md.state(state)}`);
}

/** A heading, then the node's source, tags and description. `note` follows the heading. */
export function renderHead(node: NodeView, level: number, md: Markup, note = ''): string {
  const { title, tags, location } = node;
  const source = location && md.hasSourceLinks() && md.source(location);
  return joinBlocks([
    md.anchorsAt(node),
    joinFilled([renderHeading(node, level, md), note], ' '),
    joinFilled([source, md.tags(tags)], ' · '),
    md.description(title.description),
  ]);
}

function ownErrorsNote({ errors }: NodeView, md: Markup): string {
  if (errors.length === 0) return '';
  return `❌ It has an error of its own: see [Failures](#${md.anchorOf('failures')}).`;
}

/**
 * Plain tests are list items until an entry needs a heading. Later entries get headings too, as a
 * list item would seem to belong to the heading above it.
 */
function renderContents(contents: ContentsView, level: number, md: Markup): string {
  const { node, background, entries } = contents;
  const firstWithHeading = background
    ? 0
    : entries.findIndex(
        (entry) => needsHeading(entry) || (entry.kind === 'group' && !md.nestsBlocks),
      );
  const listed = firstWithHeading < 0 ? entries : entries.slice(0, firstWithHeading);
  return joinBlocks([
    ownErrorsNote(node, md),
    renderSubjects(contents, md),
    renderSetUp(contents, md),
    renderList(listed, md),
    background && renderHead(background.node, level, md),
    background && renderSteps(background.steps, md),
    ...entries.slice(listed.length).map((entry) => renderWithHeading(entry, level, md)),
  ]);
}

function needsHeading(entry: Entry): boolean {
  if (entry.kind === 'table') return false;
  if (entry.kind === 'test') return entry.test.node.isDescribed;
  if (entry.kind === 'outline' || entry.node.isDescribed) return true;
  if (entry.kind === 'scenario') return entry.steps.length > 0;
  const { node, background, isSuite, entries } = entry;
  return (
    node.title.keyword !== '' || background !== undefined || isSuite || entries.some(needsHeading)
  );
}

/** A subject that stands above a test breaks the list there. */
function renderList(entries: readonly Entry[], md: Markup): string {
  const items = entries.map((entry, index) => {
    const above = (entry.kind === 'test' || entry.kind === 'table') && renderSubjects(entry, md);
    return (above ? `\n${above}\n\n`.slice(Number(index === 0)) : '') + renderListed(entry, md);
  });
  return list(items);
}

function renderListed(entry: Entry, md: Markup): string {
  if (entry.kind === 'test') return renderTest(entry, md);
  if (entry.kind === 'table') return renderTestTable(entry, md);
  if (entry.kind !== 'group') return renderTest({ test: entry as ScenarioView, repeats: [] }, md);
  const { title, tags, state, errors } = entry.node;
  const isEmpty = entry.entries.length === 0;
  const mark = errors.length > 0 || isEmpty ? md.mark(state.role) : '';
  return md.listItem(
    `${mark}**${md.title(title)}**${md.tagSuffix(tags)}${isEmpty ? md.state(state) : ''}${md.anchorsAt(entry.node)}`,
    joinBlocks([
      md.description(title.description),
      renderSubjects(entry, md),
      renderSetUp(entry, md),
    ]),
    renderList(entry.entries, md),
  );
}

export function renderWithHeading(entry: Entry, level: number, md: Markup): string {
  switch (entry.kind) {
    case 'scenario':
      return renderScenario(entry, level, md);
    case 'outline':
      return renderOutline(entry, level, md);
    case 'table':
      return joinBlocks([md.heading(level, 'Generated tests'), renderList([entry], md)]);
    case 'test': {
      const note = !md.isFrozen && describeCodePlace(entry);
      return joinBlocks([
        renderScenario(entry.test, level, md, describeRepeats(entry)),
        renderSubjects(entry, md) ||
          renderSubjectLink(entry.subject, md).replace(' · ', '*About* '),
        note && `*${note}*`,
        !md.isFrozen && renderSetUp(entry, md),
        renderCode(entry.code, md),
        renderSnapshots(entry, md),
      ]);
    }
    case 'group':
      return joinBlocks([renderHead(entry.node, level, md), renderContents(entry, level + 1, md)]);
  }
}

function renderScenario(scenario: ScenarioView, level: number, md: Markup, repeats = ''): string {
  return joinBlocks([
    renderHead(scenario.node, level, md, repeats),
    renderStepsAndNotes(scenario, md),
  ]);
}

function renderOutline(outline: OutlineView, level: number, md: Markup): string {
  const { node, steps, hasTemplate, tables } = outline;
  const rowsWithSteps = hasTemplate ? [] : tables.flatMap(({ rows }) => rows);
  return joinBlocks([
    renderHead(node, level, md),
    ownErrorsNote(node, md),
    renderSteps(steps, md),
    ...tables.flatMap((examples) => [
      hasTemplate && joinFilled(examples.rows.map(({ example }) => md.anchorsAt(example.node))),
      `**${md.title(examples.title)}**${md.tagSuffix(examples.tags)}`,
      md.description(examples.title.description),
      renderExamples(examples, md),
      hasTemplate && list(examples.rows.flatMap((row) => renderRowNotes(row, md))),
    ]),
    ...rowsWithSteps.map(({ example }) => renderScenario(example, level + 1, md)),
  ]);
}

function renderExamples({ header, resultTitle, rows }: ExamplesView, md: Markup): string {
  if (header.length === 0) return '';
  const results = rows.map(({ example: { node }, result }) =>
    `${md.mark(node.state.role, true)}${md.text(result)}${md.tagSuffix(node.tags)}`.trim(),
  );
  const extras = [
    { name: 'Test', cells: rows.map(({ testTitle }) => md.text(testTitle)) },
    { name: resultTitle, cells: results },
  ].filter(({ cells }) => cells.some(Boolean));
  const toCells = (texts: string[]): string[] => texts.map((text) => md.cell(text));
  return table([
    [...toCells(header), ...extras.map(({ name }) => name)],
    ...rows.map(({ cells }, row) => [
      ...toCells(cells),
      ...extras.map((extra) => extra.cells[row] ?? ''),
    ]),
  ]);
}

function renderRowNotes({ name, notes }: RowView, md: Markup): string[] {
  return notes.length > 0
    ? [md.listItem(`Row ${md.text(name)}`, '', list(renderNotes(notes, md)))]
    : [];
}
