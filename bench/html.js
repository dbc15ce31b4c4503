// The HTML document of 500 uneven features and 10,000 scenarios. Run it with `npm run bench:html`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../tests/support/find-browser.js';

const FEATURES = 500;
/** The scenarios in a feature go round these sizes, whose mean is 20. */
const SIZES = [2, 45, 6, 30, 17];
const ROUNDS = 5;
const SEARCHES = ['e', 'order 7-', 'receipt', 'area-3', '@slow', 'toBeCloseTo', 'nowhere', ''];
// Inside the checkout, so that the generated specs can import the package.
const root = path.resolve(import.meta.dirname, '../living-docs/bench-html');

const times = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join('\n');

const scenarioOf = (file, n) => `
  ${n % 7 ? '' : '@slow'}
  Scenario: A customer places order ${file}-${n}
    Given a customer with "${n}" points
    And a basket that holds "3" items
${n % 3 ? '' : `      | title | price | date |\n${times(4, (row) => `      | Book ${row} | 4.${row}0 | 2030-07-0${row + 1} |`)}`}
    When she pays by card at the checkout
    Then the order total is "42.50"
    And a receipt is sent to her address
${n % 4 ? '' : `      """\n${times(8, (line) => `      Line ${line} of the receipt`)}\n      """`}`;

const testOf = (file, n) => `it('prices order ${file}-${n}', () => {
${times(1 + ((n * 5) % 19), (line) => `  expect(price({ items: ${line}, code: 'A${n}' })).toBeCloseTo(${line * 2});`)}
});`;

function writeSuite() {
  const write = (name, text) => {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), text);
  };
  rmSync(root, { recursive: true, force: true });
  write(
    'vitest.config.js',
    `import { gherkin } from 'vitest-living-docs/plugin';
    export default { plugins: [gherkin({ steps: ['steps.js'] })], test: { globals: true, isolate: false, include: ['specs/**'] } };`,
  );
  write('steps.js', "import { Given } from 'vitest-living-docs/gherkin'; Given(/.*/, () => {});");
  for (let file = 0; file < FEATURES; file++) {
    const name = `specs/area-${file % 9}/part-${file % 4}/${file}`;
    const size = SIZES[file % SIZES.length];
    if (file % 3 > 0)
      write(
        `${name}.feature`,
        `Feature: Ordering from warehouse ${file}\n${times(size, (n) => scenarioOf(file, n))}`,
      );
    else
      write(
        `${name}.test.js`,
        `const price = ({ items }) => items * 2;\ndescribe('Prices of warehouse ${file}', () => {\n${times(size, (n) => testOf(file, n))}\n});`,
      );
  }
}

const PAINTED = 'new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))';

/** Searches for `words`, and gives the time until the frame that shows the result. */
function search(page, words) {
  return page.evaluate(`(async () => {
    const box = document.querySelector('[name=q]');
    box.focus();
    const start = performance.now();
    box.value = ${JSON.stringify(words)};
    box.dispatchEvent(new Event('input', { bubbles: true }));
    await ${PAINTED};
    return performance.now() - start;
  })()`);
}

/** The first search builds the index. The later ones start once it is whole. */
async function measure(browser, file) {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(file).href);
  const drawn = await page.evaluate(`${PAINTED}.then(() => performance.now())`);
  const first = await search(page, 'places order');
  const start = Date.now();
  // Playwright's own selectors walk the whole page, which would take the time from the index.
  while (await page.evaluate("document.querySelector('#results > p').textContent"))
    await page.waitForTimeout(50);
  const whole = first + Date.now() - start;
  const searches = [];
  for (const words of SEARCHES) {
    await page.waitForTimeout(800);
    searches.push(await search(page, words));
  }
  await page.close();
  return { drawn, first, whole, search: Math.max(...searches) };
}

writeSuite();
const vitest = path.resolve(import.meta.dirname, '../node_modules/vitest/vitest.mjs');
execFileSync(process.execPath, [vitest, 'run', '--reporter=vitest-living-docs/reporter'], {
  cwd: root,
  env: {},
  stdio: 'ignore',
});
const file = path.join(root, 'living-docs/index.html');
const { features, statistics } = JSON.parse(
  readFileSync(path.join(root, 'living-docs/results.json'), 'utf8'),
);
const browser = await launchBrowser();
const rounds = [];
for (let round = 0; round < ROUNDS; round++) rounds.push(await measure(browser, file));
await browser.close();

console.log(
  `${features.length} features, ${statistics.scenarios.passed} scenarios, ${(statSync(file).size / 1e6).toFixed(1)} MB`,
);
for (const [key, name] of Object.entries({
  drawn: 'drawn after',
  first: 'first search',
  whole: 'until the index is whole',
  search: 'slowest later search',
})) {
  const sorted = rounds.map((round) => Math.round(round[key])).sort((a, b) => a - b);
  console.log(
    `${name.padEnd(28)}${String(sorted[ROUNDS >> 1]).padStart(5)} ms (${sorted[0]} to ${sorted.at(-1)})`,
  );
}
