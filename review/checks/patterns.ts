// What a matcher accepts, in a form in which two matchers can be ranked.
import { listOf, literalOf, UNDEFINED, type Value } from './values.js';

/** How much a pattern says: an exact value, a part of it, its type, or that there is one at all. */
export const LEVELS = {
  exact: 40,
  part: 30,
  type: 20,
  truthy: 12,
  present: 11,
  defined: 10,
  any: 0,
};

export interface Pattern {
  /** Patterns of two families cannot be ranked by their levels. Nor can any of the family `other`. */
  family: 'value' | 'throws' | 'calls' | 'type' | 'other';
  level: number;
  kind: string;
  /** Tells two patterns of one kind apart. */
  text: string;
  value?: Value;
  /** The patterns for an object's keys, a list's items, or a call's arguments. */
  parts?: ReadonlyMap<string, Pattern>;
  /** Within one kind, a higher number accepts less, as `toBe` does beside `toEqual`. */
  strictness?: number;
}

export function keyOfPattern({ family, kind, text, strictness }: Pattern): string {
  return [family, kind, text, strictness].join(' ');
}

export function patternOf(
  level: keyof typeof LEVELS,
  kind = level as string,
  value?: Value,
): Pattern {
  return { family: 'value', level: LEVELS[level], kind, text: value?.text ?? '', value };
}

export function otherOf(text: string): Pattern {
  return { ...patternOf('part', 'other'), family: 'other', text };
}

const STRICTNESS = { loose: 0, deep: 1, strict: 2, same: 3 };

function partsOf({ entries, items }: Value, isOpen: boolean): Map<string, Pattern> | undefined {
  const parts = entries ?? items?.map((item, index): [string, Value] => [`${index}`, item]);
  return parts && new Map([...parts].map(([key, part]) => [key, equalTo(part, 'deep', isOpen)]));
}

/** With `isOpen`, objects at every depth may have more keys. */
function equalTo(
  value: Value = UNDEFINED,
  how: keyof typeof STRICTNESS = 'deep',
  isOpen = false,
): Pattern {
  const asymmetric = asymmetricOf(value);
  if (asymmetric) return asymmetric;
  const parts = partsOf(value, isOpen);
  const level =
    isOpen && !value.items && !value.literal ? (parts?.size === 0 ? 'present' : 'part') : 'exact';
  // Every exact matcher means the same for a primitive.
  const strictness = STRICTNESS[value.literal && how !== 'loose' ? 'deep' : how];
  return { ...patternOf(level, level === 'exact' ? 'equals' : 'has', value), parts, strictness };
}

function asymmetricOf({ trail }: Value): Pattern | undefined {
  const last = trail?.root === 'expect' ? trail.links.at(-1) : undefined;
  const isNegated = trail?.links[0]?.key === 'not';
  if (!last?.args || !last.key || trail?.links.length !== (isNegated ? 2 : 1)) return undefined;
  const pattern = patternOfMatcher(last.key, last.args);
  return isNegated ? negated(pattern) : pattern;
}

function containing(value: Value = UNDEFINED): Pattern {
  return value.literal?.value === '' ? patternOf('present') : patternOf('part', 'contains', value);
}

function matching(value: Value = UNDEFINED): Pattern {
  if (!value.text.startsWith('/')) return containing(value);
  const isTrivial =
    /^\/\^?(?:(?:\.|\[\^\]|\[\\s\\S\])[*+]?|\(\?:\))?\/\w*$|^\/\^?\.[*+]\$\/\w*$/.test(value.text);
  return isTrivial ? patternOf('present') : patternOf('part', 'matches', value);
}

function holding(list: Value = UNDEFINED): Pattern {
  const { items } = list;
  if (items?.length === 0) return patternOf('type');
  const parts = items && new Map(items.map((item) => [item.text, equalTo(item)]));
  return { ...patternOf('part', 'holds', list), parts };
}

function bound(kind: 'above' | 'below', strictness: number): Matcher {
  return ([limit]) => ({ ...patternOf('part', kind, limit), strictness });
}

function thrown([error]: readonly Value[]): Pattern {
  const isClass =
    /^[\w$.]*\b[A-Z][\w$]*$/.test(error?.text ?? '') && !/\b[A-Z_]+$/.test(error?.text ?? '');
  if (!error || error.text === 'Error') return patternOf('present');
  if (isClass) return patternOf('type', 'type', error);
  return asymmetricOf(error) ?? (error.text.startsWith('new ') ? equalTo(error) : matching(error));
}

/** An inline snapshot with no text accepts whatever comes, and writes it down. */
function inlineSnapshot(args: readonly Value[]): Pattern {
  const text = args.at(-1)?.literal?.value;
  if (typeof text !== 'string') return patternOf('any');
  return patternOf('exact', 'snapshot', literalOf(text.trim().replace(/\n\s*/g, '\n')));
}

const snapshot: Matcher = () => patternOf('exact', 'snapshot');
const times = (count?: Value): Pattern => patternOf('part', 'times', count);
const calledWith: Matcher = (args) => ({
  ...patternOf('part', 'with'),
  text: listOf(args),
  parts: new Map(args.map((each, index) => [`${index}`, equalTo(each)])),
});
const isLiteral =
  (value: unknown): Matcher =>
  () =>
    equalTo(literalOf(value));

type Matcher = (args: readonly Value[], types: string) => Pattern;

/** By family, and then by a pattern for the names of Jest's matchers and of its asymmetric ones. */
const MATCHERS: Record<Exclude<Pattern['family'], 'other'>, Record<string, Matcher>> = {
  value: {
    toBe: ([value]) => equalTo(value, 'same'),
    toStrictEqual: ([value]) => equalTo(value, 'strict'),
    toEqual: ([value]) => equalTo(value),
    toLooselyEqual: ([value]) => equalTo(value, 'loose'),
    toMatchObject: ([value]) => equalTo(value, 'deep', true),
    objectContaining: ([value = UNDEFINED]) => ({
      ...equalTo(value, 'deep', true),
      parts: partsOf(value, false),
    }),
    toBeNull: isLiteral(null),
    toBeUndefined: isLiteral(undefined),
    toBeNaN: isLiteral(Number.NaN),
    'toMatch(?:File)?Snapshot': snapshot,
    toMatchInlineSnapshot: inlineSnapshot,
    'toContain(?:Equal)?|stringContaining': ([value]) => containing(value),
    'toMatch|stringMatching': ([value]) => matching(value),
    arrayContaining: ([list]) => holding(list),
    members: ([list]) => ({ ...holding(list), strictness: 1 }),
    toBeOneOf: ([list]) => ({ ...holding(list), kind: 'among' }),
    'toBeCloseTo|closeTo': ([value, digits]) => ({
      ...patternOf('part', 'near', value),
      strictness: digits ? Number(digits.literal?.value) : 2,
    }),
    toBeGreaterThan: bound('above', 1),
    toBeGreaterThanOrEqual: bound('above', 0),
    toBeLessThan: bound('below', 1),
    toBeLessThanOrEqual: bound('below', 0),
    'toBeInstanceOf|toBeTypeOf|any': ([type]) => patternOf('type', 'type', type),
    toBeTruthy: () => patternOf('truthy'),
    toBeFalsy: () => patternOf('truthy', 'falsy'),
    anything: () => patternOf('present'),
    toBeDefined: () => patternOf('defined'),
  },
  throws: {
    'toThrow(?:Error)?': thrown,
    toThrowErrorMatchingSnapshot: snapshot,
    toThrowErrorMatchingInlineSnapshot: inlineSnapshot,
  },
  calls: {
    'to(?:HaveBeen|Be)Called': () => patternOf('present'),
    'to(?:HaveBeen|Be)CalledTimes': ([count]) => times(count),
    toHaveBeenCalledOnce: () => times(literalOf(1)),
    'to(?:HaveBeen|Be)CalledWith': calledWith,
    'toHaveBeenLastCalledWith|lastCalledWith': (args) => ({
      ...calledWith(args, ''),
      strictness: 1,
    }),
    toHaveBeenCalledExactlyOnceWith: (args) => ({ ...calledWith(args, ''), strictness: 2 }),
    'toHaveBeenNthCalledWith|nthCalledWith': (args) => ({ ...calledWith(args, ''), kind: 'nth' }),
  },
  type: {
    toEqualTypeOf: (args, types) => ({
      ...patternOf('exact', 'equals'),
      text: types + listOf(args),
    }),
    'toMatchTypeOf|toMatchObjectType|toExtend|assertType': (args, types) =>
      /^<(?:any|unknown)>$/.test(types)
        ? patternOf('any')
        : { ...patternOf('part', 'extends'), text: types + listOf(args) },
    'toBe(?:Object|Array|Function)': () => patternOf('type'),
  },
};

const BY_NAME = Object.entries(MATCHERS).flatMap(([family, matchers]) =>
  Object.entries(matchers).map(([name, make]) => ({
    name: new RegExp(`^(?:${name})$`),
    family: family as Pattern['family'],
    make,
  })),
);

export function patternOfMatcher(matcher: string, args: readonly Value[], types = ''): Pattern {
  const found = BY_NAME.find(({ name }) => name.test(matcher));
  if (matcher === 'toSatisfy' && args[0]?.text === '() => true') return patternOf('any');
  if (!found) return otherOf(`${matcher}${types}(${listOf(args)})`);
  return { ...found.make(args, types), family: found.family };
}

export function negated(pattern: Pattern): Pattern {
  const { family, kind, value } = pattern;
  if (family === 'other') return otherOf(`not.${pattern.text}`);
  if (family === 'calls' && kind === 'present') return { ...times(literalOf(0)), family };
  if (family === 'throws' && kind === 'present') return patternOf('any', 'returns');
  if (kind === 'defined') return equalTo(UNDEFINED);
  if (kind === 'truthy' || kind === 'falsy')
    return patternOf('truthy', kind === 'truthy' ? 'falsy' : 'truthy');
  if (kind === 'equals' && value?.text === 'undefined') return patternOf('defined');
  return { ...patternOf('defined', 'not'), family, text: `${kind} ${pattern.text}` };
}
