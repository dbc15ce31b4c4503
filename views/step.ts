import { gapAfter } from '../model/names.js';
import { asWritten } from '../model/queries.js';
import type { ErrorInfo, Span, Step } from '../model/types.js';
import { describeCost, describeStepTime } from './durations.js';
import { type CountedError, countErrors } from './error.js';
import { type NoteView, viewNotes } from './notes.js';
import type { ViewOptions } from './options.js';
import { NO_STATE, type StateView, viewState } from './state.js';
import { type TableView, viewTable } from './table.js';

export interface StepView {
  state: StateView;
  keyword: string;
  /** What stands between the keyword and the text. */
  gap: '' | ' ';
  text: string;
  /** The values to highlight in `text`. */
  spans: readonly Span[];
  tags?: readonly string[];
  /** Empty unless the step is slow. */
  time: string;
  /** As for a node. */
  cost: string;
  /** Empty unless the report shows errors in place. */
  errors: readonly CountedError[];
  /** Left out for a step that is one line of text, as most are, so that formats can skip the rest. */
  body?: StepBody;
}

export interface StepBody {
  description: string;
  table?: TableView;
  docString?: { text: string; mediaType: string };
  notes: readonly NoteView[];
}

const ENDS_IN_UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]$/u;

/** `above` is the state of the step's scenario or background. */
export function viewStep(
  step: Step,
  options: ViewOptions,
  above?: StateView,
  errors?: readonly ErrorInfo[],
): StepView {
  return createView(step, viewState(step, options, above), options, errors);
}

/** A step of an outline's template has no result of its own. */
export function viewTemplateStep(step: Step, options: ViewOptions): StepView {
  return createView(step, NO_STATE, options);
}

/** A step's keyword and text, for a place that sets no part of them apart. */
export function joinStep({ keyword, gap, text }: StepView): string {
  return keyword + gap + text;
}

/**
 * Gherkin spells Chinese and Japanese keywords with no space after them. An author may still write
 * one, and the model does not record that, so committed pages keep their space.
 */
export function gapOf({ keyword }: Step, { showsResults }: ViewOptions): StepView['gap'] {
  const mayBeUnspaced = showsResults && keyword.charCodeAt(0) > 0x3000;
  return mayBeUnspaced && ENDS_IN_UNSPACED_SCRIPT.test(keyword) ? '' : gapAfter(keyword);
}

function createView(
  ran: Step,
  state: StateView,
  options: ViewOptions,
  errors: readonly ErrorInfo[] = [],
): StepView {
  const step = options.showsResults ? ran : asWritten(ran);
  return {
    state,
    keyword: step.keyword,
    gap: gapOf(step, options),
    text: step.displayTitle,
    spans: step.valueSpans,
    tags: step.tags,
    time: state.role ? describeStepTime(step.duration) : '',
    cost: describeCost(step.duration, step.heap, options),
    errors: countErrors(errors),
    body: viewBody(step, options),
  };
}

function viewBody(step: Step, options: ViewOptions): StepBody | undefined {
  const { description = '', table, docString: text, docStringType: mediaType = '' } = step;
  const notes = viewNotes(step, options);
  if (!description && table.length + notes.length === 0 && text === undefined) return undefined;
  return {
    description,
    table: table.length > 0 ? viewTable(table) : undefined,
    docString: text === undefined ? text : { text, mediaType },
    notes,
  };
}
