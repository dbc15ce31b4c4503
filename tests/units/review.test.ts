import { readFileSync, rmSync, utimesSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withoutTestCode } from '../../model/snippets';
import { renderReview } from '../../postreporters/markdown/render-markdown';
import { patternOfMatcher } from '../../review/checks/patterns';
import { rank } from '../../review/checks/rank';
import { literalOf } from '../../review/checks/values';
import { Repository } from '../../review/git/repository';
import { reviewChange } from '../../review/git/review-change';
import { Folder } from '../support/folder';
import { commit, git } from '../support/git';
import { renderPage, textsOf } from '../support/markdown';
import { check, resultsOf } from '../support/models';

function reviewIn(dir, ref) {
  const repository = new Repository(dir);
  return reviewChange(repository, repository.mergeBase(ref).commit, (text) => text);
}

/** A file whose text is `null` is deleted. */
function review(before, after) {
  const folder = new Folder(before);
  commit(folder);
  for (const [name, text] of Object.entries(after))
    if (text === null) rmSync(folder.path(name));
    else folder.write({ [name]: text });
  return reviewIn(folder.dir);
}

const told = ({ findings = [] }) =>
  findings.map(({ kind, filename, line, message }) => `${kind} ${filename}:${line} ${message}`);
const ONE =
  "import { split } from './money';\nit('splits', () => {\n  expect(split(1)).toBe(1);\n});\n";
const EMPTIED = ONE.replace('expect(split(1)).toBe(1);', '');
const GONE = '`expect(split(1)).toBe(1)` is gone.';

describe('A review', () => {
  it('reads helpers that declare tests, hold assertions or define steps', () => {
    const files = (check) => ({
      'test/shared.ts': `export function storeTests(make) {\n  it('keeps', () => { ${check('make()')} });\n}`,
      'test/page.ts': `export class Page {\n  isOpen(door) { ${check('door')} }\n}`,
      'steps/cart.ts': `import { Then } from '@cucumber/cucumber';\nThen('it is {int}', function (n) { ${check('n')} });`,
      'src/cart.ts': `import assert from 'node:assert';\nexport function add(n) { ${check('n') && 'assert(n > 0);'} }`,
    });
    expect(
      told(
        review(
          files((value) => `expect(${value}).toBe(1);`),
          files(() => ''),
        ),
      ),
    ).toEqual([
      'assertion-removed steps/cart.ts:2 `expect(n).toBe(1)` is gone.',
      'assertion-removed test/page.ts:2 `expect(door).toBe(1)` is gone.',
      'assertion-removed test/shared.ts:2 `expect(make()).toBe(1)` is gone.',
    ]);
  });

  it('misses no test whose helper is no longer called, and is not fooled by an empty helper', () => {
    const shared =
      "import { storeTests } from './shared';\nfunction local() { it('a', () => {}); }\n";
    const changes = review(
      { 'a.test.js': `${shared}local();\nstoreTests(Map);`, 'b.test.js': ONE },
      {
        'a.test.js': shared,
        'b.test.js': `import { expectOne } from './test/one';\n${ONE.replace('expect(split(1)).toBe(1)', 'expectOne(split(1))')}`,
        'test/one.js':
          "import { expect } from 'vitest';\nexport function expectOne() {}\nexport const other = () => expect(1).toBe(2);",
      },
    );
    expect(changes.findings.map(({ filename, title }) => `${filename} ${title}`).sort()).toEqual([
      'a.test.js a',
      'a.test.js storeTests(Map);',
      'b.test.js splits',
    ]);
  });

  it('reads snapshot files, also where a title is computed', () => {
    const snapshots = (total) =>
      `exports[\`cart > adds 1\`] = \`"total ${total}"\`;\nexports[\`row 7 1\`] = \`${total}\`;`;
    const tests =
      "describe('cart', () => {\n  it('adds', () => expect(a()).toMatchSnapshot());\n});\nit(title(), () => {});";
    const file = '__snapshots__/a.test.js.snap';
    expect(
      told(
        review({ 'a.test.js': tests, [file]: snapshots(10) }, { [file]: snapshots('NaN') }),
      ).sort(),
    ).toEqual([
      'expectation-changed a.test.js:2 Its snapshot was `"total 10"`, now `"total NaN"`.',
      'expectation-changed a.test.js:undefined Its snapshot was `10`, now `NaN`.',
    ]);
  });

  it.each([
    ['  And it is kept\n', '', 'assertion-removed a.feature:2 `And it is kept` is gone.'],
    [
      'is 10',
      'is 12',
      'expectation-changed a.feature:4 Was `Then the total is 10`, now `Then the total is 12`.',
    ],
    [' Scenario:', ' @skip\n Scenario:', 'test-skipped a.feature:3 It is now skipped.'],
    ['  | 3 | 4 |\n', '', 'test-removed a.feature:12 The row is gone.'],
    [
      '| 3 | 4 |',
      '| 5 | 4 |',
      'expectation-changed a.feature:12 Its row had `a = 3`, now `a = 5`.',
    ],
    ['Scenario: adds', 'Scenario: sums', undefined],
    ['a cart', 'an empty cart', undefined],
  ])('reads a feature file in which %j became %j', (was, is, finding) => {
    const text =
      'Feature: F\n Scenario: adds\n  Given a cart\n  Then the total is 10\n  And it is kept\n Scenario Outline: o\n  Given <a>\n  Then <b>\n Examples:\n  | a | b |\n  | 1 | 2 |\n  | 3 | 4 |\n';
    expect(told(review({ 'a.feature': text }, { 'a.feature': text.replace(was, is) }))).toEqual(
      finding ? [finding] : [],
    );
  });

  it('takes a renamed file for the same, unless its new name is not that of a test', () => {
    expect(
      told(review({ 'a.test.js': ONE }, { 'a.test.js': null, 'deep/b.spec.js': ONE })),
    ).toEqual([]);
    expect(
      told(review({ 'test/a.test.js': ONE }, { 'test/a.test.js': null, 'test/a.js': ONE }))[0],
    ).toMatch(/^test-skipped test\/a.js:2/);
  });

  it('says when a test went together with its code', () => {
    const changes = review(
      { 'a.test.js': ONE, 'money.js': 'export function split() {}' },
      { 'a.test.js': null, 'money.js': '' },
    );
    expect(told(changes)).toEqual([
      'test-removed a.test.js:2 The test is gone, together with `split` of `money.js`, which it tested.',
    ]);
  });

  it('lists the files that it cannot judge, and no others', () => {
    const files = (n) => ({
      'vitest.config.ts': `export default ${n}`,
      'src/rows.json': `[${n}]`,
      'src/words.json': `[${n}]`,
      'src/money.js': `export const n = ${n}`,
      'test/setup.js': `globalThis.n = ${n}`,
      'package.json': `{"version": "${n}", "scripts": {"test": "vitest"}}`,
      'src/a.test.js': n === 1 ? `import rows from './rows.json';\n${ONE}` : 'const = 1',
      'src/b.test.js': "import rows from './rows.json';",
    });
    const { notJudged, findings, removed } = review(files(1), files(2));
    expect([notJudged.map(({ file }) => file), findings, removed]).toEqual([
      ['src/a.test.js', 'src/rows.json', 'test/setup.js', 'vitest.config.ts'],
      undefined,
      [],
    ]);
  });

  it('reads other encodings and line ends as the same text', () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const changes = review(
      { 'a.test.js': ONE, 'é "b".test.js': ONE },
      { 'a.test.js': utf16(ONE), 'é "b".test.js': utf16(EMPTIED) },
    );
    expect([told(changes), changes.unchanged]).toEqual([
      [`assertion-removed é "b".test.js:3 ${GONE}`],
      0,
    ]);
  });

  it('compares a package with the merge base, and leaves the index as it is', () => {
    const folder = new Folder({
      'web/a.test.js': ONE,
      'web/b.test.js': ONE.replace('(1)', '(2)'),
      'api/a.test.js': ONE,
    });
    commit(folder);
    git(folder.dir, 'branch', 'topic');
    folder.write({ 'web/later.test.js': ONE.replace('(1)', '(3)') });
    commit(folder);
    git(folder.dir, 'switch', '--quiet', 'topic');
    folder.write({ 'web/a.test.js': EMPTIED, 'api/a.test.js': EMPTIED });
    commit(folder);
    utimesSync(folder.path('web/b.test.js'), 1, 1);
    const index = readFileSync(folder.path('.git/index'));
    expect(told(reviewIn(folder.path('web')))).toEqual([`assertion-removed a.test.js:3 ${GONE}`]);
    expect(readFileSync(folder.path('.git/index'))).toEqual(index);
  });

  it('refuses a folder outside git, an unknown ref and a shallow clone, with the cure', () => {
    const [folder, clone] = [new Folder({ 'a.test.js': ONE }), new Folder()];
    expect(() => reviewIn(folder.dir)).toThrow(/not in a git checkout.*living-docs diff/);
    commit(folder);
    expect(() => reviewIn(folder.dir, 'mian')).toThrow(/no branch, tag or commit "mian". Check/);
    folder.write({ 'a.test.js': EMPTIED });
    commit(folder);
    git(clone.dir, 'clone', '--quiet', '--depth=1', `file://${folder.dir}`, '.');
    expect(() => reviewIn(clone.dir, 'main')).toThrow(/shallow clone.*git fetch --unshallow/);
    expect(told(reviewIn(clone.dir, 'HEAD'))).toEqual([]);
  });
});

describe('A finding', () => {
  const HOSTILE = '<img src=x> `a` @you **b**';
  const changesOf = () =>
    review(
      { 'a.test.js': `it('a', () => { expect(f()).toBe(${JSON.stringify(HOSTILE)}); });` },
      { 'a.test.js': "it('a', () => { expect(f()).toBeDefined(); });" },
    );

  it("keeps a test's text as text in Markdown", () => {
    const page = renderPage(renderReview('', changesOf()).join(''));
    expect(textsOf(page, 'img, strong')).toEqual([]);
    expect(textsOf(page, 'li pre')[0]).toContain(HOSTILE);
  });

  it('has no code in results that are rendered without it', () => {
    const results = resultsOf([], { changes: changesOf() });
    expect(JSON.stringify(results)).toContain('@you');
    expect(JSON.stringify(withoutTestCode(results))).not.toMatch(/@you|toBe/);
  });
});

describe('Ranking two matchers', () => {
  const NAMES = [
    'toBeGreaterThan',
    'toBeGreaterThanOrEqual',
    'toBeLessThan',
    'toBeLessThanOrEqual',
  ];
  const accepts = ([name, limit], value) => {
    try {
      expect(value)[name](limit);
      return true;
    } catch {
      return false;
    }
  };

  it('calls a bound looser exactly when Vitest accepts more with it', () => {
    const values = Array.from({ length: 17 }, (_, index) => index / 2 - 4);
    const bound = fc.tuple(fc.constantFrom(...NAMES), fc.integer({ min: -3, max: 3 }));
    const patternOf = ([name, limit]) => patternOfMatcher(name, [literalOf(limit)]);
    check(
      fc.property(bound, bound, (before, after) => {
        fc.pre(before[0].slice(0, 8) === after[0].slice(0, 8));
        const acceptsMore = values.some(
          (value) => accepts(after, value) && !accepts(before, value),
        );
        expect(rank(patternOf(before), patternOf(after))).toBe(acceptsMore ? 'looser' : 'kept');
      }),
      100,
    );
  });
});
