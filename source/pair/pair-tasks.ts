import { once } from '../../helpers/memo.js';
import type {
  Choice,
  Contents,
  Declaration,
  Instance,
  Pair,
  Slot,
  SourceFile,
} from '../declarations.js';
import { MOST_SET_UP, type SetUp, strongerSkip } from '../declarations.js';
import { ANYTHING, declarationsIn, hasDeclarations, UNLIKELY } from '../read/slots.js';
import { align } from './align.js';
import { outside } from './columns.js';

/** A test or a suite that a run declared. */
export interface Task {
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
    outer: Pick<Pair, 'rows' | 'setUp' | 'skip' | 'isInDoubt'>,
  ): void {
    const instances = isTypeTest
      ? findTypeTests(contents, children)
      : findInstances(slotsOf(contents), children, importsDeclareTests);
    hasStrays ||= hasIdleWrapper(contents, instances);
    const isWhole = instances.every((instance) => instance !== undefined);
    const shared = [
      ...outer.setUp,
      ...limited([...contents.setUp, ...(isWhole ? contents.setUpIfIdle : [])]),
    ];
    for (const [index, task] of children.entries()) {
      const instance = instances[index];
      if (!instance) continue;
      const { declaration } = instance;
      const isWrapper = task.kind === 'suite' && declaration.kind === 'either';
      const own = isWrapper
        ? declaration.setUp.filter(({ declares }) => declares)
        : declaration.setUp;
      const setUp = [...shared, ...limited(own)];
      const lines = declaration.file ? linesOfCall(setUp) : declaration;
      if (lines && hasExactLines && contradictsVitest(lines, task)) continue;
      const pair: Pair = {
        declaration,
        line: lines?.line,
        isInDoubt: outer.isInDoubt || contents.hasWrappers,
        hasExactLines,
        rows: [...outer.rows.map((row) => outside(row, declaration.variables)), ...instance.rows],
        setUp,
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
    (each) =>
      each.kind === 'either' &&
      hasDeclarations(each.contents?.slots ?? []) &&
      !instances.some((instance) => instance && isSameCode(instance.declaration, each)),
  );
}

function findInstances(
  slots: readonly Slot[],
  children: readonly Task[],
  importsDeclareTests: () => boolean,
): (Instance | undefined)[] {
  const words = once(() => new Set(children.flatMap(({ name }) => wordsOf(name))));
  const attempt = (trust: Trust): (Instance | undefined)[] | undefined => {
    const allowed = trust.trustsAssumed ? slots : slots.map((slot) => withoutAssumed(slot, words));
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

type Lines = Pick<Declaration, 'line' | 'firstLine' | 'lastLine'>;

/** Vitest places a helper's task at the nearest call in the test file, if it places the task at all. */
function linesOfCall(setUp: Pair['setUp']): Lines | undefined {
  const call = setUp.findLast(({ declares, file }) => declares && !file);
  return call && { line: call.line, firstLine: call.line, lastLine: call.endLine };
}

/** Vitest gives lines only when it is asked to. Where they are exact, it has the last word. */
function contradictsVitest({ firstLine, lastLine }: Lines, { location }: Task): boolean {
  return location !== undefined && (location.line < firstLine || location.line > lastLine);
}

export function isSameCode(a: Pick<Declaration, 'file' | 'start'>, b: typeof a): boolean {
  return a.start === b.start && a.file === b.file;
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** A wrapper may change a title, but it keeps some word. A doubtful call whose words no task has is no wrapper. */
function withoutAssumed(slot: Slot, wordsOfTasks: () => Set<string>): Slot {
  const declarations = declarationsIn([slot]);
  if (!declarations.some(({ isAssumed }) => isAssumed)) return slot;
  const isIdle = ({ isDoubtful, title }: Declaration): boolean =>
    Boolean(isDoubtful) && !title.flatMap(wordsOf).some((word) => wordsOfTasks().has(word));
  return declarations.every(isIdle) && !slot.choices.includes('anything') ? UNLIKELY : ANYTHING;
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
    if (typeof choice !== 'object' || !isSameCode(choice.declaration, first.declaration))
      return undefined;
    const other = choice.declaration.setUp;
    if (other !== first.declaration.setUp)
      setUp = setUp.filter((own) => other.some((each) => isSameCode(each, own)));
  }
  return { declaration: { ...first.declaration, setUp }, rows: [] };
}

function limited(setUp: readonly SetUp[]): readonly SetUp[] {
  const all = setUp.length > MOST_SET_UP ? [...new Set(setUp)] : setUp;
  const next = all[MOST_SET_UP];
  if (!next) return all;
  const text = `// More set-up is left out, as at most ${MOST_SET_UP} statements are shown.`;
  // The note stands just inside the first statement that it replaces, so that it has a place of its own.
  const rest: SetUp = { ...next, text, start: next.start + 1, declares: undefined, isRest: true };
  return [...all.filter(({ declares }, index) => index < MOST_SET_UP || declares), rest];
}
