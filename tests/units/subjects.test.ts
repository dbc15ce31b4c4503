import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDocComment } from '../../source/product/doc-comment';
import { viewSynopsis } from '../../views/synopsis';
import { scenario } from '../support/models';
import { linksOf } from '../support/subjects';

const fn = (...names) => names.map((name) => `export function ${name}() {}`).join('\n');
const PRODUCT = {
  'src/money.ts': fn('split', 'money', 'round', 'reset'),
  'src/pipe.ts': fn('pipe'),
  'src/app.ts': `${fn('createApp')} export class App {}`,
  'src/cors.ts': fn('cors'),
  'src/cart.ts': 'export class Cart { add() {} total() {} static from() {} }',
  'src/db/users.ts': `export const users = {}; ${fn('addUser')}`,
  'src/schema.ts': fn('string', 'object'),
  'src/index.ts': `export * from './money'; export { pipe as flow } from './pipe'; export * as z from './schema';`,
  'src/helpers.ts': fn('run'),
  'src/harness.ts': `import { vi } from 'vitest'; ${fn('checkout')}`,
  'tests/support.ts': fn('basket'),
};
const IMPORTS = `import { split, money, round, reset, flow, z } from '../src/index';
import { pipe } from '../src/pipe';
import { App, createApp } from '../src/app';
import { cors } from '../src/cors';
import { Cart } from '../src/cart';
import { users, addUser } from '../src/db/users';
import { run } from '../src/helpers';
import { checkout } from '../src/harness';
import { basket } from './support';
import { request } from 'supertest';
import * as all from '../src/schema';
`;

describe("A test's subject", () => {
  const inSuite = (title, body) =>
    `describe('${title}', () => { it('works', () => { ${body} }); });`;
  it.each([
    [
      'the export that its suite names',
      'a',
      inSuite('split()', 'expect(round(split(1))).toBe(1)'),
      'split',
    ],
    [
      'the export that its own title names',
      'a',
      "it('split(0) is empty', () => { round(split(0)) })",
      'split',
    ],
    [
      'the export that its file is named after',
      'pipe',
      inSuite('split', 'expect(pipe(1, split)).toBe(1)'),
      'pipe',
    ],
    [
      'the checked one, in the module of its name',
      'money',
      inSuite('bills', 'expect(split(money(1))).toBe(1)'),
      'split',
    ],
    [
      'the one that a title names, in that module',
      'money',
      inSuite('round', 'expect(split(round(1))).toBe(1)'),
      'round',
    ],
    [
      'the only function that it calls and checks',
      'a',
      inSuite('bills', 'const r = split(1); expect(r.length).toBe(1)'),
      'split',
    ],
    [
      'one of a namespace, if it is named',
      'a',
      inSuite('z.string', 'z.object(z.string())'),
      'string',
    ],
    [
      'the export that its title names, and not another of the module that its file is named after',
      'money',
      "it('createApp()', () => { expect(round(createApp())).toBe(1) })",
      'createApp',
    ],
    [
      'the one of a namespace that its title names, and not the one that its file is named after',
      'object',
      "it('z.string', () => { expect(z.object(z.string())).toBe(1) })",
      'string',
    ],
    [
      'the middleware, and not the app that mounts it',
      'cors',
      inSuite('GET', 'const a = new App(); a.use(cors()); expect(a.request()).toBe(1)'),
      'cors',
    ],
    [
      'what only a hook uses, if the suite names it',
      'a',
      "describe('Cart', () => { beforeEach(() => new Cart()); it('a', () => {}) })",
      'Cart',
    ],
    [
      'a method that its suite names',
      'cart',
      inSuite('add', 'const c = new Cart(); c.add(); expect(c.total()).toBe(1)'),
      'Cart.add',
    ],
    [
      'a property that its title starts with',
      'cart',
      "it('total counts', () => { const c = new Cart(); c.add(); expect(c.total).toBe(1) })",
      'Cart.total',
    ],
    [
      'an export with the name of a spied global',
      'a',
      inSuite('round', "vi.spyOn(Math, 'round'); round()"),
      'round',
    ],
    [
      'what a hook imports',
      'a',
      `let cut; beforeEach(async () => { ({ split: cut } = await import('../src/money')); }); ${inSuite('split', 'cut()')}`,
      'split',
    ],
    ['a static method', 'cart', inSuite('Cart.from', 'Cart.from()'), 'Cart.from'],
    [
      'the only method that it calls',
      'cart',
      inSuite('when new', 'expect(new Cart().total()).toBe(0)'),
      'Cart.total',
    ],
    [
      'the class, if it calls two methods',
      'cart',
      inSuite('when full', 'const c = new Cart(); c.add(); c.total()'),
      'Cart',
    ],
  ])('is %s', async (_, name, code, expected) => {
    const [link] = await linksOf({ ...PRODUCT, [`tests/${name}.test.ts`]: IMPORTS + code });
    expect([link?.subject.name, link?.member].filter(Boolean).join('.')).toBe(expected);
  });

  it.each([
    ['a helper in a folder of tests', 'basket', inSuite('basket', 'expect(basket()).toBe(1)')],
    ['a helper that imports Vitest', 'checkout', inSuite('checkout', 'expect(checkout()).toBe(1)')],
    [
      'what may be a helper, with no name to go by',
      'a',
      inSuite('bills', 'expect(run(1)).toBe(1)'),
    ],
    ['a dependency', 'request', inSuite('request', 'expect(request()).toBe(1)')],
    [
      'a mocked module',
      'pipe',
      `vi.mock('../src/pipe'); ${inSuite('pipe', 'expect(pipe()).toBe(1)')}`,
    ],
    [
      'an export of a mocked module, through an index',
      'a',
      `vi.mock('../src/money'); ${inSuite('split', 'split()')}`,
    ],
    [
      'the app that hosts a route',
      'orders',
      inSuite('GET /orders', 'const r = createApp().request(); expect(r.status).toBe(1)'),
    ],
    [
      'an instance that hosts a route',
      'orders',
      inSuite('GET', 'const a = new App(); const r = a.request(); expect(r.status).toBe(1)'),
    ],
    [
      'the table that it fills',
      'users',
      inSuite('users', 'addUser(users); expect(request(createApp()).status).toBe(1)'),
    ],
    [
      'the start of a fluent chain',
      'a',
      inSuite('optional', 'expect(z.string().optional().parse()).toBe(1)'),
    ],
    [
      'one of a namespace, with no name to go by',
      'a',
      inSuite('getters', 'expect(all.string().spa).toBe(1)'),
    ],
    [
      'the namesake of its file, if its title names a method of a fluent API',
      'string',
      "it('z.brand()', () => { expect(z.string().brand()).toBe(1) })",
    ],
    ['an import that is spied on', 'a', inSuite('string', "vi.spyOn(all, 'string'); all.string()")],
    [
      'one of two functions of its module',
      'money',
      inSuite('bills', 'expect(round(split(1))).toBe(1)'),
    ],
    ['one of two functions', 'a', inSuite('bills', 'expect(split(round(1))).toBe(1)')],
    [
      'what a title only mentions',
      'a',
      inSuite('works with split', 'expect(pipe(split)).toBe(round())'),
    ],
    ['what a suite names and the test does not use', 'a', inSuite('split', 'expect(1).toBe(1)')],
    [
      'what only a hook calls, with no name for it',
      'money',
      "beforeEach(() => reset()); it('a', () => expect(1).toBe(1))",
    ],
    [
      'another function, in a file that is named after a module',
      'cors',
      inSuite('GET', 'expect(split(1)).toBe(1)') + inSuite('b', 'cors()'),
    ],
    [
      "a variable that hides the import's name",
      'a',
      inSuite('split', 'const split = () => 1; expect(split()).toBe(1)'),
    ],
    [
      'either, where a title and the file disagree',
      'cors',
      inSuite('pipe', 'expect(pipe(cors())).toBe(1)'),
    ],
  ])('is not %s', async (_, name, code) => {
    const [link] = await linksOf({ ...PRODUCT, [`tests/${name}.test.ts`]: IMPORTS + code });
    expect(link).toBeUndefined();
  });

  it.each([
    [{}, "import { pipe } from './src/pipe';"],
    [{ main: 'dist/index.js' }, "import { flow } from 'shop';"],
    [
      { exports: { './pipe': { import: './dist/esm/pipe.mjs' } } },
      "import { pipe } from 'shop/pipe';",
    ],
    [{ exports: { './*': './src/*.ts' } }, "import { pipe } from 'shop/pipe';"],
    [
      { exports: { '.': './dist/money.js', './package.json': './package.json' } },
      "import { pipe } from './src/pipe';",
    ],
  ])('is imported as a package with %j offers it', async (fields, importLine) => {
    const [link] = await linksOf({
      ...PRODUCT,
      'package.json': JSON.stringify({ name: 'shop', ...fields }),
      'tests/pipe.test.ts': IMPORTS + inSuite('a', 'pipe()'),
    });
    expect(link.subject).toMatchObject({ importLine, location: { file: 'src/pipe.ts', line: 1 } });
  });
});

describe('A signature', () => {
  const subjectOf = async (code, binding = '{ thing }') => {
    const test = `import ${binding} from './thing';\nit('a', () => thing());`;
    return (await linksOf({ 'thing.ts': code, 'thing.test.ts': test }))[0].subject;
  };

  it.each([
    [
      'export function thing(a: number, b = 2): string { return HIDDEN; }',
      'function thing(a: number, b = 2): string',
    ],
    ['export const thing = async <T>(a: T) => ({ HIDDEN });', 'const thing = async <T>(a: T) => …'],
    [
      'export function thing(a: 1): 1;\nexport function thing(a: 2): 2;\nexport function thing(HIDDEN) {}',
      'function thing(a: 1): 1\nfunction thing(a: 2): 2',
    ],
    [
      "export function thing(done = () => HIDDEN, { apiKey = 'HIDDEN' } = {} /* HIDDEN */) {}",
      'function thing(done = …, { apiKey = … } = {} )',
    ],
    ["export const thing = 'HIDDEN';", 'const thing'],
    ["export const thing: Config = { a: 'HIDDEN' };", 'const thing: Config'],
    ["export const thing = connect('HIDDEN');", 'const thing = connect(…)'],
    ["export const thing = connect('HIDDEN').retry(1);", 'const thing'],
    [
      'export const thing = memo((props: Props) => HIDDEN);',
      'const thing = memo((props: Props) => …)',
    ],
    ["export const { thing } = { thing: 'HIDDEN' };", 'const thing'],
    [
      "export const thing = { key: 'HIDDEN', get(id) { HIDDEN; } };",
      'const thing = {\n  get(id),\n  …\n}',
    ],
    ['/** HIDDEN */\n// function old() {}\nexport function thing() {}', 'function thing()'],
    ["export enum thing { A = 'HIDDEN' }", 'enum thing { A }'],
    [
      `@Entity('HIDDEN') export class thing extends mix('HIDDEN') {
        @Column('HIDDEN') size: number = HIDDEN; #HIDDEN; private hidden() {} protected hidden2 = 1;
        /** @internal */ HIDDEN() {} static { HIDDEN; } handle = (a) => { HIDDEN; };
        constructor(@Inject('HIDDEN') private db: Db) { HIDDEN; } static async *all() { HIDDEN; } }`,
      'class thing extends … {\n  size: number\n  handle = (a) => …\n  constructor(db: Db)\n  static async *all()\n}',
    ],
  ])('of `%s` has no body and no value', async (code, signature) => {
    const subject = await subjectOf(code);
    expect(subject.signature).toBe(signature);
    expect(JSON.stringify(subject)).not.toMatch(/hidden/i);
  });

  it('names a default export after its file, and reads any line ends', async () => {
    const subject = await subjectOf(
      '\ufeff// é\r\n\r\n/** Does it. */\r\nexport default (\r\n  a,\r\n) => a;',
      'thing',
    );
    expect(subject).toMatchObject({
      importLine: "import thing from './thing';",
      kind: 'function',
      location: { line: 4 },
      signature: '(\n  a,\n) => …',
      description: 'Does it.',
    });
  });

  it('has the types of its parameters, and is not deprecated by one overload', async () => {
    const subject =
      await subjectOf(`interface Options { ways: Ways }\ntype Ways = number;\ntype Other = 1;
      /** @deprecated Old. */ export function thing(): Other;
      /** New. */ export function thing(options: Options): Other;
      export function thing() {}`);
    expect(subject.types).toBe('interface Options { ways: Ways }\n\ntype Ways = number;');
    expect(subject.description).toBe('New.');
    expect(subject.signature).toMatch(/^\/\*\* @deprecated Old. \*\/\nfunction thing\(\): Other\n/);
  });
});

describe('A doc comment', () => {
  it('gives its tags as Markdown, and keeps its example apart', () => {
    const comment = `/**
      * Splits a {@link Bill}.
      * @param {number} [ways=2] - How many pay.
      * @returns The shares.
      * @throws {RangeError} If nobody pays.
      * @deprecated Use share.
      * @category money
      * @example
      *   split({ cents: 1 })
      */`;
    expect(readDocComment([comment])).toEqual({
      description:
        '**Deprecated.** Use share.\n\nSplits a `Bill`.\n\n**Parameters**\n\n- `ways` (`number`, by default `2`): How many pay.\n\n**Returns** The shares.\n\n**Throws** `RangeError` If nobody pays.\n\n`@category` money',
      uncheckedExample: '```\nsplit({ cents: 1 })\n```',
    });
  });
});

describe("A test's synopsis lines", () => {
  const linesOf = async (code) => {
    const links = await linksOf({
      'split.ts': fn('split', 'configure'),
      'other.ts': fn('other'),
      'fixtures/data.ts': "export const DATA = { list: [1, 2] as number[], token: 'abc' };",
      'split.test.ts': `import { split, configure } from './split';\nimport { other } from './other';\nimport { DATA } from './fixtures/data';\n${code}`,
    });
    return links.flatMap(({ synopsis = [] }) =>
      synopsis.map(({ call, outcome, imports = [] }) =>
        [...imports, `${call} ${outcome}`].join(' '),
      ),
    );
  };
  const test = (body) => `it('a', async () => { ${body} });`;

  it.each([
    [test('expect(split(10)).toEqual([\n5,\n5,\n]);'), ['split(10) => [5, 5]']],
    [
      test("expect(() => split(0)).toThrow('nobody'); expect(() => { split(); }).toThrow()"),
      ["split(0) throws 'nobody'", 'split() throws'],
    ],
    [
      test(
        'await expect(split(1)).resolves.toBeNull(); await expect(split(2)).rejects.toThrow(TypeError)',
      ),
      ['await split(1) => null', 'await split(2) throws TypeError'],
    ],
    [
      test(
        'const n = 1 + 1, list = [n] as const; const r = split({ list }); expect(r.a).toBe(n * 2)',
      ),
      [],
    ],
    [
      test('const n = 2, list = [n] as const; const r = split({ list }); expect(r.a).toBe(n)'),
      ['split({ list: [2] }).a => 2'],
    ],
    [
      test('const r = await split(1); expect(r.a).toBe(1); expect(r.b).to.be.true'),
      ['(await split(1)).a => 1', '(await split(1)).b => true'],
    ],
    [
      test('expect(split(other(1))).toBe(1)'),
      ["import { other } from './other'; split(other(1)) => 1"],
    ],
    [test('expect(split(DATA.list)).toBe(1)'), ['split([1, 2]) => 1']],
    [
      `const LIST = [1]; ${test('expect(split(LIST)).toBe(1)')} ${test('expect(split(LIST)).toBe(2)')}`,
      ['split([1]) => 1'],
    ],
    [
      "it.each([[1, 'a'], [-2, 'b']])('%i', (n, out) => expect(split(n)).toBe(out))",
      ["split(1) => 'a'", "split(-2) => 'b'"],
    ],
    [
      `for (const t of [{ args: [1, 2], out: [3] }]) ${test('const [sum] = t.out; expect(split(...(t.args as number[]), t.more)).toBe(sum)')}`,
      ['split(1, 2, undefined) => 3'],
    ],
    [
      `const table = { a: 1 }; for (const key in table) ${test('expect(split(key)).toBe(table[key])')}`,
      ["split('a') => 1"],
    ],
  ])('of `%s` are %j', async (code, expected) => {
    expect(await linesOf(code)).toEqual(expected);
  });

  it.each([
    ['in a branch', test('if (1) expect(split(1)).toBe(1)')],
    ['in a loop', test('for (const n of []) expect(split(1)).toBe(1)')],
    ['in a callback', test('[].forEach(() => expect(split(1)).toBe(1))')],
    ['in a try block', test('try { expect(split(1)).toBe(1) } catch {}')],
    ['after a return', test('if (1) return; expect(split(1)).toBe(1)')],
    ['that is not awaited', test('expect(split(1)).resolves.toBe(1)')],
    ['that is negated', test('expect(split(1)).not.toBe(1); expect(() => split(1)).not.toThrow()')],
    [
      'of a part, or of nearly',
      test(
        'expect(split(1)).toMatchObject({}); expect(split(2)).toBeCloseTo(1); expect(split(3)).toBeTruthy(); expect(split(4)).toEqual(expect.any(Array))',
      ),
    ],
    ['of a type', test('expectTypeOf(split(1)).toEqual(1)')],
    [
      'that the types forbid',
      test('\n// @ts-expect-error\nexpect(split(1)).toBe(1)') +
        test('expect(split(1 as any)).toBe(1)'),
    ],
    ['after another statement', test('other(); expect(split(1)).toBe(1)')],
    [
      'after a constant that calls something else',
      test('const done = other(); expect(split(1)).toBe(1)'),
    ],
    [
      'after an assertion that calls something else',
      test('expect(other()).toBe(1); expect(split(1)).toBe(1)'),
    ],
    ['after a hook', `beforeEach(() => other()); ${test('expect(split(1)).toBe(1)')}`],
    ['beside a mock', `vi.mock('./other'); ${test('expect(split(1)).toBe(1)')}`],
    ['with a spy', test('const spy = vi.fn(); expect(split(spy)).toBe(1)')],
    [
      'with one object twice',
      test('const a = []; expect(split(a, a)).toBe(true)') +
        test('const a = [2, 1]; expect(split(a)).toEqual(a)'),
    ],
    [
      'with an object that a call may have changed',
      test('const a = [1]; const b = split(a); expect(split(a)).toBe(1)'),
    ],
    [
      'with a variable',
      `let n = 1; ${test('n = 2')} ${test('expect(split(n)).toBe(1)')}`.replace(
        'n = 2',
        'split(n = 2)',
      ),
    ],
    [
      'with a cell that names something',
      `const n = 1; it.each([[n]])('a', (a) => expect(split(a)).toBe(1))`,
    ],
    [
      'with a row that is renamed',
      "it.each([{ a: 1, b: 2 }])('a', ({ a: b }) => expect(split(b)).toBe(1))",
    ],
    ['with the time', test('expect(split(Date.now())).toBe(1)')],
    ["with a fixture's secret", test('expect(split(DATA.token)).toBe(1)')],
    ['whose matcher is never called', test('expect(split(1)).toBeNull')],
    ['that repeats a call', test("const first = split('a'); expect(() => split('a')).toThrow()")],
    ['below a spy', `const spy = vi.spyOn(Date, 'now'); ${test('expect(split(1)).toBe(1)')}`],
    [
      'below a test that sets the module up',
      test('configure(split())') + test('expect(split(1)).toBe(1)'),
    ],
    ['with an object in a callback', test('const a = {}; expect(split(() => a)).toBe(1)')],
    ['that would be a block', test('expect({ a: split(1) }).toEqual({ a: 1 })')],
    ['of a promise', test('expect(split(1)).toEqual(Promise.resolve(1))')],
    ['of a constant', test('expect(split.length).toBe(1)')],
  ])('have no assertion %s', async (_, code) => {
    expect(await linesOf(code)).toEqual([]);
  });

  it('give the value that the test had, for any constants and operators', async () => {
    const value = fc.constantFrom(
      '1',
      '-2',
      "'a b'",
      '[1, 2]',
      '{ length: 3 }',
      '1.5',
      'null',
      '`x`',
      '[...[1]]',
    );
    const use = fc.constantFrom(
      '$',
      '$ + 1',
      '2 - $',
      '[$]',
      '{ $ }',
      '($ as any[])?.length',
      '`${$}`',
      'typeof $',
      '$ ?? 0',
      'String($)',
    );
    const cases = fc.sample(fc.tuple(value, use, fc.boolean()), { numRuns: 80, seed: 26 });
    const codeOf = ([text, template, isRow]) => {
      const check = `expect(split(${template.replace(/\$(?!\{)/g, 'n').replace('any[]', 'number[]')})).toBe(0)`;
      return isRow
        ? `for (const { n } of [{ n: ${text} }]) ${test(check)}`
        : test(`const n = ${text}; ${check}`);
    };
    const lines = await linesOf(cases.map(codeOf).join('\n'));
    const run = (code) => new Function('split', code)((input) => input);
    expect(lines.map((line) => run(`return ${line.replace(/ => 0$/, '')}`))).toEqual(
      cases.map(([text, template]) =>
        run(
          `const n = ${text}; return ${template.replace(/\$(?!\{)/g, 'n').replace(' as any[]', '')}`,
        ),
      ),
    );
  });
});

describe('A synopsis', () => {
  const synopsisOf = (...tests) =>
    viewSynopsis(
      tests.map(([call, outcome, fields]) => ({
        test: scenario({ title: call, synopsis: [{ call, outcome }], ...fields }),
      })),
    )?.lines.map(({ text }) => text);

  it('starts with the usual case, ends with a throw, and has six lines at most', () => {
    const others = [3, 4, 5, 6, 7, 8].map((ways) => [`split(${ways})`, `=> [${ways * 2}]`]);
    const lines = synopsisOf(
      ['split(1, 0)', "throws 'no'"],
      ['split([])', '=> []'],
      ['split(10)', '=> [5, 5]'],
      ...others,
    );
    expect(lines).toHaveLength(6);
    expect([lines[0], lines[5]]).toEqual([
      'split(10);    // => [5, 5]',
      "split(1, 0);  // throws 'no'",
    ]);
  });

  it('has no call that gave two results, and no line of a test that did not pass', () => {
    const lines = synopsisOf(
      ['next()', '=> 1'],
      ['next()', '=> 2'],
      ['next(1)', '=> 1', { status: 'failed' }],
      ['next(2)', '=> 1', { expectedFailure: true }],
    );
    expect(lines).toBeUndefined();
  });
});
