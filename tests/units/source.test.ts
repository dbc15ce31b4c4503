import { utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { TestSources } from '../../reporter/vitest/tree/test-sources';
import { dataOf } from '../../source/pair/columns';
import { parseSource } from '../../source/parse';
import { Folder } from '../support/folder';
import { pairsOf } from '../support/source';

const bodiesOf = (...args) =>
  pairsOf(...args)
    .map((pair) => pair?.declaration.body?.text ?? '?')
    .join(' ');
const rowsOf = (code) => pairsOf(code).map(({ rows }) => dataOf(rows));
const declaresX = {
  shared:
    ({ it }) =>
    () =>
      it('x', () => {}),
};

describe('A test is paired with its declaration', () => {
  it.each([
    ['namesakes, by their order', `it('x', () => A); it('x', () => B);`, 'A B'],
    [
      'namesakes in two suites',
      `describe('s', () => it('x', () => A)); describe('s', () => it('x', () => B));`,
      'A B',
    ],
    ['a namesake after a branch not taken', `if (false) it('y', () => A); it('x', () => B);`, 'B'],
    [
      'a namesake of a branch not taken, by the count',
      `if (false) it('x', () => A); it('x', () => B);`,
      'B',
    ],
    ['a branch taken', `if (true) it('x', () => A); else it('y', () => B);`, 'A'],
    [
      'a loop of unknown length',
      `for (let n = 0; n < 2; n++) it('x' + n, () => A); it('x', () => B);`,
      'A A B',
    ],
    [
      'two tables with computed titles',
      `for (const a of [1, 2]) it(a, () => A); for (const b of [3]) it(b, () => B);`,
      'A A B',
    ],
    [
      'a helper in the file',
      `function check(name) { it(name, () => A); } check('a'); it('a', () => B); check('b');`,
      'A B A',
    ],
    [
      'an extended test',
      `const mine = test.extend({}); mine.concurrent.each([1])('x', () => A);`,
      'A',
    ],
    ["the suite's own parameter", `describe('s', (check) => { check(String(1), () => A); });`, 'A'],
    ['a loop variable called test', `for (const test of ['a']) it(test, () => A);`, 'A'],
    [
      'options before the function',
      `it('x', { retry: 1 }, () => A); it('y', () => B, 100);`,
      'A B',
    ],
    ['a function given by name', `const body = () => A; it('x', body);`, 'body'],
    [
      'tests after an early return',
      `describe('s', () => { it('x', () => A); if (true) return; it('x', () => B); });`,
      'A',
    ],
  ])('for %s', (_, code, bodies) => {
    expect(bodiesOf(code)).toBe(bodies);
  });

  it('beside an imported helper, whose own tests get nothing', () => {
    expect(bodiesOf(`it('a', () => A); shared(); it('b', () => B);`, declaresX)).toBe('A ? B');
  });

  it('under another name, or from a module of fixtures', () => {
    const code = `import { it as check } from 'vitest';\nimport { dbTest } from './db';\ncheck(String(1), () => A); dbTest('y', () => B);`;
    expect(bodiesOf(code, { check: ({ it }) => it, dbTest: ({ it }) => it })).toBe('A B');
  });

  it.each([
    [
      'ts',
      `@Injectable() class A { constructor(@Inject(B) private b: B) {} } it('x', (): void => <number>C);`,
      '<number>C',
    ],
    ['tsx', `it('x', <T,>() => <b>it's</b>);`, "<b>it's</b>"],
    ['js', `it('x', () => <b />);`, '<b />'],
    [
      'ts',
      `export const a = 1; if (import.meta.vitest) { const { it } = import.meta.vitest; it('x', () => A); }`,
      'A',
    ],
    [
      'ts',
      `const v = await import('vitest'); v.test('x', () => '日本語🙂' + A);`,
      "'日本語🙂' + A",
    ],
    ['js', `\ufeffit('x', () => {\r\n\tif (a) {\r\n\t\tb();\r\n\t}\r\n});`, 'if (a) {\n\tb();\n}'],
    ['js', `it('x', () => { a();\n    b();\n});`, 'a();\nb();'],
    ['js', `  it('x', () =>\n    a(\n      1,\n    ));`, 'a(\n  1,\n)'],
  ])('in %s: %s', (language, source, body) => {
    expect(bodiesOf(`it('x', () => {})`, {}, source, language)).toBe(body);
  });
});

describe('A test gets no code', () => {
  it.each([
    [
      'when either branch could have made it',
      `if (false) it('x', () => A); else it('x', () => B);`,
      {},
      '?',
    ],
    ['when a helper could have made it', `shared(); if (false) it('x', () => A);`, declaresX, '?'],
    [
      'when a helper that returns a value could have',
      `const s = shared(); if (false) it('x', () => A);`,
      declaresX,
      '?',
    ],
    [
      'when a namesake could be on either side',
      `shared(); it('x', () => A); shared();`,
      declaresX,
      '? ? ?',
    ],
    [
      'when an import could have made it',
      `shared(); for (const n of [].concat()) it(n, () => A);`,
      declaresX,
      '?',
    ],
    [
      'where two computed tables meet',
      `it.each([1].map(String))('%s', () => A); it.each([2].map(String))('%s', () => B);`,
      {},
      '? ?',
    ],
    [
      'inside a callback that is not ours to follow',
      `const twice = { run(f) { f(); f(); } }; twice.run(() => it('x', () => A));`,
      {},
      '? ?',
    ],
    [
      'when a wrapper changes its title',
      `const w = { t: (n, f) => it('w ' + n, f) }; w.t('x', () => A); it('y', () => B);`,
      {},
      '? B',
    ],
  ])('%s', (_, code, globals, bodies) => {
    expect(bodiesOf(code, globals)).toBe(bodies);
  });

  it('from a text that does not parse', () => {
    expect(parseSource(`it('x', () => {`, 'js')).toBeUndefined();
  });
});

describe("A generated test's row", () => {
  it.each([
    [
      `for (const t of [{ input: '/', out: false }]) it(t.input, () => {});`,
      [{ input: "'/'", out: 'false' }],
    ],
    [`const rows = [[1, 2]]; rows.forEach(([a, b]) => it('x', () => {}));`, [{ a: '1', b: '2' }]],
    [`it.each([[1, 2 + 3]])('%s', (a) => {});`, [{ a: '1', '#2': '2 + 3' }]],
    [`it.each(['a', 'b'])('%s', (letter) => {});`, [{ letter: "'a'" }, { letter: "'b'" }]],
    [`it.for([[1, 2]])('%s', (pair) => {});`, [{ pair: '[1, 2]' }]],
    [
      `const out = { a: 1 }; for (const key in out) it(key, () => out[key]);`,
      [{ key: "'a'", 'out[key]': '1' }],
    ],
    [`for (const [k, v] of Object.entries({ a: 1 })) it(k, () => {});`, [{ k: "'a'", v: '1' }]],
    [
      `describe.each([1])('%s', (n) => { for (const m of [2]) it('x', () => {}); });`,
      [{ n: '1', m: '2' }],
    ],
    [
      `const check = (days, fee) => it('x', () => {}); check(3, 0.25);`,
      [{ days: '3', fee: '0.25' }],
    ],
    [
      `for (const from of [{ unit: 'm' }]) for (const to of [{ unit: 'cm' }]) it('x', () => {});`,
      [{ 'from.unit': "'m'", 'to.unit': "'cm'" }],
    ],
    [`for (const n of [1]) for (const n of [2]) it('x', () => {});`, [{ 'outer n': '1', n: '2' }]],
    [
      `describe.each([1])('%s', (n) => { it.for([10].map(Number))('x', (n) => {}); });`,
      [{ 'outer n': '1' }],
    ],
    [
      `const check = (t) => it('x', () => {}); for (const t of [{ n: 1 }]) check(t);`,
      [{ n: '1', t: 't' }],
    ],
    [
      `for (const t of [{ n: 1 }]) for (const t of [2].map(Number)) it('x', () => {});`,
      [{ 'outer t.n': '1' }],
    ],
    [`const check = (a, b, sum) => it('x', () => {}); check(...[1, 2], 3);`, [undefined]],
  ])('has its cells as written: %s', (code, rows) => {
    expect(rowsOf(code)).toEqual(rows);
  });

  it('is read from a template table', () => {
    const source = 'it.each`\na | b\n// small\n${1} | ${"x"}\n`("t", () => {})';
    expect(pairsOf(`it('t', () => {})`, {}, source)[0].rows[0].cells).toEqual([
      ['a', '1'],
      ['b', '"x"'],
    ]);
  });

  it.each([
    `for (const n of rows.filter((n) => n > 1)) it(n, () => A);`,
    `rows.reverse(); for (const n of rows) it(n, () => A);`,
    `rows.sort((a, b) => b - a); it.each(rows)('%s', () => A);`,
    `rows[0] = 9; it.each(rows)('%s', () => A);`,
    `[rows[0], rows[1]] = [rows[1], rows[0]]; it.each(rows)('%s', () => A);`,
    `rows[0]++; it.each(rows)('%s', () => A);`,
    `const alias = rows; alias.reverse(); it.each(rows)('%s', () => A);`,
    `const flip = (list) => list.reverse(); const flipped = flip(rows); it.each(rows)('%s', () => A);`,
    `it.each([...rows, 3])('%s', () => A);`,
    `for (const n of [1, 2, 3]) { if (n === 1) continue; it('x', () => A); }`,
    `for (const n in { b: 1, 2: 1 }) it(n, () => A);`,
    `for (var n of rows) it(n, () => A);`,
    `let n; for (n of rows) it(n, () => A);`,
    `rows?.reverse(); it.each(rows)('%s', () => A);`,
    `const pairs = [[1, 2]]; pairs.forEach((pair) => pair.reverse()); it.each(pairs)('%s', () => A);`,
    `const all = [{ ms: 1 }]; for (const each of all) { each.ms *= 1000; it('x', () => A); }`,
  ])('is not guessed, while the code is still shown: %s', (code) => {
    const pairs = pairsOf(`const rows = [1, 2]; ${code}`);
    expect(
      new Set(pairs.map(({ declaration, rows }) => declaration.body.text + rows.length)),
    ).toEqual(new Set(['A0']));
  });
});

describe('A table of objects', () => {
  const ROWS = 'const rows = [{ n: 1, o: {} }, { n: 2, o: {} }];';
  /** The source does not say what `use` does. */
  const USE = 'const use = Object.isFrozen;';
  const shownFor = (code) =>
    pairsOf(`${ROWS} ${USE} ${code}`)
      .map((pair) => (pair ? (dataOf(pair.rows)?.n ?? '-') : '?'))
      .join('');

  it.each([
    ['its one test passes a row on', `for (const t of rows) it('x', () => use(t));`, '12'],
    [
      'its one test is written elsewhere',
      `const body = (t) => use(t); it.each(rows)('x', body);`,
      '12',
    ],
    [
      'its one test is in a suite',
      `describe.each(rows)('s', (t) => { it('x', () => use(t)); });`,
      '12',
    ],
    [
      'its one test is in a helper',
      `const one = (row) => it('x', () => use(row)); for (const t of rows) one(t);`,
      '12',
    ],
    [
      'two tests pass on only numbers',
      `for (const t of rows) { it('x', () => use(t.n)); it('y', () => use(t.n)); }`,
      '1122',
    ],
    [
      'two tables only assert on it',
      `for (const k of [1, 2]) it.each(rows)('x', ({ o }) => expect(k).not.toEqual(o));`,
      '1212',
    ],
    [
      'a title reads it',
      `const name = (t) => t.o.toString(); for (const t of rows) it(name(t) + JSON.stringify(t), () => {});`,
      '12',
    ],
    [
      'a copy of it is sorted',
      `rows.map((t) => t.n).sort(); Object.keys(rows).sort(); it.each(rows)('x', () => {});`,
      '12',
    ],
    [
      'a namesake is changed',
      `{ const rows = []; rows.push('rows'); } it.each(rows)('x', () => {});`,
      '12',
    ],
    [
      'an async callback never waits',
      `rows.forEach(async (t) => { it('x', async () => { await t; }); });`,
      '12',
    ],
  ])('is shown when %s', (_, code, cells) => {
    expect(shownFor(code)).toBe(cells);
  });

  it.each([
    [
      'a function of the file changes its rows',
      `const scale = (t) => { t.n *= 10; }; rows.forEach(scale); it.each(rows)('x', () => {});`,
      '--',
    ],
    ['an unknown function gets its rows', `rows.forEach(use); it.each(rows)('x', () => {});`, '??'],
    ['a title passes a row on', `for (const t of rows) it(use(t), () => {});`, '--'],
    [
      'a hook passes a row on',
      `for (const t of rows) { beforeEach(() => use(t.o)); it('x', () => {}); }`,
      '--',
    ],
    [
      'two tests pass a row on',
      `for (const t of rows) { it('x', () => use(t)); it('y', () => use(t)); }`,
      '----',
    ],
    ['its loop runs twice', `for (const k of [1, 2]) it.each(rows)('x', (t) => use(t));`, '----'],
    [
      'another loop passes its rows on',
      `it.each(rows)('x', (t) => use(t)); it.each(rows)('y', () => {});`,
      '12--',
    ],
    [
      'a test reaches the other rows',
      `rows.forEach((t, i, all) => it('x', () => all[1].n++));`,
      '--',
    ],
    [
      "a row's method is called",
      `for (const t of rows) { t.o.grow?.(); it('x', () => {}); }`,
      '--',
    ],
    ['eval could reach it', `eval('rows.reverse()'); it.each(rows)('x', () => {});`, '??'],
    [
      'a var takes its name',
      `describe('s', () => { { var rows = [3]; } it.each(rows)('x', () => {}); });`,
      '-',
    ],
    [
      'a caught value takes its name',
      `try { throw [3]; } catch (rows) { it.each(rows)('x', () => {}); }`,
      '-',
    ],
    [
      'a later case has another list of its name',
      `switch (1) { case 1: const rows = [3, 4]; case 2: it.each(rows)('x', () => {}); }`,
      '--',
    ],
    [
      'a helper changes its parameter',
      `function one(n) { n *= 10; it('x', () => n); } one(1);`,
      '-',
    ],
    [
      'a helper changes its argument',
      `function one(n) { n.push(2); it('x', () => n); } one([1]);`,
      '-',
    ],
  ])('is not shown when %s', (_, code, cells) => {
    expect(shownFor(code)).toBe(cells);
  });

  it.each([`export ${ROWS}`, `${ROWS} export { rows };`, `${ROWS} export const [first] = rows;`])(
    'is not shown when other files can reach it: %s',
    (list) => {
      const loop = `it.each(rows)('x', () => {});`;
      expect(pairsOf(ROWS + loop, {}, list + loop).map(({ rows }) => rows)).toEqual([[], []]);
    },
  );

  it('still tells two loops apart by its length when its rows are not shown', () => {
    const code = `${ROWS} for (const t of rows) it(use(t), () => A); for (const t of rows) it(use(t), () => B);`;
    expect(bodiesOf(USE + code)).toBe('A A B B');
  });

  it('shows a row with a getter whole', () => {
    expect(rowsOf(`for (const t of [{ get n() { return 1; } }]) it('x', () => {});`)).toEqual([
      { t: '{ get n() { return 1; } }' },
    ]);
  });
});

it.each([
  `for (const n of [1]) for (const n of [2].map(Number)) it('x', () => n);`,
  `for (const n of [1]) { const n = 2; it('x', () => n); }`,
  `for (const n of [1]) it('x', ({ n }) => n);`,
  `const n = 2; function one() { it('x', () => n); } for (const n of [1]) one();`,
  `const n = 2; const body = () => n; for (const n of [1]) it('x', body);`,
])('calls a column "outer" when its test sees another variable of that name: %s', (code) => {
  expect(rowsOf(code)).toEqual([{ 'outer n': '1' }]);
});

describe('A test that is declared out of turn', () => {
  /** `ran` declares the tests in the order in which a run of `source` does. */
  const shownFor = (source, ran, globals = {}) =>
    pairsOf(ran.map((title) => `it('${title}');`).join(''), globals, source)
      .map((pair) =>
        pair ? pair.declaration.body.text + Object.values(dataOf(pair.rows) ?? {}) : '?',
      )
      .join(' ');
  const OPEN_END = `it('a', () => A); for (const name of names) it(name, () => B);`;

  it('gets no row from an async function that nothing waits for', () => {
    const cases = `async function cases(name, ms) { await sleep(ms); it('loads ' + name, () => A); }`;
    const ran = ['loads fast', 'loads slow'];
    expect([
      shownFor(`${cases} cases('slow', 30); cases('fast', 1); await sleep(50);`, ran),
      shownFor(`${cases} await cases('fast', 1); await cases('slow', 30);`, ran),
    ]).toEqual(['? ?', "A'fast',1 A'slow',30"]);
  });

  it.each([
    `setTimeout(() => it('late', () => L));`,
    `ready.then(() => it('late', () => L));`,
    `const late = () => it('late', () => L); const timer = setTimeout(late);`,
    `const late = () => it('late', () => L); const outer = () => late(); const jobs = [outer];`,
    `[1].forEach(async () => { await 0; it('late', () => L); });`,
    `const lazy = { get late() { it('late', () => L); } };`,
    `on('ready', () => it('late', () => L));`,
    `let declare = it; setTimeout(() => declare('late', () => L));`,
    `function later(declare) { setTimeout(() => declare('late', () => L)); } later(it);`,
  ])('does not get the body of a loop below it: %s', (code) => {
    expect(shownFor(`${code} ${OPEN_END}`, ['a', 'b', 'late'])).toBe('A ? ?');
  });

  it.each([`shared(); ${OPEN_END}`, `const done = shared(); ${OPEN_END} await done;`])(
    'by an imported function does not either: %s',
    (code) => {
      expect(shownFor(code, ['a', 'b', 'late'], declaresX)).toBe('A ? ?');
    },
  );

  it.each([
    `function unused() { it('late', () => L); }`,
    `const ids = list.filter((it) => it.id); const note = 'skip it, or test(it)';`,
    `connect();`,
  ])('is not suspected where none can be: %s', (code) => {
    expect(shownFor(`${code} ${OPEN_END}`, ['a', 'b'])).toBe('A B');
  });

  it('gets no body from a function whose name was given to another', () => {
    expect(
      bodiesOf(`function one() { it('x', () => A); } one = () => it('x', () => B); one();`),
    ).toBe('?');
  });
});

it('gives a test only the set-up that every call which could have made it has', () => {
  const [{ setUp }] = pairsOf(`
    function one() { beforeEach(() => ALL); it('x', () => {}); }
    if (false) { beforeEach(() => A); one(); } else { beforeEach(() => B); one(); }`);
  expect(setUp.map(({ text }) => text)).toEqual(['beforeEach(() => ALL);']);
});

it('gives a test the hooks and declarations that it relies on, and no others', () => {
  const [{ setUp }] = pairsOf(`
    const RATE = 2;
    const unused = 1;
    const shadowed = 1;
    function fee(days) { return days * RATE; }
    describe('s', () => {
      let till;
      beforeEach(() => { till = []; });
      it('unused', () => { const shadowed = fee(1); a.unused(shadowed); });
    });`);
  expect(
    setUp.toSorted((a, b) => a.start - b.start).map(({ depth, text }) => `${depth} ${text}`),
  ).toEqual([
    '0 const RATE = 2;',
    '0 function fee(days) { return days * RATE; }',
    '1 let till;',
    '1 beforeEach(() => { till = []; });',
  ]);
});

describe('A test has set-up of its own', () => {
  const ownSetUpOf = (code) =>
    pairsOf(code).map(({ setUp, rows }) =>
      [...new Set(setUp)]
        .filter((each) => each.isLocal && !rows.some(({ head }) => head === each))
        .toSorted((a, b) => a.start - b.start)
        .map(({ text }) => text)
        .join(' ¶ '),
    );

  it.each([
    [
      'from its loop',
      `for (const n of [1]) { const list = []; list.push(n); it('x', () => list); } it('y', () => {});`,
      ['const list = []; ¶ list.push(n);', ''],
    ],
    [
      'from the branch that was taken',
      `if (false) { beforeEach(() => A); it('x', () => {}); } else { beforeEach(() => B); it('y', () => {}); }`,
      ['beforeEach(() => B);'],
    ],
    [
      'from the case that was taken',
      `switch (2) { case 1: beforeEach(() => A); it('x', () => {}); break; case 2: it('y', () => {}); }`,
      [''],
    ],
    [
      'from its helper',
      `function shared(digits = 2) { beforeEach(() => A); it('x', () => {}); } shared();`,
      ['digits = 2 ¶ beforeEach(() => A);'],
    ],
    [
      'in a table that gives no rows',
      `it.each([...[1]])('x', () => {}); for (const n of [1].map(String)) it('y', () => {});`,
      ['it.each([...[1]])', 'for (const n of [1].map(String))'],
    ],
    [
      'in a count',
      `for (let n = 0; n < 1; n++) it('x', () => {});`,
      ['for (let n = 0; n < 1; n++)'],
    ],
    [
      'in a pattern with a default or an alias',
      `for (const [a = 1] of [[]]) it('x', () => {}); for (const { to: from } of [{ to: 1 }]) it('y', () => {});`,
      ['[a = 1]', '{ to: from }'],
    ],
  ])('%s', (_, code, setUp) => {
    expect(ownSetUpOf(code)).toEqual(setUp);
  });
});

it('takes no word of a comment for a use of a variable', () => {
  const [{ setUp }] = pairsOf(
    `/* 語😀 */ const user = 1; const admin = 2; it('x', () => { /* as admin */ user; // admin\n});`,
  );
  expect(setUp.map(({ text }) => text)).toEqual(['const user = 1;']);
});

it.each([
  ['a string or a key', `const a = 1; it('x', () => use('a', { a: 1 }));`, []],
  ['a parameter in the test', `const a = 1; it('x', () => list.map((a) => a));`, []],
  ['a parameter of its helper', `function one(n) { it('x', () => n); } one(1);`, []],
  ['a name that an inner block hides', `let a; it('x', () => { { let a; } a; });`, ['let a;']],
  ['a type', `interface A {} type B = 1; it('x', () => use<A>());`, ['interface A {}']],
  ['a value in a type', `let a; it('x', () => { let b: typeof a; });`, ['let a;']],
  ['a value with a type of its name', `let A; type A = 1; it('x', () => A);`, ['let A;']],
  ['a component', `let A; let b; it('x', () => <A><b /></A>);`, ['let A;']],
  [
    'a loop variable called test',
    `for (const test of [1]) { beforeEach(() => test.a); it('x', () => {}); }`,
    ['for (const test of [1])', 'beforeEach(() => test.a);'],
  ],
])('finds set-up by scopes, and not by words, for %s', (_, source, texts) => {
  const [{ setUp }] = pairsOf(`it('x', () => {})`, {}, source, 'tsx');
  const inOrder = setUp.toSorted((a, b) => a.start - b.start);
  expect(inOrder.map(({ text }) => text)).toEqual(texts);
});

it('removes the indent of code and of an inline snapshot, but not of a template', () => {
  const body = 'a(`b\n    c${\n    1}\n    `);\n    d.toMatchInlineSnapshot(`\n      e\n    `);';
  expect(bodiesOf(`it('x', () => {\n    ${body}\n});`)).toBe(
    'a(`b\n    c${\n1}\n    `);\nd.toMatchInlineSnapshot(`\n  e\n`);',
  );
});

it('cuts a body at 50,000 characters, and says so', () => {
  const [{ declaration }] = pairsOf(`it('x', () => {${'a();'.repeat(20_000)}});`);
  expect(declaration.body.text).toMatch(/^(?:a\(\);){12500}\n\[cut at 50,000 characters\]$/);
});

describe('A test file', () => {
  const UNCACHED = { config: { cache: false }, vite: { config: { cacheDir: '' } } };
  function start(text) {
    const folder = new Folder({ 'a.test.js': text });
    const [sources, file] = [
      new TestSources({ add() {} }, false, UNCACHED),
      folder.path('a.test.js'),
    ];
    sources.startRun([file]);
    return { folder, sources, file };
  }

  it('is parsed again only when it has changed', () => {
    const { folder, sources, file } = start(`it('x', () => {});`);
    const first = sources.read(file);
    sources.startRun([file]);
    expect(sources.read(file)).toBe(first);
    folder.write({ 'a.test.js': `it('longer', () => {});` });
    sources.startRun([file]);
    expect(JSON.stringify(sources.read(file))).toContain('longer');
  });

  it('is parsed ahead if it seems to have plain tests, and a later edit still counts', () => {
    const texts = {
      'a.test.js': `describe('Feature: a', () => it('b'));`,
      'b.test.js': `it('b');`,
      'c.test.js': 'feature();',
    };
    const folder = new Folder(texts);
    const [a, b, c] = Object.keys(texts).map((name) => folder.path(name));
    const jobs = [];
    const sources = new TestSources({ add: (job) => jobs.push(job) }, false, UNCACHED);
    sources.startRun([`${a}.gone.js`, a, b, c]);
    const [aheadGone, aheadA, aheadB, aheadC] = [...jobs[0]].filter((step) => step !== undefined);
    expect(aheadB).toHaveProperty('contents');
    expect(sources.read(b)).toBe(aheadB);
    expect([aheadGone, aheadA, aheadC, jobs.length]).toEqual([false, false, false, 1]);
    expect(sources.read(a)).toHaveProperty('contents');
    folder.write({ 'b.test.js': `it('edited');` });
    expect(sources.read(b)).toBe('changed');
  });

  it('is not read if it changed after the run began, or after a merged run', () => {
    const { sources, file } = start(`it('x', () => {});`);
    utimesSync(file, 2000, 2000);
    expect([sources.read(file), sources.read(file, 1_999_000)]).toEqual(['changed', 'changed']);
    expect(sources.read(file, 2_001_000)).toHaveProperty('contents');
  });

  it.each([
    ['large', `//${'x'.repeat(2_000_000)}`],
    ['syntax', 'it(('],
  ])('is not read for the cause "%s"', (cause, text) => {
    const { sources, file } = start(text);
    expect([sources.read(file), sources.read(`${file}.gone.js`)]).toEqual([cause, 'absent']);
  });
});
