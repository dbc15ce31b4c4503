// The parts of the specification, each as finished lines.

import type { Marked } from '../../model/phrases.js';
import {
  describeHeading,
  describeNewState,
  describeNotes,
  describeRowTest,
  roleOf,
} from '../../model/phrases.js';
import { type ExampleRows, exampleRows, hasExtras } from '../../model/queries.js';
import { showSpans } from '../../model/text-parts.js';
import type {
  Attachment,
  Heading,
  Log,
  ScenarioOutline,
  Step,
  TestNotes,
} from '../../model/types.js';
import { formatTable, HeaderType } from './format-table.js';
import { block, hang, padStart, printable, verticalBar, widthOf } from './layout.js';
import type { Look } from './look.js';

export function formatMark(node: Marked, { paint, symbols }: Look): string {
  const role = roleOf(node);
  return paint[role](symbols[role]);
}

/** `shownAbove` is a state that the line above already gives. */
export function formatState(node: Marked, { paint }: Look, shownAbove?: Marked): string {
  const words = describeNewState(node, shownAbove);
  return words && ` ${paint[node.flaky ? 'flaky' : 'muted'](`(${printable(words)})`)}`;
}

export function formatTags(tags: readonly string[] | undefined, { paint }: Look): string {
  return tags?.length ? `  ${paint.tag(printable(tags.map((tag) => `@${tag}`).join(' ')))}` : '';
}

export function formatTitle(
  heading: Pick<Heading, 'keyword' | 'title'>,
  { paint }: Look,
  isStrong: boolean,
): string {
  const { keyword, title } = heading;
  const text = printable(keyword ? title : describeHeading(heading));
  const painted = isStrong ? paint.title(text) : text;
  return keyword ? `${paint.keyword(`${printable(keyword)}:`)} ${painted}`.trimEnd() : painted;
}

export function formatDescription(
  description: string | undefined,
  margin: string,
  look: Look,
): string {
  if (!description) return '';
  return printable(description)
    .split('\n')
    .map((line) => {
      const indent = ' '.repeat(Math.min(line.length - line.trimStart().length, 8));
      return hang(margin + indent, look.paint.description(line.trimStart()), look);
    })
    .join('');
}

export function keywordWidth(steps: readonly Step[]): number {
  return steps.reduce((widest, { keyword }) => Math.max(widest, widthOf(printable(keyword))), 0);
}

export interface StepPlace {
  margin: string;
  /** Keywords are set flush right in this width, so that the steps' texts line up. */
  keywordWidth: number;
  /** The node that holds the step. Left out for a template, whose steps have no result. */
  owner?: Marked;
}

export function formatStep(step: Step, place: StepPlace, look: Look): string {
  const { margin, owner } = place;
  const { paint } = look;
  const mark = owner ? `${formatMark(step, look)} ` : '';
  const keyword =
    place.keywordWidth > 0
      ? `${padStart(paint.keyword(printable(step.keyword)), place.keywordWidth)} `
      : '';
  const text = showSpans(step.displayTitle, step.valueSpans, (part, isValue) =>
    isValue ? paint.highlight(printable(part)) : printable(part),
  );
  const line = text + formatTags(step.tags, look) + (owner ? formatState(step, look, owner) : '');
  const first = hang(margin + mark + keyword, line, look);
  return hasExtras(step) ? first + formatStepExtras(step, `${margin}    `, look) : first;
}

function formatStepExtras(step: Step, inner: string, look: Look): string {
  return (
    formatDescription(step.description, inner, look) +
    (step.table.length > 0
      ? formatTable(
          step.table.map((row) => row.map(printable)),
          HeaderType.Top,
          inner,
          look,
        )
      : '') +
    formatDocString(step, inner, look) +
    formatNotes(step, inner, look)
  );
}

export function formatSteps(
  steps: readonly Step[],
  margin: string,
  owner: Marked | undefined,
  look: Look,
): string {
  const place = { margin, keywordWidth: keywordWidth(steps), owner };
  return steps.map((step) => formatStep(step, place, look)).join('');
}

function formatDocString(
  { docString, docStringType = '' }: Step,
  margin: string,
  look: Look,
): string {
  if (docString === undefined) return '';
  const { muted, docString: paintText } = look.paint;
  return block(
    margin,
    [muted(`"""${printable(docStringType)}`), paintText(printable(docString)), muted('"""')].join(
      '\n',
    ),
    look,
  );
}

export function formatNotes(
  node: TestNotes & { attachments: Attachment[] },
  margin: string,
  look: Look,
): string {
  return describeNotes(node)
    .map(({ text }) =>
      hang(
        `${margin}${look.paint.muted(look.symbols.note)} `,
        look.paint.muted(printable(text)),
        look,
      ),
    )
    .join('');
}

/** `origin` says where output came from, when it is not printed below its own scenario. */
export function formatLogs(logs: readonly Log[], margin: string, look: Look, origin = ''): string {
  return logs
    .map(({ stream, text }, index) => {
      const label = look.paint.muted(printable(origin ? `${stream} of ${origin}` : stream));
      const heading = stream === logs[index - 1]?.stream ? '' : hang(margin, label, look);
      return (
        heading +
        block(`${margin}${verticalBar(look)} `, printable(text.replace(/\r?\n$/, '')), look)
      );
    })
    .join('');
}

export function formatExamples(outline: ScenarioOutline, margin: string, look: Look): string {
  return exampleRows(outline)
    .map((examples) => {
      const { table } = examples;
      return (
        hang(margin, formatTitle(table, look, false) + formatTags(table.tags, look), look) +
        formatDescription(table.description, `${margin}  `, look) +
        formatRows(examples, margin, look)
      );
    })
    .join('');
}

function formatRows({ header, rows }: ExampleRows, margin: string, look: Look): string {
  if (header.length === 0) return '';
  const notes = rows.map(({ example }) =>
    (
      printable(describeRowTest(example)) +
      formatTags(example.tags, look) +
      formatState(example, look)
    ).trim(),
  );
  const hasNotes = notes.some(Boolean);
  const body = rows.map(({ cells, example }, index) => [
    formatMark(example, look),
    ...cells.map(printable),
    ...(hasNotes ? [notes[index] ?? ''] : []),
  ]);
  return formatTable([['', ...header.map(printable)], ...body], HeaderType.Top, margin, look);
}
