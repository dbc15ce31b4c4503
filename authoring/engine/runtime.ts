// All that the engine needs from Vitest beyond its documented API, and where the versions differ.
import * as vitest from 'vitest';

export type Collector = ReturnType<typeof vitest.describe>;
export type SuiteTask = vitest.RunnerTestSuite;

interface WorkerState {
  filepath?: string;
  config?: {
    env?: Record<string, string | undefined>;
    tags?: { name: string }[];
    isolate?: boolean;
    pool?: string;
    poolOptions?: Record<string, { isolate?: boolean } | undefined>;
  };
  evaluatedModules?: { idToModuleMap: Map<string, LoadedModule> };
  /** Vitest 3 has this instead. */
  moduleCache?: Map<string, LoadedModule>;
}

interface LoadedModule {
  promise?: Promise<unknown>;
  exports?: unknown;
  evaluated?: boolean;
  resolving?: boolean;
  importers?: Set<string>;
}

interface Globals {
  __vitest_worker__?: WorkerState;
  process?: {
    env?: Record<string, string | undefined>;
    getBuiltinModule?(name: 'module'): { createRequire(from: string): (name: string) => unknown };
  };
}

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

/** A suite and those around it, outermost first. The file itself is not among them. */
export function suitesAround(suite: SuiteTask | undefined): SuiteTask[] {
  return suite && !('filepath' in suite) ? [...suitesAround(suite.suite), suite] : [];
}

/** The suite whose body is running. Nothing at the top of a file. */
export function currentSuite(): SuiteTask | undefined {
  return currentCollector().suite;
}

export function currentFile(): string {
  return (globalThis as Globals).__vitest_worker__?.filepath ?? '';
}

/** True where a module may outlive its test file, as under `isolate: false` and in the vm pools. */
export function isSharedWorker(): boolean {
  const {
    isolate,
    pool = '',
    poolOptions,
  } = (globalThis as Globals).__vitest_worker__?.config ?? {};
  return pool.startsWith('vm') || (poolOptions?.[pool]?.isolate ?? isolate) === false;
}

const leaving = new WeakSet<Promise<unknown>>();

/**
 * Without isolation, a module of steps or hooks would run for one test file only. So the modules that
 * are loading now, and all that import them, leave the cache as soon as they have loaded.
 */
export function runAgainForNextFile(): void {
  const { evaluatedModules, moduleCache } = (globalThis as Globals).__vitest_worker__ ?? {};
  const modules = evaluatedModules?.idToModuleMap ?? moduleCache;
  if (!modules || !isSharedWorker()) return;
  const loading = [...modules.values()].filter(({ promise, evaluated }) => promise && !evaluated);
  const promises = loading.flatMap(({ promise }) => promise ?? []);
  if (promises.every((promise) => leaving.has(promise))) return;
  for (const promise of promises) leaving.add(promise);
  Promise.allSettled(promises).then(() => {
    const stale = new Set(loading);
    for (const module of stale) {
      for (const importer of module.importers ?? []) stale.add(modules.get(importer) ?? module);
      Object.assign(module, {
        promise: undefined,
        exports: undefined,
        evaluated: false,
        resolving: false,
      });
      module.importers?.clear();
    }
  });
}

/** Places a task that no line of code declares, for the report and for `vitest file:line`. */
export function setLine(task: object | undefined, line: number | undefined): void {
  if (task && line) Object.assign(task, { location: { line, column: 1 } });
}

/** A browser has no `process`, but it does get the project's `env`. */
export function environmentVariable(name: string): string | undefined {
  const { process, __vitest_worker__: worker } = globalThis as Globals;
  return process?.env?.[name] ?? worker?.config?.env?.[name];
}

/** Node's own `require`, which loads a package at once, and past the vm pools' loader. Nothing in a browser. */
export function nodeRequire(): ((name: string) => unknown) | undefined {
  return (globalThis as Globals).process
    ?.getBuiltinModule?.('module')
    .createRequire(import.meta.url);
}

/** Those of `tags` that the Vitest config declares. Any other would fail the whole file. */
export function declaredTags(tags: readonly string[]): string[] {
  const declared = (globalThis as Globals).__vitest_worker__?.config?.tags ?? [];
  return declared.map(({ name }) => name).filter((name) => tags.includes(name.replace(/^@/, '')));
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

/**
 * `onTestFinished` for each hook, and a way to take them back. Vitest's capture of a stack for each,
 * and its running them, cost more than all the steps of a scenario.
 */
export function onFinished(
  test: vitest.TestContext,
  hooks: (() => void | Promise<void>)[],
): () => void {
  const task = test.task as { onFinished?: unknown[] };
  const start = task.onFinished?.length ?? 0;
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  for (const hook of hooks) test.onTestFinished(hook);
  Error.stackTraceLimit = stackTraceLimit;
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
