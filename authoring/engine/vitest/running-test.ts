// What the engine needs of a test that is running, beyond Vitest's documented API.
import * as vitest from 'vitest';

/**
 * `onTestFinished` for each hook, and a way to take them back. Vitest's timer and stack for each, and
 * its running them, cost more than all the steps of a scenario.
 */
export function onFinished(
  test: vitest.TestContext,
  hooks: (() => void | Promise<void>)[],
  needsTimeout: boolean,
): () => void {
  const task = test.task as { onFinished?: unknown[] };
  task.onFinished ??= [];
  const start = task.onFinished.length;
  if (needsTimeout) for (const hook of hooks) test.onTestFinished(hook);
  else task.onFinished.push(...hooks);
  return () => void task.onFinished?.splice(start, hooks.length);
}

/** True after `skip()`, and once the run is cancelled. */
export function wasSkipped({ result }: vitest.TestContext['task']): boolean {
  return (
    result?.state === 'skip' || (result as { pending?: boolean } | undefined)?.pending === true
  );
}

/** Takes back a call of `skip()`. False if there was none. */
export function undoSkip({ result }: vitest.TestContext['task']): boolean {
  const marks = result as { pending?: boolean } | undefined;
  if (!marks?.pending || result?.state === 'skip') return false;
  marks.pending = false;
  return true;
}

/** How many errors Vitest records for one throw. */
export function errorCountOf(thrown: unknown): number {
  if (Array.isArray(thrown)) return thrown.reduce((sum, each) => sum + errorCountOf(each), 0);
  return thrown instanceof AggregateError && 'TestRunner' in vitest ? thrown.errors.length : 1;
}

/** Milliseconds on a clock that fake timers do not stop. A setup file may have faked them already. */
export const now: () => number = vitest.vi.isFakeTimers()
  ? () => vitest.vi.getRealSystemTime()
  : performance.now.bind(performance);
