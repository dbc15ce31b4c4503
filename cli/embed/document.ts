import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { encodingOf } from '../../helpers/decode-text.js';
import { InputError } from '../../system/read-text.js';

const LARGEST = 50_000_000;

export interface Document {
  /** With its byte-order mark, if it has one. */
  text: string;
  /** Gives the very bytes that were read for an unchanged text. Nothing if the file's encoding lacks a character. */
  encode(text: string): Buffer | undefined;
}

/** A file that is neither UTF-8 nor UTF-16 is read as Latin-1, which has a character for every byte. */
export function readDocument(file: string): Document {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new InputError(`${file} is not a file. Check the path.`);
  if (stats.size > LARGEST)
    throw new InputError(
      `${file} is larger than the limit of ${LARGEST / 1_000_000} MB. Split it.`,
    );
  const bytes = readFileSync(file);
  const encoding = bytes.length % 2 === 0 ? encodingOf(bytes) : 'utf-8';
  if (encoding !== 'utf-8') {
    const inOrder = (given: Buffer): Buffer => (encoding === 'utf-16be' ? given.swap16() : given);
    return {
      text: inOrder(bytes).toString('utf16le'),
      encode: (text) => inOrder(Buffer.from(text, 'utf16le')),
    };
  }
  if (isUtf8(bytes)) return { text: bytes.toString(), encode: (text) => Buffer.from(text) };
  return {
    text: bytes.toString('latin1'),
    encode: (text) => (/[\u0100-\uffff]/.test(text) ? undefined : Buffer.from(text, 'latin1')),
  };
}
