import { joinFilled } from '../../../helpers/text.js';
import {
  type ChangesView,
  type ChangeView,
  describePlace,
  nameOfChange,
} from '../../../views/changes.js';
import { guardLineStart, heading, joinBlocks, list, listItem } from '../markup/blocks.js';
import { inlineCode } from '../markup/inline.js';
import type { Markup } from '../markup/markup.js';

export function renderChanges(
  { title, summary, sections, notJudged }: ChangesView,
  md: Markup,
  showsResults = true,
): string {
  const blocks = sections.flatMap(({ kind, title, changes, more }) => {
    const items = changes.map((change) =>
      renderChange(change, kind === 'added' && showsResults, md),
    );
    if (more > 0) items.push(`- *${more} more, left out to fit*`);
    return [heading(3, title), list(items)];
  });
  const files = notJudged.files.map(({ file, reason }) =>
    listItem(`${inlineCode(file)} ${md.text(reason)}`, ''),
  );
  if (files.length > 0 && notJudged.more > 0)
    files.push(`- *${notJudged.more} more, left out to fit*`);
  return joinBlocks([
    heading(2, title),
    summary,
    ...blocks,
    files.length > 0 && heading(3, notJudged.title),
    list(files),
  ]);
}

function renderChange(change: ChangeView, showsStatus: boolean, md: Markup): string {
  const { status, file, finding, from, previousTitle, assertions, edits } = change;
  const parts = [
    `${showsStatus ? md.mark(status, true) : ''}${md.name(nameOfChange(change))}`,
    finding ? inlineCode(describePlace(finding)) : file && inlineCode(file),
    from && `from ${from.isSameFile ? md.text(from.path) : inlineCode(from.file)}`,
    previousTitle !== undefined && `was “${md.name(previousTitle)}”`,
    assertions,
  ];
  const [name, diff] = [joinFilled(parts, ' · '), edits && md.fence(edits, 'diff')];
  return finding
    ? listItem(md.name(finding.message), joinBlocks([guardLineStart(name), diff]))
    : listItem(name, diff);
}
