import type { Choice, Contents, Instance, Pair, Slot, SourceFile } from '../declarations.js';
import { strongerSkip } from '../declarations.js';
import { ANYTHING, declarationsIn, hasDeclarations, UNLIKELY } from '../read/slots.js';
import { align } from './align.js';
import { outside } from './columns.js';

/** A test or a suite that a run declared. */
interface Task {
  kind: 'test' | 'suite';
  name: string;
  location?: { line: number };
}

interface Trust {
  /** Functions that only look like `test` declare one task each. */
  trustsAssumed: boolean;
  /** Calls that are made for their value declare nothing. */
  trustsValues: boolean;
}

interface Circumstances {
  /** Vitest does not run a file of type tests, and reads its tasks from the source instead. */
  isTypeTest: boolean;
  /** This is asked only where the answer could decide a pair. */
  importsDeclareTests(): boolean;
}

export function pairTasks<Child extends Task & { children?: readonly Child[] }>(
  root: { children: readonly Child[] },
  file: SourceFile,
  { isTypeTest, importsDeclareTests }: Circumstances,
): Map<Child, Pair> {
  const pairs = new Map<Child, Pair>();
  const { hasExactLines } = file;
  let hasStrays = file.hasStrays;

  function slotsOf({ slots }: Contents): Slot[] {
    if (hasStrays) return [ANYTHING, ...slots.flatMap((slot) => [slot, ANYTHING])];
    // What an imported function declares later lands at the end of the suite that is then open.
    return file.hasUnknownCalls ? [...slots, UNLIKELY] : slots;
  }

  function pairChildren(
    children: readonly Child[],
    contents: Contents,
    outer: Pick<Pair, 'rows' | 'setUp' | 'skip'>,
  ): void {
    const instances = isTypeTest
      ? findTypeTests(contents, children)
      : findInstances(slotsOf(contents), children, importsDeclareTests);
    hasStrays ||= hasIdleWrapper(contents, instances);
    const isWhole = instances.every((instance) => instance !== undefined);
    const shared = [...outer.setUp, ...contents.setUp, ...(isWhole ? contents.setUpIfIdle : [])];
    for (const [index, task] of children.entries()) {
      const instance = instances[index];
      if (!instance || (hasExactLines && contradictsVitest(instance, task))) continue;
      const { declaration } = instance;
      const pair: Pair = {
        declaration,
        hasExactLines,
        rows: [...outer.rows.map((row) => outside(row, declaration.variables)), ...instance.rows],
        setUp: [
          ...shared,
          ...(task.kind === 'suite' && declaration.kind === 'either' ? [] : declaration.setUp),
        ],
        skip: strongerSkip(outer.skip, declaration.skip),
      };
      pairs.set(task, pair);
      if (task.kind === 'suite' && declaration.contents)
        pairChildren(task.children ?? [], declaration.contents, pair);
    }
  }

  pairChildren(root.children, file.contents, { rows: [], setUp: [], skip: 'never' });
  return hasStrays === file.hasStrays
    ? pairs
    : pairTasks(root, { ...file, hasStrays }, { isTypeTest, importsDeclareTests });
}

/** True if a call such as `on('ready', () => test(…))` was taken for a suite and made none, so that its tests went elsewhere. */
function hasIdleWrapper(
  { slots }: Contents,
  instances: readonly (Instance | undefined)[],
): boolean {
  return declarationsIn(slots).some(
    ({ kind, contents, start }) =>
      kind === 'either' &&
      hasDeclarations(contents?.slots ?? []) &&
      !instances.some((instance) => instance?.declaration.start === start),
  );
}

function findInstances(
  slots: readonly Slot[],
  children: readonly Task[],
  importsDeclareTests: () => boolean,
): (Instance | undefined)[] {
  const attempt = (trust: Trust): (Instance | undefined)[] | undefined => {
    const allowed = trust.trustsAssumed ? slots : slots.map(withoutAssumed);
    return align(allowed, children, (choice, task) => fits(choice, task, trust))?.map(onlyInstance);
  };
  for (const trustsAssumed of [true, false]) {
    const wary = attempt({ trustsAssumed, trustsValues: false });
    if (!wary) continue;
    const isWhole = wary.every((instance) => instance !== undefined);
    return (
      (!isWhole && !importsDeclareTests() && attempt({ trustsAssumed, trustsValues: true })) || wary
    );
  }
  return children.map(() => undefined);
}

/** Vitest lists each declaration of a type test once, whatever loops and conditions are around it. */
function findTypeTests({ slots }: Contents, children: readonly Task[]): (Instance | undefined)[] {
  const written = [...new Map(declarationsIn(slots).map((each) => [each.start, each])).values()]
    .sort((a, b) => a.start - b.start)
    .map((declaration): Slot => ({ choices: [{ declaration, rows: [] }], occurs: 'optional' }));
  const trust = { trustsAssumed: true, trustsValues: true };
  return (
    align(written, children, (choice, task) => fits(choice, task, trust))?.map(onlyInstance) ??
    children.map(() => undefined)
  );
}

/** Vitest gives lines only when it is asked to. Where they are exact, it has the last word. */
function contradictsVitest({ declaration }: Instance, { location }: Task): boolean {
  return (
    location !== undefined &&
    (location.line < declaration.firstLine || location.line > declaration.lastLine)
  );
}

function withoutAssumed(slot: Slot): Slot {
  return declarationsIn([slot]).some(({ isAssumed }) => isAssumed) ? ANYTHING : slot;
}

function fits(choice: Choice, task: Task, { trustsValues }: Trust): boolean {
  if (typeof choice === 'string') return choice === 'anything' || !trustsValues;
  const { kind, title } = choice.declaration;
  return (kind === task.kind || kind === 'either') && matchesTitle(title, task.name);
}

function matchesTitle(parts: readonly string[], name: string): boolean {
  const first = parts[0] ?? '';
  if (parts.length === 1) return name === first;
  if (!name.startsWith(first)) return false;
  let position = first.length;
  for (const part of parts.slice(1, -1)) {
    const found = name.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return name.slice(position).endsWith(parts.at(-1) ?? '');
}

/**
 * One declaration may fit in several rows of a table, or several calls of a function. The declaration
 * is then certain, with the set-up that all of them have, and the row is not.
 */
function onlyInstance(choices: readonly Choice[]): Instance | undefined {
  const [first] = choices;
  if (typeof first !== 'object') return undefined;
  if (choices.length === 1) return first;
  let { setUp } = first.declaration;
  for (const choice of choices) {
    if (typeof choice !== 'object' || choice.declaration.start !== first.declaration.start)
      return undefined;
    const other = choice.declaration.setUp;
    if (other !== first.declaration.setUp)
      setUp = setUp.filter(({ start }) => other.some((each) => each.start === start));
  }
  return { declaration: { ...first.declaration, setUp }, rows: [] };
}
