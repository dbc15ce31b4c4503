import { mkdirSync, symlinkSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasBrowser, seriousFindings, useBrowser } from '../support/browser';
import { renderPage } from '../support/markdown';
import {
  ANY_VITEST,
  config,
  Project,
  REPORTER,
  SHARED_WORKER,
  scenariosOf,
} from '../support/project';
import { watch } from '../support/watch';

const MONEY = `/**
 * Splits a bill <b>evenly</b>.
 * @param ways - How many pay.
 * @example split(1) // => 'unchecked'
 */
export function split(cents: number, ways = 2): number[] {
  if (ways < 1) throw new Error('nobody to pay');
  return Array.from({ length: ways }, (_, theBody) => Math.ceil((cents - theBody) / ways));
}`;
const SPLIT = `import { split } from 'shop/money';
describe('split', () => {
  it('halves', () => { expect(split(10)).toEqual([5, 5]); });
  it.each([[4, [3, 3, 2, 2]]])('shares by %i', (ways, shares) => { expect(split(10, ways)).toEqual(shares); });
  it('refuses', () => { expect(() => split(10, 0)).toThrow('nobody to pay'); });
  it('is wrong', () => { expect(split(7)).toEqual([7]); });
  it.fails('is known to be wrong', () => { expect(split(8)).toEqual([8]); });
  it.skip('is skipped', () => { expect(split(9)).toEqual([9]); });
});`;
const PACKAGE = JSON.stringify({
  name: 'shop',
  type: 'module',
  exports: { './money': './src/money.ts' },
});
const FILES = {
  'package.json': PACKAGE,
  'vitest.config.js': `export default {
    resolve: { alias: { '@': new URL('./src', import.meta.url).pathname } },
    test: { globals: true, isolate: false, includeSource: ['src/tax.js'], reporters: ['${REPORTER}'] } };`,
  'src/money.ts': MONEY,
  'src/cart.ts':
    'export class Cart { #n = 0; /** Adds one. */ add() { this.#n++; } get size() { return this.#n; } }',
  'src/index.ts': "export * from './cart'; export * from './huge';",
  'src/huge.js': `export const huge = () => 1;\n//${'x'.repeat(2_000_000)}`,
  'src/tax.js': `export const tax = (n) => n / 5;
    if (import.meta.vitest) it('is a fifth', () => { expect(tax(10)).toBe(2); });`,
  'packages/text/package.json': '{"name":"@shop/text","type":"module","main":"index.js"}',
  'packages/text/index.js': "export const split = (text) => text.split(' ');",
  'test/money.test.ts': SPLIT,
  'test/more.test.ts': `import * as money from '@/money'; import { Cart, huge } from '@/index'; import { split } from '@shop/text';
    describe('money.split', () => { it('takes nothing', () => { expect(money.split(0)).toHaveLength(2); }); });
    describe('Cart', () => { describe('add', () => { it('counts', () => { const c = new Cart(); c.add(); expect(c.size).toBe(1); }); }); });
    describe('split', () => { it('finds words', () => { expect(split('a b')).toEqual(['a', 'b']); }); });
    describe('huge', () => { it('is one', () => { expect(huge()).toBe(1); }); });`,
};
const SYNOPSIS = `split(10);     // => [5, 5]
split(10, 4);  // => [3, 3, 2, 2]
split(10, 0);  // throws 'nobody to pay'`;

describe('The reference', () => {
  let run;
  let project;
  beforeAll(async () => {
    project = new Project(FILES);
    mkdirSync(project.path('node_modules/@shop'), { recursive: true });
    symlinkSync(project.path('packages/text'), project.path('node_modules/@shop/text'));
    run = await project.run();
  });
  const cli = (...args) => project.cli(args);

  it("follows an alias, a workspace, the package's own name and an in-source test", () => {
    const { subjects } = run.results;
    const lineOf = ({ subjectId }) => subjects.find(({ id }) => id === subjectId)?.importLine;
    expect(
      Object.fromEntries(scenariosOf(run.results).map((test) => [test.title, lineOf(test)])),
    ).toMatchObject({
      halves: "import { split } from 'shop/money';",
      'is skipped': "import { split } from 'shop/money';",
      'takes nothing': "import { split } from 'shop/money';",
      counts: "import { Cart } from './src/cart';",
      'finds words': "import { split } from '@shop/text';",
      'is a fifth': "import { tax } from './src/tax.js';",
      'is one': undefined,
    });
    expect(subjects).toHaveLength(4);
    expect(run.results.run.warnings).toEqual([
      'The exports of src/huge.js are not in the reference, as it is larger than 2 MB. Split the file.',
    ]);
  });

  it('has only what passing tests checked, no body, and links that land', () => {
    expect(run.markdown).toContain(`\`\`\`ts\n${SYNOPSIS}\n\`\`\``);
    for (const text of Object.values(project.tree('living-docs')))
      expect(text).not.toMatch(/theBody|n \/ 5/);
    const page = renderPage(run.markdown);
    expect(page.querySelector('b')).toBeNull();
    const targets = [...page.querySelectorAll('a[href^="#"]')].map((each) =>
      each.getAttribute('href'),
    );
    expect(targets.length).toBeGreaterThan(20);
    expect(
      targets.filter((target) => page.querySelectorAll(`[id="${target.slice(1)}"]`).length !== 1),
    ).toEqual([]);
  });

  it('is printed by show, which offers choices and near names', ANY_VITEST, async () => {
    const [subject, member, feature, ambiguous, unknown] = await Promise.all(
      ['src/money.ts:split', 'Cart.add', 'test/money.test.ts', 'split', 'Crat'].map((name) =>
        cli('show', name),
      ),
    );
    expect(subject.stdout).toMatch(
      /^split {2}src\/money.ts:6\nimport .*\nfunction split\(cents: number, ways = 2\): number\[\]\n\nSplits/,
    );
    expect(subject.stdout).toContain(SYNOPSIS.replace(/^/gm, '  '));
    expect(subject.stdout).toContain('7 tests in 2 files, 1 failed, 1 pending');
    expect(member.stdout).toMatch(/^Cart.add .*Adds one.*counts/s);
    expect(feature.stdout).toMatch(/halves\n +expect\(split\(10\)\)/);
    expect([ambiguous.code, unknown.code]).toEqual([2, 2]);
    expect(ambiguous.stderr).toContain(
      'show packages/text/index.js:split\n  living-docs show src/money.ts:split',
    );
    expect(unknown.stderr).toContain('The nearest are:\n  living-docs show Cart');
  });

  it('is in pages only on request, and leaves with either flag of render', ANY_VITEST, async () => {
    const render = (...flags) => cli('render', 'living-docs/results.json', ...flags);
    const [noReference, noCode] = await Promise.all([
      render('--no-reference'),
      render('--no-test-code'),
      render('--pages', 'plain', '--test-code'),
      render('--pages', 'full', '--reference'),
    ]);
    const [plain, full] = ['plain', 'full'].map((folder) =>
      Object.values(project.tree(folder)).join(),
    );
    const texts = [full, plain, noReference.stdout, noCode.stdout];
    expect(texts.map((text) => text.includes('function split'))).toEqual([
      true,
      false,
      false,
      false,
    ]);
    expect(texts.map((text) => text.includes('toEqual([5, 5])'))).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect((await cli('check', 'living-docs/results.json', '--pages', 'full')).code).toBe(0);
  });

  it('keeps each subject in a merge of shards, and of packages', ANY_VITEST, async () => {
    const { results } = run;
    const part = (index) =>
      JSON.stringify({
        ...results,
        features: results.features.filter((_, at) => at % 2 === index),
      });
    project.write({
      'a.json': part(0),
      'b.json': part(1),
      'c.json': JSON.stringify({
        ...results,
        run: { ...results.run, root: 'other', title: 'other' },
      }),
    });
    await Promise.all([
      cli('merge', 'a.json', 'b.json', '--json-output', 'shards.json'),
      cli('merge', 'a.json', 'b.json', 'c.json', '--json-output', 'packages.json'),
    ]);
    expect(project.results('shards.json').subjects).toEqual(results.subjects);
    const merged = project.results('packages.json');
    const fileOf = ({ subjectId }) =>
      merged.subjects.find(({ id }) => id === subjectId).location.file;
    expect(
      scenariosOf(merged)
        .filter(({ title }) => title === 'halves')
        .map(fileOf),
    ).toEqual(['other/src/money.ts', 'src/money.ts']);
  });

  describe.runIf(hasBrowser)('in the HTML', ANY_VITEST, () => {
    const { openFile } = useBrowser();

    it('leads from a search to a subject, from an example to its test, and back', async () => {
      const page = await openFile(project.path('living-docs/index.html'));
      expect(await seriousFindings(page)).toEqual([]);
      const target = () => page.locator(':target');
      await page.getByRole('searchbox').fill('add');
      await page.keyboard.press('Enter');
      expect(await target().innerText()).toMatch(/^Cart.add\s+src\/cart.ts:1\s+add\(\)\s+Adds one/);
      await page.getByRole('searchbox').fill('');
      await page.locator('.synopsis a', { hasText: 'nobody' }).click();
      expect(await target().innerText()).toContain('refuses');
      await target().locator('.about').click();
      expect(await target().innerText()).toMatch(/^split function\s+src\/money.ts:6/);
      expect(await target().getByText("'unchecked'").isVisible()).toBe(false);
    });
  });
});

describe('The product', () => {
  const small = {
    'package.json': PACKAGE,
    'src/money.ts': MONEY,
    'money.test.ts': SPLIT.replace(/.*is wrong.*/, ''),
  };

  it('is read again in watch mode when it alone changes', async () => {
    const project = new Project({ ...small, 'vitest.config.js': config({}, SHARED_WORKER) });
    const { results, save } = await watch(project);
    expect(results.subjects[0].location.line).toBe(6);
    const edited = await save({ 'src/money.ts': `\n${MONEY.replace('Splits', 'Shares')}` });
    expect(edited.subjects).toMatchObject([
      { location: { line: 7 }, description: expect.stringMatching(/^Shares/) },
    ]);
    expect(scenariosOf(edited)[0].synopsis).toEqual([{ call: 'split(10)', outcome: '=> [5, 5]' }]);
  });

  it('is not shown with testCode or reference off', ANY_VITEST, async () => {
    const reporters = [{ testCode: false, reference: true }, { reference: false }].map(
      (options, index) => [REPORTER, { ...options, outputDir: `out${index}` }],
    );
    const project = new Project({ ...small, 'vitest.config.js': config({}, { reporters }) });
    await project.run();
    for (const folder of ['out0', 'out1'])
      expect(Object.values(project.tree(folder)).join()).not.toMatch(/subjectId|Splits a bill/);
    expect(project.results('out0/results.json').run.warnings).toEqual([
      expect.stringContaining('no reference'),
    ]);
    expect(project.read('out1/report.md')).toContain('toEqual([5, 5])');
  });
});
