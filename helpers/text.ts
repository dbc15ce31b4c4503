// biome-ignore-all lint/suspicious/noControlCharactersInRegex: control characters are the subject

/** The most characters kept of one message, diff or stack, and of one test's console output. */
export const TEXT_LIMIT = 50_000;

export const COLOUR_OR_LINK = /\u001b(?:\[[\d;:]*m|\]8;[^\u0007\u001b]*(?:\u0007|\u001b\\))/g;
const CONTROL = /[\u0000-\u0008\u000b-\u001f\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g;

/** Drops colour codes and terminal links. Any other escape is kept, as a visible sign. */
export function stripColours(text: string): string {
  if (!text.includes('\u001b')) return text;
  return text.replace(COLOUR_OR_LINK, '').replaceAll('\u001b', '␛');
}

/**
 * Replaces each character that would move a cursor or reorder a line with a visible sign. Line ends
 * and tabs stay.
 */
export function showControls(text: string): string {
  if (text.search(CONTROL) < 0) return text;
  return text.replaceAll('\r\n', '\n').replace(CONTROL, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : escapeUnit(character);
  });
}

/** A UTF-16 code unit, as JavaScript and JSON escape it. */
export function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** The first `length` code units of `text`, without half of a surrogate pair at the end. */
export function headOf(text: string, length: number): string {
  return text.slice(0, length).replace(/[\ud800-\udbff]$/, '');
}

/** The last `length` code units of `text`, without half of a surrogate pair at the start. */
export function tailOf(text: string, length: number): string {
  return text.slice(Math.max(text.length - length, 0)).replace(/^[\udc00-\udfff]/, '');
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${headOf(text, length)}…` : text;
}

/** Keeps only the start of a long text, such as source code. `cutMiddle` keeps the end too. */
export function limitText(text: string, limit = TEXT_LIMIT): string {
  if (text.length <= limit) return text;
  return `${headOf(text, limit)}\n[cut at ${groupDigits(limit)} characters]`;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export function firstLine(text: string): string {
  return /^.*/.exec(text.trimStart())?.[0].trimEnd() ?? '';
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A tag may be written with or without its `@`. */
export function withoutSign(tag: string): string {
  return tag.replace(/^@/, '');
}

/** Joins the parts that have text. */
export function joinFilled(parts: readonly (string | undefined | false)[], separator = ''): string {
  let joined = '';
  for (const part of parts) if (part) joined = joined ? joined + separator + part : part;
  return joined;
}

/** A whole number with commas. The first call of `toLocaleString` would cost every run 20 ms. */
export function groupDigits(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Ignores the locale, so that every machine agrees. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** Code on one line, for a place that cannot hold more. A comment or a template needs its line ends. */
export function onOneLine(code: string): string {
  if (!code.includes('\n') || /(?:^|\s)\/\/|`/.test(code)) return code;
  return code.replace(/(?<=[[(])\n\s*|,?\n\s*(?=[\])])/g, '').replace(/,?\n\s*(?=\})|\n\s*/g, ' ');
}

/** How many characters two texts have in common at their start. */
export function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
