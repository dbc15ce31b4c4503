// Puts code into a finding's sentence, and below it.
import { onOneLine, sharedLength, shorten, tailOf } from '../../helpers/text.js';
import { diffLines } from '../../model/compare/diff-lines.js';
import type { LineChange } from '../../model/types.js';
import { show } from '../checks/values.js';

const LONGEST_QUOTE = 80;

/** Code on one short line, between backticks. A long text is cut so that it keeps where it differs from `other`. */
export function quote(code: string, other = ''): string {
  const flatten = (text: string): string =>
    show(onOneLine(text)).replace(/\s+/g, ' ').replaceAll('`', "'");
  const [text, beside] = [flatten(code), flatten(other)];
  const shared = sharedLength(text, beside);
  const start = shared > LONGEST_QUOTE * 0.75 ? shared - LONGEST_QUOTE / 4 : 0;
  return `\`${start > 0 ? '…' : ''}${shorten(tailOf(text, text.length - start), LONGEST_QUOTE)}\``;
}

export function linesOf(before: string, after: string): LineChange[] {
  const split = (text: string): string[] => (text ? show(text).split('\n') : []);
  return diffLines(split(before), split(after));
}
