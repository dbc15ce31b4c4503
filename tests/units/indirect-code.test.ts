import { describe, expect, it } from 'vitest';
import { scriptOf } from '../../source/component';
import { matchImports } from '../../source/imports';
import { dataOf } from '../../source/pair/columns';
import { widePairsOf } from '../support/source';

/** Code that declares a test for each word. */
const tests = (titles) =>
  titles
    .split(' ')
    .map((title) => `it('${title}');`)
    .join('');
const bodiesOf = (run, files) =>
  widePairsOf(run, files)
    .map((pair) => pair?.declaration.body?.text ?? '?')
    .join(' ');
const SHARED = `export const shared = () => { it('x', () => H); };`;
const IMPORT = `import { shared } from './h';`;

describe("A helper's test is paired", () => {
  it.each([
    ['an alias', `import { shared as s } from './h'; const t = s;`, 't()', { h: SHARED }],
    ['a namespace', `import * as h from './h';`, 'h.shared()', { h: SHARED }],
    [
      'a default function',
      `import s from './h';`,
      's()',
      { h: `export default function () { it('x', () => H); }` },
    ],
    [
      'a default name',
      `import s from './h';`,
      's()',
      { h: `const a = () => it('x', () => H); export default a;` },
    ],
    [
      'a list of exports',
      IMPORT,
      'shared()',
      { h: `function a() { it('x', () => H); } export { a as shared };` },
    ],
    [
      'an overload',
      IMPORT,
      'shared()',
      { h: `export function shared(): void; export function shared() { it('x', () => H); }` },
    ],
    [
      'an index',
      IMPORT,
      'shared()',
      { h: `export * from './i'; export * from './j';`, i: `export * from './h';`, j: SHARED },
    ],
    [
      'a renaming index',
      `import { s } from './h';`,
      's()',
      { h: `export { shared as s } from './i';`, i: SHARED },
    ],
    [
      'an exported namespace',
      `import { n } from './h';`,
      'n.shared()',
      { h: `export * as n from './i';`, i: SHARED },
    ],
    [
      'another helper',
      `import { outer } from './i';`,
      'outer()',
      { i: `${IMPORT} export const outer = () => shared();`, h: SHARED },
    ],
    ['a call for its value', IMPORT, 'const v = shared()', { h: SHARED }],
    ['a call with a title', IMPORT, `shared('Cart', () => new Cart())`, { h: SHARED }],
    [
      'an awaited call',
      IMPORT,
      'await shared()',
      { h: `export async function shared() { await 0; it('x', () => H); }` },
    ],
    ['a callback of forEach', IMPORT, '[1].forEach(shared)', { h: SHARED }],
    [
      'a given it',
      IMPORT,
      'shared({ it })',
      { h: `export const shared = ({ it }) => { it('x', () => H); };` },
    ],
  ])('between its namesakes, through %s', (_, imports, call, helpers) => {
    const a = `${imports} it('x', () => A); ${call}; it('x', () => B);`;
    expect(bodiesOf(tests('x x x'), { a, ...helpers })).toBe('A H B');
  });

  it('when importing its file declares it, with the import as its call', () => {
    const files = {
      a: `\nimport { one } from './h'; it('x', () => A);`,
      h: `export const one = 1; it('x', () => H);`,
    };
    const [pair] = widePairsOf(tests('x x'), files);
    expect([bodiesOf(tests('x x'), files), pair.line]).toEqual(['H A', 2]);
  });

  it("with the call, what that uses, and the helper's own set-up", () => {
    const [pair] = widePairsOf(`describe('s', () => it('x'))`, {
      a: `${IMPORT} const size = 2, unused = 3;\nshared(() => size);`,
      h: `const K = 1; const L = 2; export const shared = (make) => describe('s', () => { beforeEach(make); it('x', () => K); });`,
    });
    expect(pair.setUp.map(({ file = '', text }) => `${file} ${text}`).sort()).toEqual([
      ' const size = 2, unused = 3;',
      ' shared(() => size)',
      'h.ts beforeEach(make);',
      'h.ts const K = 1;',
    ]);
    expect([pair.line, pair.declaration.body.file]).toEqual([2, 'h.ts']);
  });

  it('without a call or a line, when either of two calls could have made it', () => {
    const [pair] = widePairsOf(tests('x'), {
      a: `${IMPORT} shared([]);\nshared(['x']);`,
      h: `export const shared = (names) => { for (const name of names) it(name, () => H); };`,
    });
    expect([pair.declaration.body.text, pair.line, pair.setUp]).toEqual(['H', undefined, []]);
  });

  it("with no row of the test file that could be taken for the helper's variable", () => {
    const [pair] = widePairsOf(tests('x'), {
      a: `${IMPORT} for (const n of [1]) shared(n + 1);`,
      h: `export const shared = (n) => it('x', () => n);`,
    });
    expect(dataOf(pair.rows)).toEqual({ 'outer n': '1' });
  });
});

describe("A helper's test gets no code", () => {
  it.each([
    ['is reassigned', '', `export let shared = () => it('x', () => H); shared = other;`],
    ['is not awaited', '', `export async function shared() { await 0; it('x', () => H); }`],
    ['does not parse', '', `export const shared = () => { it('x', () => H);`],
    ['is mocked', `vi.mock('./h', factory);`, SHARED],
  ])('if the helper %s, and its neighbour keeps its own', (_, lead, h) => {
    const a = `${IMPORT} ${lead} it('a', () => A); shared();`;
    expect(bodiesOf(tests('a x'), { a, h })).toBe('A ?');
  });

  it('from a loop beside it, if unread code may have called the helper', () => {
    const a = `${IMPORT} const v = run(() => shared()); for (const n of list) it(n, () => A);`;
    expect(bodiesOf(tests('x'), { a, h: SHARED })).toBe('?');
  });
});

describe('An imported fixture', () => {
  const a = `dbTest('a', () => A); dbTest.for([1, 2])('row %i', (n) => B); dbTest.skip('b', () => C);`;
  const run = `it('a'); it('row 1'); it('row 2'); it('b');`;

  it.each(['./h', 'a-package'])('from %s has its code and its rows', (from) => {
    const files = {
      a: `import { dbTest } from '${from}'; ${a}`,
      h: 'export const dbTest = test.extend({});',
    };
    expect(bodiesOf(run, files)).toBe('A B B C');
    expect(dataOf(widePairsOf(run, files)[2].rows)).toEqual({ n: '2' });
  });
});

describe('A wrapper', () => {
  const EFFECT = `import { it, layer } from '@effect/vitest';`;

  it.each([
    [
      'it.effect',
      `it.effect('x', () => A); it.live.skip(name, () => B); it.scoped('x', () => C);`,
      tests('x x x'),
      'A B C',
    ],
    [
      'it.prop',
      `it.prop('x', [arb], () => A); it.effect.prop('x', [arb], () => B);`,
      tests('x x'),
      'A B',
    ],
    [
      'a named layer',
      `layer(L)('s', (t) => { t.effect(name, () => A); });`,
      `describe('s', () => it('x'))`,
      'A',
    ],
    [
      'a layer with no name',
      `it.layer(L)((it) => { it.effect('x', () => A); it('x', () => B); }); it('x', () => C);`,
      tests('x x x'),
      'A B C',
    ],
    [
      'test.prop',
      `it.prop([arb])('x', () => A); it.each(list)('%s', () => B);`,
      `it('x (with seed=1)'); it('y')`,
      'A B',
    ],
    [
      'a method of the user',
      `it.slow('x', () => A); test.scoped({ a: 1 }); it('x', () => B);`,
      tests('x x'),
      'A B',
    ],
  ])('is read for %s', (_, a, run, bodies) => {
    expect(bodiesOf(run, { a: EFFECT + a })).toBe(bodies);
  });

  it.each([
    [`it.effect('x', () => A); for (const n of list) it(n, () => B);`, 'A B'],
    [`if (a) it.effect('x', () => A); for (const n of list) it(n, () => B);`, '? B'],
  ])('does not have its test given to a loop beside it: %s', (a, bodies) => {
    expect(bodiesOf(tests('x y'), { a })).toBe(bodies);
  });

  it('gives the row of it.effect.each whole', () => {
    const [pair] = widePairsOf(tests('1'), {
      a: `${EFFECT} it.effect.each([[1, 2]])('%s', (row) => A);`,
    });
    expect(dataOf(pair.rows)).toEqual({ row: '[1, 2]' });
  });

  it.each([
    ['small', 'A'],
    ['GET /users', '?'],
  ])('is told from a route by the words of the title "%s"', (title, body) => {
    const a = `it.each(Object.keys(sizes))('%s', () => A); app.get('/users', () => {});`;
    expect(bodiesOf(`it('${title}')`, { a })).toBe(body);
  });
});

it.each([
  [
    ['./h.js', '../b', '.'],
    ['/r/t/h.ts', '/r/b/index.ts', '/r/t/index.ts'],
  ],
  [
    ['@/h', '@/h/cart'],
    ['/r/src/h.ts', '/r/src/h/cart.ts'],
  ],
  [
    ['@shop/testing', '@shop/core', '#x'],
    ['/r/testing/src/main.ts', '/r/core/src/main.ts', '/r/y.ts'],
  ],
])('finds the files of the imports %j', (specifiers, files) => {
  const matched = matchImports('/r/t/a.ts', [...specifiers, 'vitest'], {
    files: files.toReversed(),
    isPackage: (name) => name === 'vitest',
  });
  expect(Object.fromEntries(matched)).toEqual(
    Object.fromEntries(specifiers.map((each, at) => [each, files[at]])),
  );
});

it('does not guess between two aliases', () => {
  const imports = { files: ['/r/c.ts', '/r/d.ts'], isPackage: () => false };
  expect(matchImports('/r/a.ts', ['#a', '#b'], imports).size).toBe(0);
});

it("reads a component's scripts at their own lines, without a comment or the template", () => {
  const [text, language] = scriptOf(
    `<!--\n<script>no</script>\n-->\r\n<script setup lang="ts" generic="T extends A<B>">\nyes\n</script>\n<template>no</template>`,
  );
  expect([text.split('\n').map((line) => line.trim()), language]).toEqual([
    ['', '', '', '', 'yes', ''],
    'ts',
  ]);
});
