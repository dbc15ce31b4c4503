// Plain tests with their code, as list items.

import { joinFilled, onOneLine } from '../../../helpers/text.js';
import { type CodeView, SET_UP_LABEL } from '../../../views/code.js';
import type { ContentsView } from '../../../views/feature.js';
import type { NodeView } from '../../../views/node.js';
import type { CodePlace, TableEntry, TestLine } from '../../../views/tests.js';
import { CODE_ABOVE, describeRepeats } from '../../../views/tests.js';
import { folded, joinBlocks, list, listItem, table } from '../markup/blocks.js';
import { inlineCode } from '../markup/inline.js';
import { link, type Markup } from '../markup/markup.js';
import { renderNotes } from './render-steps.js';

type Line = Pick<TestLine, 'test' | 'repeats'>;

export function renderCode(code: CodeView | undefined, md: Markup): string {
  if (!code) return '';
  const fenced = md.fence(code.text, code.language);
  return code.summary ? folded(code.summary, fenced) : fenced;
}

export function renderSetUp(
  { setUp, sharedCells = [] }: Partial<ContentsView>,
  md: Markup,
): string {
  const cells = sharedCells.map(
    ([column, text]) => `${md.text(column)} = ${inlineCode(onOneLine(text))}`,
  );
  return joinBlocks([
    cells.length > 0 && `With ${cells.join(', ')}`,
    setUp && !setUp.summary && `*${SET_UP_LABEL}*`,
    renderCode(setUp, md),
  ]);
}

/** What follows a test's title: its count, its tags and its state. */
function renderSuffix(line: Line, md: Markup): string {
  const repeats = describeRepeats(line);
  const { tags, state } = line.test.node;
  return (repeats && ` ${repeats}`) + md.tagSuffix(tags) + md.state(state);
}

function renderCodeNote(
  { code, isCodeAbove }: CodePlace,
  { location }: NodeView,
  md: Markup,
): string {
  if (isCodeAbove) return ` *(${CODE_ABOVE})*`;
  const url = code && location && md.sourceUrl(location);
  return url ? ` · ${link(`line ${location.line}`, url)}` : '';
}

export function renderTest(line: Line & CodePlace, md: Markup): string {
  const { node } = line.test;
  const { title, state, notes } = node;
  return listItem(
    md.mark(state.role, true) +
      md.title(title) +
      renderSuffix(line, md) +
      renderCodeNote(line, node, md),
    joinBlocks([
      md.description(title.description),
      renderSetUp(line, md),
      renderCode(line.code, md),
    ]),
    list(renderNotes(notes, md)),
  );
}

export function renderTestTable(entry: TableEntry, md: Markup): string {
  const { title, size, columns, lines } = entry;
  const caption =
    joinFilled([title && md.title(title), size && `*${size}*`], ' · ') +
    renderCodeNote(entry, (lines[0] as TestLine).test.node, md);
  const hasRows = columns.length > 0;
  const blocks = joinBlocks([
    md.description(title?.description ?? ''),
    renderSetUp(entry, md),
    renderCode(entry.code, md),
    hasRows && renderRows(entry, md),
  ]);
  return listItem(
    caption,
    blocks,
    list(lines.flatMap((line) => (hasRows ? renderRowNotes(line, md) : renderTest(line, md)))),
  );
}

function renderRows({ columns, showsTitles, lines }: TableEntry, md: Markup): string {
  const results = lines.map((line) =>
    (md.mark(line.test.node.state.role, true).trimEnd() + renderSuffix(line, md)).trim(),
  );
  const lead = [
    { name: '', cells: results },
    { name: 'Test', cells: showsTitles ? lines.map(({ name }) => md.name(name)) : [] },
  ].filter(({ cells }) => cells.some(Boolean));
  return table([
    [...lead.map(({ name }) => name), ...columns.map((column) => md.text(column))],
    ...lines.map(({ cells }, row) => [
      ...lead.map((column) => column.cells[row] ?? ''),
      ...cells.map((text) => text && inlineCode(onOneLine(text))),
    ]),
  ]);
}

function renderRowNotes({ test, name }: TestLine, md: Markup): string[] {
  const notes = renderNotes(test.node.notes, md);
  return notes.length > 0 ? [listItem(md.name(name), '', list(notes))] : [];
}
