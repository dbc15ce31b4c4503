// Pairs the tasks that a test file's own text leaves unpaired, by a second reading that follows imports and wrappers.
// Its pairs are marked, as committed pages show them only with `reference`.
import type { Pair, SourceFile } from '../declarations.js';
import { linkImports, type ProjectFiles } from '../imports.js';
import { readProgram } from '../read/read-contents.js';
import type { Tree } from '../tree/modules.js';
import { isSameCode, pairTasks, type Task } from './pair-tasks.js';

type Parent<Child> = { children?: readonly Child[] };

export function needsWideReading<Child extends Task & Parent<Child>>(
  { children = [] }: Parent<Child>,
  file: SourceFile,
  pairs: ReadonlyMap<Child, Pair>,
): boolean {
  return (
    file.hasWrappers ||
    children.some((task) => !pairs.has(task) || needsWideReading(task, file, pairs))
  );
}

export function withWidePairs<Child extends Task & Parent<Child>>(
  direct: ReadonlyMap<Child, Pair>,
  root: { children: readonly Child[] },
  tree: Tree,
  project: ProjectFiles,
): Map<Child, Pair> {
  const { isComplete } = linkImports(tree, project);
  const circumstances = { isTypeTest: false, importsDeclareTests: () => !isComplete };
  const pairs = new Map(direct);
  for (const [task, pair] of pairTasks(root, readProgram(tree), circumstances)) {
    const known = direct.get(task)?.declaration;
    // The first reading overlooks `it.effect`, and may have given its test to a loop beside it.
    const isMistaken =
      known?.kind === 'test' && !known.isAssumed && !isSameCode(known, pair.declaration);
    if (!known || isMistaken) pairs.set(task, { ...pair, isIndirect: true });
  }
  return pairs;
}
