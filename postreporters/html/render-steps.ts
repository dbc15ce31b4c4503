import { joinFilled } from '../../helpers/text.js';
import { describeLocation } from '../../model/names.js';
import { showSpans } from '../../model/spans.js';
import type { ErrorInfo, Location } from '../../model/types.js';
import { isRightToLeft } from '../../views/direction.js';
import {
  CAUSE_PREFIX,
  type CountedError,
  describeError,
  describeOutput,
  describeTrace,
} from '../../views/error.js';
import { sourceLink, ticketLink } from '../../views/links.js';
import type { NodeView } from '../../views/node.js';
import type { NoteView } from '../../views/notes.js';
import type { ScenarioView } from '../../views/scenario.js';
import type { StepBody, StepView } from '../../views/step.js';
import {
  dataTable,
  diffBlock,
  direction,
  escapeHtml,
  escapeText,
  folded,
  link,
  mark,
  pre,
  stateNote,
  time,
  typedBlock,
  unbroken,
} from './elements.js';
import type { Page } from './page.js';
import { renderAttachment } from './render-media.js';
import { renderProse } from './render-prose.js';

export function renderTags(tags: readonly string[] | undefined, { links }: Page): string {
  if (!tags?.length) return '';
  return joinFilled(
    tags.map((tag) => {
      const url = ticketLink(tag, links.tagLinks);
      const text = escapeHtml(`@${tag}`);
      return url
        ? ` <a class="tag" href="${escapeHtml(url)}">${text}</a>`
        : ` <span class="tag">${text}</span>`;
    }),
  );
}

export function renderSource(place: Location | { file: string }, { links }: Page): string {
  return link(
    escapeHtml('line' in place ? describeLocation(place) : place.file),
    sourceLink(links, place),
  );
}

/** `areEarlier` marks errors that did not fail the run, as when a retry passed. */
export function renderErrors(
  errors: readonly CountedError[],
  page: Page,
  areEarlier = false,
): string {
  if (errors.length === 0) return '';
  return joinFilled(
    errors.map(({ error, times }) => {
      const label = joinFilled(
        [areEarlier && !error.origin && 'In an earlier attempt', times > 1 && `${times} times`],
        ', ',
      );
      return `<div class="error${areEarlier ? ' earlier' : ''}">${label && `<p class="meta">${label}</p>`}${renderError(error, '', page)}</div>`;
    }),
  );
}

function renderError(error: ErrorInfo, prefix: string, page: Page): string {
  const { diff, location, cause } = error;
  const trace = describeTrace(error);
  return joinFilled([
    pre(prefix + describeError(error)),
    diff && diffBlock(diff, 'received'),
    location && `<p class="meta">at ${renderSource(location, page)}</p>`,
    trace && folded('Stack', pre(trace)),
    cause && `<div class="error">${renderError(cause, CAUSE_PREFIX, page)}</div>`,
  ]);
}

function renderNotes(notes: readonly NoteView[], page: Page): string {
  return joinFilled(
    notes.map(({ text, title = text, attachment }) =>
      attachment
        ? renderAttachment(attachment, title, page.media)
        : `<p class="meta note">Note: ${escapeHtml(text)}</p>`,
    ),
  );
}

export function renderSteps(
  steps: readonly StepView[],
  page: Page,
  areErrorsEarlier = false,
): string {
  const isReversed = isRightToLeft(steps[0]?.keyword || (steps[0]?.text ?? ''));
  let items = '';
  for (const step of steps) {
    const { state, keyword, gap, body } = step;
    const line = `${showSpans(step.text, step.spans, renderPart)}${renderTags(step.tags, page)}${stateNote(state)}${time(step.time)}`;
    // A right-to-left keyword starts a right-to-left sentence, however many Latin words follow.
    const dir = isReversed && keyword ? '' : direction(step.text, isReversed);
    const lead =
      keyword && !gap
        ? `<b class="joined">${escapeHtml(keyword)}</b>`
        : `<b>${escapeHtml(keyword)}</b> `;
    const errors = renderErrors(step.errors, page, areErrorsEarlier);
    const below = body ? renderBody(body, errors, page) : errors;
    items += `<li>${mark(state.role) || '<span></span>'}${lead}<p${dir}>${line}</p>${below && `<div>${below}</div>`}</li>`;
  }
  return items && `<ol class="steps"${isReversed ? ' dir="rtl"' : ''}>${items}</ol>`;
}

function renderPart(text: string, isValue: boolean): string {
  return isValue ? `<var>${unbroken(text)}</var>` : escapeText(text);
}

function renderBody(
  { description, table, docString, notes }: StepBody,
  errors: string,
  page: Page,
): string {
  return joinFilled([
    renderProse(description, page),
    table && dataTable(table),
    docString && typedBlock(docString.text, docString.mediaType),
    errors,
    renderNotes(notes, page),
  ]);
}

/** All that is below a scenario's title: its steps, errors, notes and output. */
export function renderRun(scenario: ScenarioView, page: Page): string {
  const { node, repeatedSteps, steps, otherErrors } = scenario;
  const areEarlier = node.status !== 'failed';
  return (
    renderSteps([...repeatedSteps, ...steps], page, areEarlier) +
    renderErrors(otherErrors, page, areEarlier) +
    renderNotes(node.notes, page) +
    renderFolds(node)
  );
}

export function renderFolds({ logs, rerun }: NodeView): string {
  return joinFilled([
    logs.length > 0 && folded('Console output', pre(describeOutput(logs))),
    rerun &&
      `<div class="rerun"><small>Run it again</small>${pre(rerun.command)}${rerun.note && `<small>${escapeHtml(rerun.note)}</small>`}</div>`,
  ]);
}
