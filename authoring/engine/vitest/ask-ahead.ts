// A worker waits for the main process several times before it runs a file, which can take longer than
// the file's scenarios. A worker that knows its next file can have those answers ready.

import { type Call, currentFile, filesOfWorker, replaceCalls } from './worker.js';

/** These calls only read, and so may be made early or in vain. Vitest 3 loads files without them. */
const QUESTIONS = new Set(['resolve', 'fetch', 'resolveSnapshotPath']);

/** From now on, each question about the current file is also asked about the next, if `isWanted` takes that file. */
export function askAhead(isWanted: (file: string) => boolean): void {
  const files = filesOfWorker();
  const nextFiles = new Map(files.slice(1).map((next, index) => [files[index], next]));
  if (nextFiles.size === 0) return;
  const answers = new Map<string, Promise<unknown>>();
  const keyOf = (name: string, args: unknown[]): string => JSON.stringify([name, args]);

  function ask(name: string, call: Call, args: unknown[]): Promise<unknown> {
    const key = keyOf(name, args);
    const answer = answers.get(key) ?? call(...args);
    answers.delete(key);
    const next = nextFiles.get(currentFile());
    const nextName = next && isWanted(next) && nameLike(args[0], currentFile(), next);
    if (nextName) {
      const nextArgs = [nextName, ...args.slice(1)];
      const early = call(...nextArgs);
      // A failure is left for the question that it answers.
      early.catch(() => {});
      answers.set(keyOf(name, nextArgs), early);
    }
    return answer;
  }

  replaceCalls(QUESTIONS, ask);
}

/** Names `next` as `name` names `current`: by its path, or by the part below the root. Nothing for a name of another file. */
function nameLike(name: unknown, current: string, next: string): string | undefined {
  if (name === current) return next;
  if (typeof name !== 'string' || !name.startsWith('/') || !current.endsWith(name))
    return undefined;
  const root = current.slice(0, -name.length);
  return next.startsWith(`${root}/`) ? next.slice(root.length) : undefined;
}
