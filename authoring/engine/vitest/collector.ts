// What the engine needs to declare suites and tests, beyond Vitest's documented API.

import * as vitest from 'vitest';

export type Collector = ReturnType<typeof vitest.describe>;
export type SuiteTask = vitest.RunnerTestSuite;

// Vitest 5 has no `vitest/suite`, and Vite would fail on a literal import even in a dead branch.
// A browser knows no package names, so it asks Vite's server.
const OLD_ENTRY = `${'__vitest_browser__' in globalThis ? '/@id/' : ''}vitest/suite`;
const runner: { getCurrentSuite(): Collector; getCurrentTest(): unknown } =
  (vitest as Partial<typeof vitest>).TestRunner ?? (await import(/* @vite-ignore */ OLD_ENTRY));

export function currentCollector(): Collector {
  return runner.getCurrentSuite();
}

export function isInsideTest(): boolean {
  return runner.getCurrentTest() !== undefined;
}

export function isFile(suite: SuiteTask): boolean {
  return 'filepath' in suite;
}

/** A suite and those around it, outermost first. The file itself is not among them. */
export function suitesAround(suite: SuiteTask | undefined): SuiteTask[] {
  return suite && !isFile(suite) ? [...suitesAround(suite.suite), suite] : [];
}

export function isInSuiteOfMode(mode: 'skip' | 'todo', suite = currentSuite()): boolean {
  if (!suite || isFile(suite)) return false;
  return suite.mode === mode || (suite.suite !== undefined && isInSuiteOfMode(mode, suite.suite));
}

/** The suite whose body is running. Nothing at the top of a file. */
export function currentSuite(): SuiteTask | undefined {
  return currentCollector().suite;
}

/** Places a task that no line of code declares, for the report and for `vitest file:line`. */
export function setLine(task: object | undefined, line: number | undefined): void {
  if (task && line) Object.assign(task, { location: { line, column: 1 } });
}

/** Each of Vitest's hook functions ends by calling this on the current suite. */
interface HookRegistry {
  on(...hook: unknown[]): void;
}

export type HeldHook = unknown[];

/** Runs `body`, and keeps the Vitest hooks that it calls from reaching the current suite. */
export function holdHooks(body: () => void): HeldHook[] {
  const registry: HookRegistry = currentCollector();
  const { on } = registry;
  const held: HeldHook[] = [];
  registry.on = (...hook) => held.push(hook);
  try {
    body();
  } finally {
    registry.on = on;
  }
  return held;
}

export function releaseHooks(held: readonly HeldHook[]): void {
  const registry: HookRegistry = currentCollector();
  for (const hook of held) registry.on(...hook);
}

/** Declares a test with `meta` of its own. On Vitest 3, an extended `test` drops most options. */
export function declareTest(
  test: vitest.TestAPI['skip'],
  name: string,
  options: vitest.TestOptions,
  meta: object,
  handler: vitest.TestFunction,
): void {
  test(name, options, handler);
  const task = currentCollector().tasks.at(-1);
  if (task?.type !== 'test') return;
  task.meta = Object.assign({}, task.meta, meta);
  if ('TestRunner' in vitest) return;
  const { timeout, sequential, tags, ...dropped } = options;
  Object.assign(task, dropped);
}
