import { fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { fileURLToPath } from 'node:url';
import { languageOf } from '../../source/parse.js';
import { looksPlain, statOf } from './files.js';
import { cacheOf, type ReadingSettings } from './read-test-file.js';
import type { ReaderTask } from './reader.js';

/** Below this many bytes of test files, starting a process costs more than it saves. */
const FEWEST_BYTES = 100_000;

/** The reader ends before optimised code pays for itself. These flags save two fifths of its processor time. */
const V8_FLAGS = ['--no-opt', '--min-semi-space-size=32'];

/**
 * Starts to read those of `files` that the cache seems to lack, unless they are too few. Gives the files that are
 * still to come, in their order, each with a promise of its reading.
 */
export function startReader(
  files: readonly string[],
  settings: ReadingSettings,
): ReadonlyMap<string, Promise<void>> {
  const awaited = new Map<string, Promise<void>>();
  const cache = cacheOf(settings);
  // Vitest starts with the largest file.
  const sized = files
    .flatMap((file) => {
      const stats = languageOf(file) && statOf(file);
      return stats && cache && cache.madeAt(file) < stats.mtimeMs ? { file, size: stats.size } : [];
    })
    .sort((a, b) => b.size - a.size);
  const bytes = sized.reduce((sum, { size }) => sum + size, 0);
  if (bytes < FEWEST_BYTES || !sized.some(({ file }) => looksPlain(file))) return awaited;
  const reader = fork(fileURLToPath(new URL('./reading/reader.js', import.meta.url)), {
    execArgv: V8_FLAGS,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const resolvers = new Map<string, () => void>();
  for (const { file } of sized)
    awaited.set(file, new Promise((resolve) => resolvers.set(file, resolve)));
  const settle = (file: string): void => {
    resolvers.get(file)?.();
    awaited.delete(file);
  };
  const settleAll = (): void => [...awaited.keys()].forEach(settle);
  reader.on('error', settleAll).on('disconnect', settleAll).on('message', settle).unref();
  reader.channel?.unref();
  reader.send({ files: [...awaited.keys()], settings } satisfies ReaderTask);
  if (reader.pid) setPriority(reader.pid, constants.priority.PRIORITY_LOW);
  return awaited;
}
