import { describe, expect, it } from 'vitest';
import { allSections } from '../../model/queries';
import { renderAnnotations } from '../../postreporters/github/render-annotations';
import { withoutFolders } from '../../views/folders';
import { viewOfRun } from '../../views/options';
import { viewProblems } from '../../views/problem';
import { viewReport } from '../../views/report';
import { PROJECTS } from '../golden/projects.js';
import { RENDERERS, renderPage, textsOf } from '../support/markdown';
import { feature, resultsOf, scenario, step } from '../support/models';
import { replay } from '../support/replay';
import { htmlOf, markdownOf, recorded } from '../support/reports';

describe('A test that fails on each attempt', () => {
  it('is summed up by its last error in the HTML, the annotations and a trimmed report', async () => {
    const results = recorded('flaky');
    const last = ['Error: Reset on the second try', 'Error: No answer to poll 2'];
    expect(textsOf(await htmlOf(results), '.digest code').slice(0, 2)).toEqual(last);
    expect(renderAnnotations(results).map((line) => /Error: .*$/.exec(line)[0])).toEqual(last);
    const trimmed = renderPage(markdownOf(results, { maxBytes: 600 }));
    expect(textsOf(trimmed, 'li code').slice(-3, -1)).toEqual(last);
  });

  it('is summed up by the step that failed last, even if that is in the background', () => {
    const errors = [
      { message: 'second attempt', stepIndex: 0 },
      { message: 'first attempt', stepIndex: 1 },
    ];
    const retried = scenario({
      status: 'failed',
      retries: 1,
      errors,
      backgroundSteps: [step('a till', { status: 'failed' })],
      steps: [step('a sale', { status: 'pending' })],
    });
    const results = resultsOf([feature({ scenarios: [retried] })]);
    const [{ problems }] = viewProblems(results, viewOfRun(results));
    expect(problems[0].headline).toMatchObject({ error: errors[0], step: 'Given a till' });
  });
});

describe('A keyword with no space after it', () => {
  const written = ['Soit un parapluie', "Et qu'il pleut", 'Lorsqu\'"Anne" sort', '假如下雨了'];
  const results = recorded('languages');

  it('reads as written in the console and the HTML', async () => {
    const steps = textsOf(await htmlOf(results), '.steps > li');
    expect(steps).toEqual(expect.arrayContaining(written.map((text) => `✓${text}`)));
    for (const text of written) expect(replay(results)).toContain(` ${text}\n`);
  });

  it.each(Object.entries(RENDERERS))('reads as written in Markdown, by %s', (_, render) => {
    const steps = textsOf(renderPage(markdownOf(results), render), 'li');
    expect(steps).toEqual(expect.arrayContaining(written.map((text) => `✓ ${text}`)));
  });
});

it.each([
  ['src', 'src/a.ts', 'a.ts'],
  ['src', 'src-old/a.ts', 'src-old/a.ts'],
  ['src', 'src.test.ts', 'src.test.ts'],
  ['./src/', 'src/b/a.ts', 'b/a.ts'],
  ['src\\b', 'src/b/a.ts', 'a.ts'],
  ['src/b', 'src/bb/a.ts', 'src/bb/a.ts'],
  ['', 'src/a.ts', 'src/a.ts'],
])('removeHeaderText "%s" removes whole folders only: %s reads %s', (prefix, file, shown) => {
  expect(withoutFolders(file, prefix)).toBe(shown);
});

describe("A project's name", () => {
  const reportsOf = async (projects) => {
    const results = resultsOf(
      projects.map((project, index) => {
        const failing = scenario({ status: 'failed', errors: [{ message: `No ${index}` }] });
        return feature({ project, title: `F${index}`, scenarios: [failing] });
      }),
    );
    const { innerHTML } = await htmlOf(results);
    return [replay(results), markdownOf(results), innerHTML, renderAnnotations(results).join('\n')];
  };

  it('is in no report when there is one project', async () => {
    for (const report of await reportsOf(['kiosk', 'kiosk'])) expect(report).not.toContain('kiosk');
  });

  it.each([[['kiosk', 'web']], [['kiosk', undefined]]])(
    'is beside each feature and each failure when the projects are %j',
    async (projects) => {
      const reports = await reportsOf(projects);
      const [console, markdown, html] = reports;
      for (const [index, project] of projects.entries()) {
        const nameIn = (text, pattern) => new RegExp(pattern, 'm').exec(text)[1];
        const ofFailures = reports.map((report) =>
          nameIn(report, `F${index} › x(?:  a.test.ts)?(?: \\\\?\\[(\\w+))?`),
        );
        const ofFeatures = [
          nameIn(console, `^F${index}  a.test.ts(?: \\[(\\w+))?`),
          nameIn(markdown, `^## ❌ F${index}\n\n\`a.test.ts\`(?: · project \`(\\w+))?`),
          nameIn(html, `F${index}</a></span></h3><p class="meta">.*?</span>(?: · project (\\w+))?`),
        ];
        expect([...ofFailures, ...ofFeatures]).toEqual(Array(7).fill(project));
      }
    },
  );
});

it('counts the features that the outline shows, where the suites of one file are one', async () => {
  const suites = ['data-first', 'data-last'].map((title) =>
    feature({ title, scenarios: [scenario()] }),
  );
  const results = resultsOf([
    ...suites,
    feature({ filename: 'b.test.ts', title: 'B', scenarios: [scenario()] }),
  ]);
  const page = await htmlOf(results);
  expect(page.querySelectorAll('.feature')).toHaveLength(2);
  for (const report of [replay(results), markdownOf(results), page.textContent])
    expect(report).toContain('3 scenarios in 2 features');
});

it.each(Object.keys(PROJECTS))(
  'makes the view of each feature of "%s" plain data, with no node of the model',
  (name) => {
    const results = recorded(name);
    const nodes = new Set(
      results.features.flatMap(allSections).flatMap((node) => [node, ...(node.steps ?? [])]),
    );
    const views = viewReport(results, viewOfRun(results))
      .features()
      .map((each) => each.view());
    const copy = JSON.parse(
      JSON.stringify(views, (_, value) => (nodes.has(value) ? 'a node' : value)),
    );
    expect(views).not.toEqual([]);
    expect(copy).toEqual(views);
  },
);

it('lists the tests that one hook failed as one problem in the HTML overview', async () => {
  const page = await htmlOf(recorded('failed-hooks'));
  expect(textsOf(page, '.reason > p')).toEqual([
    'Error: No database in 3 places',
    'Error: No mail server',
  ]);
  expect(textsOf(page, '.reason:first-child a')).toEqual([
    'Accounts › opens one',
    'Accounts › closes one',
    'Accounts › lists them',
  ]);
});
