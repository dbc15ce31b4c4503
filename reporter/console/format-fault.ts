import { inspect } from 'node:util';
import { stripColours } from '../../helpers/text.js';
import type { Fault } from '../../postreporters/run-post-reporters.js';
import { InputError } from '../../system/read-text.js';
import { WriteError } from '../../system/write-file.js';
import type { Masker } from '../secrets/masker.js';
import { block, hang, printable } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

export function formatFault(
  { source, error }: Fault,
  masker: Masker,
  style: TerminalStyle,
): string {
  const { paint, symbols } = style;
  const needsNoStack =
    error instanceof WriteError ||
    error instanceof InputError ||
    (error instanceof Error && 'syscall' in error);
  const text = needsNoStack ? error.message : inspect(error);
  return (
    hang(
      `${paint.failed(symbols.failed)} `,
      paint.failed(printable(`vitest-living-docs: ${source} failed`)),
      style,
    ) + block('  ', printable(masker.output(stripColours(text))), style)
  );
}
