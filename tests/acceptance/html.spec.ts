import { rmSync } from 'node:fs';
import { beforeAll, expect } from 'vitest';
import { rule, ruleOutline, specification } from 'vitest-living-docs';
import { hasBrowser, seriousFindings, shown, useBrowser } from '../support/browser';
import { ANY_VITEST, config, Project, scenarioNamed, spec } from '../support/project';

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const RUN = '<script>window.ran=1</script>';

const FILES = {
  'vitest.config.js': config(
    {
      folderReadmes: true,
      baseline: 'base.json',
      tagLinks: { 'T-': 'https://t.example/{id}' },
      sourceUrl: 'https://s.example/main',
    },
    {
      projects: ['shop', 'tools'].map((name) => ({
        test: { name, globals: true, include: [`${name}/*.test.js`] },
      })),
    },
  ),
  'shop/README.md': '# About\nAll about *selling*.',
  'shop/cart.test.js': spec(`const loop = {}; loop.self = loop;
    feature(\`Cart <b>
      @cart
      Holds **things**, ${RUN} [x](javascript:window.ran=1) ![pixel](https://i.example/a.png)
      - one
        - two\`, () => {
      scenario('Adding tea\\n@T-1', () => {
        given('a note\\n"""\\n${RUN}\\n"""', ({ step }) => {
          step.attachJSON({ a: 1 }, 'json');
          step.attachScreenshot('${PIXEL}', 'small');
          step.attachScreenshot(Buffer.concat([Buffer.from('${PIXEL}', 'base64'), Buffer.alloc(300_000)]), 'large');
          step.attach('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${RUN}</svg>', { mimeType: 'image/svg+xml', title: 'svg' });
          step.attach('${RUN}', { mimeType: 'text/html', title: 'page' });
          step.attach('${RUN}'.repeat(9000), { mimeType: 'text/html', title: 'large page' });
        });
      });
      businessRule('Paying', () => {
        scenario('Declined\\n@T-2', () => {
          when('the "card" is charged', () => { console.log('\\u001b[31mred\\u001b[39m'); expect({ n: 1n }).toEqual({ n: 2n }) });
        });
        scenarioOutline('Tips', [{ tip: 10n, loop }, { tip: 'generous', loop }], () => { when('I tip <tip>', () => new Promise((resolve) => setTimeout(resolve, 120))) });
      });
    });`),
  'tools/plain.test.js': `let tries = 0; describe('Plain', () => {
    it('wobbles', { retry: 1 }, () => { if (!tries++) throw new Error('first') });
    it('has a file', ({ annotate }) => annotate('receipt', { path: 'package.json' }));
    it.todo('later ${'x'.repeat(150)}');
  })`,
};

specification.runIf(hasBrowser)('The HTML document, in Chromium', () => {
  const { openFile, trouble } = useBrowser();
  let project;
  let results;

  beforeAll(async () => {
    project = new Project(FILES);
    project.write({
      'base.json': JSON.stringify((await project.run(['--project=tools'])).results).replace(
        '"partial":true',
        '"partial":false',
      ),
    });
    ({ results } = await project.run([], { FORCE_COLOR: '1' }));
  });

  const open = (options = {}, suffix = '', file = project.path('living-docs/index.html')) =>
    openFile(file, suffix, options);
  const SCENARIOS =
    '[data-status] > .title > span > a:first-child, tbody[data-status] > tr:first-child > td:first-child';

  ruleOutline(
    'is readable, and keeps text as text, with scripts <scripts>',
    [{ scripts: 'on' }, { scripts: 'off' }],
    ANY_VITEST,
    async ({ example }) => {
      const page = await open({ javaScriptEnabled: example.scripts === 'on' });
      expect(await shown(page, '.prose strong, .prose em, .prose li li')).toEqual([
        'About',
        'selling',
        'things',
        'two',
      ]);
      expect(await shown(page, '.steps .typed > pre')).toEqual([RUN]);
      expect(await page.locator('.steps .error ins', { hasText: '"n": 1n' }).isVisible()).toBe(
        true,
      );
      expect(await page.getByRole('searchbox').isVisible()).toBe(example.scripts === 'on');
      expect(await page.locator('script, [href^=javascript], .prose img').count()).toBe(1);
      expect(await page.evaluate('window.ran')).toBeUndefined();

      const step = page.locator('.steps').getByText('I tip 10n');
      expect(await step.isVisible()).toBe(false);
      await page.locator('.opener summary').first().click();
      expect(await step.isVisible()).toBe(true);
    },
  );

  rule(
    'opens with the verdict, counts, failures, flaky scenarios, changes and tickets',
    async () => {
      const page = await open();
      expect(await shown(page, '.verdict h2, .digest > h2')).toEqual([
        '✗Failed',
        'Failures',
        'What changed',
        'Failed before a retry',
        'Requirements',
      ]);
      expect(await shown(page, '.counts')).toEqual(['1 failed, 5 passed (1 flaky), 1 pending']);
      expect(await shown(page, '#side a')).toEqual([
        '✗shop/Cart <b> (shop)4',
        '✗Paying3',
        '✓tools/Plain (tools)3',
      ]);
      expect(
        await page
          .locator(
            '[href="https://t.example/1"], [href^="https://s.example/main/shop/cart.test.js#L"]',
          )
          .count(),
      ).toBe(3);
      expect(
        await page.$$eval(
          '[href^="#"]',
          (links) => links.filter(({ hash }) => !document.querySelector(hash)).length,
        ),
      ).toBe(0);
      expect(await page.content()).not.toMatch(/␛|\p{Cc}(?<!\n)/u);
    },
  );

  rule(
    'searches titles, steps and descriptions, by keyboard, and keeps the search in the URL',
    ANY_VITEST,
    async () => {
      const page = await open();
      for (const _ of ['skip link', 'title', 'search']) await page.keyboard.press('Tab');
      await page.keyboard.type('CHARGED card');
      expect(await shown(page, SCENARIOS)).toEqual(['Scenario: Declined']);
      await page.reload();
      expect(await shown(page, '#matches, #side a, .digest > h2, .digest .tag')).toEqual([
        '1 of 7 scenarios match',
        '✗shop/Cart <b> (shop)1',
        '✗Paying1',
        'Failures',
        'What changed',
        'Requirements',
        '@T-2',
      ]);
      for (const [words, count] of [
        ['wobbles', 1],
        ['holds things', 4],
        ['generous', 1],
        ['Given a note', 1],
        ['run it again', 0],
        ['', 7],
      ]) {
        await page.getByRole('searchbox').fill(words);
        expect(await shown(page, SCENARIOS), words).toHaveLength(count);
      }
    },
  );

  ruleOutline(
    `filters by <name> "<value>", in the overview too
    Examples:
      | name    | value | scenarios | counts  | failures |
      | status  | flaky | 1         | 5 1 1 1 | 0        |
      | tag     | cart  | 4         | 3 1 0 0 | 1        |
      | project | tools | 3         | 2 0 1 1 | 0        |`,
    ANY_VITEST,
    async ({ example }) => {
      const page = await open();
      for (const list of await page.locator('#filters summary').all()) await list.click();
      await page.check(`[name=${example.name}][value=${example.value}]`);
      expect(await shown(page, SCENARIOS)).toHaveLength(example.scenarios);
      const linked = await open({}, new URL(page.url()).search);
      expect((await shown(linked, '.statuses small')).join(' ')).toBe(example.counts);
      expect(
        (await shown(linked, '.digest > h2')).filter((title) => title === 'Failures'),
      ).toHaveLength(example.failures);
      expect(await shown(linked, SCENARIOS)).toEqual(await shown(page, SCENARIOS));
    },
  );

  rule('follows a link to a row, and opens it', ANY_VITEST, async () => {
    const page = await open({}, `#s-${scenarioNamed(results, 'Tips').id}`);
    await expect.poll(() => page.locator('.steps').getByText('I tip 10n').isVisible()).toBe(true);
    expect((await page.locator('tbody:target').boundingBox()).y).toBeLessThan(720);
  });

  ruleOutline(
    'draws all of a page of <steps> steps at once: <isDrawn>',
    [
      { steps: 2000, isDrawn: true },
      { steps: 2010, isDrawn: false },
    ],
    ANY_VITEST,
    async ({ example }) => {
      const { project: long } = await new Project({
        'a.test.js': spec(`feature('Long', () => {
          for (let n = 0; n < ${example.steps / 10}; n++)
            scenario('S' + n, () => { for (let s = 0; s < 10; s++) given('step ' + s, () => {}) });
        });`),
      }).run();
      const page = await open({}, '', long.path('living-docs/index.html'));
      const last = page.locator('.steps > li').last();
      const isDrawn = () =>
        last.evaluate((step) => step.checkVisibility({ contentVisibilityAuto: true }));
      expect(await isDrawn()).toBe(example.isDrawn);
      await page.emulateMedia({ media: 'print' });
      await expect.poll(isDrawn, { timeout: 10_000 }).toBe(true);
    },
  );

  rule('shows attachments, copies large ones, and runs none', async () => {
    const page = await open();
    const widths = await page.$$eval('img', (images) =>
      Promise.all(
        images.map((image) => {
          image.loading = 'eager';
          return image
            .decode()
            .then(() => `${image.alt} ${image.naturalWidth} ${image.src.slice(0, 4)}`);
        }),
      ),
    );
    expect(widths).toEqual(['small 1 data', 'large 1 file', 'svg 9 data']);
    expect(await shown(page, '.steps details > pre')).toEqual(
      expect.arrayContaining(['{\n  "a": 1\n}', RUN]),
    );
    expect(
      Object.keys(project.tree('living-docs/index.attachments'))
        .map((name) => name.slice(20))
        .sort(),
    ).toEqual(['.png', '/large page.txt']);
    expect(await page.locator('iframe, object, embed, .steps svg, .steps script').count()).toBe(0);
    expect(await page.evaluate('window.ran')).toBeUndefined();
  });

  rule('notes an attachment whose file is missing, or outside the project', async () => {
    const { path } = scenarioNamed(results, 'has a file').attachments[0];
    rmSync(project.path(path));
    project.write({
      'outside.json': JSON.stringify(results).replace(
        path,
        '../node_modules/vitest-living-docs/package.json',
      ),
    });
    for (const [index, saved] of ['living-docs/results.json', 'outside.json'].entries()) {
      await project.cli(['render', saved, '--html-output', `again-${index}/index.html`]);
      expect(project.read(`again-${index}/index.html`), saved).toMatch(
        /Attachment: receipt \(its file .* is missing/,
      );
    }
  });

  rule('has a policy that stops a script that did get in', ANY_VITEST, async () => {
    project.write({
      'living-docs/tampered.html': project
        .read('living-docs/index.html')
        .replace('<h1>', `${RUN}<h1>`),
    });
    const page = await open({}, '', project.path('living-docs/tampered.html'));
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(trouble.splice(0).join()).toContain('Content Security Policy');
  });

  ruleOutline(
    'has no serious accessibility finding when <colorScheme>',
    [{ colorScheme: 'light' }, { colorScheme: 'dark' }],
    ANY_VITEST,
    async ({ example }) => {
      expect(await seriousFindings(await open(example))).toEqual([]);
    },
  );

  rule(
    'follows the system’s theme until it is switched, fits a phone, and prints light',
    ANY_VITEST,
    async () => {
      const page = await open({ colorScheme: 'dark', viewport: { width: 375, height: 667 } });
      const scheme = () => page.evaluate('getComputedStyle(document.documentElement).colorScheme');
      expect([await scheme(), await page.evaluate('document.documentElement.scrollWidth')]).toEqual(
        ['dark', 375],
      );
      await page.emulateMedia({ media: 'print' });
      expect([await scheme(), await page.locator('#side').isVisible()]).toEqual(['light', false]);
      await page.emulateMedia({ media: 'screen' });
      await page.click('#theme');
      expect(await scheme()).toBe('light');
    },
  );

  rule(
    'matches nothing for an unknown tag, and clears filters that hide a link’s target',
    ANY_VITEST,
    async () => {
      expect(await shown(await open({}, '?tag=gone'), SCENARIOS)).toEqual([]);
      const page = await open({}, `?status=failed#s-${scenarioNamed(results, 'Adding tea').id}`);
      await expect.poll(() => shown(page, SCENARIOS)).toHaveLength(7);
    },
  );

  rule(
    'keeps a hook’s error with its scenario, finds a table’s first row, and fits wide tables',
    ANY_VITEST,
    async () => {
      const row = `|${' averylongheading |'.repeat(12)}`;
      const { project: wide } = await new Project({
        'a.test.js': `describe('Feature: A\\n${row}\\n|${'---|'.repeat(12)}', () => {
        afterAll(() => { throw new Error('hook') });
        describe('Scenario: B', () => { it('Given a\\n| Okafor ${row}', () => {}) });
      })`,
      }).run();
      const page = await open({}, '?q=okafor', wide.path('living-docs/index.html'));
      expect(await shown(page, '#matches, .error > pre')).toEqual([
        '1 of 1 scenarios match',
        'Error: hook',
      ]);
      await page.emulateMedia({ media: 'print' });
      expect(
        await page.$$eval('.table', (frames) =>
          frames.map((frame) => frame.scrollWidth <= frame.clientWidth),
        ),
      ).toEqual([true, true]);
    },
  );

  rule('lists a hook’s failure only while it matches the filter', ANY_VITEST, async () => {
    const { project: hooked } = await new Project({
      'a.test.js': `describe('A', () => { afterAll(() => { throw new Error('hook') }); it('works', () => {}) })`,
    }).run();
    const seen = [];
    for (const status of ['passed', 'failed']) {
      const page = await open({}, `?status=${status}`, hooked.path('living-docs/index.html'));
      seen.push(await shown(page, '#matches, .digest code, .error > pre'));
    }
    expect(seen).toEqual([
      ['1 of 1 scenarios match'],
      ['0 of 1 scenarios match', 'Error: hook', 'Error: hook'],
    ]);
  });

  rule('says so when nothing ran', async () => {
    const { project: empty } = await new Project({}).run(['--passWithNoTests']);
    const page = await open({}, '', empty.path('living-docs/index.html'));
    expect(await shown(page, '.verdict h2, .bar')).toEqual(['✓Nothing ran']);
  });
});
