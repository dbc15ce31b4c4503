// Hides the differences between Vitest 3, 4 and 5.

import type { TestCase, TestModule, TestSuite, Vitest } from 'vitest/node';
import { rawTask } from './internals.js';
import { readMeta } from './tree/read-meta.js';

export function majorOf({ version }: Pick<Vitest, 'version'>): number {
  return Number.parseInt(version, 10);
}

const NEWEST_MAJOR = 5;

/** Nothing for a version that we support. One that `isTooOld` lacks what a report is read from. */
export function checkVersion(
  vitest: Pick<Vitest, 'version'>,
): { line: string; isTooOld: boolean } | undefined {
  const [major = 0, minor = 0] = String(vitest.version).split('.').map(Number);
  const isTooOld = !(major > 3 || (major === 3 && minor >= 2));
  if (!isTooOld && major <= NEWEST_MAJOR) return undefined;
  const cure = isTooOld
    ? 'Upgrade Vitest.'
    : 'Its reports may be incomplete: look for a newer release.';
  return {
    line: `vitest-living-docs needs Vitest 3.2, 4 or 5, and this is ${vitest.version}. ${cure}`,
    isTooOld,
  };
}

/** True after `context.skip()`. Vitest's public result is the same as for a blocked test. */
export function skippedItself(test: TestCase): boolean {
  return rawTask(test)?.result?.pending === true;
}

/**
 * The mode that a test was declared with. A blob report has the mode `skip` for every test that did
 * not run, but has a result only for a test that was stopped.
 */
export function declaredMode(test: TestCase): TestCase['options']['mode'] {
  const isStopped =
    test.project.vitest.config.mergeReports && rawTask(test)?.result?.state === 'skip';
  return isStopped && !readMeta(test).livingDocsScenario?.mode ? 'run' : test.options.mode;
}

/** A module's path from its project's root. `moduleId` is wrong for a shard that ran elsewhere. */
export function pathInProject(module: TestModule): string {
  return module.relativeModuleId ?? rawTask(module)?.name ?? module.moduleId;
}

/** The separator between suite and test names in the text that `-t` is matched against. */
export function nameSeparator(vitest: Vitest): string {
  return majorOf(vitest) >= 5 ? ' > ' : ' ';
}

/** Vitest's own tags of a task, including inherited ones. Vitest 3 has no tags. */
export function nativeTags(entity: TestCase | TestSuite | TestModule): readonly string[] {
  return entity.type === 'module' ? [] : (entity.options.tags ?? []);
}

/** Vitest 3 leaves a test's timeout out of its options. */
export function timeoutOf(test: TestCase): number | undefined {
  return test.options.timeout ?? rawTask(test)?.timeout;
}

export function startTimeOf(module: TestModule): number | undefined {
  return rawTask(module)?.result?.startTime;
}

/** True under `vitest bench`, which on Vitest 5 is an ordinary run of special projects. */
export function isBenchmarkRun({ mode, projects }: Vitest): boolean {
  const isOfBenchmarks = ({ config }: Vitest['projects'][number]): boolean =>
    (config.benchmark as { enabled?: boolean } | undefined)?.enabled === true;
  return mode === 'benchmark' || (projects.length > 0 && projects.every(isOfBenchmarks));
}

export interface Benchmark {
  name: string;
  latency: { mean: number };
  throughput: { mean: number };
}

/** The benchmarks that a test ran. Only Vitest 5 has benchmarks inside tests. */
export function benchmarksOf(test: TestCase): Benchmark[] {
  const { benchmarks } = test as { benchmarks?(): { tasks: Benchmark[] }[] };
  return benchmarks?.call(test).flatMap(({ tasks }) => tasks) ?? [];
}

/** How many errors each attempt of a test had. Only Vitest 5 keeps its attempts apart. */
export function errorsPerAttempt(test: TestCase): number[] {
  const { attempts } = test as { attempts?(): readonly { errors?: readonly unknown[] }[] };
  return attempts?.call(test).map(({ errors }) => errors?.length ?? 0) ?? [];
}

/** The address of Vitest's UI, if it is on. Vitest 5 lets no browser in without the token. */
export function uiAddress(vitest: Vitest): string | undefined {
  const { ui, uiBase, api } = vitest.config;
  if (!ui) return undefined;
  const { resolvedUrls, config } = vitest.vite;
  const origin = resolvedUrls?.local[0] ?? resolvedUrls?.network[0];
  const url = new URL(uiBase, origin ?? `http://${api?.host || 'localhost'}:${config.server.port}`);
  if (majorOf(vitest) >= 5) url.searchParams.set('token', api.token);
  return url.href;
}

/** The screenshot of a failed browser test on Vitest 3. Later versions make it an artifact. */
export function oldScreenshotOf(test: TestCase): string | undefined {
  return (test.meta() as { failScreenshotPath?: string }).failScreenshotPath;
}
