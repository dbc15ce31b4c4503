// Makes Node give this package's API to code that asks for @cucumber/cucumber. Node knows nothing of Vite's plugins.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire, Module, register } from 'node:module';
import path from 'node:path';
import type { CucumberSettings } from '../../model/protocol/cucumber-settings.js';

const CUCUMBER = '@cucumber/cucumber';
const KEY = 'vitest-living-docs.cucumber';

/** Node 20 has no documented hook for `require`, so two of its loader's own functions are wrapped. */
interface Loader {
  _load(request: string, ...rest: unknown[]): unknown;
  prototype: { load(this: NodeJS.Module, file: string): void };
}

const globals = globalThis as Record<symbol, object | undefined>;
const standIn = (): object | undefined => globals[Symbol.for(KEY)];

/** The real package's ES entry re-exports this file, so replacing it covers each copy, wherever it is installed. */
function isRealEntry(file: string): boolean {
  if (!/cucumber[^\\/]*[\\/]lib[\\/]index\.js$/.test(file)) return false;
  const manifest = path.join(file, '../../package.json');
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).name === CUCUMBER;
}

let projectRoot: string | undefined;

/** A module of the project's own Cucumber, if that is installed. */
export function realPart(file: string): Record<string | symbol, unknown> | undefined {
  if (!projectRoot) return undefined;
  return createRequire(path.join(projectRoot, 'package.json'))(`${CUCUMBER}/${file}`);
}

export function redirectCucumber(api: object, { root, version }: CucumberSettings): void {
  projectRoot = version && root;
  const isRedirected = standIn() !== undefined;
  globals[Symbol.for(KEY)] = { ...api };
  if (isRedirected) return;
  const loader = Module as unknown as Loader;
  const [{ _load }, { load }] = [loader, loader.prototype];
  loader._load = function (request, ...rest) {
    return request === CUCUMBER ? standIn() : _load.call(this, request, ...rest);
  };
  loader.prototype.load = function (file) {
    if (isRealEntry(file))
      Object.assign(this, { exports: standIn(), filename: file, loaded: true });
    else load.call(this, file);
  };
}

const asModule = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;

/** Resolves an `import` of Cucumber where it is not installed. Node asks the latest hook first, so call this after each loader. */
export function resolveMissingCucumber(): void {
  const url = asModule(
    `export const { ${Object.keys(standIn() ?? {})} } = globalThis[Symbol.for('${KEY}')];`,
  );
  register(
    asModule(
      `export const resolve = (name, context, next) => name === '${CUCUMBER}' ? { url: ${JSON.stringify(url)}, shortCircuit: true } : next(name, context);`,
    ),
    `file:///?${performance.now()}`,
  );
}
