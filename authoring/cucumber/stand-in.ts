// What `gherkin({ cucumber: true })` does in a worker before the support code loads.

import { type CucumberSettings, isBefore13 } from '../../model/protocol/cucumber-settings.js';
import { fileScope } from '../engine/scopes/scope.js';
import { isSharedWorker } from '../engine/vitest/worker.js';
import { beforeWorkerStops } from '../gherkin/load-once.js';
import { readTagExpression, supportToChange } from './define.js';
import { awaitLeftoverWork } from './leftover-work.js';
import { redirectCucumber } from './redirect.js';

/** The release of @cucumber/cucumber whose behaviour this entry point follows: the project's own, or else the latest. */
export let version = '13.3.0';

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
  const { worldParameters, names, retry, retryTagFilter } = settings;
  const isRetried = readTagExpression('retryTagFilter', retryTagFilter);
  const patterns = names.map((name) => new RegExp(name));
  version = settings.version ?? version;
  redirectCucumber(api, settings);
  if (settings.workers) describeWorker(settings.workers);
  if (!settings.forceExit && isSharedWorker()) beforeWorkerStops(awaitLeftoverWork);
  fileScope().conventions = {
    isCucumber: true,
    checksSkippedSteps: isBefore13(settings) && !settings.dryRun,
    optionsFor: (tags) => ({
      timeout: 0,
      ...(retry && isRetried(tags.map((tag) => `@${tag}`)) && { retry }),
    }),
    allowsName: (name) => patterns.length === 0 || patterns.some((pattern) => pattern.test(name)),
  };
  Object.assign(supportToChange('gherkin'), { settings, parameters: worldParameters });
}
