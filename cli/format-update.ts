import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { showControls } from '../helpers/text.js';
import type { PageUpdate } from '../postreporters/pages/write-pages.js';

const MOST_EDITS = 2000;

export function formatUpdate({ page, current, wanted }: PageUpdate): string {
  const [from, to] = [
    current === undefined ? '/dev/null' : page,
    wanted === undefined ? '/dev/null' : page,
  ];
  const options = { context: 2, maxEditLength: MOST_EDITS, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(
    from,
    to,
    current ?? '',
    wanted ?? '',
    undefined,
    undefined,
    options,
  );
  return showControls(`${patch ?? `${page} differs in over ${MOST_EDITS} lines.\n`}\n`);
}
