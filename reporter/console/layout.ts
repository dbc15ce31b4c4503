import { showControls } from '../../helpers/text.js';
import { lazyPackage } from '../../system/lazy-package.js';
import type { TerminalStyle } from './terminal-style.js';

// These two packages take tens of milliseconds each to load, and most lines need neither.
const stringWidth = lazyPackage<typeof import('string-width')>('string-width');
const wrapAnsi = lazyPackage<typeof import('wrap-ansi')>('wrap-ansi');

// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes start with one
const COLOUR_CODE = /(\u001b\[[\d;]*m)/g;
const ONE_COLUMN_EACH = /^[ -~¡-¬®-ɏ─-╿✓✗○↻↳›]*$/;

export function uncoloured(text: string): string {
  return text.replace(COLOUR_CODE, '');
}

export function widthOf(text: string): number {
  if (ONE_COLUMN_EACH.test(text)) return text.length;
  const plain = uncoloured(text);
  return ONE_COLUMN_EACH.test(plain) ? plain.length : stringWidth().default(plain);
}

/** Users' text, made safe to print: it cannot move the cursor, and its width can be known. */
export function printable(text: string): string {
  return /^[ -~]*$/.test(text) ? text : showControls(text).replaceAll('\t', '  ');
}

/** Does what `printable` does, but keeps colour codes, for text that a subclass has coloured. */
export function printableInColour(text: string): string {
  const parts = text.split(COLOUR_CODE);
  return parts.map((part, index) => (index % 2 === 1 ? part : printable(part))).join('');
}

/** Breaks text into lines of at most `width` columns: prose between words, code anywhere. */
export function wrap(text: string, width: number, isCode = false): string[] {
  return text.split('\n').flatMap((line) => {
    if (line.length * 2 <= width || widthOf(line) <= width) return line;
    return wrapAnsi()
      .default(line, width, { hard: true, trim: !isCode, wordWrap: !isCode })
      .split('\n');
  });
}

export function padEnd(text: string, width: number): string {
  return text + ' '.repeat(Math.max(width - widthOf(text), 0));
}

export function padStart(text: string, width: number): string {
  return ' '.repeat(Math.max(width - widthOf(text), 0)) + text;
}

/** The margin for a depth of nesting. Deep nesting stops indenting, to leave room for text. */
export function marginOf(depth: number, style: TerminalStyle): string {
  return ' '.repeat(Math.min(depth * 2, Math.floor(style.columns / 6) * 2));
}

/** Writes `text` after `lead`, with any further lines hanging below its start. */
export function hang(lead: string, text: string, style: TerminalStyle, isCode = false): string {
  // No character is wider than two columns.
  if ((lead.length + text.length) * 2 <= style.columns && !text.includes('\n'))
    return `${(lead + text).trimEnd()}\n`;
  const hanging = ' '.repeat(widthOf(lead));
  return wrap(text, Math.max(style.columns - hanging.length, 2), isCode)
    .map((line, index) => `${((index === 0 ? lead : hanging) + line).trimEnd()}\n`)
    .join('');
}

/** Writes preformatted `text` with `lead` before every line. */
export function block(lead: string, text: string, style: TerminalStyle): string {
  return wrap(text, Math.max(style.columns - widthOf(lead), 2), true)
    .map((line) => `${(lead + line).trimEnd()}\n`)
    .join('');
}

export function verticalBar({ borders, paint }: TerminalStyle): string {
  return paint.border(borders === 'ascii' ? '|' : '│');
}

/** A heading set into a horizontal line. */
export function rule(title: string, style: TerminalStyle): string {
  const dash = style.borders === 'ascii' ? '-' : '─';
  const lead = `${style.paint.border(dash.repeat(2))} `;
  const rest = Math.min(style.columns, 80) - widthOf(title) - 4;
  const fits = rest > 0 && !title.includes('\n');
  return hang(lead, fits ? `${title} ${style.paint.border(dash.repeat(rest))}` : title, style);
}
