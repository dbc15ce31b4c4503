import { joinFilled } from '../../../helpers/text.js';
import { type ChangesView, type ChangeView, nameOfChange } from '../../../views/changes.js';
import { heading, joinBlocks, list, listItem } from '../markup/blocks.js';
import { inlineCode } from '../markup/inline.js';
import type { Markup } from '../markup/markup.js';

export function renderChanges({ title, summary, sections }: ChangesView, md: Markup): string {
  const blocks = sections.flatMap(({ kind, title, changes, more }) => {
    const items = changes.map((change) => renderChange(change, kind === 'added', md));
    if (more > 0) items.push(`- *${more} more, left out to fit*`);
    return [heading(3, title), list(items)];
  });
  return joinBlocks([heading(2, title), summary, ...blocks]);
}

function renderChange(change: ChangeView, showsStatus: boolean, md: Markup): string {
  const { status, file, from, previousTitle, assertions, edits } = change;
  const parts = [
    `${showsStatus ? md.mark(status, true) : ''}${md.name(nameOfChange(change))}`,
    file && inlineCode(file),
    from && `from ${from.isSameFile ? md.text(from.path) : inlineCode(from.file)}`,
    previousTitle !== undefined && `was “${md.name(previousTitle)}”`,
    assertions,
  ];
  return listItem(joinFilled(parts, ' · '), edits && md.fence(edits, 'diff'));
}
