// What `gherkin({ cucumber: true })` does in a worker before the support code loads.

import { createRequire, Module } from 'node:module';
import path from 'node:path';
import type { CucumberSettings } from '../../model/protocol/cucumber-settings.js';
import { fileScope } from '../engine/scopes/scope.js';
import { isSharedWorker } from '../engine/vitest/worker.js';
import { beforeWorkerStops } from '../gherkin/load-once.js';
import { readTagExpression, supportToChange } from './define.js';
import { awaitLeftoverWork } from './leftover-work.js';

interface Loader {
  _load(request: string, ...rest: unknown[]): unknown;
}

let standIn: object | undefined;

/** Node's `require` knows nothing of Vite's plugins. Node 20 has no documented hook for it, so its loader is wrapped. */
function redirectRequire(api: object): void {
  const loader = Module as unknown as Loader;
  const load = loader._load;
  if (!standIn)
    loader._load = function (request, ...rest) {
      return request === '@cucumber/cucumber' ? standIn : load.call(this, request, ...rest);
    };
  standIn = { ...api };
}

/** Support code reads these variables to give each worker a port or a database of its own. */
function describeWorker(workers: number): void {
  Object.assign(process.env, {
    CUCUMBER_PARALLEL: 'true',
    CUCUMBER_TOTAL_WORKERS: String(workers),
    CUCUMBER_WORKER_ID: String(Number(process.env.VITEST_POOL_ID) - 1),
  });
}

/** `api` is this entry point, which `require('@cucumber/cucumber')` gives from now on. */
export function standInForCucumber(api: object, settings: CucumberSettings): void {
  const { root, worldParameters, names, retry, retryTagFilter, requiredModules } = settings;
  const isRetried = readTagExpression('retryTagFilter', retryTagFilter);
  const patterns = names.map((name) => new RegExp(name));
  redirectRequire(api);
  if (settings.workers) describeWorker(settings.workers);
  if (!settings.forceExit && isSharedWorker()) beforeWorkerStops(awaitLeftoverWork);
  fileScope().conventions = {
    isCucumber: true,
    checksSkippedSteps: settings.checksSkippedSteps,
    optionsFor: (tags) => ({
      timeout: 0,
      ...(retry && isRetried(tags.map((tag) => `@${tag}`)) && { retry }),
    }),
    allowsName: (name) => patterns.length === 0 || patterns.some((pattern) => pattern.test(name)),
  };
  Object.assign(supportToChange('gherkin'), { settings, parameters: worldParameters });
  for (const name of requiredModules) createRequire(path.join(root, 'package.json'))(name);
}

/** CommonJS support files require each other through Node, so each must load through Node, or it would run twice. */
export function requireSupportFile(file: string): unknown {
  return createRequire(file)(file);
}
