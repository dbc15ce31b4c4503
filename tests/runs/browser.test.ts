import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { browserPath, launchBrowser } from '../support/find-browser';
import { steps } from '../support/gherkin';
import {
  Project,
  REPORTER,
  scenarioNamed,
  scenariosOf,
  spec,
  stepStatesOf,
  VITEST,
} from '../support/project';

const launch = JSON.stringify({
  executablePath: browserPath,
  args: ['--disable-background-networking'],
});
const PROVIDER =
  VITEST > 3
    ? `provider: (await import('@vitest/browser-playwright')).playwright({ launchOptions: ${launch} }), instances: [{ browser: 'chromium' }]`
    : `provider: 'playwright', instances: [{ browser: 'chromium', launch: ${launch} }]`;
const CONTEXT = VITEST > 3 ? 'vitest/browser' : '@vitest/browser/context';

describe.runIf(browserPath || process.env.REQUIRE_BROWSER)('Browser mode', () => {
  const box = (colour) =>
    spec(`import { expect } from 'vitest'; import { page } from '${CONTEXT}';
      feature('Boxes', () => scenario('Looking the same', () => {
        given('a box', () => { document.body.innerHTML = '<div data-testid="box" style="width:40px;height:40px;background:${colour}"></div>'; });
        then('it is as it was', () => expect(page.getByTestId('box')).toMatchScreenshot('box'));
        and('nothing more', () => {});
      }));`);
  let ran;
  beforeAll(async () => {
    const project = new Project({
      'vitest.config.js': `import { gherkin } from 'vitest-living-docs/plugin';
        export default {
          plugins: [gherkin({ steps: 'steps/*.ts' })],
          test: { include: ['*.{feature,md}', '*.spec.js'], reporters: ['${REPORTER}'], browser: { enabled: true, headless: true, ${PROVIDER} } },
        };`,
      'steps/page.ts': steps(`
        Given('a page that says {string}', (text: string) => { document.body.textContent = text; });
        Then('it says {string}', (text: string) => {
          expect(document.body.textContent).toBe(text);
        });`),
      'a.feature':
        'Feature: Pages\n  Scenario: Right\n    Given a page that says "a"\n    Then it says "a"\n  Scenario: Wrong\n    Given a page that says "a"\n    Then it says "b"',
      'b.md': '# Feature: Markdown\n## Scenario: In Markdown\n- Given a page that says "a"',
      'code.spec.js':
        spec(`import { expect } from 'vitest'; import { story } from 'vitest-living-docs/gherkin';
        feature('Code', () => scenario('In code', () => {
          given('a browser', () => expect(navigator.userAgent).toContain('Chrome'));
          then('this fails', () => expect(1).toBe(2));
        }));
        story\`Scenario: In a story\nGiven a page that says "a"\`;`),
      ...(VITEST > 3 && { 'box.spec.js': box('green') }),
    });
    if (VITEST > 3) {
      await project.run(['box.spec.js', '--update']);
      project.write({ 'box.spec.js': box('red') });
    }
    ran = await project.run();
  }, 180_000);

  it('runs scenarios in code, feature files, Markdown and stories', () => {
    const scenarios = scenariosOf(ran.results).filter(({ title }) => title !== 'Looking the same');
    expect(
      scenarios.map((node) => `${node.title}: ${stepStatesOf(node)}`),
      ran.stdout + ran.stderr,
    ).toEqual([
      'Right: passed passed',
      'Wrong: passed failed',
      'In Markdown: passed',
      'In code: passed failed',
      'In a story: passed',
    ]);
    expect(ran.results.errors).toEqual([]);
  });

  it('has the line of the definition, and that of the feature', () => {
    const { errors, steps } = scenarioNamed(ran.results, 'Wrong');
    expect(errors[0].location).toMatchObject({ file: 'steps/page.ts', line: 4 });
    expect(errors[0].stack).toMatch(/a\.feature:7(:1)?$/);
    expect(steps[1].location).toEqual({ file: 'a.feature', line: 7 });
  });

  it('shows the screenshots of a failure on its step, in the HTML', async () => {
    const browser = await launchBrowser();
    const page = await browser.newPage();
    await page.goto(pathToFileURL(ran.project.path('living-docs/index.html')).href);
    const imagesOn = (text) =>
      page
        .locator('.steps > li', { hasText: text })
        .first()
        .locator('img')
        .evaluateAll((images) =>
          Promise.all(
            images.map(async (image) => {
              image.loading = 'eager';
              await image.decode();
              return image.alt;
            }),
          ),
        );
    const shown = {
      code: await imagesOn('this fails'),
      feature: await imagesOn('it says "b"'),
      box: VITEST > 3 && (await imagesOn('as it was')),
    };
    await browser.close();
    const FAILED = 'The page when it failed';
    expect(shown).toEqual({
      code: [FAILED],
      feature: [FAILED],
      box: VITEST > 3 && expect.arrayContaining(['reference', 'actual', 'diff']),
    });
  });
});
