// The process that reads a large suite's test files into the cache. It runs at the lowest priority, so that the tests come first.

import { readIfPlain } from './files.js';
import { type ReadingSettings, readTestFile } from './read-test-file.js';

export interface ReaderTask {
  files: string[];
  settings: ReadingSettings;
}

process.once('message', async ({ files, settings }: ReaderTask) => {
  for (const file of files) {
    const text = readIfPlain(file);
    if (text) readTestFile(file, text, settings);
    const error = await new Promise((resolve) => process.send?.(file, resolve));
    // Vitest has ended.
    if (error) break;
  }
  process.exit();
});
