// The pieces that both the failures and the documentation are made of.
import { describeNotes, describeState, splitAtSpans } from '../../model/phrases.js';
import type { State } from '../../model/statistics.js';
import type { Attachment, Feature, Step, TestNotes } from '../../model/types.js';
import { fence, joinBlocks, list, listItem, table } from './blocks.js';
import { inlineCode, inlineParts, inlineText } from './inline.js';
import { renderDescription } from './render-description.js';

type Marked = State & TestNotes & { flaky?: boolean };

export const MARKS = { passed: '✅', failed: '❌', pending: '⚪', flaky: '⚠️' };

export function markOf(node: Marked): string {
  return MARKS[node.flaky ? 'flaky' : node.status];
}

/** In a list, quiet marks let the failures stand out. */
export function smallMarkOf(node: Marked): string {
  if (node.status === 'failed' || node.flaky) return markOf(node);
  return node.status === 'passed' ? '✓' : '○';
}

export function stateSuffix(node: Marked): string {
  const words = describeState(node);
  return words && ` *(${inlineText(words)})*`;
}

export function renderTags(tags: readonly string[]): string {
  return tags.map((tag) => inlineCode(`@${tag}`)).join(' ');
}

export function tagSuffix(tags: readonly string[] = []): string {
  return tags.length > 0 ? ` ${renderTags(tags)}` : '';
}

/** Explicit and ASCII, as hosts disagree on the anchors that they make from headings. */
export function anchorOf({ title, id }: Feature): string {
  const words = title.toLowerCase().match(/[a-z\d]+/g) ?? [];
  return [...words.slice(0, 4).map((word) => word.slice(0, 20)), id.slice(0, 8)].join('-');
}

export function renderTable(rows: readonly (readonly string[])[]): string {
  return rows.length > 0 ? table(rows.map((row) => row.map(inlineText))) : '';
}

/** A test's annotations and attachments, as list items. */
export function renderNotes(node: TestNotes & { attachments: Attachment[] }): string[] {
  return describeNotes(node).map(
    ({ isAttachment, text }) => `- ${isAttachment ? '📎' : '💬'} ${inlineText(text)}`,
  );
}

/** `stateShown` is what the heading above already says, and no step needs to repeat. */
export function renderSteps(steps: readonly Step[], stateShown = ''): string {
  return list(
    steps.map((step) =>
      renderStep(
        step,
        `${smallMarkOf(step)} `,
        stateSuffix(step) === stateShown ? '' : stateSuffix(step),
      ),
    ),
  );
}

/** The steps of an outline, which have no result of their own. */
export function renderTemplate(steps: readonly Step[]): string {
  return list(steps.map((step) => renderStep(step, step.keyword ? '' : '• ', '')));
}

function renderStep(step: Step, prefix: string, suffix: string): string {
  const keyword = step.keyword && `**${inlineText(step.keyword)}** `;
  const text = inlineParts(splitAtSpans(step.displayTitle, step.valueSpans));
  const blocks = joinBlocks([
    step.description && renderDescription(step.description),
    renderTable(step.table),
    step.docString !== undefined && fence(step.docString, step.docStringType?.replace(/^.*\//, '')),
  ]);
  return listItem(
    `${prefix}${keyword}${text}${tagSuffix(step.tags)}${suffix}`,
    blocks,
    list(renderNotes(step)),
  );
}
