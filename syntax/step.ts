import { splitAtSpans } from '../model/phrases.js';
import type { JsonValue, Span, Step, StepType } from '../model/types.js';
import { fill, fillWithSpans, type Row } from './placeholders.js';
import type { StepBlock } from './title-block.js';
import { findQuotedSpans, readValue } from './values.js';

/** A step as written, placeholders and all. */
export interface StepSource extends StepBlock {
  type: StepType;
  keyword: string;
}

/** Makes a step that has not run yet, with the placeholders that `row` knows filled in. */
export function createStep(source: StepSource, row: Row = {}): Step {
  const { type, keyword, title, table, docString, docStringType, description, tags } = source;
  const step: Step = {
    type,
    keyword,
    title,
    ...fillTitle(title, row),
    table: table.map((cells) => cells.map((cell) => fill(cell, row))),
    status: 'pending',
    duration: 0,
    attachments: [],
  };
  if (docString !== undefined) step.docString = fill(docString, row);
  if (docStringType) step.docStringType = docStringType;
  if (description) step.description = fill(description, row);
  if (tags.length > 0) step.tags = tags;
  return step;
}

/** Quotes are found before filling, so that a quote inside a row's value opens nothing. */
function fillTitle(title: string, row: Row): Pick<Step, 'displayTitle' | 'values' | 'valueSpans'> {
  const quoted = findQuotedSpans(title);
  const values: JsonValue[] = quoted.map(([start, end]) =>
    readValue(fill(title.slice(start, end), row)),
  );
  const valueSpans: Span[] = [];
  let displayTitle = '';
  for (const part of splitAtSpans(title, quoted)) {
    const { text, spans } = fillWithSpans(part.text, row);
    const offset = displayTitle.length;
    for (const [start, end] of part.isValue ? [[0, text.length] as Span] : spans) {
      if (end > start) valueSpans.push([offset + start, offset + end]);
    }
    displayTitle += text;
  }
  return { displayTitle, values, valueSpans };
}
