// Reads snapshot files, and the calls that use them, as text. A snapshot file is code, and is never run.
import jsTokens from 'js-tokens';
import { stringValue } from '../../helpers/string-literal.js';

export interface SnapshotEntry {
  /** The titles down to the test, and then its hint if it has one. */
  name: string;
  /** Counts from 1 among the snapshots of that name, inline ones included. */
  number: number;
  text: string;
}

export interface SnapshotCall {
  /** Where the value is stored: in the test file's snapshot file, in a file of its own, or in the test. */
  store: 'entry' | 'file' | 'inline';
  /** The hint of an entry, or the path of a file, if that is written as one string. */
  literal?: string;
}

const STORES = new Map<string, SnapshotCall['store']>([
  ['toMatchSnapshot', 'entry'],
  ['matchSnapshot', 'entry'],
  ['toThrowErrorMatchingSnapshot', 'entry'],
  ['toMatchFileSnapshot', 'file'],
  ['toMatchInlineSnapshot', 'inline'],
  ['toThrowErrorMatchingInlineSnapshot', 'inline'],
]);

function readTokens(code: string, jsx: boolean): string[] {
  return [...jsTokens(code, { jsx })]
    .filter(({ type }) => !/Comment$|^WhiteSpace$|^LineTerm/.test(type))
    .map(({ value }) => value);
}

/** The entries of a `.snap` file. There are none if it holds anything that Vitest would not write, such as a merge conflict. */
export function readEntries(text: string): SnapshotEntry[] {
  const tokens = readTokens(text, false).filter((token) => token !== ';');
  const entries = new Map<string, SnapshotEntry>();
  for (let at = 0; at < tokens.length; at += 6) {
    const [target, open, key = '', close, sign, value = ''] = tokens.slice(at, at + 6);
    const [, name, number] = /^(.*) (\d+)$/s.exec(stringValue(key) ?? '') ?? [];
    const stored = stringValue(value);
    if (
      [target, open, close, sign].join('') !== 'exports[]=' ||
      name === undefined ||
      stored === undefined
    )
      return [];
    // Vitest puts a line end on each side of a value of several lines.
    entries.set(key, { name, number: Number(number), text: stored.replace(/^\n(.*)\n$/s, '$1') });
  }
  return [...entries.values()];
}

/** The calls of snapshot matchers in a test's body, in their written order. */
export function readCalls(code: string, language: string): SnapshotCall[] {
  if (!code.includes('Snapshot')) return [];
  const tokens = readTokens(code, language !== 'ts');
  return tokens.flatMap((token, at) => {
    const store = STORES.get(token);
    if (!store || tokens[at - 1] !== '.' || tokens[at + 1] !== '(') return [];
    const values = readArguments(tokens, at + 2);
    const [only = '', ...more] = (store === 'file' ? values[0] : values.at(-1)) ?? [];
    return { store, literal: (more.length === 0 && stringValue(only)) || undefined };
  });
}

function readArguments(tokens: readonly string[], start: number): string[][] {
  const values: string[][] = [[]];
  for (let at = start, depth = 0; at < tokens.length; at++) {
    const token = tokens[at] as string;
    if (/^[([{]$/.test(token)) depth++;
    if (/^[)\]}]$/.test(token) && depth-- === 0) break;
    if (token === ',' && depth === 0) values.push([]);
    else values.at(-1)?.push(token);
  }
  return values.filter(({ length }) => length > 0);
}
