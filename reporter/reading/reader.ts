// The process that reads a large suite's test files. It runs at the lowest priority, so that the tests come first.

import { readFileSync } from 'node:fs';
import { looksPlain, stampOf, statOf } from './files.js';
import { type Reading, type ReadingSettings, readTestFile } from './read-test-file.js';

export interface ReaderTask {
  files: string[];
  settings: ReadingSettings;
}

export interface ReaderAnswer {
  file: string;
  /** The state of the file before it was read. */
  stamp: string;
  reading: Reading;
}

process.once('message', async ({ files, settings }: ReaderTask) => {
  for (const file of files) {
    const stamp = stampOf(statOf(file));
    if (!looksPlain(file)) continue;
    const answer: ReaderAnswer = {
      file,
      stamp,
      reading: readTestFile(file, readFileSync(file, 'utf8'), settings, true),
    };
    const error = await new Promise((resolve) => process.send?.(answer, resolve));
    // Vitest has ended.
    if (error) break;
  }
  process.exit();
});
