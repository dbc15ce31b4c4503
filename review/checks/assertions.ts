// Reads what an assertion checks. Chai's and Node's words are put into those of Jest's matchers.
import type { Check } from './check.js';
import { negated, otherOf, patternOfMatcher } from './patterns.js';
import { type Link, listOf, literalOf, type Trail, UNDEFINED, type Value } from './values.js';

export type Assertion = Pick<Check, 'actual' | 'pattern' | 'resolved' | 'isAsync' | 'isPart'> & {
  /** Where the matcher starts among the trail's links. 0 for one of `assert`, whose call holds the actual value too. */
  at: number;
};

const CHAI_FILLERS =
  /^(?:to|be|been|is|that|which|and|has|have|with|at|of|same|but|does|still|also|own|nested|ordered|any|all|itself|not|deep|resolves|rejects|eventually|branded)$/;

/** A pattern for Chai's or Node's name, then Jest's matcher, and then its value where the name has one in it. */
const SYNONYMS: [RegExp, string, unknown?][] = [
  [/^(?:equals?|eq|strictEqual)$/, 'toBe'],
  [/^(?:eqls?|deepEqual)$/, 'toEqual'],
  [/^deepStrictEqual$/, 'toStrictEqual'],
  [/^(?:partialDeepStrictEqual|containSubset|containsSubset)$/, 'toMatchObject'],
  [/^true$/, 'toBe', true],
  [/^false$/, 'toBe', false],
  [/^null$/, 'toBeNull'],
  [/^undefined$/, 'toBeUndefined'],
  [/^naN$/i, 'toBeNaN'],
  [/^(?:ok|strict|)$/, 'toBeTruthy'],
  [/^exists?$/, 'anything'],
  [/^defined$/, 'toBeDefined'],
  [/^(?:(?:deepI|i)ncludes?|contains?|string)$/, 'toContain'],
  [/^match(?:es)?$/, 'toMatch'],
  [/^(?:an?|typeOf|instance[oO]f)$/, 'toBeTypeOf'],
  [/^(?:above|gt|greaterThan)$/, 'toBeGreaterThan'],
  [/^(?:least|gte|atLeast)$/, 'toBeGreaterThanOrEqual'],
  [/^(?:below|lt|lessThan)$/, 'toBeLessThan'],
  [/^(?:most|lte|atMost)$/, 'toBeLessThanOrEqual'],
  [/^oneOf$/, 'toBeOneOf'],
  [/^length(?:Of)?$/, 'toHaveLength'],
  [/^empty$/, 'toHaveLength', 0],
  [/^(?:property|(?:deepP|p)ropertyVal)$/, 'toHaveProperty'],
  [/^(?:throws?|Throw|rejects?|rejected(?:With)?)$/, 'toThrow'],
];

const MEMBERS = [
  ['include', 'arrayContaining'],
  ['contain', 'arrayContaining'],
  ['ordered', 'toEqual'],
];

/** These take a message where Chai's form without a call takes nothing. */
const CHAI_PROPERTIES =
  /^(?:true|false|null|undefined|NaN|ok|exist|empty|finite|frozen|called\w*|rejected|fulfilled)$/;

/** Empty for code that asserts nothing, such as `expect(1)` with no matcher, or `expect.any(String)`. */
export function readAssertions({ root, links }: Trail): Assertion[] {
  const [first] = links;
  if (!first) return [];
  if (
    root === 'fail' ||
    (/^(?:fail|unreachable)$/.test(first.key) && /^(?:expect|assert)$/.test(root))
  )
    return first.args ? [{ actual: '', pattern: otherOf('fail'), resolved: 'fail()', at: 0 }] : [];
  if (root === 'assert')
    return asClaims(
      links.find(({ args }) => args),
      readAssert(links),
    );
  if (root === 'expect' && first.key === 'assert')
    return readAssert([{ ...first, key: '' }, ...links.slice(1)]);
  if (root === 'assertType' && first.args)
    return [assertionOf(`typeof ${listOf(first.args)}`, 'assertType', [], first.types, 0)];
  if (!first.args) return [];
  if (root === 'expectTypeOf')
    return readChain(`typeof ${first.types ?? listOf(first.args)}`, links);
  if (root === 'expect' && /^(?:soft|poll|element|)$/.test(first.key))
    return asClaims(first, readChain(first.args[0]?.text ?? '', links));
  const name = first.key || root;
  if (!/^(?:expect|assert)[A-Z_]/.test(name) || links.length > 1) return [];
  const resolved = `${name}(${listOf(first.args)})`;
  return [{ actual: first.args[0]?.text ?? name, pattern: otherOf(resolved), resolved, at: 0 }];
}

/** An assertion that a condition is true stands for what the condition says. */
function asClaims(call: Link | undefined, found: Assertion[]): Assertion[] {
  const [{ claims = [] } = {}] = call?.args ?? [];
  const [only] = found;
  const isTrue =
    only?.pattern.kind === 'truthy' ||
    (only?.pattern.kind === 'equals' && only.pattern.text === 'true');
  if (!only || !isTrue || claims.length === 0) return found;
  return claims.map(({ actual, matcher, args, isNegated }) => ({
    ...only,
    isPart: claims.length > 1,
    ...assertionOf(actual.text, matcher, args, undefined, 0, isNegated),
  }));
}

function readChain(start: string, links: readonly Link[]): Assertion[] {
  const found: Assertion[] = [];
  const flags = new Set([links[0]?.key]);
  let actual = start;
  for (const [index, { key, args, types }] of links.entries()) {
    if (/^(?:then|catch|finally)$/.test(key)) break;
    if (index === 0) continue;
    if (!args && !CHAI_PROPERTIES.test(key)) {
      flags.add(key);
      // `expectTypeOf(f).returns` goes on to another type.
      if (!CHAI_FILLERS.test(key) && !SYNONYMS.some(([name]) => name.test(key)))
        actual += `.${key}`;
      if (/^length(?:Of)?$/.test(key)) actual += '.length';
      continue;
    }
    if (start.startsWith('typeof ') && !key.startsWith('to')) {
      actual += `.${key}${types ?? ''}(${listOf(args ?? [])})`;
      continue;
    }
    const flagged = key === 'members' ? MEMBERS.find(([flag]) => flags.has(flag))?.[1] : undefined;
    const name = flagged ?? (flags.has('deep') && /^eq/.test(key) ? 'eql' : key);
    // Chai's `throw` takes a class and then a message, which says more.
    const given = /^throws?$/.test(key) ? args?.slice(-1) : args;
    const assertion = assertionOf(actual, name, given ?? [], types, 1, flags.has('not'));
    if (flags.has('rejects') && assertion.pattern.family === 'value')
      assertion.pattern.family = 'throws';
    const isAsync =
      /^(?:toMatch(?:File|Screen)|rejected|fulfilled)/.test(key) ||
      ['resolves', 'rejects', 'eventually', 'poll', 'element'].some((flag) => flags.has(flag));
    found.push({ ...assertion, isAsync });
    if (key === 'property') actual = assertion.actual;
  }
  return found;
}

function readAssert(links: readonly Link[]): Assertion[] {
  const call = links.find(({ args }) => args);
  if (!call?.args) return [];
  const isStrict = links[0]?.key === 'strict';
  const [, negation, rest = ''] =
    /^(?:is(?=[A-Z]))?((?:doesN|[nN])ot(?=[A-Z]))?(.*)$/.exec(call.key) ?? [];
  let name = rest.charAt(0).toLowerCase() + rest.slice(1);
  if (name === 'equal') name = isStrict ? 'strictEqual' : 'toLooselyEqual';
  if (name === 'deepEqual' && isStrict) name = 'deepStrictEqual';
  // `assert.isString(x)` asks for a type, where Chai's `string('x')` asks for a part.
  const isType = /^is(?:Not)?(?:String|Number|Boolean|Array|Object|Function)$/.test(call.key);
  const [actual = UNDEFINED, ...others] = call.args;
  const args = isType ? [literalOf(name)] : others;
  const assertion = assertionOf(
    actual.text,
    isType ? 'typeOf' : name,
    args,
    undefined,
    0,
    Boolean(negation),
  );
  // Node's `throws` takes an object of the error's fields.
  if (args[0]?.entries && assertion.pattern.family === 'throws')
    assertion.pattern = { ...patternOfMatcher('toMatchObject', args), family: 'throws' };
  const resolved = `${call.key || 'assert'}(${listOf(call.args)})`;
  return [{ ...assertion, resolved, isAsync: /reject/i.test(name) }];
}

function assertionOf(
  of: string,
  name: string,
  given: readonly Value[],
  types: string | undefined,
  at: number,
  isNegated = false,
): Assertion {
  const synonym = SYNONYMS.find(([each]) => each.test(name));
  let matcher = synonym?.[1] ?? name;
  let args = synonym?.length === 3 ? [literalOf(synonym[2])] : given;
  let actual = of.replace(/^\(\) => /, '');
  const [, typed] = /^\(typeof (.*)\)$/s.exec(actual) ?? [];
  if (typed && /^to(?:Be|\w*Equal)$/.test(matcher)) [actual, matcher] = [typed, 'toBeTypeOf'];
  // Chai's `closeTo` takes a distance, and not a number of digits.
  if (/^(?:closeTo|approximately)$/.test(name))
    [matcher, args] = [
      'toBeCloseTo',
      [args[0] ?? UNDEFINED, literalOf(-Math.log10(2 * Number(args[1]?.text)))],
    ];
  // These two check a property, and so can be ranked beside any other check of it.
  if (matcher === 'toHaveLength') [actual, matcher] = [`${actual}.length`, 'toBe'];
  if (matcher === 'toHaveProperty' && !of.startsWith('typeof ')) {
    const [key = UNDEFINED, ...value] = args;
    const path = (key.items ?? [key]).map((each) => each.literal?.value ?? each.text);
    [actual, matcher, args] = [
      [actual, ...path].join('.'),
      value[0] ? 'toEqual' : 'toBeDefined',
      value,
    ];
  }
  const pattern = patternOfMatcher(matcher, args, types);
  const resolved = `${isNegated ? 'not.' : ''}${name}${types ?? ''}(${listOf(given)})`;
  return { actual, pattern: isNegated ? negated(pattern) : pattern, resolved, at };
}
