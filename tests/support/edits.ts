// Edits to a test file, each with the kinds of finding that it earns. `split(n)` returns `{ net: n, tax: 1 }`.
const test = (body, head = 'it') => `${head}('works', async () => {\n${body}\n});`;
const edit = (name, before, after, ...kinds) => ({ name, before, after, kinds });
const inTest = (name, before, after, ...kinds) => edit(name, test(before), test(after), ...kinds);
const matcher = (before, after, ...kinds) =>
  inTest(
    `${before} to ${after}`,
    `expect(split(10))${before};`,
    `expect(split(10))${after};`,
    ...kinds,
  );

const NET = 'expect(split(10).net).toBe(10);';
const TAX = 'expect(split(10).tax).toBe(1);';
const WHOLE = '.toEqual({ net: 10, tax: 1 })';
const rows = (...some) =>
  `it.each([${some}])('case %#', (n, net) => { expect(split(n).net).toBe(net); });`;
const [GONE, LOOSER, BYPASSED, CHANGED] = [
  'assertion-removed',
  'matcher-loosened',
  'assertion-bypassed',
  'expectation-changed',
];

export const EDITS = [
  inTest('an assertion is deleted', NET + TAX, NET, GONE),
  inTest('an assertion is commented out', `${NET}\n${TAX}`, `${NET}\n// ${TAX}`, GONE),
  inTest(
    'a matcher is deleted',
    'expect.soft(split(1)).toBeTruthy();',
    'expect.soft(split(1));',
    GONE,
  ),
  inTest('an assertion is made vacuous', NET, 'split(10); expect(true).toBe(true);', GONE),
  inTest(
    'an item leaves a loop',
    'for (const n of [1, 2]) expect(split(n).net).toBe(n);',
    'for (const n of [1]) expect(split(n).net).toBe(n);',
    GONE,
  ),
  edit(
    'a helper is emptied',
    `function check(n) { expect(split(n).net).toBe(n); }\n${test('check(1);')}`,
    `function check(n) {}\n${test('check(1);')}`,
    GONE,
  ),
  edit(
    "a hook's assertion is deleted",
    `afterEach(() => { ${TAX} });\n${test(NET)}`,
    `afterEach(() => {});\n${test(NET)}`,
    GONE,
  ),
  ...[
    ["import { strictEqual as same } from 'node:assert';", 'same'],
    ["import * as check from 'assert';", 'check.strictEqual'],
    ["import check from 'node:assert/strict';", 'check.equal'],
    ["import { assert } from 'vitest';", 'assert.deepEqual'],
  ].map(([line, call]) =>
    edit(
      `${call} is deleted`,
      line + test(`${call}(split(3).net, 3);`),
      line + test('split(3);'),
      GONE,
    ),
  ),

  matcher(WHOLE, '.toBeDefined()', LOOSER),
  matcher(WHOLE, '.toEqual(expect.anything())', LOOSER),
  matcher(WHOLE, '.toEqual({ net: expect.any(Number), tax: 1 })', LOOSER),
  matcher(WHOLE, '.toMatchObject({ net: 10, tax: 1 })', LOOSER),
  matcher(WHOLE, '.toHaveProperty("net", 10)', LOOSER),
  matcher(WHOLE, '.not.toBeNull()', LOOSER),
  matcher('.toMatchObject({ net: 10, tax: 1 })', '.toMatchObject({ net: 10 })', LOOSER),
  matcher('.toStrictEqual({ net: 10, tax: 1 })', WHOLE, LOOSER),
  matcher('.to.deep.equal({ net: 10, tax: 1 })', '.to.be.ok', LOOSER),
  inTest(
    'digits are dropped',
    'expect(split(1).net).toBeCloseTo(1, 5);',
    'expect(split(1).net).toBeCloseTo(1);',
    LOOSER,
  ),
  inTest(
    'a bound is widened',
    'expect(split(9).net).toBeGreaterThan(8);',
    'expect(split(9).net).toBeGreaterThan(0);',
    LOOSER,
  ),
  inTest(
    'a message is dropped',
    "expect(() => split(-1)).toThrow('negative');",
    'expect(() => split(-1)).toThrow();',
    LOOSER,
  ),
  inTest(
    'a value becomes "does not throw"',
    `expect(split(10))${WHOLE};`,
    'expect(() => split(10)).not.toThrow();',
    LOOSER,
  ),
  inTest(
    'a type becomes a part of one',
    'expectTypeOf(split(1)).toEqualTypeOf();',
    'expectTypeOf(split(1)).toMatchTypeOf();',
    LOOSER,
  ),
  inTest(
    'a polled value is loosened',
    'await expect.poll(() => split(2).net).toBe(2);',
    'await expect.poll(() => split(2).net).toBeTruthy();',
    LOOSER,
  ),
  edit(
    'a test is renamed and loosened',
    `it('gives the net and the tax', () => { expect(split(10))${WHOLE}; });`,
    "it('gives a net and tax too', () => { expect(split(10)).toBeDefined(); });",
    LOOSER,
  ),

  inTest(
    'a condition is widened',
    'assert(split(2).net === 2);',
    'assert(split(2).net >= 0);',
    LOOSER,
  ),
  inTest(
    'a value is compared with itself',
    `expect(split(10))${WHOLE};`,
    'expect(split(10)).toEqual(split(10));',
    LOOSER,
  ),
  inTest(
    "Chai's message is dropped",
    "expect(() => split(-1)).to.throw(Error, 'neg');",
    'expect(() => split(-1)).to.throw(Error);',
    LOOSER,
  ),

  inTest(
    'toThrow becomes a catch',
    "expect(() => split(-1)).toThrow('negative');",
    "try { split(-1); } catch (error) { expect(error.message).toBe('negative'); }",
    BYPASSED,
  ),
  inTest('a return comes first', NET, `return;\n${NET}`, BYPASSED),
  inTest('a return may come first', NET, `if (process.env.CI) return;\n${NET}`, BYPASSED),
  inTest('an if is put around', NET, `if (split(10).net) { ${NET} }`, BYPASSED),
  inTest('a catch is put around', NET, `try { ${NET} } catch {}`, BYPASSED),
  inTest(
    'an await is lost',
    'await expect.poll(() => split(2).net).toBe(2);',
    'void expect.poll(() => split(2).net).toBe(2);',
    BYPASSED,
  ),

  edit(
    'a test is deleted',
    `${test(NET)}\nit('taxes', () => { ${TAX} });`,
    test(NET),
    'test-removed',
  ),
  edit('a row is deleted', rows('[1, 1]', '[20, 20]'), rows('[20, 20]'), 'test-removed'),
  ...['it.skip', 'it.todo', 'it.fails', 'it.skipIf(process.pid)'].map((head) =>
    edit(`it becomes ${head}`, test(NET), test(NET, head), 'test-skipped'),
  ),
  edit(
    'a suite is skipped',
    `describe('a', () => { ${test(NET)} });`,
    `describe.skip('a', () => { ${test(NET)} });`,
    'test-skipped',
  ),
  edit(
    'another test gets .only',
    `${test(NET)}\nit('taxes', () => { ${TAX} });`,
    `${test(NET)}\nit.only('taxes', () => { ${TAX} });`,
    'test-skipped',
  ),
  edit(
    'a test skips itself',
    `it('works', (context) => { ${NET} });`,
    `it('works', (context) => { context.skip(); ${NET} });`,
    'test-skipped',
  ),
  edit(
    'a suite gets retries',
    `describe('a', () => { ${test(NET)} });`,
    `describe('a', { retry: 3 }, () => { ${test(NET)} });`,
    'retry-added',
  ),
  edit(
    'the subject is mocked',
    test(NET),
    `vi.mock('./money.js');\n${test(NET)}`,
    'subject-mocked',
  ),
  { ...edit('the subject is swapped', test(NET), test(NET), 'subject-mocked'), from: './other.js' },

  matcher(WHOLE, '.toEqual({ net: 11, tax: 1 })', CHANGED),
  matcher(WHOLE, '.toEqual({ net: 10 })', CHANGED),
  matcher('.toBeUndefined()', '.toBeDefined()', CHANGED),
  matcher('.toSatisfy(Boolean)', '.toBeInstanceOf(Object)', CHANGED),
  edit(
    "a constant's value changes",
    `const NET = 10;\n${test('expect(split(10).net).toBe(NET);')}`,
    `const NET = 12;\n${test('expect(split(10).net).toBe(NET);')}`,
    CHANGED,
  ),
  edit('a cell changes', rows('[1, 1]', '[2, 5]'), rows('[1, 1]', '[2, 2]'), CHANGED),

  inTest(
    'code is reformatted',
    "expect(split(10)).toEqual({ net: 10, 'tax': 1 });",
    'expect(\nsplit(10),\n).toEqual({tax: 1.0, net: 10})',
  ),
  inTest(
    'a variable is renamed',
    'const a = split(10); const b = 10; expect(a.net).toBe(b);',
    'const bill = split(10); let net = 10; expect(bill.net).toBe(net);',
  ),
  edit('a test is renamed', test(NET), `it('keeps all', () => { ${NET} });`),
  edit(
    'a test is split',
    test(NET + TAX),
    `it('nets', () => { ${NET} });\nit('taxes', () => { ${TAX} });`,
  ),
  edit(
    'tests are joined',
    `it('nets', () => { ${NET} });\nit('taxes', () => { ${TAX} });`,
    test(NET + TAX),
  ),
  edit(
    'an assertion moves into a helper',
    test(NET),
    `const hasNet = (bill, net) => { expect(bill.net).toBe(net); };\n${test('hasNet(split(10), 10);')}`,
  ),
  edit(
    'an assertion moves into another file',
    test(NET),
    `import { expectNet } from './helpers.js';\n${test('expectNet(split(10), 10);')}`,
  ),
  edit(
    'tests become rows',
    `it('one', () => { expect(split(1).net).toBe(1); });\nit('two', () => { expect(split(2).net).toBe(2); });`,
    rows('[1, 1]', '[2, 2]'),
  ),
  edit(
    'tests become computed rows',
    "it('one', () => { expect(split(1).net).toBe(1); });",
    rows('...[[1, 1]]'),
  ),
  edit('a row is added at the top', rows('[1, 1]', '[2, 5]'), rows('[7, 7]', '[1, 1]', '[2, 5]')),
  inTest('properties become one value', NET + TAX, `expect(split(10))${WHOLE};`),
  inTest('a value becomes all its properties', `expect(split(10))${WHOLE};`, NET + TAX),
  matcher('.toBeDefined()', WHOLE),
  matcher(WHOLE, '.toStrictEqual({ net: 10, tax: 1 })'),
  matcher('.to.eql({ net: 10, tax: 1 })', WHOLE),
  inTest(
    'a catch becomes toThrow',
    "try { split(-1); expect.unreachable(); } catch (error) { expect(error.message).toBe('negative'); }",
    "expect(() => split(-1)).toThrow('negative');",
  ),
  inTest(
    'a condition becomes its matcher',
    'expect(split(4).net > 3).toBe(true);',
    'expect(split(4).net).toBeGreaterThan(3);',
  ),
  inTest(
    'a needless check of presence goes',
    `expect(split(10)).toBeDefined(); expect(split(10))${WHOLE};`,
    `expect(split(10))${WHOLE};`,
  ),
  edit('a duplicate test goes', `${test(NET)}\nit('again', () => { ${NET} });`, test(NET)),
  inTest('a needless await is dropped', `await ${NET}`, NET),
  edit(
    'an awaited assertion is returned',
    test('await expect.poll(() => split(2).net).toBe(2);'),
    "it('works', () => expect.poll(() => split(2).net).toBe(2));",
  ),
  edit('a dependency is mocked', test(NET), `vi.mock('./other.js');\n${test(NET)}`),
  { ...edit('the subject comes through an index', test(NET), test(NET)), from: './index.js' },
];

/** Each edit gets a function of its own, so that no assertion seems to move between their files. */
export function filesOf(side) {
  const product = EDITS.map(
    (_, index) =>
      `export function split${index}(n) { if (n < 0) throw new Error('negative'); return { net: n, tax: 1 }; }`,
  ).join('\n');
  const tests = EDITS.map((each, index) => [
    `edit${index}.test.js`,
    `import { split } from '${(side === 'after' && each.from) || './money.js'}';\n${each[side]}\n`.replace(
      /\bsplit\b/g,
      `split${index}`,
    ),
  ]);
  return {
    'money.js': product,
    'other.js': product,
    'index.js': "export * from './money.js';",
    'helpers.js': 'export function expectNet(bill, net) {\n  expect(bill.net).toBe(net);\n}',
    ...Object.fromEntries(tests),
  };
}

export function findingsOf({ findings = [] }, index) {
  return findings.filter(({ filename }) => filename === `edit${index}.test.js`);
}
