// The parts of the specification, each as finished lines.

import { joinFilled } from '../../helpers/text.js';
import { showSpans } from '../../model/spans.js';
import type { Log } from '../../model/types.js';
import type { NoteView } from '../../views/notes.js';
import type { ExamplesView } from '../../views/outline.js';
import type { Role, StateView } from '../../views/state.js';
import type { StepBody, StepView } from '../../views/step.js';
import type { TableView } from '../../views/table.js';
import type { TitleView } from '../../views/title.js';
import { formatTable, HeaderType } from './format-table.js';
import { block, hang, padStart, printable, verticalBar, widthOf } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

/** The mark, with the space after it. Nothing where no result is shown. */
export function formatMark(role: Role | undefined, { paint, symbols }: TerminalStyle): string {
  return role ? `${paint[role](symbols[role])} ` : '';
}

export function formatState({ role, words }: StateView, { paint }: TerminalStyle): string {
  return words && ` ${paint[role === 'flaky' ? 'flaky' : 'muted'](`(${printable(words)})`)}`;
}

export function formatCost(cost: string, { paint }: TerminalStyle): string {
  return cost && `  ${paint.flaky(cost)}`;
}

export function formatTags(tags: readonly string[] | undefined, { paint }: TerminalStyle): string {
  return tags?.length ? `  ${paint.tag(printable(tags.map((tag) => `@${tag}`).join(' ')))}` : '';
}

export function formatTitle(
  { keyword, text }: TitleView,
  { paint }: TerminalStyle,
  isStrong: boolean,
): string {
  const painted = isStrong ? paint.title(printable(text)) : printable(text);
  return keyword ? `${paint.keyword(`${printable(keyword)}:`)} ${painted}`.trimEnd() : painted;
}

/** Where a feature is, to follow its name. */
export function formatSource(
  { file, project }: { file?: string; project?: string },
  { paint }: TerminalStyle,
): string {
  const source = joinFilled([file, project && `[${project}]`], ' ');
  return source && `  ${paint.muted(printable(source))}`;
}

export function formatDescription(
  description: string,
  margin: string,
  style: TerminalStyle,
): string {
  if (!description) return '';
  return printable(description)
    .split('\n')
    .map((line) => {
      const indent = ' '.repeat(Math.min(line.length - line.trimStart().length, 8));
      return hang(margin + indent, style.paint.description(line.trimStart()), style);
    })
    .join('');
}

/** Keywords are set flush right in this width, so that the steps' texts line up. */
export function keywordWidth(steps: readonly Pick<StepView, 'keyword' | 'gap'>[]): number {
  return steps.reduce(
    (widest, { keyword, gap }) => Math.max(widest, widthOf(printable(keyword)) + gap.length),
    0,
  );
}

export function formatStep(
  step: StepView,
  margin: string,
  width: number,
  style: TerminalStyle,
  cost = '',
): string {
  const { paint } = style;
  const keyword =
    width > 0 ? padStart(paint.keyword(printable(step.keyword)) + step.gap, width) : '';
  const text = showSpans(step.text, step.spans, (part, isValue) =>
    isValue ? paint.highlight(printable(part)) : printable(part),
  );
  const line =
    text + formatTags(step.tags, style) + formatState(step.state, style) + formatCost(cost, style);
  const first = hang(margin + formatMark(step.state.role, style) + keyword, line, style);
  return step.body ? first + formatStepBody(step.body, `${margin}    `, style) : first;
}

function formatStepBody(
  { description, table, docString, notes }: StepBody,
  margin: string,
  style: TerminalStyle,
): string {
  const { muted, docString: paintText } = style.paint;
  const fenced = docString && [
    muted(`"""${printable(docString.mediaType)}`),
    paintText(printable(docString.text)),
    muted('"""'),
  ];
  return (
    formatDescription(description, margin, style) +
    (table ? formatDataTable(table, margin, style) : '') +
    (fenced ? block(margin, fenced.join('\n'), style) : '') +
    formatNotes(notes, margin, style)
  );
}

function formatDataTable(
  { header, rows }: TableView,
  margin: string,
  style: TerminalStyle,
): string {
  const cells = (header ? [header, ...rows] : rows).map((row) => row.map(printable));
  return formatTable(cells, header ? HeaderType.Top : HeaderType.none, margin, style);
}

export function formatSteps(
  steps: readonly StepView[],
  margin: string,
  style: TerminalStyle,
): string {
  const width = keywordWidth(steps);
  return steps.map((step) => formatStep(step, margin, width, style)).join('');
}

export function formatNotes(
  notes: readonly NoteView[],
  margin: string,
  style: TerminalStyle,
): string {
  const { paint, symbols } = style;
  return notes
    .map(({ text }) =>
      hang(`${margin}${paint.muted(symbols.note)} `, paint.muted(printable(text)), style),
    )
    .join('');
}

/** `origin` says where output came from, when it is not printed below its own scenario. */
export function formatLogs(
  logs: readonly Log[],
  margin: string,
  style: TerminalStyle,
  origin = '',
): string {
  return logs
    .map(({ stream, text }, index) => {
      const label = style.paint.muted(printable(origin ? `${stream} of ${origin}` : stream));
      const heading = stream === logs[index - 1]?.stream ? '' : hang(margin, label, style);
      return (
        heading +
        block(`${margin}${verticalBar(style)} `, printable(text.replace(/\r?\n$/, '')), style)
      );
    })
    .join('');
}

export function formatExamples(
  examples: ExamplesView,
  margin: string,
  style: TerminalStyle,
): string {
  const { title, tags } = examples;
  return (
    hang(margin, formatTitle(title, style, false) + formatTags(tags, style), style) +
    formatDescription(title.description, `${margin}  `, style) +
    formatRows(examples, margin, style)
  );
}

function formatRows({ header, rows }: ExamplesView, margin: string, style: TerminalStyle): string {
  if (header.length === 0) return '';
  const notes = rows.map(({ testTitle, example: { node } }) =>
    (printable(testTitle) + formatTags(node.tags, style) + formatState(node.state, style)).trim(),
  );
  const hasNotes = notes.some(Boolean);
  const body = rows.map(({ cells, example }, index) => [
    formatMark(example.node.state.role, style).trimEnd(),
    ...cells.map(printable),
    ...(hasNotes ? [notes[index] ?? ''] : []),
  ]);
  return formatTable([['', ...header.map(printable)], ...body], HeaderType.Top, margin, style);
}
