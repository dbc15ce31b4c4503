// All that the reporter reads of Vitest beyond its documented API. Each part may be missing in
// another version, so each has a fallback, and `describeMissingInternals` says what that costs.

import type { TestCase, TestModule, TestSuite, Vitest } from 'vitest/node';
import { cannotTell } from '../../model/protocol/task-meta.js';

export interface RawTask {
  name: string;
  containsOnly?: boolean;
  projectName?: string;
  meta?: { __vitest_label__?: string };
  logs?: unknown[];
  timeout?: number;
  result?: { state?: string; pending?: boolean; startTime?: number };
}

export interface Leak {
  type: string;
  stack: string;
  filename: string;
}

type SnapshotSummary = Vitest['snapshot']['summary'];

interface Internals {
  filenamePattern?: string[];
  config: { cliExclude?: string[]; detectAsyncLeaks?: boolean };
  snapshot?: { summary?: SnapshotSummary };
  logger: Partial<Pick<Vitest['logger'], 'clearFullScreen' | 'printError' | 'error'>>;
  state: Partial<Pick<Vitest['state'], 'idMap' | 'transformTime'>> & {
    blobs?: { executionTimes?: number[]; files?: RawTask[] };
    leakSet?: Set<Leak>;
  };
}

function internalsOf(vitest: Vitest): Internals {
  return vitest as unknown as Internals;
}

export function rawTask(entity: TestCase | TestModule): RawTask | undefined {
  return (entity as { task?: RawTask }).task;
}

/** The file filters of the command line, or those typed in watch mode. */
export function filenameFilters(vitest: Vitest): string[] {
  return internalsOf(vitest).filenamePattern ?? [];
}

/** `--exclude` and `--dir` narrow the config itself, so a glob cannot tell what they left out. */
export function isNarrowedByFlags(vitest: Vitest): boolean {
  return (
    Boolean(internalsOf(vitest).config.cliExclude?.length) ||
    process.argv.some((word) => /^--(?:dir|exclude)(?:=|$)/.test(word))
  );
}

export function snapshotSummary(vitest: Vitest): SnapshotSummary | undefined {
  return internalsOf(vitest).snapshot?.summary;
}

export function shardTimes(vitest: Vitest): number[] {
  return internalsOf(vitest).state.blobs?.executionTimes ?? [];
}

/** In a merge: each file of each blob. Vitest's own list has only the last of those that share an id. */
export function blobFiles(vitest: Vitest): RawTask[] {
  return internalsOf(vitest).state.blobs?.files ?? [];
}

/** The label of a file's blob. Only Vitest 5 has labels. */
export function labelOf(file: RawTask): string | undefined {
  return file.meta?.__vitest_label__ || undefined;
}

/** Only Vitest 4 keeps this total. */
export function transformTime(vitest: Vitest): number {
  return internalsOf(vitest).state.transformTime ?? 0;
}

export function asyncLeaks(vitest: Vitest): Leak[] {
  return [...(internalsOf(vitest).state.leakSet ?? [])];
}

export function entityOfId(
  vitest: Vitest,
  id: string,
): TestCase | TestSuite | TestModule | undefined {
  const task = internalsOf(vitest).state.idMap?.get(id);
  return task && vitest.state.getReportedEntity(task);
}

export function clearScreen(vitest: Vitest): void {
  internalsOf(vitest).logger.clearFullScreen?.();
}

/** Vitest tells no reporter why it fails after the tests, but it does print the reason. */
export function overhearLogger(
  vitest: Vitest,
  hear: {
    error(...words: unknown[]): void;
    printError(error: unknown, options?: { type?: string }): void;
  },
): void {
  const { logger } = internalsOf(vitest);
  for (const name of ['error', 'printError'] as const) {
    const original = logger[name];
    if (!original) continue;
    logger[name] = (...args: unknown[]) => {
      Reflect.apply(hear[name], hear, args);
      return Reflect.apply(original, logger, args);
    };
  }
}

interface Evidence {
  /** Any one file of the run. */
  module: TestModule | undefined;
  /** A test reads as cancelled in a run that nothing stopped, as it would if `result.pending` were gone. */
  cancelledWithoutCause: boolean;
}

/** A warning for each thing that this run cannot tell. */
export function describeMissingInternals(
  vitest: Vitest,
  { module, cancelledWithoutCause }: Evidence,
): string[] {
  const { config, logger, state } = internalsOf(vitest);
  const losses: [isMissing: unknown, loss: string][] = [
    [
      (module && !rawTask(module)) || cancelledWithoutCause,
      'a test that called skip() from one that was cancelled',
    ],
    [!snapshotSummary(vitest), 'how many snapshots matched, were written or are obsolete'],
    [vitest.config.mergeReports && !state.blobs?.executionTimes, 'how long the shards took'],
    [vitest.config.mergeReports && !state.blobs?.files, 'the blobs of one test file apart'],
    [config.detectAsyncLeaks && !state.leakSet, 'which async resources leaked'],
    [vitest.config.onConsoleLog !== undefined && !state.idMap, 'onConsoleLog which test printed'],
    [!logger.printError, 'why the process fails after its tests'],
  ];
  return losses.filter(([isMissing]) => isMissing).map(([, loss]) => cannotTell(loss));
}
