import { rmSync } from 'node:fs';
import { expect } from 'vitest';
import { rule, specification } from 'vitest-living-docs';
import { belowBar, hasBrowser, shown, useBrowser } from '../support/browser';
import { ANY_VITEST, config, Project, SHARED_WORKER, scenarioNamed } from '../support/project';
import { watch } from '../support/watch';

const tests = (name, count) =>
  Array.from(
    { length: count },
    (_, index) => `it('${name} ${index}', () => {\n  expect(1).toBe(1);\n});`,
  ).join('\n');
const LONG = `it('tea at length', () => {${'\n  String(2);'.repeat(20)}\n  const n = 2;\n  expect(n).toBe(2);\n});`;
const GATED = `import { existsSync } from 'node:fs';
  it('tea breaks', async () => {
    while (!existsSync('go.txt')) await new Promise((resolve) => setTimeout(resolve, 50));
    throw new Error('cold');
  }, 60_000);`;

specification.runIf(hasBrowser)('The HTML in watch mode', () => {
  const { openFile } = useBrowser();
  const SLOWLY = { timeout: 30_000 };

  rule('shows each new run by itself, with the same place, filters and folds', async () => {
    const project = new Project({
      'a.test.js': tests('tea a', 5),
      'b.test.js': tests('tea b', 20) + LONG + tests('coffee', 2),
    });
    const session = await watch(project);
    const id = `#s-${scenarioNamed(session.results, 'tea b 18').id}`;
    const page = await openFile(project.path('living-docs/index.html'), '?q=tea&status=passed');
    await page.click('details:has(> pre) > summary');
    await page.$eval(id, (line) => scrollBy(0, line.getBoundingClientRect().top - 70));
    const place = await belowBar(page, id);
    // A reload may come in the middle of a question.
    const state = () =>
      Promise.all([page.title(), shown(page, '#matches'), page.isVisible('#running')]).catch(
        () => [],
      );

    const saved = session.save({ 'a.test.js': GATED + tests('tea a', 9) });
    await expect.poll(state, SLOWLY).toEqual(['shop: Passed', ['26 of 28 scenarios match'], true]);
    project.write({ 'go.txt': '' });
    await saved;
    await expect.poll(state, SLOWLY).toEqual(['shop: Failed', ['30 of 33 scenarios match'], false]);
    await expect
      .poll(async () => Math.abs((await belowBar(page, id)) - place), SLOWLY)
      .toBeLessThan(2);
    expect(await page.isVisible('details > pre:has-text("String(2)")')).toBe(true);

    await session.after(() => rmSync(project.path('a.test.js')));
    await expect.poll(state, SLOWLY).toEqual(['shop: Passed', ['21 of 23 scenarios match'], false]);
  });

  rule(
    'keeps its place through an error, a reload and a single run, and says when its watcher has gone',
    async () => {
      const files = {
        'a.test.js': tests('tea a', 30),
        'b.test.js': tests('tea b', 30),
        'c.test.js': tests('tea c', 30),
      };
      const project = new Project({ ...files, 'vitest.config.js': config({}, SHARED_WORKER) });
      const session = await watch(project);
      const id = `#s-${scenarioNamed(session.results, 'tea b 20').id}`;
      const page = await openFile(project.path('living-docs/index.html'), id);
      // A reload may come in the middle of a question.
      const soon = (ask) => expect.poll(() => ask().catch(() => undefined), SLOWLY);
      const isInPlace = () => soon(() => belowBar(page, id)).toBe(12);
      await isInPlace();

      await session.save({ 'b.test.js': 'const = 1' });
      await soon(() => page.title()).toBe('shop: Failed');
      await soon(() => page.textContent('#trail a:last-child')).toMatch(/^b/);
      await page.waitForTimeout(500);

      const saved = session.save({ 'b.test.js': files['b.test.js'] + GATED });
      await soon(() => page.isVisible('#running')).toBe(true);
      await page.reload();
      await soon(() => Promise.all([page.title(), page.isVisible('.verdict')])).toEqual([
        'shop: Running',
        false,
      ]);
      project.write({ 'go.txt': '' });
      await saved;
      await isInPlace();

      await project.run(['a.test']);
      await soon(() => page.title()).toBe('shop: Passed');
      await session.save({ 'c.test.js': tests('tea c', 31) });
      await isInPlace();
      expect(await page.isVisible('#unwatched')).toBe(false);

      project.write({ 'vitest.config.js': 'export default {' });
      await soon(() => page.isVisible('#unwatched')).toBe(true);
    },
  );

  rule(
    'is not live after a single run: it loads nothing, and has no file beside it',
    ANY_VITEST,
    async () => {
      const { project } = await new Project({ 'a.test.js': tests('tea', 1) }).run();
      const page = await openFile(project.path('living-docs/index.html'));
      const requests = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.waitForTimeout(1200);
      expect(requests).toEqual([]);
      expect(Object.keys(project.tree('living-docs'))).toEqual([
        'index.html',
        'report.md',
        'results.json',
      ]);
    },
  );
});
