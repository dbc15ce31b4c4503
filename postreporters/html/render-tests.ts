// Plain tests with their code.

import { joinFilled } from '../../helpers/text.js';
import type { ContentsView } from '../../views/feature.js';
import type { CodePlace, TableEntry, TestLine } from '../../views/tests.js';
import { describeCodePlace, describeRepeats } from '../../views/tests.js';
import { anchorOf, cells, escapeHtml, mark, stateNote, strip, table, time } from './elements.js';
import { highlight } from './highlight.js';
import type { Page } from './page.js';
import { renderCode } from './render-code.js';
import {
  identifyScenario,
  renderAnchors,
  renderHeading,
  renderName,
  renderTitle,
} from './render-heading.js';
import { renderProse } from './render-prose.js';
import { renderRun, renderTags } from './render-steps.js';
import { renderSubjectLink, renderSubjects } from './render-subject.js';

function renderSnapshots({ snapshots }: TestLine, page: Page): string {
  return joinFilled(
    snapshots.map((each) => `<div class="snapshot">${renderCode(each, page)}</div>`),
  );
}

/** A cell up to this long stays on one line. A browser would break `"/admin/"` before its last quote. */
const LONGEST_UNBROKEN_CELL = 24;

function renderCell(text: string): string {
  return `<code class="code${text.length <= LONGEST_UNBROKEN_CELL ? ' short' : ''}">${highlight(text, 'tsx')}</code>`;
}

export function renderSetUp(
  { setUp, sharedCells = [] }: Partial<ContentsView>,
  page: Page,
): string {
  const cells = sharedCells.map(([column, text]) => `${escapeHtml(column)} = ${renderCell(text)}`);
  const html =
    (cells.length > 0 ? `<p class="meta">With ${cells.join(', ')}</p>` : '') +
    renderCode(setUp, page);
  return html && `<div class="set-up">${html}</div>`;
}

function renderNotes(line: TestLine, place: CodePlace = {}): string {
  const words = joinFilled([describeRepeats(line), describeCodePlace(place)], ' ');
  return (words && ` <small>${words}</small>`) + renderAnchors(line.repeats);
}

function identifyLine({ test, repeats }: TestLine): string {
  return (
    identifyScenario(test.node) + (repeats.length > 0 ? ` data-times="${repeats.length + 1}"` : '')
  );
}

/** Lets a search find a test whose code stands under an earlier one. */
function identifyCode({ codeId }: CodePlace): string {
  return codeId ? ` data-code="${escapeHtml(codeId)}"` : '';
}

export function renderTest(line: TestLine & CodePlace, page: Page): string {
  const { test } = line;
  const body =
    renderHeading(test.node, 0, page, renderNotes(line, line) + renderSubjectLink(line.subject)) +
    renderSetUp(line, page) +
    renderCode(line.code, page) +
    renderSnapshots(line, page) +
    renderRun(test, page);
  return `${renderSubjects(line, page)}<div class="line"${identifyLine(line)}${identifyCode(line)}>${body}</div>\n`;
}

export function renderTestTable(entry: TableEntry, page: Page): string {
  const { title, size, columns, lines, code } = entry;
  const note = joinFilled([size, describeCodePlace(entry)], ' ');
  const caption = `<p class="title"><span>${title ? `<span class="words">${renderTitle(title)}</span> ` : ''}<small>${note}</small>${renderSubjectLink(entry.subject)}</span></p>`;
  const head = `<div class="head">${caption}${renderProse(title?.description ?? '', page)}${renderSetUp(entry, page)}${renderCode(code, page)}</div>`;
  const body =
    columns.length > 0
      ? renderRows(entry, page)
      : joinFilled(lines.map((line) => renderTest(line, page)));
  return `${renderSubjects(entry, page)}<div class="cases holder"${identifyCode(entry)}>${head}${body}</div>\n`;
}

function renderRows(
  { columns, showsTitles, lines, title: shared }: TableEntry,
  page: Page,
): string {
  const width = columns.length + (showsTitles ? 3 : 2);
  const bodies = lines.map((line) => {
    const { node } = line.test;
    const run = renderSnapshots(line, page) + renderRun(line.test, page);
    const result = `<a href="#${anchorOf(node)}">${mark(node.state.role)}</a>${stateNote(node.state)}${renderTags(node.tags, page)}${renderNotes(line)}`;
    const title = showsTitles ? `<td class="name">${renderName(line.name)}</td>` : '';
    const row = `<td class="result">${result}</td>${title}${joinFilled(line.cells.map((text) => `<td>${text && renderCell(text)}</td>`))}<td class="result">${time(node.time)}${strip(node.strip)}</td>`;
    const unshown = showsTitles || shared ? '' : ` data-title="${escapeHtml(line.name)}"`;
    return `<tbody${identifyLine(line)}${unshown}><tr>${row}</tr>${run && `<tr><td colspan="${width}">${run}</td></tr>`}</tbody>`;
  });
  const header = `<td></td>${showsTitles ? '<th>Test</th>' : ''}${cells('th', columns)}<td></td>`;
  return table(`<thead><tr>${header}</tr></thead>${joinFilled(bodies)}`);
}
