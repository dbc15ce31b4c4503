// Completes an assertion with the cells of its test's row, and the names of its imports.
import jsTokens from 'js-tokens';
import { onOneLine } from '../../helpers/text.js';
import type { SynopsisLine } from '../../model/types.js';
import type { Row } from '../declarations.js';
import { BUILT_IN } from '../usage/restate.js';
import type { Assertion, Cell, Import, Part } from '../usage/usage.js';

/** A longer line is no quicker to read than its test. */
const LONGEST_LINE = 160;
const DEPENDS_ON_THE_MOMENT = /\bMath\.random\b|\bDate(?:\.now\b|\(\))/;

/** How a line refers to an import. `importLine` is left out for the subject itself. */
export type Naming = (imported: Import) => { code: string; importLine?: string } | undefined;

export function fillLine(
  { call, outcome }: Assertion,
  row: Row | undefined,
  nameOf: Naming,
): SynopsisLine | undefined {
  const imports = new Set<string>();
  const fill = (parts: readonly Part[]): string | undefined => {
    let code = '';
    for (const part of parts) {
      const named = typeof part === 'object' && !('cell' in part) ? nameOf(part) : undefined;
      const text =
        typeof part === 'string' ? part : 'cell' in part ? row && textOf(part, row) : named?.code;
      if (text === undefined) return undefined;
      if (named?.importLine) imports.add(named.importLine);
      const isSpread =
        typeof part === 'object' && /(?:\(|, )\.\.\.$/.test(code) && /^\[[^[\]]+\]$/.test(text);
      code = isSpread ? code.slice(0, -3) + onOneLine(text).slice(1, -1) : code + text;
    }
    return onOneLine(code.replace(/\s*\n/g, '\n'));
  };
  const line = { call: fill(call) ?? '', outcome: fill(outcome) ?? '' };
  const text = line.call + line.outcome;
  const isWhole = line.call.includes('(') && line.outcome !== '' && !/[\n\u2028\u2029]/.test(text);
  if (!isWhole || text.length > LONGEST_LINE || DEPENDS_ON_THE_MOMENT.test(text)) return undefined;
  return imports.size > 0 ? { ...line, imports: [...imports].sort() } : line;
}

function textOf({ cell, isOperand, isShared }: Cell, { cells, variable }: Row): string | undefined {
  const [name, key] = cell.split('.');
  const cellOf = (column: string | undefined): string | undefined =>
    cells.find(([each]) => each === column)?.[1];
  const isKeyOfRow = Boolean(variable) && name === variable && key !== undefined;
  // A row that lacks a key gives `undefined` for it.
  const text = isKeyOfRow
    ? (cellOf(key) ?? (key in {} ? undefined : 'undefined'))
    : variable
      ? undefined
      : cellOf(name);
  const value = text?.replace(/\s+as const$/, '');
  if (value === undefined || !standsAlone(value)) return undefined;
  const isPrimitive = /^(?:['"`]|-?[\d.]|true$|false$|null$|undefined$)/.test(value);
  if (isShared && !isPrimitive) return undefined;
  const isSimple = /^(?:'[^']*'|"[^"]*"|\[[^[\]]*\]|[a-z]+)$/.test(value);
  const hasKey = !isKeyOfRow && key !== undefined;
  return ((isOperand || hasKey) && !isSimple ? `(${value})` : value) + (hasKey ? `.${key}` : '');
}

/** True for code that names nothing but keys and the language's own globals. */
function standsAlone(code: string): boolean {
  const tokens = [...jsTokens(code)].filter(({ type }) => !/^(?:WhiteSpace|LineTerm)/.test(type));
  return tokens.every(({ type, value }, index) => {
    if (/Comment$|^Template|^Invalid$/.test(type)) return false;
    if (type !== 'IdentifierName') return true;
    const [before, after] = [tokens[index - 1]?.value, tokens[index + 1]?.value];
    const isKey = before === '.' || (after === ':' && (before === '{' || before === ','));
    return isKey || /^(?:true|false|null|new)$/.test(value) || BUILT_IN.test(value);
  });
}
