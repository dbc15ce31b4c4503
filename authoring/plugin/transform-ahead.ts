import { setTimeout } from 'node:timers/promises';
import type { TestProject } from 'vitest/node';
import { formOf } from '../../syntax/gherkin/document.js';

interface Environment {
  mode: string;
  warmupRequest?(url: string): Promise<void>;
}

/** A worker makes several requests as it loads a file. They must not each wait for a parse. */
const PAUSE_MILLISECONDS = 50;

const started = new WeakSet<Environment>();

/**
 * A worker waits while its file is parsed. Once one feature file has been asked for, this gets the
 * others of the run ready, in time that the main process would spend idle.
 */
export async function transformAhead(
  project: TestProject,
  environment: Environment | undefined,
  isLoaded: (file: string) => boolean,
): Promise<void> {
  const { config, state } = project.vitest;
  // A shard runs only some of the run's files.
  if (!environment || started.has(environment) || config.shard) return;
  started.add(environment);
  for (const file of state.getPaths()) {
    if (!formOf(file) || !project.matchesTestGlob(file)) continue;
    await setTimeout(PAUSE_MILLISECONDS, undefined, { ref: false });
    if (!isLoaded(file)) await environment.warmupRequest?.(file);
  }
}
