// Says what became of an assertion.
import { diffLines } from '../../model/compare/diff-lines.js';
import type { Finding, FindingKind, LineChange, Location } from '../../model/types.js';
import type { Check, Guard } from '../checks/check.js';
import { keyOfPattern, LEVELS } from '../checks/patterns.js';
import { type Rank, rank, worstOf } from '../checks/rank.js';
import { type Fate, isOfTryCatch, isPropertyOf, type Placed } from './match-checks.js';
import { linesOf, quote } from './quote.js';
import { findingOf, isSetAside, type Side } from './tests.js';

/** The first of these that an assertion has gained is named. */
const BYPASSES: Record<Guard, string> = {
  dead: 'can no longer be reached',
  catch: 'can no longer fail the test, as its error is caught',
  await: 'may no longer fail the test, as nothing awaits it',
  timer: 'may no longer fail the test, as it runs in a timer',
  return: 'may no longer run, as a `return` comes before it',
  condition: 'now runs only under a condition',
};

/** Nothing if the check's heirs ask as much as it did. */
export function findingOfFate(fate: Fate): Finding | undefined {
  const { check: before, heirs } = fate;
  const [heir] = heirs;
  if (!heir) {
    const isImplied =
      before.pattern.level <= LEVELS.truthy &&
      fate.edit.after?.reading?.checks.some((each) => implies(each, before));
    return isImplied
      ? undefined
      : findingOf(
          fate.edit,
          'assertion-removed',
          `${before.isPart ? 'A part of ' : ''}${quote(before.written)} is gone.`,
          linesOf(before.written, ''),
          placeOfLost(fate),
        );
  }
  const { check: after, edit } = heir;
  const found = (kind: FindingKind, message: string, lines: LineChange[]): Finding =>
    findingOf({ before: fate.edit.before, after: edit.after }, kind, message, lines, {
      file: after.snippet.location.file,
      line: after.line,
    });
  const bypass = bypassOf(fate, heir);
  const edited = (): LineChange[] =>
    diffLines(before.snippet.text.split('\n'), after.snippet.text.split('\n'));
  if (bypass) return found('assertion-bypassed', `${quote(after.written)} ${bypass}.`, edited());
  const outcome = rankHeirs(
    before,
    heirs.map(({ check }) => check),
  );
  const [was, is] = wordsFor(before, after);
  // What is checked may now be put through a function that hides a difference.
  const isWrapped =
    after.actual.length > before.actual.length &&
    after.actual.includes(before.actual, 1) &&
    before.actual.includes('(');
  if (outcome === 'looser' && was === is)
    return found(
      'matcher-loosened',
      `${quote(is)} reads as it did, and now accepts more.`,
      edited(),
    );
  if ((outcome === 'kept' && !isWrapped) || was === is) return undefined;
  const lines =
    before.written === after.written
      ? linesOf(was, is)
      : linesOf(before.written, [...new Set(heirs.map(({ check }) => check.written))].join('\n'));
  return outcome === 'looser'
    ? found('matcher-loosened', `${quote(was, is)} became ${quote(is, was)}.`, lines)
    : found('expectation-changed', `Was ${quote(was, is)}, now ${quote(is, was)}.`, lines);
}

/** True if `after` makes a check for mere presence needless. */
function implies(after: Check, before: Check): boolean {
  const isOfSame = after.actual === before.actual && after.pattern.level > before.pattern.level;
  const isSure = after.guards.length <= before.guards.length && before.pattern.family === 'value';
  return isSure && isOfSame && rank(before.pattern, after.pattern) === 'kept';
}

/** Where a lost assertion would stand now: in its helper, or as far below the start of its test as it was. */
function placeOfLost({ check, edit: { before, after } }: Fate): Location | undefined {
  const [was, is] = [before?.entry.code?.snippet, after?.entry.code?.snippet];
  const { file } = check.snippet.location;
  if (was && file !== was.location.file) return { file, line: check.line };
  const [start, now] = [before?.entry.scenario.location, after?.entry.scenario.location];
  if (check.snippet !== was || !is || !start || now?.file !== is.location.file) return undefined;
  return {
    ...now,
    line: Math.max(Math.min(now.line + check.line - start.line, is.endLine), now.line),
  };
}

/** The least that tells two checks apart: their matchers, or the values in those, or else the whole assertions. */
function wordsFor(before: Check, after: Check): [string, string] {
  const isOfOneThing = before.actual === after.actual || before.written === after.written;
  const parts = isOfOneThing ? (['matcher', 'resolved'] as const) : [];
  const part =
    parts.find((each) => before[each] !== after[each] && !isComputed(before[each] + after[each])) ??
    'written';
  return [before[part], after[part]];
}

function bypassOf(
  { check: before, edit }: Fate,
  { check: after, edit: home }: Placed,
): string | undefined {
  if (home !== edit && isSetAside(home.after as Side) && !isSetAside(edit.before as Side))
    return 'has moved to a test that is skipped';
  const count = ({ guards }: Check, guard: Guard): number => {
    // An early `return` and an `if` around the rest are two ways to write one thing.
    const isBranch = (each: Guard): boolean => each === 'return' || each === 'condition';
    return guards.filter((each) => (isBranch(guard) ? isBranch(each) : each === guard)).length;
  };
  const { checks = [], isCounted } = home.after?.reading ?? {};
  const isSure = isCounted || checks.some(({ pattern }) => pattern.text === 'fail');
  if (before.pattern.family === 'throws' && after.actual.startsWith('caught') && !isSure)
    return 'runs only if there is an error, and nothing asks for one now';
  if (edit.before?.reading?.isCounted && !isSure && after.guards.includes('condition'))
    return 'may not run, and `expect.assertions` no longer notices that';
  // Of a check that was rewritten, a new guard may be a part of the rewriting.
  if (before.actual !== after.actual && before.written !== after.written) return undefined;
  const gained = (Object.keys(BYPASSES) as Guard[]).find(
    (each) => after.guards.includes(each) && count(after, each) > count(before, each),
  );
  if (gained === 'dead' && after.guards.includes('return'))
    return 'no longer runs, as a `return` comes before it';
  return gained && BYPASSES[gained];
}

function rankHeirs(before: Check, heirs: readonly Check[]): Rank {
  const [after] = heirs as [Check];
  const { pattern } = before;
  if (after.isVacuous && !before.isVacuous) return 'looser';
  if (after.pattern.family === 'throws' && isOfTryCatch(before)) return 'kept';
  if (pattern.kind === 'times' && after.pattern.strictness === 2)
    return pattern.text === '1' ? 'kept' : 'changed';
  if (isPropertyOf(before, after)) return rankAsPart(before, after);
  if (heirs.every((each) => isPropertyOf(each, before))) return rankSplit(before, heirs);
  const isNowTemplate = isComputed(after.actual) && !isComputed(before.actual);
  return isNowTemplate && after.pattern.level >= pattern.level
    ? 'kept'
    : rank(pattern, after.pattern);
}

function isComputed(text: string): boolean {
  return /‹\?›|\beach\(|\$\d/.test(text);
}

/** The pattern that `whole` has for the property that `part` checks. */
function patternAt(whole: Check, part: Check): Check['pattern'] | undefined {
  const keys = part.actual.slice(whole.actual.length + 1).split('.');
  return keys.reduce<Check['pattern'] | undefined>(
    (found, key) => found?.parts?.get(key),
    whole.pattern,
  );
}

function rankAsPart(before: Check, whole: Check): Rank {
  const part = patternAt(whole, before);
  if (part) return rank({ ...before.pattern, strictness: part.strictness }, part);
  return whole.pattern.level >= LEVELS.part || whole.pattern.level >= before.pattern.level
    ? 'kept'
    : 'looser';
}

/** A value that is now checked a property at a time has lost the properties that no check names. */
function rankSplit(before: Check, parts: readonly Check[]): Rank {
  const { level, parts: wanted, value, family } = before.pattern;
  if (level < LEVELS.part) return 'kept';
  const size = value?.items?.length ?? (value?.literal?.value as string | undefined)?.length;
  const isEmpty =
    size === 0 && parts.some(({ pattern }) => keyOfPattern(pattern).startsWith('value equals 0 '));
  if (isEmpty) return 'kept';
  const keys = parts.map(({ actual }) => actual.slice(before.actual.length + 1).split('.')[0]);
  if (!wanted?.size || family !== 'value') {
    const isLess = parts.every(
      ({ pattern }, index) => pattern.level < level || keys[index] === 'length',
    );
    return isLess && level === LEVELS.exact ? 'looser' : 'changed';
  }
  if ([...wanted.keys()].some((key) => !keys.includes(key)) && before.pattern.kind !== 'holds')
    return 'looser';
  return worstOf(
    parts.map((each) => {
      const part = patternAt(before, each);
      return part ? rank(part, { ...each.pattern, strictness: part.strictness }) : 'kept';
    }),
  );
}
