import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Loads a package on first use. Hooks and renderers are synchronous, so `import()` will not do. */
export function lazyPackage<Module>(name: string): () => Module {
  let loaded: Module | undefined;
  return () => {
    loaded ??= require(name) as Module;
    return loaded;
  };
}
