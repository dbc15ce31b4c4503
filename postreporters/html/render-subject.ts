// The reference: each subject's entry, and the index of them all.

import { joinFilled, plural } from '../../helpers/text.js';
import type { Anchor } from '../../views/node.js';
import type { IndexOfSubjects } from '../../views/reference.js';
import {
  LEAD_LABEL,
  type SubjectView,
  SYNOPSIS_LABEL,
  type SymbolView,
  type TestsView,
  TYPES_LABEL,
  UNCHECKED_LABEL,
} from '../../views/subject.js';
import type { SynopsisView } from '../../views/synopsis.js';
import { anchorOf, escapeHtml, folded, link, mark, table } from './elements.js';
import { highlight } from './highlight.js';
import type { Page } from './page.js';
import { renderCode } from './render-code.js';
import { renderName } from './render-heading.js';
import { renderProse } from './render-prose.js';
import { renderSource } from './render-steps.js';

const MOST_PLACES_UNFOLDED = 6;
/** With more subjects than this, the table by module would push the rest of the front page out of sight. */
const MOST_ROWS_UNFOLDED = 60;

function linkTo(anchor: Anchor, html = escapeHtml(anchor.title)): string {
  return link(html, `#${anchorOf(anchor)}`);
}

export function renderSubjectLink(subject: Anchor | undefined): string {
  return subject
    ? ` <a class="about" href="#${anchorOf(subject)}">${escapeHtml(subject.title)}</a>`
    : '';
}

export function renderSubjects(
  { subjects = [] }: { subjects?: readonly SubjectView[] },
  page: Page,
): string {
  return joinFilled(
    subjects.map((subject) => renderSubject(subject, { ...page, file: subject.location.file })),
  );
}

/** `data-status` makes the entry something that a search can show or hide. */
function renderSubject(subject: SubjectView, page: Page): string {
  const { anchor, kind, types, synopsis, lead, members, untestedMembers } = subject;
  const renderMembers = (some: readonly SymbolView[]): string =>
    joinFilled(some.map((each) => renderMember(each, page)));
  return joinFilled([
    `<article class="subject" id="${anchorOf(anchor)}" data-status="subject">`,
    renderHead(subject, page, ` <small>${kind}</small>`),
    folded(TYPES_LABEL, types && `<pre class="code">${highlight(types, 'ts')}</pre>`),
    renderProse(subject.description, page),
    // With no synopsis, the comment's example is the shortest that there is.
    !synopsis && renderUnchecked(subject, page, true),
    synopsis && renderSynopsis(synopsis),
    lead &&
      `<p class="meta">${LEAD_LABEL} ${linkTo(lead.test, renderName(lead.name))}</p>${renderCode(lead.code, page)}`,
    synopsis && renderUnchecked(subject, page),
    renderMembers(members),
    folded(
      `${plural(untestedMembers.length, 'more member')} with a doc comment`,
      renderMembers(untestedMembers),
    ),
    renderTests(subject.tests),
    '</article>\n',
  ]);
}

function renderHead({ anchor, location, declaration }: SymbolView, page: Page, note = ''): string {
  return `<p class="title"><span>${linkTo(anchor)}${note}</span><small class="words">${renderSource(location, page)}</small></p>${renderCode(declaration, page)}`;
}

function renderSynopsis({ imports, lines }: SynopsisView): string {
  const linked = lines.map(
    ({ text, test }) =>
      `<a href="#${anchorOf(test)}" title="${escapeHtml(test.title)}">${highlight(text, 'ts')}</a>`,
  );
  const opening = imports.length > 0 ? `${highlight(imports.join('\n'), 'ts')}\n\n` : '';
  return `<p class="meta">${mark('passed')}${SYNOPSIS_LABEL}</p><pre class="code synopsis">${opening}${linked.join('\n')}</pre>`;
}

function renderUnchecked({ uncheckedExample }: SymbolView, page: Page, isOpen = false): string {
  return (
    uncheckedExample &&
    `<details${isOpen ? ' open' : ''}><summary>${UNCHECKED_LABEL}</summary>${renderProse(uncheckedExample, page)}</details>`
  );
}

function renderMember(member: SymbolView, page: Page): string {
  const body =
    renderProse(member.description, page) +
    renderUnchecked(member, page) +
    renderTests(member.tests);
  return `<div class="member" id="${anchorOf(member.anchor)}">${renderHead(member, page)}${body}</div>`;
}

function renderTests({ size, hasFailure, places }: TestsView): string {
  if (places.length === 0) return '';
  const items = places.map(({ anchor, path, filename, tests }) => {
    const count = tests.length > 1 && places.length > 1 && plural(tests.length, 'test');
    return `${linkTo(anchor, renderName(path))} <small>${escapeHtml(joinFilled([count, filename], ' in '))}</small>`;
  });
  const sign = hasFailure ? mark('failed') : '';
  if (places.length === 1) return `<p class="meta">${sign}${size}: ${items[0]}</p>`;
  const isOpen = places.length <= MOST_PLACES_UNFOLDED;
  return `<details class="places"${isOpen ? ' open' : ''}><summary>${sign}${size}</summary><ul><li>${items.join('</li><li>')}</li></ul></details>`;
}

export function renderIndexOfSubjects(index: IndexOfSubjects | undefined): string {
  if (!index) return '';
  const sign = (hasFailure: boolean): string => (hasFailure ? mark('failed') : '');
  const lists = index.byName.map(({ label, names }) => {
    const items = names.map(({ anchor, file, hasFailure }) => {
      const where = file ? ` <small>${escapeHtml(file)}</small>` : '';
      return `<li>${linkTo(anchor, sign(hasFailure) + escapeHtml(anchor.title) + where)}</li>`;
    });
    return `${label && `<p class="meta">${label}</p>`}<ul class="topics">${joinFilled(items)}</ul>`;
  });
  const rows = index.byModule.flatMap(({ file, subjects }) =>
    subjects.map(({ anchor, summary, size, hasFailure }, row) => {
      const module =
        row === 0
          ? `<td rowspan="${subjects.length}"><small>${escapeHtml(file).replaceAll('/', '/<wbr>')}</small></td>`
          : '';
      return `<tr>${module}<td>${linkTo(anchor)}</td><td>${renderName(summary)}</td><td><small>${sign(hasFailure)}${size}</small></td></tr>`;
    }),
  );
  const header = '<tr><th>Module</th><th>Name</th><th>What it is</th><th>Tests</th></tr>';
  return joinFilled([
    `<section class="reference unfiltered" id="reference"><h2>Reference</h2>${joinFilled(lists)}`,
    `<details${rows.length <= MOST_ROWS_UNFOLDED ? ' open' : ''}><summary>By module</summary>${table(header + joinFilled(rows))}</details></section>`,
  ]);
}
