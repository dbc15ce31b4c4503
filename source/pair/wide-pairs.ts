// Pairs the tasks that a test file's own text leaves unpaired, by a second reading that follows imports and wrappers.
// Its pairs are marked, as committed pages show them only with `reference`.
import { isDeepStrictEqual } from 'node:util';
import type { Pair } from '../declarations.js';
import { linkImports, type ProjectFiles } from '../imports.js';
import { readProgram } from '../read/read-contents.js';
import type { Tree } from '../tree/modules.js';
import { dataOf } from './columns.js';
import { isSameCode, pairTasks, type Task } from './pair-tasks.js';

type Parent<Child> = { children?: readonly Child[] };

export function needsWideReading<Child extends Task & Parent<Child>>(
  { children = [] }: Parent<Child>,
  pairs: ReadonlyMap<Child, Pair>,
): boolean {
  return children.some((task) => {
    const pair = pairs.get(task);
    if (!pair || pair.isInDoubt) return true;
    const { isAssumed, body } = pair.declaration;
    return task.kind === 'test' ? isAssumed && !body : needsWideReading(task, pairs);
  });
}

export function withWidePairs<Child extends Task & Parent<Child>>(
  direct: ReadonlyMap<Child, Pair>,
  root: { children: readonly Child[] },
  tree: Tree,
  project: ProjectFiles,
): Map<Child, Pair> {
  const { isComplete } = linkImports(tree, project);
  const circumstances = { isTypeTest: false, importsDeclareTests: () => !isComplete };
  const pairs = new Map([...direct].filter(([, { isInDoubt }]) => !isInDoubt));
  for (const [task, pair] of pairTasks(root, readProgram(tree), circumstances)) {
    const known = direct.get(task);
    const isKept = known !== undefined && stands(known, pair);
    const gainsBody = task.kind === 'test' && !known?.declaration.body && pair.declaration.body;
    if (isKept && !gainsBody) pairs.set(task, known);
    else pairs.set(task, { ...pair, isIndirect: true, bodiless: isKept ? known : undefined });
  }
  return pairs;
}

/** The first reading's pair stays, unless the wide reading shows that it gave the task another's code or row. */
function stands(known: Pair, wide: Pair): boolean {
  const isSame = isSameCode(known.declaration, wide.declaration);
  if (known.isInDoubt) return isSame && isDeepStrictEqual(dataOf(known.rows), dataOf(wide.rows));
  // `dbTest('a', body)` shows its own body, and not that of the function which it calls.
  return isSame || known.declaration.isAssumed || known.declaration.kind !== 'test';
}
