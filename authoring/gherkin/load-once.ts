// With `loadOnce`, the steps files run once in a worker. What they declare goes into a scope of their own,
// which each feature file then takes over.

import { afterAll, inject } from 'vitest';
import { partsOf } from '../../helpers/unknown.js';
import { LATE_ERRORS_FILE } from '../../model/protocol/late-errors.js';
import { formOf } from '../../syntax/gherkin/document.js';
import { runAll, throwAll } from '../engine/run/run-hooks.js';
import { collectInto, fileScope, Scope } from '../engine/scopes/scope.js';
import { askAhead } from '../engine/vitest/ask-ahead.js';
import { type HeldHook, holdHooksWhile, releaseHooks } from '../engine/vitest/collector.js';
import {
  isLastFileOfWorker,
  nodeRequire,
  onWorkerEnd,
  projectKey,
  trackModules,
} from '../engine/vitest/worker.js';
import { libraryOf } from './step-library.js';

export interface LoadedSteps {
  project: string;
  scope: Scope;
  /** Vitest's own hooks, such as `beforeEach`, which belong to one file and so are added to each. */
  vitestHooks: HeldHook[];
  cleanUps: (() => unknown)[];
  /** Runs after the clean-ups, as the worker stops. */
  lastCheck?: () => unknown;
}

let loading: LoadedSteps | undefined;
let forgetModules: (() => void) | undefined;
const loaded = new Map<string, LoadedSteps>();

/** Runs the steps files. It is called again only when one of them has changed, or for another project. */
export async function loadSteps(importFiles: () => Promise<void>): Promise<LoadedSteps> {
  const steps: LoadedSteps = {
    project: projectKey(),
    scope: new Scope(),
    vitestHooks: [],
    cleanUps: [],
  };
  const earlier = loaded.get(steps.project);
  if (earlier) await cleanUp(earlier);
  // A file that has not changed would otherwise come from the cache, and declare nothing.
  forgetModules?.();
  const stopTracking = trackModules();
  loaded.set(steps.project, steps);
  libraryOf(steps.scope).takeTypesOf(libraryOf(fileScope()));
  loading = steps;
  try {
    steps.vitestHooks = await holdHooksWhile(() => collectInto(steps.scope, importFiles));
  } finally {
    loading = undefined;
    forgetModules = stopTracking();
  }
  if (steps.cleanUps.length > 0 || steps.lastCheck) cleanUpWithWorker(steps);
  if (!earlier) askAhead((file) => formOf(file) !== undefined);
  return steps;
}

/** Gives the current file the loaded steps and their hooks. A story passes none, and gets those of its project. */
export function useSteps(steps = loaded.get(projectKey())): void {
  const scope = fileScope();
  if (!steps || scope.shared) return;
  scope.takeOver(steps.scope);
  libraryOf(scope).share(libraryOf(steps.scope));
  // Vitest runs `afterAll` hooks in reverse, so this one comes after the user's own.
  if (steps.cleanUps.length > 0)
    afterAll(() => (isLastFileOfWorker() ? cleanUp(steps) : undefined), 0);
  releaseHooks(steps.vitestHooks);
}

/** Calls `callback` after the last scenario that the calling steps file serves. It may be called again later. */
export function afterLastScenario(callback: () => unknown): void {
  if (loading) loading.cleanUps.push(callback);
  else afterAll(async () => void (await callback()), 0);
}

export function beforeWorkerStops(check: () => unknown): void {
  if (loading) loading.lastCheck = check;
}

async function cleanUp({ cleanUps }: LoadedSteps): Promise<void> {
  throwAll(await runAll(cleanUps, undefined));
}

/** Vitest 4 has put the real `process.exit` back by now, and would wait for a worker that called it and then pass. */
async function withoutExit<Result>(body: () => Promise<Result>): Promise<Result> {
  const { process } = globalThis;
  if (!process) return body();
  const { exit } = process;
  process.exit = ((code = process.exitCode) => {
    if (Number(code ?? 0) !== 0) throw new Error(`process.exit was called with ${code}.`);
  }) as typeof exit;
  try {
    return await body();
  } finally {
    process.exit = exit;
  }
}

/** A worker cannot always know that a file is its last. Vitest drops an error this late, so the plugin gets it by a file. */
function cleanUpWithWorker(steps: LoadedSteps): void {
  const file: string | undefined = inject(LATE_ERRORS_FILE as never);
  onWorkerEnd(async () => {
    const calls = steps.cleanUps.concat(steps.lastCheck ?? []);
    for (const error of (await withoutExit(() => runAll(calls, undefined))).flat()) {
      const fs = nodeRequire()?.('node:fs') as
        | { appendFileSync(file: string, text: string): void }
        | undefined;
      if (file) fs?.appendFileSync(file, `${JSON.stringify(partsOf(error))}\n`);
    }
  });
}
