// Steps and notes, which both the failures and the documentation are made of.

import { isRightToLeft } from '../../../views/direction.js';
import type { NoteView } from '../../../views/notes.js';
import type { ScenarioView } from '../../../views/scenario.js';
import { joinStep, type StepView } from '../../../views/step.js';
import { joinBlocks, list } from '../markup/blocks.js';
import type { Markup } from '../markup/markup.js';

export function renderNotes(notes: readonly NoteView[], md: Markup): string[] {
  return notes.map(({ attachment, text }) => `- ${attachment ? '📎' : '💬'} ${md.text(text)}`);
}

export function renderSteps(steps: readonly StepView[], md: Markup): string {
  return list(steps.map((step) => renderStep(step, md)));
}

/** A scenario's steps and notes, as one list. */
export function renderStepsAndNotes(
  { repeatedSteps, steps, node }: ScenarioView,
  md: Markup,
): string {
  return list(
    [renderSteps([...repeatedSteps, ...steps], md), ...renderNotes(node.notes, md)].filter(Boolean),
  );
}

function renderStep(step: StepView, md: Markup): string {
  const { state, body } = step;
  const line = `${md.mark(state.role, true)}${renderSentence(step, md)}${md.tagSuffix(step.tags)}${md.state(state)}`;
  if (!body) return md.listItem(line, '');
  const { description, table, docString, notes } = body;
  const blocks = joinBlocks([
    md.description(description),
    table && md.dataTable(table),
    docString && md.fence(docString.text, docString.mediaType.replace(/^.*\//, '')),
  ]);
  return md.listItem(line, blocks, list(renderNotes(notes, md)));
}

function renderSentence(step: StepView, md: Markup): string {
  const [keyword, text] = [renderKeyword(step, md), md.withValues(step.text, step.spans)];
  return isRightToLeft(step.keyword)
    ? md.directed(keyword + text, joinStep(step))
    : keyword + md.directed(text, step.text);
}

/** Bold cannot end between an apostrophe and a letter, so the apostrophe of `Et qu'il` stays outside it. */
function renderKeyword({ keyword, gap }: StepView, md: Markup): string {
  if (keyword.endsWith("'")) return `**${md.text(keyword.slice(0, -1))}**'`;
  return keyword && `**${md.text(keyword)}**${gap}`;
}
