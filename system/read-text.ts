import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { decodeText } from '../helpers/decode-text.js';
import { LARGEST_STRING, parseInPieces } from './large-json.js';

/** A file or an argument that cannot be used. Its one-line message says all that a user needs. */
export class InputError extends Error {
  override name = 'InputError';
}

export function readText(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new InputError(`${file} does not exist. Check the path.`);
  if (stats.isDirectory()) throw new InputError(`${file} is a folder. Name a file in it.`);
  if (stats.size > LARGEST_STRING) {
    throw new InputError(
      `${file} is larger than the limit of ${LARGEST_STRING / 1_000_000} MB. Split it.`,
    );
  }
  const text = decodeText(readFileSync(file));
  if (text !== undefined) return text;
  throw new InputError(
    `${file} is cut short, or is neither UTF-8 nor UTF-16. Write it again, as UTF-8.`,
  );
}

export function readJson(file: string): unknown {
  const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (size > LARGEST_STRING) return readLargeJson(file, size);
  const text = readText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const isCut =
      /^\s*\{/.test(text) &&
      (position === undefined
        ? /end of/.test(String(error))
        : Number(position) >= text.trimEnd().length);
    const cause =
      text.trim() === ''
        ? 'is empty'
        : isCut
          ? 'is cut short'
          : `is not valid JSON${position ? ` at character ${position}` : ''}`;
    throw new InputError(`${file} ${cause}. Write it again.`);
  }
}

/** `readFileSync` refuses a file of over 2 GB. */
function readLargeJson(file: string, size: number): unknown {
  const descriptor = openSync(file, 'r');
  try {
    const bytes = Buffer.alloc(size);
    for (let start = 0; start < size; start += LARGEST_STRING)
      readSync(descriptor, bytes.subarray(start, start + LARGEST_STRING));
    return parseInPieces(bytes);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    throw new InputError(`${file} is cut short, or is not JSON in UTF-8. Write it again.`);
  } finally {
    closeSync(descriptor);
  }
}
