import { createRequire } from 'node:module';
import { once } from '../helpers/memo.js';

const require = createRequire(import.meta.url);

const names = new Set<string>();
const imported = new Map<string, unknown>();

/** Loads a package on first use. Hooks and renderers are synchronous, so `import()` will not do. */
export function lazyPackage<Module>(name: string): () => Module {
  names.add(name);
  return once(() => (imported.get(name) ?? require(name)) as Module);
}

/** Under Yarn's Plug'n'Play, `require` cannot load an ES module that has imports, so those are imported in advance. */
export function preloadPackages(): Promise<unknown> | undefined {
  if (!process.versions.pnp) return undefined;
  const preload = async (name: string): Promise<void> => {
    try {
      require(name);
    } catch {
      imported.set(name, await import(name));
    }
  };
  // A package that is missing is reported where it is used.
  return Promise.allSettled([...names].map(preload));
}
