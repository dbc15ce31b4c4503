// Reads facts about a run as a whole, from Vitest and from the project's folder.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Vitest } from 'vitest/node';
import { compareText, firstLine, stripColours } from '../../../helpers/text.js';
import type { ErrorInfo, PartialCause, RunInfo } from '../../../model/types.js';
import type { Banner } from '../../live/run-listener.js';
import { type ErrorContext, readError } from '../errors/read-error.js';
import { asyncLeaks, filenameFilters, isNarrowedByFlags, snapshotSummary } from '../internals.js';
import { findUp, relativeTo } from '../paths.js';
import { fileKey } from '../tree/module-tree.js';
import { uiAddress } from '../versions.js';

/** The name in the nearest package.json. The folder's name is not used: it varies by checkout. */
export function packageName(root: string): string {
  try {
    const file = path.join(findUp(root, 'package.json') ?? root, 'package.json');
    const { name } = JSON.parse(new TextDecoder().decode(readFileSync(file)));
    if (typeof name === 'string' && name) return name;
  } catch {
    // A title is not worth failing a run for.
  }
  return 'Living documentation';
}

export function hasOwnGitHubReporter({ config }: Vitest): boolean {
  return config.reporters.some((entry) =>
    Array.isArray(entry)
      ? entry[0] === 'github-actions'
      : entry.constructor?.name === 'GithubActionsReporter',
  );
}

/** The reasons why whole test files are left out, as far as the config and the flags say. */
export function configuredGaps(vitest: Vitest): PartialCause[] {
  const { shard, project } = vitest.config;
  const causes: PartialCause[] = project?.length ? ['projects'] : [];
  if (isNarrowedByFlags(vitest)) causes.push('files');
  return shard ? [...causes, 'shard'] : causes;
}

/** True if the config names a test file that is not among `keys`. A shard is not expected to have all. */
export async function lacksFiles(
  vitest: Vitest,
  keys: { has(key: string): boolean },
): Promise<boolean> {
  const { root, shard } = vitest.config;
  if (shard) return false;
  for (const project of vitest.projects) {
    const { testFiles, typecheckTestFiles } = await project.globTestFiles();
    const isMissing = (isTypeTest: boolean) => (file: string) =>
      !keys.has(fileKey(project.name, relativeTo(root, file), isTypeTest));
    if (testFiles.some(isMissing(false)) || typecheckTestFiles.some(isMissing(true))) return true;
  }
  return false;
}

export function snapshotFacts(vitest: Vitest): Pick<RunInfo, 'snapshots' | 'obsoleteSnapshots'> {
  const summary = snapshotSummary(vitest);
  if (!summary) return {};
  const unused = summary.unchecked + summary.filesRemoved;
  const snapshots = {
    matched: summary.matched,
    failed: summary.unmatched,
    written: summary.added,
    updated: summary.updated,
    obsolete: summary.didUpdate ? 0 : summary.unchecked,
    removed: summary.didUpdate ? unused : summary.filesRemoved,
  };
  const obsoleteSnapshots = (summary.didUpdate ? [] : summary.uncheckedKeysByFile)
    .map(({ filePath, keys }) => ({
      file: relativeTo(vitest.config.root, filePath),
      names: keys.map(stripColours),
    }))
    .sort((a, b) => compareText(a.file, b.file));
  return {
    ...(Object.values(snapshots).some(Boolean) && { snapshots }),
    ...(obsoleteSnapshots.length > 0 && { obsoleteSnapshots }),
  };
}

/** The seed of a run whose files or tests are shuffled, in any project. */
export function seedOf(vitest: Vitest): number | undefined {
  const shuffled = [vitest, ...vitest.projects]
    .map(({ config }) => config.sequence)
    .find(({ shuffle, sequencer }) => shuffle || sequencer?.name === 'RandomSequencer');
  return shuffled && (shuffled.seed ?? vitest.config.sequence.seed);
}

/** Leaks of one kind from one line count once. One with no frame in the project is not the user's. */
export function readLeaks(vitest: Vitest, context: ErrorContext): ErrorInfo[] {
  const leaks = asyncLeaks(vitest)
    .map(({ type, stack, filename }) => ({
      ...readError(
        { message: `The ${type} that starts here outlived the file's tests.`, stack },
        context,
      ),
      origin: `${type} leaking in ${relativeTo(context.ranIn, filename)}`,
    }))
    .filter(({ stack }) => stack);
  return [
    ...new Map(leaks.map((leak) => [leak.origin + firstLine(leak.stack ?? ''), leak])).values(),
  ];
}

/** The filters that a watch rerun is under, each as a line. */
export function describeWatchFilters(vitest: Vitest): string[] {
  const filters = {
    Project: [vitest.config.project ?? []].flat().join(', '),
    Files: filenameFilters(vitest).join(', '),
    Names: vitest.projects[0]?.serializedConfig.testNamePattern,
  };
  return Object.entries(filters).flatMap(([name, filter]) => (filter ? `${name}: ${filter}` : []));
}

/** The console's banner. Its notes are those that Vitest's default reporter would have printed. */
export function readBanner(
  vitest: Vitest & { coverageProvider?: { name: string } | null },
  title: string,
): Banner {
  const { coverageProvider, config } = vitest;
  const seed = seedOf(vitest);
  return {
    title,
    vitestVersion: vitest.version,
    notes: [
      ...(seed === undefined ? [] : [`Shuffled with --sequence.seed=${seed}`]),
      ...(coverageProvider ? [`Coverage by ${coverageProvider.name}`] : []),
    ],
    uiAddress: uiAddress(vitest),
    slowTestThreshold: config.slowTestThreshold,
    hidesSkipped: Boolean(config.hideSkippedTests),
  };
}
