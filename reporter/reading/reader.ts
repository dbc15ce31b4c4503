// The process that reads a large suite's test files into the cache. It runs at the lowest priority, so that the tests come first.

import { readFileSync } from 'node:fs';
import { looksPlain } from './files.js';
import { type ReadingSettings, readTestFile } from './read-test-file.js';

export interface ReaderTask {
  files: string[];
  settings: ReadingSettings;
}

process.once('message', async ({ files, settings }: ReaderTask) => {
  for (const file of files) {
    if (looksPlain(file)) readTestFile(file, readFileSync(file, 'utf8'), settings);
    const error = await new Promise((resolve) => process.send?.(file, resolve));
    // Vitest has ended.
    if (error) break;
  }
  process.exit();
});
