// Completes a test's assertions with the cells of its row, the values of its fixtures and the names of its imports.
import { onOneLine } from '../../helpers/text.js';
import type { SynopsisLine } from '../../model/types.js';
import type { Row } from '../declarations.js';
import type { Assertion, Cell, Import, Part } from '../usage/usage.js';
import { readLiteral } from './literal.js';

/** A longer line is no quicker to read than its test. */
const LONGEST_LINE = 240;
const MOST_LINES_OF_A_TEST = 6;
const DEPENDS_ON_THE_MOMENT = /\bMath\.random\b|\bDate(?:\.now\b|\(\))/;

/** What a line has in place of an import. `importLine` is for an export other than the subject. */
export interface Replacement {
  code: string;
  isSubject?: boolean;
  importLine?: string;
}

export function readSynopsis(
  assertions: readonly Assertion[],
  row: Row | undefined,
  replacements: ReadonlyMap<Import, Replacement>,
): SynopsisLine[] {
  const replace = (part: Part): Replacement | undefined => {
    if (typeof part === 'string') return { code: part };
    return 'cell' in part ? row && replaceCell(part, row) : replacements.get(part);
  };
  const lines: SynopsisLine[] = [];
  for (const assertion of assertions) {
    const [before, after] = [assertion.call.map(replace), assertion.outcome.map(replace)];
    if (lines.length === MOST_LINES_OF_A_TEST) break;
    if (!before.some((each) => each?.isSubject) || [...before, ...after].includes(undefined))
      continue;
    const [call, outcome] = [join(before), join(after)];
    const text = call + outcome;
    const fits = text.length <= LONGEST_LINE && !/[\n\u2028\u2029]/.test(text);
    // Without a call, the line would only give a constant's value. And `toEqual` finds all promises equal.
    if (
      !fits ||
      !/^[^{].*\(/.test(call) ||
      /^=> (?:new )?Promise/.test(outcome) ||
      DEPENDS_ON_THE_MOMENT.test(text)
    )
      continue;
    const imports = [
      ...new Set([...before, ...after].flatMap((each) => each?.importLine ?? [])),
    ].sort();
    lines.push({ call, outcome, ...(imports.length > 0 && { imports }) });
  }
  return lines;
}

function join(pieces: readonly (Replacement | undefined)[]): string {
  const code = pieces.reduce((text, piece) => {
    const next = onOneLine(piece?.code.replace(/\s*\n/g, '\n') ?? '');
    // `join(...['a', 'b'])` reads better as `join('a', 'b')`.
    const isSpread = /(?:\(|, )\.\.\.$/.test(text) && /^\[[^[\]]*[^\s,[\]]\]$/.test(next);
    if (/['"]$/.test(text) && next.startsWith('.toString()'))
      return text + next.slice('.toString()'.length);
    return isSpread ? text.slice(0, -3) + next.slice(1, -1) : text + (piece?.code ?? '');
  }, '');
  return onOneLine(code.replace(/\s*\n/g, '\n'));
}

function replaceCell(
  { cell, keys, isOperand, isShared }: Cell,
  { cells, variable }: Row,
): Replacement | undefined {
  // Where one variable gets the whole row, the columns are its keys.
  const [column, ...rest] = variable ? (cell === variable ? keys : []) : [cell, ...keys];
  const isMissing = variable && column !== undefined && !(column in {});
  const code =
    cells.find(([name]) => name === column)?.[1] ?? (isMissing ? 'undefined' : undefined);
  const value = code === undefined ? code : readLiteral(code, rest);
  if (!value || (isShared && !value.isPrimitive)) return undefined;
  return { code: isOperand && !value.isWhole ? `(${value.text})` : value.text };
}
