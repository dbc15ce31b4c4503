import type { Vitest } from 'vitest/node';
import { stateOfProcess } from '../lasting-state.js';

/** Two listeners serve all reporters, as a script may start any number of Vitests. */
function callAll(code: number): void {
  for (const work of stateOfProcess().exitWork.keys()) work(Number(process.exitCode ?? code));
}

/**
 * Any other listener can change the exit code, so one of ours goes last. A listener can also end the
 * process at once, as that of Vitest 3 does, so another goes first.
 */
function listenAroundOthers(): void {
  process.off('exit', callAll).off('exit', callAll);
  process.prependListener('exit', callAll).on('exit', callAll);
}

/**
 * Calls `work` as the process exits, unless this Vitest has closed and another has taken its place.
 * It may be called twice.
 */
export function atExit(vitest: Vitest, work: (exitCode: number) => void): void {
  const { exitWork } = stateOfProcess();
  for (const [earlier, { isClosed }] of exitWork) if (isClosed) exitWork.delete(earlier);
  const entry = { isClosed: false };
  exitWork.set(work, entry);
  listenAroundOthers();
  vitest.onClose(() => {
    entry.isClosed = true;
    listenAroundOthers();
  });
}
