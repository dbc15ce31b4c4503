import { beforeAll, describe, expect, it } from 'vitest';
import { belowBar, hasBrowser, seriousFindings, shown, useBrowser } from '../support/browser';
import {
  findEveryBlock,
  followEveryLink,
  printedText,
  searchEveryTitle,
} from '../support/page-jobs';
import { config, Project, SHARED_WORKER, scenarioNamed, scenariosOf } from '../support/project';

const TITLES = [
  'adds',
  'adds a fee',
  'a fee adds',
  'Adds',
  'keeps `null` as it is',
  '"quoted"',
  '/',
  '延滞料金を計算する',
  '计算滞纳金',
  'parses isoDate values',
  'refunds overdue loans',
  '100%',
];
const times = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join('\n');
const fileOf = (name) => `describe('${name}', () => {
  ${TITLES.map((title, n) => `it(${JSON.stringify(name === 'fees' ? title : `${title} in ${name}`)}, () => { expect(${n}).toBe(${n}); });`).join('\n')}
  it('is long in ${name}', () => {\n${times(25, (n) => `const ${name}${n} = ${n};`)}\nexpect(${name}0).toBe(0);\n});
  it.each([${times(30, (n) => `{ size: ${n}, twice: ${2 * n} },`)}])('${name} $size', ({ size, twice }) => { expect(size * 2).toBe(twice); });
});`;
const zodError = (path) =>
  `Object.assign(new Error(JSON.stringify([{ code: 'invalid', note: '${'x'.repeat(200)}', path: '${path}' }], null, 2)), { name: 'ZodError' })`;
const FAILING = `it.each([{ days: 3 }, { days: 10 }, { days: 60 }])('charges a day', ({ days }) => { expect(days).toBeLessThan(5); });
it('has a name', () => { throw ${zodError('name')}; });
it('has an age', () => { throw ${zodError('age')}; });
it('breaks its line', () => { throw new Error('\\nno paper'); });`;
const README =
  '# shop [![build](https://example.com/b.svg)](https://example.com)\n\nSells.\n\n<hr />\n\n## Use ![size](https://example.com/s.svg)\n\n```js\nconst a = 1;\n```\n';

describe.runIf(hasBrowser)("A reader's jobs, on every test of a page", () => {
  const { openFile } = useBrowser();
  let project;
  let ran;
  const open = (suffix, options) => openFile(project.path('page.html'), suffix, options);
  const idOf = (title) => `s-${scenarioNamed(ran.results, title).id}`;
  const listed = (page) => page.locator('#options a > span').allTextContents();

  beforeAll(async () => {
    project = new Project({
      'vitest.config.js': config({ introduction: 'README.md' }, SHARED_WORKER),
      'README.md': README,
      'src/fees.test.js': fileOf('fees'),
      'lib/loans.test.js': fileOf('loans'),
      'src/index.test.js': FAILING,
      'ui/src/index.test.js': "it('draws', () => {});",
    });
    ran = await project.run([], { LIVING_DOCS_TAGS: 'not @slow' });
    project.write({ 'page.html': project.read('living-docs/index.html') });
  });

  it('goes to each exact title on Enter, and lands on each link', async () => {
    const page = await open();
    expect(await searchEveryTitle(page, ran.results)).toEqual({ tried: 91, misses: [] });
    await page.fill('[name=q]', '');
    expect(await followEveryLink(page, ran.results)).toEqual({ tried: 93, misses: [] });
  });

  it('finds a test by other words, and says when none has them all', async () => {
    const page = await open();
    const firstFor = async (words) => {
      await page.fill('[name=q]', words);
      return [(await listed(page))[0], await page.textContent('#results > p')];
    };
    for (const [words, title] of [
      ['"refunds overdue loans"', 'refunds overdue loans'],
      ['how do I refund an overdue loan in fees', 'refunds overdue loans'],
      ['fees refnds', 'refunds overdue loans'],
      ['fees iso dat', 'parses isoDate values'],
      ['fees 料金', '延滞料金を計算する'],
      ['fees 滞纳', '计算滞纳金'],
      ['paper', 'breaks its line'],
      ['loans17', 'is long in loans'],
    ])
      expect(await firstFor(words), words).toEqual([title, '']);
    expect(await firstFor('fees overdue zebra')).toEqual([
      'refunds overdue loans',
      'Nothing has every word. These have the most.',
    ]);
    expect(await page.locator('#options a').first().locator('mark').allTextContents()).toEqual([
      'overdue',
      'fees',
      'fees',
    ]);
    expect(await seriousFindings(page)).toEqual([]);
  });

  it('has an address for the view on the screen, and goes back to the place before a search', async () => {
    const page = await open(`#${idOf('100%')}`);
    await page.fill('[name=q]', 'refunds overdue');
    const [, second] = await listed(page);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await expect
      .poll(() => page.url())
      .toMatch(new RegExp(`\\?q=refunds\\+overdue#${idOf(second)}$`));
    await page.fill('[name=q]', 'parses');
    await expect.poll(() => page.url()).toMatch(/\?q=parses$/);
    for (const _ of ['result', 'list', 'place']) await page.goBack();
    await expect.poll(() => belowBar(page, `#${idOf('100%')}`)).toBe(12);
    await page.mouse.move(600, 400);
    await page.mouse.wheel(0, 1500);
    await expect.poll(() => page.url()).not.toContain(idOf('100%'));
    const line = await belowBar(page, new URL(page.url()).hash);
    expect(Math.abs(line)).toBeLessThan(720);
    expect(await shown(await open('#s-gone'), '#gone')).toHaveLength(1);
  });

  it.each([true, false])(
    'prints every block of code, with scripts %s',
    async (javaScriptEnabled) => {
      const page = await open('', { javaScriptEnabled });
      if (javaScriptEnabled) await page.click('#collapse');
      const printed = await printedText(page);
      const { tried, misses } = await findEveryBlock(page, printed);
      expect([tried > 30, misses]).toEqual([true, []]);
      expect(printed).not.toMatch(/(?:adds|long) in \w+\s*\f|filtered/);
    },
  );

  it('says on paper that it is filtered', async () => {
    expect((await printedText(await open('?q=overdue'))).replace(/\s+/g, ' ')).toContain(
      'This copy is filtered by the words "overdue": 2 of 93 scenarios match.',
    );
  });

  it('moves through the tree by arrow keys, and keeps the focus in its drawer on a phone', async () => {
    const page = await open('', { viewport: { width: 375, height: 667 } });
    await page.click('#menu');
    await page.locator('#side nav :is(a, summary)').first().focus();
    for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    expect(await page.locator(':focus').textContent()).toMatch(/^✓fees/);
    for (const key of ['ArrowLeft', 'End', 'Tab']) await page.keyboard.press(key);
    expect(await page.locator('main :focus').count()).toBe(0);
  });

  it('shows a README with its rule and its code, and without its badges', async () => {
    const page = await open();
    expect(await page.innerText('.introduction')).toMatch(/^Sells\.\s+Use\s+js\s+const a = 1;$/);
    expect(await page.locator('.introduction :is(hr, .k)').count()).toBe(2);
  });

  it('tells each two failures apart in one line, in every report', async () => {
    const page = await open();
    expect(await shown(page, '.reason > p > code')).toEqual([
      'AssertionError: expected 10 to be less than 5',
      'AssertionError: expected 60 to be less than 5',
      expect.stringMatching(/^ZodError: \[ \{ "code": "invalid".* … .*"path": "name" \} \]$/),
      expect.stringMatching(/^ZodError: \[ \{ "code": "invalid".* … .*"path": "age" \} \]$/),
      'Error: no paper',
    ]);
    for (const report of [ran.stdout, ran.markdown, await page.innerText('#front')])
      for (const days of [10, 60]) expect(report).toContain(`charges a day (days: ${days})`);
  });

  it('has commands that run just what failed, or say what else', async () => {
    const page = await open();
    const reruns = await page.$$eval('.rerun', (all) =>
      all.map((each) => [...each.children].slice(1).map((part) => part.textContent.trim())),
    );
    const distinct = [...new Map(reruns)];
    const outcomes = await Promise.all(
      distinct.map(async ([command, note], index) => {
        expect(command).toMatch(/^LIVING_DOCS_TAGS='not @slow' npx vitest run /);
        const { rerun } = scenariosOf(ran.results).find(
          (each) =>
            each.rerun && command.includes(each.rerun[0]) && command.includes(each.rerun.at(-1)),
        );
        await project.run([...rerun, `--outputFile.living-docs=again${index}`]);
        const again = scenariosOf(project.results(`again${index}/results.json`));
        return [
          again
            .filter(({ status }) => status !== 'pending')
            .map(({ title }) => title)
            .join(),
          note,
        ];
      }),
    );
    expect(outcomes).toEqual([
      [
        'charges a day,charges a day,charges a day',
        "This also runs 2 other tests with a name like this one's.",
      ],
      ['has a name', undefined],
      ['has an age', undefined],
      ['breaks its line', undefined],
    ]);
  });
});
