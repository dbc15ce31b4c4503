import path from 'node:path';
import { type Flag, numberOf, wholeNumberFrom } from '../../helpers/flags.js';
import type { ExecutionResults } from '../../model/types.js';
import { writeFileSafely } from '../../system/write-file.js';
import type { Renderer, RenderRequest } from '../renderer.js';
import { REPORT_FLAVORS, renderMarkdown, SMALLEST_BUDGET } from './render-markdown.js';

export const MAX_BYTES: Flag = {
  value: 'N',
  help: 'the most that the Markdown may take',
  rule: wholeNumberFrom(SMALLEST_BUDGET),
};

export const markdownRenderer: Renderer = {
  target: 'md-output',
  flags: { 'md-output': { value: 'FILE', help: 'the Markdown report' }, 'max-bytes': MAX_BYTES },
  flavors: REPORT_FLAVORS,
  write: (results, file, request) =>
    writeFileSafely(file, renderRequested(results, path.dirname(file), request)),
};

/** The Markdown that the flags ask for, with links that start from `folder`. */
export function renderRequested(
  results: ExecutionResults,
  folder: string,
  { root, values }: RenderRequest,
): Iterable<string> {
  const flavor = REPORT_FLAVORS.find((each) => each === values.flavor);
  return renderMarkdown(
    results,
    { flavor, maxBytes: numberOf(values['max-bytes']) },
    { root, folder },
  );
}
