// What must outlive a reporter, as Vitest replaces its reporters when the config changes, and a script may
// start any number of Vitests. Each part is kept on the object whose life it shares.
import type { Vitest } from 'vitest/node';

interface VitestState {
  /** The reasons for failing that were overheard. Missing until a reporter listens for them. */
  reasons?: Set<string>;
  /** The history files that this Vitest has had its one chance to add to. */
  histories: Set<string>;
}

interface ProcessState {
  /** True once any run has ended, as its exit code stays set for all later runs. */
  hasRunEnded: boolean;
  /** Each reporter's work for when the process exits, and whether its Vitest has closed. */
  exitWork: Map<(exitCode: number) => void, { isClosed: boolean }>;
  /** Lays an uncaught exception to the Vitest that started last. */
  onUncaught?: (error: unknown) => void;
}

const KEY = Symbol('vitest-living-docs');

export function stateOfVitest(vitest: Vitest & { [KEY]?: VitestState }): VitestState {
  vitest[KEY] ??= { histories: new Set() };
  return vitest[KEY];
}

export function stateOfProcess(): ProcessState {
  const owner: NodeJS.Process & { [KEY]?: ProcessState } = process;
  owner[KEY] ??= { hasRunEnded: false, exitWork: new Map() };
  return owner[KEY];
}
