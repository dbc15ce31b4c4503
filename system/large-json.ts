// V8 cannot hold a string of much over 500 MB, and a run with many attachments has more JSON than that.
import { isRecord } from '../helpers/unknown.js';

export const LARGEST_STRING = 400_000_000;

const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** The JSON of a value, in one piece if that fits in a string. */
export function* stringifyInPieces(
  value: unknown,
  stringify: (value: unknown) => string,
): Generator<string> {
  try {
    yield stringify(value);
  } catch (error) {
    const isList = Array.isArray(value);
    if (!(error instanceof RangeError && (isList || isRecord(value)))) throw error;
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    yield isList ? '[' : '{';
    for (const [index, [key, item]] of entries.entries()) {
      yield (index > 0 ? ',' : '') + (isList ? '' : `${JSON.stringify(key)}:`);
      yield* stringifyInPieces(item, stringify);
    }
    yield isList ? ']' : '}';
  }
}

/** Parses JSON in UTF-8. A list or an object of more than `largest` bytes is parsed a member at a time. */
export function parseInPieces(bytes: Buffer, largest = LARGEST_STRING): unknown {
  const start = bytes.length > largest ? bytes.findIndex((byte) => byte > 0x20) : -1;
  if (bytes[start] !== OPEN_LIST && bytes[start] !== OPEN_OBJECT)
    return JSON.parse(bytes.toString());
  const members = splitMembers(bytes, start).map((piece) => parseInPieces(piece, largest));
  if (bytes[start] === OPEN_LIST) return members;
  return Object.fromEntries(
    members.flatMap((key, index) => (index % 2 === 0 ? [[key, members[index + 1]]] : [])),
  );
}

/** The items of the list that opens at `start`, or the keys and values of the object, by turns. */
function splitMembers(bytes: Buffer, start: number): Buffer[] {
  const pieces: Buffer[] = [];
  let from = start + 1;
  for (let index = from, depth = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte === QUOTE) index = endOfString(bytes, index);
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      if (depth-- > 0) continue;
      const last = bytes.subarray(from, index);
      return pieces.length > 0 || last.some((each) => each > 0x20) ? [...pieces, last] : [];
    } else if (depth === 0 && (byte === COMMA || byte === COLON)) {
      pieces.push(bytes.subarray(from, index));
      from = index + 1;
    }
  }
  throw new SyntaxError('Unexpected end of JSON input');
}

/** The place of the quote that closes the string at `start`, or the end of `bytes`. */
function endOfString(bytes: Buffer, start: number): number {
  for (let end = start; ; ) {
    // `indexOf` cannot return a place beyond 2 GB, so it gets only the rest.
    const distance = bytes.subarray(end + 1).indexOf(QUOTE);
    if (distance < 0) return bytes.length;
    end += distance + 1;
    let backslashes = 0;
    while (bytes[end - 1 - backslashes] === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
}
