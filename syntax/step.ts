import type { StepSource } from '../model/task-meta.js';
import type { Span, Step } from '../model/types.js';
import { type Filler, fillAt, fillWithSpans } from './placeholders.js';
import { findQuotedSpans, readValue } from './values.js';

/** Makes a step that has not run yet, with the placeholders that `filler` knows filled in. */
export function createStep(
  source: StepSource,
  filler: Filler = () => undefined,
  file?: string,
): Step {
  const {
    type,
    keyword,
    title,
    table = [],
    docString,
    docStringType,
    description,
    tags = [],
  } = source;
  const { text, spans } = displayTitleOf(title, filler);
  const step: Step = {
    type,
    keyword,
    title,
    displayTitle: text,
    values: quotedTexts(title, filler).map(readValue),
    valueSpans: spans,
    table: fillTable(table, filler),
    status: 'pending',
    duration: 0,
    attachments: [],
  };
  if (docString !== undefined) step.docString = fillAt('docString', docString, filler);
  if (docStringType) step.docStringType = docStringType;
  if (description) step.description = fillAt('cell', description, filler);
  if (tags.length > 0) step.tags = tags;
  if (source.declared) step.declared = source.declared;
  if (file && source.line) step.location = { file, line: source.line };
  return step;
}

export function fillTable(table: readonly string[][], filler: Filler): string[][] {
  return table.map((cells) => cells.map((cell) => fillAt('cell', cell, filler)));
}

/** Quotes are found before filling, so that a quote inside a row's value opens nothing. */
export function quotedTexts(title: string, filler: Filler): string[] {
  return findQuotedSpans(title).map(([start, end]) =>
    fillAt('value', title.slice(start, end).trim(), filler),
  );
}

function displayTitleOf(title: string, filler: Filler): { text: string; spans: Span[] } {
  // The slice drops the spare room that a grown array has, which is most of a step's memory.
  if (!/[<{]/.test(title))
    return {
      text: title,
      spans: findQuotedSpans(title)
        .filter(([start, end]) => end > start)
        .slice(),
    };
  const { text, spans: filled } = fillWithSpans(title, filler, 'title');
  // With the filled text blanked out, only the title's own quotes are left to find.
  const blanked = fillAt('title', title, (placeholder) => {
    const value = filler(placeholder, 'title');
    return value === undefined ? undefined : ' '.repeat(value.length);
  });
  const spans: Span[] = [];
  for (const span of [...findQuotedSpans(blanked), ...filled].sort(
    (a, b) => a[0] - b[0] || b[1] - a[1],
  )) {
    if (span[1] > span[0] && span[0] >= (spans.at(-1)?.[1] ?? 0)) spans.push(span);
  }
  return { text, spans };
}
