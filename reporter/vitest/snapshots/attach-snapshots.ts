// Gives plain tests the values that Vitest stores for them.
import { statSync } from 'node:fs';
import path from 'node:path';
import type { TestModule } from 'vitest/node';
import { limitText, splitLines } from '../../../helpers/text.js';
import { snippetOf } from '../../../model/snippets.js';
import type { Feature, Scenario, StoredSnapshot } from '../../../model/types.js';
import { entriesByTest, joinNames, placeEntries } from '../../../source/snapshots/match-entries.js';
import {
  readCalls,
  readEntries,
  type SnapshotEntry,
} from '../../../source/snapshots/snapshot-text.js';
import { readText } from '../../../system/read-text.js';
import type { PlainTest } from '../../live/plan.js';
import { snapshotSummary } from '../internals.js';
import { relativeTo } from '../paths.js';
import type { ModuleTree } from '../tree/module-tree.js';

const LARGEST_FILE = 5_000_000;
const LONGEST_SNAPSHOT = 20_000;

/**
 * Call this while `tree` has its tasks, and call the result when the run has ended. Vitest 3 reports
 * a file's end before it saves the snapshots, and the obsolete ones are known later still.
 */
export function prepareSnapshots(
  tree: ModuleTree,
  features: readonly Feature[],
  tests: readonly PlainTest[],
): () => void {
  const { module, masker, filename } = tree;
  const { root } = module.project.vitest.config;
  const hasCode = features.some(({ snippets }) => snippets) && !('typecheck' in module.meta());
  const names = new Map<Scenario, string>(
    hasCode ? tests.map(({ node, task }) => [node, joinNames(tree.titlesOf(task))]) : [],
  );
  const store = (file: string, text: string, hint?: string): StoredSnapshot => ({
    file: relativeTo(root, file),
    ...(hint && { hint: masker.title(hint) }),
    // The text is masked first, as half of a secret may not be recognised.
    text: limitText(masker.output(text), LONGEST_SNAPSHOT),
  });
  return () => {
    if (!hasCode) return;
    const testFile = path.resolve(root, filename);
    const { file, byTest, areChecked } = readSnapshotFile(module, testFile);
    for (const feature of features)
      for (const node of feature.scenarios) {
        const [snippet, name] = [snippetOf(feature, node.snippetId), names.get(node)];
        if (!snippet || name === undefined) continue;
        const entries = byTest?.get(name) ?? [];
        if (entries.length === 0 && !snippet.text.includes('toMatchFileSnapshot')) continue;
        const calls = readCalls(snippet.text, snippet.language);
        const placed = placeEntries(entries, calls, areChecked && node.status === 'passed').map(
          ([place, { text, hint }]): [number, StoredSnapshot] => [place, store(file, text, hint)],
        );
        for (const [place, call] of calls.entries()) {
          const own =
            call.store === 'file' && call.literal && path.resolve(testFile, '..', call.literal);
          const text = own ? readIfSmall(own) : undefined;
          if (own && text !== undefined) placed.push([place, store(own, text.replace(/\n$/, ''))]);
        }
        if (placed.length > 0)
          node.snapshots = placed.sort(([a], [b]) => a - b).map(([, snapshot]) => snapshot);
      }
  };
}

/** `areChecked` is true if every obsolete entry is known, and so left out. */
function readSnapshotFile(module: TestModule, testFile: string) {
  const { vitest } = module.project;
  const file = pathOfSnapshots(module, testFile);
  const entries = readEntries((file && readIfSmall(file)) ?? '');
  if (entries.length === 0) return { file, areChecked: false };
  const summary = snapshotSummary(vitest);
  const obsolete = new Set(
    summary?.uncheckedKeysByFile.flatMap(({ filePath, keys }) =>
      filePath === module.moduleId ? keys : [],
    ),
  );
  const isUsed = ({ name, number }: SnapshotEntry): boolean => !obsolete.has(`${name} ${number}`);
  const tests = [...module.children.allTests()];
  // A blob has no summary. After one skipped test, Vitest may count any entry of the file as used.
  const areChecked =
    summary !== undefined &&
    !vitest.config.mergeReports &&
    tests.every((test) => ['passed', 'failed'].includes(test.result().state));
  const byTest = entriesByTest(
    entries.filter(isUsed),
    tests.map(({ fullName }) => fullName),
  );
  return { file, byTest, areChecked };
}

/** Empty where only a worker knows the path. */
function pathOfSnapshots({ project }: TestModule, testFile: string): string {
  if (project.config.snapshotEnvironment) return '';
  try {
    const file = project.vitest.snapshot.resolvePath(testFile.replaceAll(path.sep, '/'), {
      // Only a user's resolver reads the config, which is slow to serialise.
      get config() {
        return project.serializedConfig;
      },
    });
    return path.resolve(file);
  } catch {
    return '';
  }
}

/** Nothing for a file that is missing, too large, or no text. */
function readIfSmall(file: string): string | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= LARGEST_FILE
      ? splitLines(readText(file)).join('\n')
      : undefined;
  } catch {
    return undefined;
  }
}
