// Reads a worker's current file, config and module cache. None of these is in Vitest's documented
// API.
import { withoutSign } from '../../../helpers/text.js';

/** A call from the worker to the main process. */
export type Call = (...args: unknown[]) => Promise<unknown>;

interface WorkerState {
  rpc?: Record<string, Call>;
  filepath?: string;
  ctx?: { files?: { filepath: string }[] };
  onCleanup?(listener: () => unknown): void;
  config?: {
    root?: string;
    name?: string;
    testTimeout?: number;
    env?: Record<string, string | undefined>;
    tags?: { name: string }[];
    isolate?: boolean;
    pool?: string;
    poolOptions?: Record<string, { isolate?: boolean } | undefined>;
  };
  evaluatedModules?: { idToModuleMap: Map<string, LoadedModule> };
  /** Vitest 3 has `moduleCache` in place of `evaluatedModules`. */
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

export function currentFile(): string {
  return (globalThis as Globals).__vitest_worker__?.filepath ?? '';
}

/** What the engine cannot tell, as a part of the worker's state is missing. */
export function listLosses(): string[] {
  const { filepath, config, evaluatedModules, moduleCache } =
    (globalThis as Globals).__vitest_worker__ ?? {};
  // A browser has no module cache, and never runs a module again.
  const lacksCache =
    !(evaluatedModules?.idToModuleMap ?? moduleCache) && !('__vitest_browser__' in globalThis);
  return [
    !filepath && 'which test file a step or a hook belongs to',
    !config && "whether files are isolated, or which of Vitest's tags are declared",
    lacksCache && isSharedWorker() && 'which modules of steps to run again for the next file',
  ].filter((loss) => loss !== false);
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

const awaitingEviction = new WeakSet<Promise<unknown>>();

/**
 * Evicts the modules that are loading now, and all their importers, from the cache as soon as they
 * have loaded. Without isolation, a module of steps or hooks would otherwise run for the first test
 * file only.
 */
export function runAgainForNextFile(): void {
  const { evaluatedModules, moduleCache } = (globalThis as Globals).__vitest_worker__ ?? {};
  const modules = evaluatedModules?.idToModuleMap ?? moduleCache;
  if (!modules || !isSharedWorker()) return;
  const loading = [...modules.values()].filter(({ promise, evaluated }) => promise && !evaluated);
  const promises = loading.flatMap(({ promise }) => promise ?? []);
  if (promises.every((promise) => awaitingEviction.has(promise))) return;
  for (const promise of promises) awaitingEviction.add(promise);
  Promise.allSettled(promises).then(() => {
    const stale = new Set(loading);
    for (const module of stale) {
      for (const importer of module.importers ?? []) stale.add(modules.get(importer) ?? module);
      evict(module);
    }
  });
}

function evict(module: LoadedModule): void {
  Object.assign(module, {
    promise: undefined,
    exports: undefined,
    evaluated: false,
    resolving: false,
  });
  module.importers?.clear();
}

/**
 * Starts to note the project's modules that load, through Vite or through `require`. Calling the result
 * stops that, and gives a function that evicts them.
 */
export function trackModules(): () => () => void {
  const { evaluatedModules, moduleCache } = (globalThis as Globals).__vitest_worker__ ?? {};
  const modules = evaluatedModules?.idToModuleMap ?? moduleCache ?? new Map<string, LoadedModule>();
  const { cache = {} } = (nodeRequire() ?? {}) as { cache?: Record<string, unknown> };
  const listLoaded = (): string[] => [
    ...[...modules].filter(([, { promise, evaluated }]) => promise || evaluated).map(([id]) => id),
    ...Object.keys(cache),
  ];
  const before = new Set(listLoaded());
  return () => {
    const added = listLoaded().filter(
      (id) => !before.has(id) && !/node_modules|[\\/]dist[\\/]authoring[\\/]/.test(id),
    );
    return () => {
      for (const id of added) {
        if (modules.has(id)) evict(modules.get(id) as LoadedModule);
        delete cache[id];
      }
    };
  };
}

/** Tells apart the projects that a worker of Vitest 3 may serve in turn. */
export function projectKey(): string {
  const { root, name } = (globalThis as Globals).__vitest_worker__?.config ?? {};
  return `${root} ${name}`;
}

export function testTimeout(): number {
  return (globalThis as Globals).__vitest_worker__?.config?.testTimeout ?? 0;
}

/**
 * True when the current file is sure to be the last that uses this worker's modules. A lone worker without
 * isolation is given all its files at once. One of several is given them one by one, and cannot tell.
 */
export function isLastFileOfWorker(): boolean {
  const { ctx, config, onCleanup } = (globalThis as Globals).__vitest_worker__ ?? {};
  const { files = [] } = ctx ?? {};
  // Without `onCleanup` there is no later chance, so every file must count as the last.
  if (!isSharedWorker() || config?.pool?.startsWith('vm') || !onCleanup) return true;
  return files.length > 1 && files.at(-1)?.filepath === currentFile();
}

/** The files that this worker was given at once, in the order in which it runs them. */
export function filesOfWorker(): string[] {
  const { files = [] } = (globalThis as Globals).__vitest_worker__?.ctx ?? {};
  return files.map(({ filepath }) => filepath);
}

/** Sends the worker's calls of these names through `replacement`. It is for Node's workers, and does nothing in a browser. */
export function replaceCalls(
  names: ReadonlySet<string>,
  replacement: (name: string, call: Call, args: unknown[]) => Promise<unknown>,
): void {
  const worker = (globalThis as Globals).__vitest_worker__;
  if (!worker?.rpc || '__vitest_browser__' in globalThis) return;
  worker.rpc = new Proxy(worker.rpc, {
    get: (calls, name: string) =>
      names.has(name)
        ? (...args: unknown[]) => replacement(name, calls[name] as Call, args)
        : calls[name],
  });
}

export function onWorkerEnd(listener: () => Promise<void>): void {
  (globalThis as Globals).__vitest_worker__?.onCleanup?.(listener);
}

/** Reads an environment variable. A browser has no `process`, but does get the project's `env`. */
export function environmentVariable(name: string): string | undefined {
  const { process, __vitest_worker__: worker } = globalThis as Globals;
  return process?.env?.[name] ?? worker?.config?.env?.[name];
}

/**
 * Returns Node's own `require`, which loads a package synchronously and bypasses the loader of the
 * vm pools. Returns `undefined` in a browser.
 */
export function nodeRequire(): ((name: string) => unknown) | undefined {
  return (globalThis as Globals).process
    ?.getBuiltinModule?.('module')
    .createRequire(import.meta.url);
}

/**
 * Keeps the tags that the Vitest config declares. Vitest fails a whole file for an undeclared tag.
 */
export function declaredTags(tags: readonly string[]): string[] {
  const declared = (globalThis as Globals).__vitest_worker__?.config?.tags ?? [];
  return declared.map(({ name }) => name).filter((name) => tags.includes(withoutSign(name)));
}
