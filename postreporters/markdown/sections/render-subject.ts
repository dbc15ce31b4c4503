// The reference: each subject's entry, and the index of them all.

import { plural } from '../../../helpers/text.js';
import type { Anchor } from '../../../views/node.js';
import type { IndexOfSubjects } from '../../../views/reference.js';
import {
  LEAD_LABEL,
  type SubjectView,
  SYNOPSIS_LABEL,
  type SymbolView,
  type TestsView,
  TYPES_LABEL,
  UNCHECKED_LABEL,
} from '../../../views/subject.js';
import { codeOfSynopsis, type SynopsisView } from '../../../views/synopsis.js';
import { joinBlocks, list, table } from '../markup/blocks.js';
import { inlineCode } from '../markup/inline.js';
import type { Markup } from '../markup/markup.js';
import { renderCode } from './render-code.js';

const MOST_PLACES_UNFOLDED = 3;

function linkTo(anchor: Anchor, md: Markup, markdown = inlineCode(anchor.title)): string {
  return md.linkTo(anchor, markdown);
}

export function renderSubjectLink(subject: Anchor | undefined, md: Markup): string {
  return subject ? ` · ${linkTo(subject, md)}` : '';
}

export function renderSubjects(
  { subjects = [] }: { subjects?: readonly SubjectView[] },
  md: Markup,
): string {
  return joinBlocks(
    subjects.map((subject) => renderSubject(subject, md.within(subject.location.file))),
  );
}

/** Without a `level` an entry has no heading, as it may stand inside a list. */
export function renderSubject(subject: SubjectView, md: Markup, level?: number): string {
  const { anchor, kind, location, declaration, types, synopsis, lead, members, untestedMembers } =
    subject;
  const renderMembers = (some: readonly SymbolView[]): string =>
    joinBlocks(some.map((each) => renderMember(each, md)));
  return joinBlocks([
    level
      ? joinBlocks([
          md.anchor(anchor),
          md.heading(level, inlineCode(anchor.title)),
          `${kind} · ${md.source(location)}`,
        ])
      : `**${inlineCode(anchor.title)}** · ${kind} · ${md.source(location)}${md.anchor(anchor)}`,
    renderCode(declaration, md),
    types && md.folded(TYPES_LABEL, md.fence(types, 'ts')),
    md.description(subject.description),
    synopsis && renderSynopsis(synopsis, md),
    lead && `*${LEAD_LABEL}* ${linkTo(lead.test, md, md.name(lead.name))}`,
    renderCode(lead?.code, md),
    renderUnchecked(subject, md),
    renderMembers(members),
    untestedMembers.length > 0 &&
      md.folded(
        `${plural(untestedMembers.length, 'more member')} with a doc comment`,
        renderMembers(untestedMembers),
      ),
    renderTests(subject.tests, md),
  ]);
}

/** A fence can hold no link, so the links follow it, by the numbers of its examples. */
function renderSynopsis(synopsis: SynopsisView, md: Markup): string {
  const links = synopsis.lines.map(({ test }, index) => linkTo(test, md, String(index + 1)));
  return joinBlocks([
    md.fence(codeOfSynopsis(synopsis), 'ts'),
    `✓ *${SYNOPSIS_LABEL}:* ${links.join(', ')}`,
  ]);
}

function renderUnchecked({ uncheckedExample }: SymbolView, md: Markup): string {
  return uncheckedExample && md.folded(UNCHECKED_LABEL, md.description(uncheckedExample));
}

function renderMember(member: SymbolView, md: Markup): string {
  const { anchor, location, declaration, description, tests } = member;
  return joinBlocks([
    `**${inlineCode(anchor.title)}** · ${md.source(location)}${md.anchor(anchor)}`,
    renderCode(declaration, md),
    md.description(description),
    renderUnchecked(member, md),
    renderTests(tests, md),
  ]);
}

function renderTests({ size, hasFailure, places }: TestsView, md: Markup): string {
  if (places.length === 0) return '';
  const links = places.map(({ anchor, path }) => linkTo(anchor, md, md.name(path)));
  const lead = md.mark(hasFailure ? 'failed' : undefined);
  return places.length > MOST_PLACES_UNFOLDED
    ? md.folded(lead + size, list(links.map((each) => md.listItem(each, ''))))
    : `${lead}*${size}:* ${links.join(', ')}`;
}

export function renderIndexOfSubjects(index: IndexOfSubjects | undefined, md: Markup): string {
  if (!index) return '';
  const sign = (hasFailure: boolean): string => md.mark(hasFailure ? 'failed' : undefined);
  const lists = index.byName.flatMap(({ label, names }) => [
    label,
    names
      .map(({ anchor, file }) => linkTo(anchor, md) + (file ? ` (${inlineCode(file)})` : ''))
      .join(' · '),
  ]);
  const rows = index.byModule.flatMap(({ file, subjects }) =>
    subjects.map(({ anchor, summary, size, hasFailure }, row) => [
      row === 0 ? inlineCode(file) : '',
      linkTo(anchor, md),
      md.name(summary),
      sign(hasFailure) + size,
    ]),
  );
  return joinBlocks([
    md.heading(2, 'Reference'),
    ...lists,
    table([['Module', 'Name', 'What it is', 'Tests'], ...rows]),
  ]);
}
