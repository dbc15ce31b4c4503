// Follows each check that a test has lost to the one that took its place, anywhere in the change.
import { groupBy } from '../../helpers/lists.js';
import { escapeRegExp } from '../../helpers/text.js';
import { normalizeCode } from '../../model/compare/code-tokens.js';
import type { Check } from '../checks/check.js';
import { keyOfPattern, LEVELS } from '../checks/patterns.js';
import { rank } from '../checks/rank.js';
import { UNKNOWN } from '../checks/values.js';
import { type Edit, isPaired } from './tests.js';

export interface Placed {
  check: Check;
  edit: Edit;
}

/** A check from before the change. It is lost if it has no `heirs`, and has several if it was split by property. */
export interface Fate extends Placed {
  heirs: Placed[];
}

interface Rule {
  /** A check and its heir have the same key. The rule skips a check whose key is `false`. */
  keyOf(placed: Placed): string | false;
  /** With `shares`, the heir may take over other checks too. */
  fits?(before: Placed, after: Placed): boolean | 'shares';
}

const identity = ({ actual, pattern }: Check): string => `${actual}\n${keyOfPattern(pattern)}`;
const isCall = ({ actual }: Check): boolean =>
  actual.includes('(') && !/^(?:vi|jest)\./.test(actual);

export function isPropertyOf(part: Check, whole: Check): boolean {
  return part.actual.startsWith(`${whole.actual}.`);
}

/** The rules are tried in order, from the most reliable to the least. */
function rulesFor(edits: readonly Edit[]): Rule[] {
  const numbers = new Map(edits.map((edit, index) => [edit, index]));
  const test = ({ edit }: Placed): string => `${numbers.get(edit)}`;
  const file = ({ edit }: Placed): string =>
    (edit.after ?? edit.before)?.entry.feature.filename ?? '';
  return [
    { keyOf: (each) => `${test(each)} ${identity(each.check)} ${each.check.guards}` },
    { keyOf: (each) => `${test(each)} ${identity(each.check)}` },
    // An assertion that reads as it did may check another value, as after an edit to a fixture.
    { keyOf: (each) => `${test(each)} ${each.check.written} ${keyOfPattern(each.check.pattern)}` },
    { keyOf: ({ check }) => identity(check) },
    { keyOf: (each) => `${test(each)} ${each.check.written}` },
    {
      keyOf: (each) =>
        `${test(each)} ${each.check.actual} ${each.check.pattern.kind} ${each.check.pattern.level}`,
    },
    {
      keyOf: (each) => `${test(each)} ${each.check.actual}`,
      fits: (a, b) => rank(a.check.pattern, b.check.pattern) === 'kept',
    },
    { keyOf: (each) => `${test(each)} ${each.check.actual} ${each.check.pattern.family}` },
    { keyOf: (each) => `${test(each)} ${each.check.actual}` },
    { keyOf: (each) => `${test(each)} ${keyOfPattern(each.check.pattern)}` },
    {
      keyOf: (each) =>
        `${file(each)} ${keyOfPattern(each.check.pattern)} ${normalizeCode(each.check.written, 'tsx')}`,
      // Many tests have such a line, so it tells only of a test that was split, or of two that were joined.
      fits: (before, after) => isPaired(before.edit) || isPaired(after.edit),
    },
    {
      keyOf: (each) =>
        isCall(each.check) && `${file(each)} ${each.check.actual} ${each.check.pattern.family}`,
    },
    // The function may have a new name, and its tests a new file.
    {
      keyOf: ({ check, edit }) =>
        !(edit.before && edit.after) &&
        /^[\w$]+\([^)]/.test(check.actual) &&
        identity(check).replace(/^[\w$]+/, ''),
    },
    { keyOf: file, fits: (before, after) => isTemplateOf(after.check, before.check) && 'shares' },
  ];
}

/** True for a check of a computed table's rows, which `other` may be one of. */
function isTemplateOf(template: Check, other: Check): boolean {
  if (
    !isCall(template) ||
    !template.actual.includes(UNKNOWN.text) ||
    other.actual.includes(UNKNOWN.text)
  )
    return false;
  const parts = template.actual.split(/(?:\.\.\.)?‹\?›(?:\.[\w$]+)*/);
  const isAsStrict = template.pattern.level >= other.pattern.level;
  return (
    isAsStrict && new RegExp(`^${parts.map(escapeRegExp).join('.*')}$`, 's').test(other.actual)
  );
}

function checksOf(edits: readonly Edit[], side: keyof Edit): Placed[] {
  return edits.flatMap((edit) => {
    // A test whose code only one run has is not compared.
    const isKnown = [edit.before, edit.after].every((each) => !each || each.reading);
    return isKnown ? (edit[side]?.reading?.checks ?? []).map((check) => ({ check, edit })) : [];
  });
}

export function matchChecks(edits: readonly Edit[]): Fate[] {
  const all = checksOf(edits, 'after');
  const present = new Set(all.map(({ check }) => `${identity(check)} ${check.guards}`));
  // A hook's check comes and goes with the tests below it, so it counts only if it has itself changed.
  const isKept = ({ check, edit }: Placed): boolean =>
    Boolean(check.isShared) && (!edit.after || present.has(`${identity(check)} ${check.guards}`));
  const fates = checksOf(edits, 'before').map((each): Fate => ({ ...each, heirs: [] }));
  const free = new Set(all);
  const open = (): Fate[] => fates.filter(({ heirs }) => heirs.length === 0);
  const [same, alike, ...others] = rulesFor(edits) as [Rule, Rule, ...Rule[]];
  for (const rule of [same, alike]) apply(rule, open(), free);
  const gained = groupBy(free, ({ edit }) => edit);
  for (const fate of open().filter(isKept)) fate.heirs.push({ check: fate.check, edit: fate.edit });
  for (const rule of others) apply(rule, open(), free);
  for (const [edit, own] of groupBy(fates, (each) => each.edit))
    matchWithinTest(own, gained.get(edit) ?? []);
  return fates;
}

function apply({ keyOf, fits }: Rule, lost: readonly Fate[], free: Set<Placed>): void {
  if (lost.length === 0) return;
  const candidates = groupBy(free, keyOf);
  candidates.delete(false);
  for (const fate of lost) {
    const alike = candidates.get(keyOf(fate)) ?? [];
    const index = alike.findIndex((each) => fits?.(fate, each) ?? true);
    const heir = alike[index];
    if (!heir) continue;
    fate.heirs.push(heir);
    if (fits?.(fate, heir) === 'shares') continue;
    alike.splice(index, 1);
    free.delete(heir);
  }
}

/** True if one new check makes another needless, as `toEqual` does with a check of one property. */
function covers(after: Check, before: Check): boolean {
  const [is, was] = [after.pattern, before.pattern];
  if (before.actual === after.actual)
    return is.level > was.level || (is.strictness === 2 && was.kind === 'times');
  if (isPropertyOf(before, after)) return is.level >= LEVELS.part;
  if (isPropertyOf(after, before)) return was.level <= LEVELS.truthy;
  return is.family === 'throws' && isOfTryCatch(before);
}

/** `toThrow` replaces a `try` that ends in `fail()`, with all that its `catch` checked. */
export function isOfTryCatch({ actual }: Check): boolean {
  return /^$|^caught\b/.test(actual);
}

/** A test's checks may have been joined, or split by property. The rest are paired in their order. */
function matchWithinTest(fates: readonly Fate[], gained: readonly Placed[]): void {
  const lost = (): Fate[] => fates.filter(({ heirs }) => heirs.length === 0);
  const unused = (): Placed[] => {
    const used = new Set(fates.flatMap(({ heirs }) => heirs));
    return gained.filter((each) => !used.has(each));
  };
  if (gained.length === 0) return;
  const spare = unused();
  for (const { check, heirs } of lost()) {
    const whole = gained.find((each) => covers(each.check, check));
    heirs.push(...(whole ? [whole] : spare.filter((each) => isPropertyOf(each.check, check))));
  }
  const isIdle = ({ check }: Placed): boolean =>
    Boolean(check.isShared || (check.isVacuous && !lost().some((each) => each.check.isVacuous)));
  const rest = unused().filter((each) => !isIdle(each));
  for (const { heirs } of lost()) heirs.push(...rest.splice(0, 1));
}
