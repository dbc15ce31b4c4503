import { fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { fileURLToPath } from 'node:url';
import { languageOf } from '../../source/parse.js';
import { looksPlain, statOf } from './files.js';
import type { ReadingSettings } from './read-test-file.js';
import type { ReaderAnswer, ReaderTask } from './reader.js';

/** Below this many bytes of test files, starting a process costs more than it saves. */
const FEWEST_BYTES = 100_000;

/** Starts to read `files`, unless they are too few. A file that gets no answer in time is for the caller to read. */
export function startReader(
  files: readonly string[],
  settings: ReadingSettings,
  take: (answer: ReaderAnswer) => void,
): boolean {
  // Vitest starts with the largest file.
  const sized = files
    .flatMap((file) => (languageOf(file) ? { file, size: statOf(file)?.size ?? 0 } : []))
    .sort((a, b) => b.size - a.size);
  const bytes = sized.reduce((sum, { size }) => sum + size, 0);
  if (bytes < FEWEST_BYTES || !sized.some(({ file }) => looksPlain(file))) return false;
  const reader = fork(fileURLToPath(new URL('./reading/reader.js', import.meta.url)), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  reader
    .on('error', () => {})
    .on('message', take)
    .unref();
  reader.channel?.unref();
  reader.send({ files: sized.map(({ file }) => file), settings } satisfies ReaderTask);
  if (reader.pid) setPriority(reader.pid, constants.priority.PRIORITY_LOW);
  return true;
}
