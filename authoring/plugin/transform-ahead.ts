import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Reporter, TestProject } from 'vitest/node';
import { formOf } from '../../syntax/gherkin/document.js';

interface Environment {
  mode: string;
  warmupRequest?(url: string): Promise<void>;
}

/**
 * The pause after a slow parse. A worker makes several requests while it loads a file, and each request
 * would otherwise wait for a parse.
 */
const PAUSE_MILLISECONDS = 50;

const SLOW_MILLISECONDS = 10;

const started = new WeakSet<Environment>();

/**
 * Parses the run's feature files while the main process is idle. A worker would otherwise wait while its file is parsed.
 */
export async function transformAhead(
  project: TestProject,
  environment: Environment | undefined,
  isLoaded: (file: string) => boolean,
): Promise<void> {
  const { config, state } = project.vitest;
  // A shard runs only some of the run's files, so parsing them all would be wasted.
  if (!environment || started.has(environment) || config.shard) return;
  started.add(environment);
  let wasSlow = false;
  // `getPaths` is undocumented. Without it, each file is parsed when it is asked for.
  for (const file of state.getPaths?.() ?? []) {
    if (!formOf(file) || !project.matchesTestGlob(file)) continue;
    await (wasSlow ? setTimeout(PAUSE_MILLISECONDS, undefined, { ref: false }) : setImmediate());
    const start = performance.now();
    if (!isLoaded(file)) await warm(project, environment, file);
    wasSlow = performance.now() - start > SLOW_MILLISECONDS;
  }
}

/**
 * Transforms the steps and then the features while the first worker is still starting. Only Node's environment is
 * known that early.
 */
export function transformFromStart(
  project: TestProject,
  isLoaded: (file: string) => boolean,
  listSteps: () => readonly string[],
): Reporter {
  async function transformAll(environment: Environment): Promise<void> {
    for (const file of listSteps()) await warm(project, environment, file);
    await transformAhead(project, environment, isLoaded);
  }
  return {
    onTestRunStart() {
      const { environment, browser } = project.config;
      const { ssr } = project.vite.environments ?? {};
      if (environment === 'node' && !browser.enabled && ssr) void transformAll(ssr);
    },
  };
}

type Fetcher = (
  url: string,
  importer: undefined,
  environment: Environment,
  writesCopy: boolean,
) => Promise<unknown>;

/**
 * Vitest's undocumented `_fetcher` also writes the copy that a forked worker reads, which takes longer than the
 * parse. A failure is left for the worker's own request to report.
 */
async function warm(project: TestProject, environment: Environment, file: string): Promise<void> {
  const { _fetcher: fetch, config } = project as TestProject & { _fetcher?: Fetcher };
  const isForked = config.pool === 'forks' && !config.browser.enabled;
  if (isForked && fetch && file.startsWith(`${config.root}/`))
    await fetch(file.slice(config.root.length), undefined, environment, true).catch(() => {});
  else await environment.warmupRequest?.(file);
}
