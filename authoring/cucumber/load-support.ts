// Loads a project's support code in a worker: with Node and the project's own loader, or with Vite.

import { createRequire, Module, register } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { firstLine, stripColours } from '../../helpers/text.js';
import { messageOf } from '../../helpers/unknown.js';
import type { CucumberSettings, NodeLoading } from '../../model/protocol/cucumber-settings.js';
import { type LoadedSteps, loadSteps } from '../gherkin/load-once.js';
import { supportToChange } from './define.js';
import { noteScripts } from './note-scripts.js';
import { resolveMissingCucumber } from './redirect.js';
import { addSerenityHooks, type Loaders } from './serenity.js';
import { standInForCucumber } from './stand-in.js';

/** `api` is this entry point. `importWithVite` imports each support file. */
export async function loadSupport(
  api: object,
  settings: CucumberSettings,
  importWithVite: () => Promise<void>,
): Promise<LoadedSteps> {
  const { root, withNode, requiredModules, hasSerenity } = settings;
  const load = (loadFiles: () => Promise<void>): Promise<LoadedSteps> =>
    loadSteps(async () => {
      standInForCucumber(api, settings);
      await loadFiles();
      if (hasSerenity && !settings.dryRun) await addSerenityHooks(loadersFrom(root));
    });
  const withVite = (warning?: string): Promise<LoadedSteps> =>
    load(() => {
      supportToChange('gherkin').warning = warning;
      for (const name of requiredModules) loadersFrom(root).require(name);
      return importWithVite();
    });
  if (!withNode) return withVite();
  const { prepareStackTrace } = Error;
  try {
    const steps = await load(() => inFolder(root, () => loadWithNode(withNode, root)));
    await noteScripts();
    return steps;
  } catch (error) {
    // A suite that has moved to Vitest may have come to need Vite, and still name its old loader.
    Error.prepareStackTrace = prepareStackTrace;
    const reason = firstLine(stripColours(messageOf(error)).replace(/(?<=:)\r?\n/, ' '));
    return withVite(
      `${withNode.names.join(' and ')} could not load the support code, so cucumber-js would fail. Vite loaded it instead, and checks no types. Fix this, or remove the loader from Cucumber’s config: ${reason}`,
    ).catch(() => Promise.reject(error));
  }
}

/** Node's own `require` and `import`. Vite would rewrite an `import()` in a linked copy of this package. */
function loadersFrom(root: string): Loaders {
  const file = path.join(root, 'cucumber.cjs');
  const module = new Module(file) as Module & { _compile(code: string, file: string): void };
  module._compile('exports.import = (specifier) => import(specifier);', file);
  return { require: createRequire(file), import: module.exports.import };
}

async function loadWithNode(
  { plan, isCucumberInstalled }: NodeLoading,
  root: string,
): Promise<void> {
  const loaders = loadersFrom(root);
  // Vite's function knows only Vite's source maps, and hides those that the loader gives to Node.
  Reflect.deleteProperty(Error, 'prepareStackTrace');
  for (const [action, target] of plan) {
    if (action === 'require') loaders.require(target);
    else if (action === 'register') {
      process.setSourceMapsEnabled(true);
      register(target, pathToFileURL(`${root}/`));
    } else {
      if (!isCucumberInstalled) resolveMissingCucumber();
      await loaders.import(path.isAbsolute(target) ? pathToFileURL(target).href : target);
    }
  }
}

/** A loader looks for its tsconfig in the working directory, which in Vitest need not be the project's root. */
async function inFolder(folder: string, body: () => Promise<void>): Promise<void> {
  const before = process.cwd();
  if (path.relative(before, folder) === '') return body();
  process.chdir(folder);
  try {
    await body();
  } finally {
    process.chdir(before);
  }
}

/** CommonJS support files require each other through Node, so each must load through Node, or it would run twice. */
export function requireSupportFile(file: string): unknown {
  const exported = createRequire(file)(file);
  // Vite awaits a module, and would call an export that is named `then`.
  if (typeof exported?.then !== 'function') return exported;
  const { then: _, ...others } = exported;
  return others;
}
