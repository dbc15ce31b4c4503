// What can be told of a test file without parsing it.

import { readFileSync, type Stats, statSync } from 'node:fs';
import { languageOf } from '../../source/parse.js';

export const LARGEST_FILE = 2_000_000;

/** A call of a test function, or an import of one. A false alarm only leaves more tests unpaired. */
export const DECLARES_TESTS =
  /(?<![\w$.])(?:it|test|describe|suite)(?:\.\w+)*[(`]|(?:\b(?:it|test|describe|suite)\b[^;'"]{0,300}|\* as \w+ from )['"]vitest['"]/;

/** A file with these words probably has no plain test, and then it never needs the parser. */
const HAS_GHERKIN = /(?:Feature|Scenario)[:(]/;

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

export function stampOf(stats: Stats | undefined): string {
  return `${stats?.mtimeMs} ${stats?.size}`;
}

export function looksPlain(file: string): boolean {
  return readIfPlain(file) !== undefined;
}

/** The text of a file that seems to have plain tests. */
export function readIfPlain(file: string): string | undefined {
  const stats = languageOf(file) && statOf(file);
  if (!stats || stats.size > LARGEST_FILE) return undefined;
  const text = readFileSync(file, 'utf8');
  return !HAS_GHERKIN.test(text) && DECLARES_TESTS.test(text) ? text : undefined;
}
