// Plain tests with their code, as list items.

import { joinFilled, onOneLine } from '../../../helpers/text.js';
import type { ContentsView } from '../../../views/feature.js';
import type { NodeView } from '../../../views/node.js';
import type { CodePlace, TableEntry, TestLine } from '../../../views/tests.js';
import { describeCodePlace, describeRepeats } from '../../../views/tests.js';
import { joinBlocks, list, table } from '../markup/blocks.js';
import { inlineCode } from '../markup/inline.js';
import { link, type Markup } from '../markup/markup.js';
import { renderCode } from './render-code.js';
import { renderNotes } from './render-steps.js';
import { renderSubjectLink } from './render-subject.js';

type Line = Pick<TestLine, 'test' | 'repeats'> & Partial<TestLine>;

export function renderSnapshots({ snapshots = [] }: Line, md: Markup): string {
  return joinBlocks(snapshots.map((snapshot) => renderCode(snapshot, md)));
}

export function renderSetUp(
  { setUp, sharedCells = [] }: Partial<ContentsView>,
  md: Markup,
): string {
  const cells = sharedCells.map(
    ([column, text]) => `${md.text(column)} = ${inlineCode(onOneLine(text))}`,
  );
  return joinBlocks([cells.length > 0 && `With ${cells.join(', ')}`, renderCode(setUp, md)]);
}

/** What follows a test's title: its count, its tags and its state. */
function renderSuffix(line: Line, md: Markup): string {
  const repeats = describeRepeats(line);
  const { tags, state } = line.test.node;
  return (repeats && ` ${repeats}`) + md.tagSuffix(tags) + md.state(state);
}

function renderCodeNote(place: CodePlace, { location }: NodeView, md: Markup): string {
  const words = describeCodePlace(place);
  if (words) return ` *${words}*`;
  const url = place.code?.sources.length === 0 && location && md.sourceUrl(location);
  return url ? ` · ${link(`line ${location.line}`, url)}` : '';
}

export function renderTest(
  line: Line & CodePlace,
  md: Markup,
  anchors = md.anchorsAt(line.test.node),
): string {
  const { node } = line.test;
  const { title, state, notes } = node;
  return md.listItem(
    md.mark(state.role, true) +
      md.title(title) +
      renderSuffix(line, md) +
      renderCodeNote(line, node, md) +
      renderSubjectLink(line.subject, md) +
      anchors,
    joinBlocks([
      md.description(title.description),
      renderSetUp(line, md),
      renderCode(line.code, md),
      renderSnapshots(line, md),
    ]),
    list(renderNotes(notes, md)),
  );
}

export function renderTestTable(entry: TableEntry, md: Markup): string {
  const { title, size, columns, lines } = entry;
  const { node } = (lines[0] as TestLine).test;
  // A link to the first line leads to the caption, so that the code is in view.
  const anchors = lines.map(({ test }, row) => (row > 0 ? md.anchorsAt(test.node) : ''));
  const caption =
    joinFilled([title && md.title(title), size && `*${size}*`], ' · ') +
    renderCodeNote(entry, node, md) +
    renderSubjectLink(entry.subject, md) +
    md.anchorsAt(node);
  const hasRows = columns.length > 0;
  const blocks = joinBlocks([
    md.description(title?.description ?? ''),
    renderSetUp(entry, md),
    renderCode(entry.code, md),
    hasRows && renderRows(entry, anchors, md),
  ]);
  return md.listItem(
    caption,
    blocks,
    list(
      lines.flatMap((line, row) =>
        hasRows ? renderRowNotes(line, md) : renderTest(line, md, anchors[row]),
      ),
    ),
  );
}

function renderRows(
  { columns, showsTitles, lines }: TableEntry,
  anchors: string[],
  md: Markup,
): string {
  const results = lines.map((line) =>
    (md.mark(line.test.node.state.role, true).trimEnd() + renderSuffix(line, md)).trim(),
  );
  const lead = [
    { name: '', cells: results },
    { name: 'Test', cells: showsTitles ? lines.map(({ name }) => md.name(name)) : [] },
  ].filter(({ cells }) => cells.some(Boolean));
  return table([
    [...lead.map(({ name }) => name), ...columns.map((column) => md.text(column))],
    ...lines.map(({ cells }, row) =>
      [
        ...lead.map((column) => column.cells[row] ?? ''),
        ...cells.map((text) => text && inlineCode(onOneLine(text))),
      ].map((cell, column) => (column === 0 ? cell + anchors[row] : cell)),
    ),
  ]);
}

function renderRowNotes(line: TestLine, md: Markup): string[] {
  const [notes, snapshots] = [renderNotes(line.test.node.notes, md), renderSnapshots(line, md)];
  return notes.length > 0 || snapshots
    ? [md.listItem(md.name(line.name), snapshots, list(notes))]
    : [];
}
