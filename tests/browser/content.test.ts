import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasBrowser, seriousFindings, shown, useBrowser } from '../support/browser';
import { gherkinConfig, steps } from '../support/gherkin';
import { Project } from '../support/project';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const FILES = {
  'vitest.config.js': gherkinConfig(
    {},
    { include: ['specs/**/*.{feature,test.js}'], globals: true },
    { introduction: 'docs/intro.md', tagLinks: { 'SHOP-': 'https://t.example/{id}' } },
  ),
  'docs/intro.md':
    '# Shop\n\nWe sell *tea*. See [billing](../specs/billing).\n\n## Who it is for\n\nEveryone.',
  'docs/terms.md': 'Terms',
  'specs/billing/README.md':
    '# Billing\n\n![badge](https://b.example/b.svg)\n\nInvoices go out **monthly**. Nothing else.',
  'specs/billing/invoices.feature': `@billing
Feature: Invoices
  In order to get paid
  As a shopkeeper
  I want to send invoices

  An invoice is sent on the first working day of the month, unless the
  customer has asked for paper.

  ![flow](flow.png) ![lost](gone.png) ![secret](../../../outside.png)
  [names](../text/capitalize.test.js) and [terms](../../docs/terms.md)

  \`\`\`mermaid
  graph LR; A-->B
  \`\`\`

  @SHOP-12 @slow
  Scenario: Trimming
    Given "a    b" is trimmed to "a b"
    And the notes
      | x    y | one\\ntwo |
    And the customer
      | name | Ann |
      | age  | 40  |
    And the lines
      | date       | description |
      | 2030-07-01 | ${'a long text '.repeat(30)} |
    And the payload
      """json
      {  "zebra": 1 }
      """

  Scenario: Evidence
    Given the files
`,
  'specs/billing/hebrew.feature': `# language: he
תכונה: תשלומים
  תרחיש: כרטיס
    בהינתן Visa של הלקוח בתוקף`,
  'specs/text/capitalize.test.js': `describe('addGraphQLCustomFields()', () => {
    it('keeps the rest', () => {\n  String('quokka');${'\n  String(1);'.repeat(16)}\n  expect(1).toBe(1);\n});
    it('waits', () => new Promise((resolve) => setTimeout(resolve, 1500)));
    describe.each([1, 2])('in %i', (n) => { it('loops', () => { expect(n + 'wombat').toBeTruthy() }) });
    it.each([{ base: '/admin/', path: '${'/a long path'.repeat(30)}', to: '${'/and another one'.repeat(30)}' }, { base: '/shop/', path: '${'/unbroken'.repeat(9)}' }])('joins $base unmistakably', ({ base }) => void base);
    it('reads', () => { throw new Error('No database') });
    it('adds', () => { expect(1 + 1).toBe(3) });
    it('writes', () => { throw new Error('No database') });
    it.todo('later');
  })`,
  'steps/all.js': steps(`import { readFileSync } from 'node:fs';
    Given(/^(?!the files|.* is trimmed).*$/, () => {});
    Given('{string} is trimmed to {string}', () => {});
    Given('the files', ({ step }) => {
      const zip = Buffer.from('PK\\x03\\x04\\0\\0');
      step.attach(zip, { title: 'totals', mimeType: '${XLSX}' });
      step.attach(Buffer.concat([zip, Buffer.alloc(300_000)]), { title: 'all year.xlsx', mimeType: '${XLSX}' });
      step.attach(readFileSync('clip.webm'), { title: 'clip', mimeType: 'application/octet-stream' });
      step.attachScreenshot(readFileSync('tall.png'), 'tall');
    });`),
};

async function recordClip(page) {
  const bytes = await page.evaluate(async () => {
    const canvas = document.createElement('canvas');
    const pen = canvas.getContext('2d');
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm' });
    const parts = [];
    recorder.addEventListener('dataavailable', ({ data }) => parts.push(data));
    recorder.start(100);
    for (let frame = 0; new Blob(parts).size < 500; frame++) {
      pen.fillRect(frame % 300, 0, 1, 150);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    return [...new Uint8Array(await new Blob(parts).arrayBuffer())];
  });
  return Buffer.from(bytes);
}

/** The left edge and the top of each line box of some words in an element. */
function boxesOf(page, selector, words) {
  return page.locator(selector).evaluate((element, wanted) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && !walker.currentNode.data.includes(wanted));
    const range = new Range();
    const start = walker.currentNode.data.indexOf(wanted);
    range.setStart(walker.currentNode, start);
    range.setEnd(walker.currentNode, start + wanted.length);
    return [...range.getClientRects()].map(({ x, y }) => ({ x, y }));
  }, words);
}

describe.runIf(hasBrowser)('The HTML of a team’s suite', () => {
  const { newPage, openFile } = useBrowser();
  const TITLES = '[data-status] > .title > span > a:first-child';
  let project;
  const open = (suffix, options) =>
    openFile(project.path('living-docs/index.html'), suffix, options);

  beforeAll(async () => {
    const page = await newPage({ viewport: { width: 1280, height: 5448 } });
    const flow = await page.screenshot({ clip: { x: 0, y: 0, width: 64, height: 32 } });
    project = new Project({
      ...FILES,
      'specs/billing/flow.png': flow,
      '../outside.png': flow,
      'tall.png': await page.screenshot(),
      'clip.webm': await recordClip(page),
    });
    await project.run();
  });

  describe('opens with', () => {
    it('the title, the verdict, the failures, the introduction and the map', async () => {
      const page = await open();
      expect(await shown(page, '#front :is(h1, h2), .counts, .introduction em')).toEqual([
        'shop',
        '✗Failed',
        '3 failed, 9 passed, 1 pending',
        'Failures',
        'tea',
        'Who it is for',
        'Areas',
        'Requirements',
        'Slowest scenarios',
      ]);
    });

    it('failures grouped by cause, the largest first', async () => {
      expect(await shown(await open(), '.reason > p, .reason a')).toEqual([
        'Error: No database in 2 places',
        'addGraphQLCustomFields() › reads',
        'addGraphQLCustomFields() › writes',
        expect.stringContaining('AssertionError: expected 2 to be 3'),
        'addGraphQLCustomFields() › adds',
      ]);
    });

    it('each top folder’s first sentence, size and status', async () => {
      expect(await shown(await open(), '.area > :is(h3, p)')).toEqual([
        'billing',
        'Invoices go out monthly.',
        '3 scenarios in 2 files ✓3 passed',
        'text',
        '10 scenarios in 1 file ✗3 failed, 6 passed, 1 pending',
      ]);
    });

    it('the slowest scenario first, whose time is beside its title too', async () => {
      const page = await open();
      const [first] = await shown(page, '.slowest li');
      const [, time] = /^(\d+ ms|[\d.]+ s) addGraphQLCustomFields\(\) › waits$/.exec(first);
      expect(await shown(page, '.line:has(a:text-is("waits")) .time')).toEqual([time]);
    });
  });

  describe('is searched', () => {
    it.each([
      ['capitalize', 10],
      ['specs/billing', 3],
      ['@billing', 2],
      ['SHOP-12', 1],
      ['2030-07', 1],
      ['zebra', 1],
      ['wombat', 2],
      ['no database', 2],
      ['a.b(', 0],
    ])('for %s, in %i scenarios', async (words, count) => {
      const page = await open();
      await page.keyboard.press('/');
      await page.keyboard.type(words);
      expect(await shown(page, '#matches')).toEqual([`${count} of 13 scenarios match`]);
      expect(await shown(page, `${TITLES}, tbody[data-status]`)).toHaveLength(count);
    });

    it('with marks across highlighted code, whose fold opens until the search ends', async () => {
      const page = await open();
      const marked = () => page.evaluate(() => [...CSS.highlights.get('match')].map(String));
      const code = page.locator('pre', { hasText: 'quokka' });
      await page.fill('[name=q]', "STRING('quokka");
      await expect.poll(marked).toEqual(["String('quokka"]);
      expect(await code.isVisible()).toBe(true);
      await page.click('#clear');
      expect([await marked(), await code.isVisible()]).toEqual([[], false]);
    });

    it('with several statuses, and with any or all of several tags', async () => {
      const page = await open();
      const toggle = async (value) => {
        await page.click(`[value="${value}"]`);
        return (await shown(page, TITLES)).length;
      };
      expect([await toggle('failed'), await toggle('pending')]).toEqual([3, 4]);
      expect(new URL(page.url()).search).toBe('?status=failed&status=pending');
      await page.click('#clear');
      await page.click('summary:text("Tags")');
      expect([await toggle('slow'), await toggle('billing'), await toggle('all')]).toEqual([
        1, 2, 1,
      ]);
      await page.reload();
      expect(await shown(page, `${TITLES}, .statuses label, #side nav small`)).toEqual([
        'passed 1',
        'failed 0',
        'pending 0',
        'specs/',
        '1',
        '1',
        'Scenario: Trimming',
      ]);
    });
  });

  it.each([
    ['the clipboard’s API', ''],
    ['the older way, where that is missing', 'navigator.clipboard.writeText = undefined'],
  ])('copies a link, an error, the code and the command with %s', async (_, preparation) => {
    const page = await open('?q=adds', { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.evaluate(preparation);
    const test = page.locator('.line:visible');
    const copy = async (kind) => {
      await test.getByRole('button', { name: `Copy the ${kind}` }).click();
      await test.locator(`[data-kind=${kind}][data-label=Copied]`).waitFor();
      return page.evaluate('navigator.clipboard.readText()');
    };
    expect(await copy('link')).toBe(
      page.url().replace('?q=adds', `#${await test.getAttribute('id')}`),
    );
    expect(await copy('error')).toMatch(
      /^AssertionError: expected 2 to be 3.*- 3\n\+ 2.*at specs\/text/s,
    );
    expect(await copy('code')).toBe('expect(1 + 1).toBe(3)');
    expect(await copy('command')).toMatch(/^npx vitest run specs\/text\/capitalize.test.js:\d+$/);
  });

  it('expands all, collapses to titles that each open, and goes back', async () => {
    const page = await open();
    const visible = () =>
      Promise.all(
        ['pre:has-text("quokka")', 'pre:has-text("zebra")', 'a:text("Trimming") >> nth=-1'].map(
          (selector) => page.locator(selector).isVisible(),
        ),
      );
    const after = (selector) => page.click(selector).then(visible);
    expect(await visible()).toEqual([false, true, true]);
    expect(await after('#expand')).toEqual([true, true, true]);
    expect(await after('#collapse')).toEqual([false, false, true]);
    expect(await after('.title a:text("Trimming")')).toEqual([false, true, true]);
    expect(await after('#collapse')).toEqual([false, true, true]);
  });

  describe('keeps', () => {
    it('the lines of a story, while wrapped prose flows', async () => {
      const texts = await (await open()).locator('.feature .prose > p').allInnerTexts();
      expect(texts.slice(0, 2)).toEqual([
        'In order to get paid\nAs a shopkeeper\nI want to send invoices',
        'An invoice is sent on the first working day of the month, unless the customer has asked for paper.',
      ]);
    });

    it('spaces and breaks in values, cells and doc strings, and a doc string’s type', async () => {
      const card = (await open()).locator('.card', { hasText: 'Trimming' });
      expect(
        await card.locator('li:nth-child(-n+2) :is(var, td), .typed > *').allInnerTexts(),
      ).toEqual([
        expect.stringMatching(/^"?a {4}b"?$/),
        expect.stringMatching(/^"?a b"?$/),
        'x    y',
        'one\ntwo',
        'json',
        '{  "zebra": 1 }',
      ]);
    });

    it('the order of a Hebrew step with a Latin word', async () => {
      const page = await open();
      const edges = [];
      for (const word of ['בהינתן', 'Visa', 'של', 'בתוקף'])
        edges.push((await boxesOf(page, '.steps:has-text("Visa")', word))[0].x);
      expect(edges).toEqual(edges.toSorted((a, b) => b - a));
    });

    it('a description’s picture, links and mermaid fence, with a note for a picture that it may not show', async () => {
      const page = await open();
      const prose = page.locator('.feature:has-text("Invoices") .prose');
      expect(
        await prose
          .locator('img')
          .evaluateAll((all) => all.map((each) => [each.alt, each.naturalWidth])),
      ).toEqual([['flow', 64]]);
      expect(await prose.locator('.meta, .typed > *').allInnerTexts()).toEqual([
        '(lost: the picture gone.png is missing or outside the project)',
        '(secret: the picture ../../../outside.png is missing or outside the project)',
        'mermaid',
        'graph LR; A-->B',
      ]);
      expect(await prose.getByText('terms').getAttribute('href')).toBe('../docs/terms.md');
      await prose.getByText('names').click();
      expect(await shown(page, ':target > .head > .title a')).toEqual(['addGraphQLCustomFields()']);
      await page.click('.introduction a');
      expect(await shown(page, ':target > .head > .title a')).toEqual(['billing']);
    });

    it('a header only where a table gives a reason for one', async () => {
      expect(await shown(await open(), '.steps th')).toEqual(['date', 'description']);
    });

    it.each([1280, 375])(
      'a date, a name in the contents and a status whole, at %i px',
      async (width) => {
        const page = await open('', { viewport: { width, height: 720 } });
        await page.evaluate('document.querySelector("#menu").click()');
        for (const [selector, words] of [
          ['td:has-text("2030")', '2030-07-01'],
          ['.cases td:not(.name):has-text("admin")', "'/admin/'"],
          ['.cases td.name:has-text("admin")', 'unmistakably'],
          ['#side nav', 'addGraphQLCustomFields()'],
        ])
          expect(await boxesOf(page, selector, words), words).toHaveLength(1);
        const [[sign], [word]] = await Promise.all(
          ['✓', 'passed'].map((words) => boxesOf(page, '.digest td.result', words)),
        );
        expect(Math.abs(sign.y - word.y)).toBeLessThan(8);
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
      },
    );
  });

  describe('shows an attachment', () => {
    it('that is a spreadsheet as a download under its own name', async () => {
      const page = await open();
      const saved = [];
      for (const link of await page.locator('a[download]').all()) {
        const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
        saved.push([download.suggestedFilename(), readFileSync(await download.path()).length]);
      }
      expect(saved).toEqual([
        ['totals.xlsx', 6],
        ['all year.xlsx', 300_006],
      ]);
    });

    it('that is a video in a player, whatever type it was given', async () => {
      const video = (await open()).locator('video[controls]');
      await expect
        .poll(() => video.evaluate((player) => player.videoWidth), { timeout: 10_000 })
        .toBe(300);
    });

    it('that is a tall screenshot at a width to read, and opens it at its own', async () => {
      const page = await open();
      const widthOf = (selector) =>
        page.$eval(selector, (picture) => picture.decode().then(() => picture.width));
      await page.focus('.picture');
      expect(await widthOf('.picture img')).toBeGreaterThan(600);
      for (const openIt of [() => page.keyboard.press('Enter'), () => page.click('.picture')]) {
        await openIt();
        expect(await widthOf('dialog[open] img')).toBe(1280);
        await page.keyboard.press('Escape');
        await page.locator('dialog').waitFor({ state: 'detached' });
      }
    });
  });

  it.each([
    ['light', 1280],
    ['dark', 1280],
    ['dark', 375],
  ])('has no serious accessibility finding when %s, at %i px', async (colorScheme, width) => {
    const page = await open('?tag=billing&tag=x', {
      colorScheme,
      viewport: { width, height: 720 },
    });
    expect(await seriousFindings(page)).toEqual([]);
    await page.evaluate(
      'for (const id of ["clear", "expand"]) document.getElementById(id).click()',
    );
    expect(await seriousFindings(page)).toEqual([]);
  });
});
