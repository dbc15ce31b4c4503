// A suite that fails on cucumber-js fails here too, or else every report names what differs.

import { beforeAll, describe, expect, it } from 'vitest';
import { cucumberConfig, linesOf, runRealCucumber, withRealCucumber } from '../support/cucumber';
import { gherkinConfig } from '../support/gherkin';
import { Project, REPORTER, run, scenarioNamed, statesOf } from '../support/project';

const feature = (name, step = 'a passing step') =>
  `Feature: ${name}\nScenario: ${name}\nGiven ${step}`;
const support = (code = '') =>
  `import * as cucumber from '@cucumber/cucumber'; import fs from 'node:fs';
  const { Given, Before, After, BeforeStep, AfterStep } = cucumber;
  Given('a passing step', () => {});
  Given('a failing step', () => { throw new Error('broken'); });
  ${code}`;
const profile = (fields) => JSON.stringify({ default: fields });
const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

/** Runs the real cucumber-js and then this package, in one folder. */
async function runBoth(files) {
  const project = withRealCucumber({ 'vitest.config.js': cucumberConfig(), ...files });
  const theirs = await runRealCucumber(project);
  theirs.calls = linesOf(project, 'calls.jsonl');
  project.write({ 'calls.jsonl': '' });
  return { theirs, ours: await project.run() };
}

describe('What hooks change, and which files are found', () => {
  const STATUSES = ['FAILED', 'UNDEFINED', 'PENDING', 'SKIPPED'];
  const SCENARIOS = {
    ...Object.fromEntries(
      ['AfterStep', 'After'].flatMap((hook) =>
        STATUSES.map((status) => [`${hook}-${status}`, 'a passing step\nAnd a passing step']),
      ),
    ),
    'AfterStep-PASSED': 'a failing step\nAnd a passing step',
    'After-PASSED': 'a failing step',
    pardonedEarly: 'a failing step\nAnd a passing step',
    reworded: 'the word "hunter2" is not "hunter2"',
    hidden:
      'the word "hunter2" is not "b"\nAnd a failing step\nAnd the text is not filled\n"""\nhunter2\n"""',
    kept: 'a passing step',
    text: 'the word "secret" is not "$word"',
    table: 'the table is not filled\n| $word |',
    docString: 'the text is not filled\n"""\n$word\n"""',
    unmatched: 'the word "a" is not "b"',
    skipped: 'a step that skips\nAnd a step that nobody wrote',
    timeout: 'a step with a limit of 0',
    defaultValue: 'a step with a default value',
    parameters: 'a passing step',
    tagged: 'a passing step',
    thenable: 'a lazy value',
  };
  let theirs;
  let ours;
  beforeAll(async () => {
    ({ theirs, ours } = await runBoth({
      'cucumber.json': profile({
        paths: ['features', 'packages/*/features', '!features/dist/**'],
        import: ['features/*.js', 'packages/*/support'],
        require: ['node_modules/hooks/*.js'],
      }),
      'features/a.feature': `Feature: a\n${Object.entries(SCENARIOS)
        .map(([name, steps]) => `@${name}\nScenario: ${name}\nGiven ${steps}`)
        .join('\n')}`,
      'features/dist/b.feature': feature('in dist', 'a failing step'),
      'packages/a/features/c.feature': feature('in a package', 'a failing step'),
      'packages/a/features/d.feature': `@package\n${feature('hook of a package')}`,
      'packages/a/features/e.feature': `@module\n${feature('hook of a module')}`,
      'packages/a/support/hook.js': `import { Before } from '@cucumber/cucumber'; Before('@package', () => { throw 1; });`,
      'node_modules/hooks/hook.js': `require('@cucumber/cucumber').Before('@module', () => { throw 1; });`,
      'features/support.js': support(`
        After(({ pickle, result }) => fs.appendFileSync('calls.jsonl', JSON.stringify([pickle.name, result.status]) + '\\n'));
        for (const [name, hook] of Object.entries({ AfterStep, After }))
          for (const status of Object.keys(cucumber.Status))
            hook('@' + name + '-' + status, ({ result }) => { Object.assign(result, { status, message: '2 soft assertions failed' }); });
        After('@pardonedEarly', ({ result }) => { result.status = 'PASSED'; });
        AfterStep('@reworded', ({ result }) => { result.message = result.message.replaceAll('hunter2', '***'); });
        After('@hidden or @reworded', ({ pickle }) => { pickle.steps.splice(0, 9, ...JSON.parse(JSON.stringify(pickle.steps).replaceAll('hunter2', '***'))); });
        AfterStep('@kept', function ({ result }) { this.result = result; });
        After('@kept', function () { this.result.status = 'FAILED'; });
        BeforeStep('@text', ({ pickleStep }) => { pickleStep.text = pickleStep.text.replace('$word', 'secret'); });
        BeforeStep('@unmatched', ({ pickleStep }) => { pickleStep.text = 'hidden'; });
        Before('@table', ({ pickle }) => { pickle.steps[0].argument.dataTable.rows[0].cells[0].value = 'filled'; });
        BeforeStep('@docString', ({ pickleStep }) => { pickleStep.argument.docString.content = 'filled'; });
        Before('@tagged', ({ pickle }) => { pickle.tags.push({ name: '@AfterStep-FAILED' }); });
        Before('@parameters', (a, b, c) => {});
        const differ = (a, b) => { if (a === b) throw Object.assign(new Error('both are ' + a), { actual: a, expected: '' }); };
        Given('the word {string} is not {string}', differ);
        Given('the table is not filled', (table) => differ(table.raw()[0][0], 'filled'));
        Given('the text is not filled', (text) => differ(text, 'filled'));
        cucumber.defineParameterType({ name: 'lazy', regexp: /lazy/, transformer: () => ({ then: (_, reject) => reject(new Error('none')) }) });
        Given('a {lazy} value', (value) => {});
        Given('a step that skips', () => 'skipped');
        Given('a step with a limit of 0', { timeout: 0 }, () => new Promise((resolve) => setTimeout(resolve, 200)));
        Given('a step with a default value', (given = false) => differ(Boolean(given), true));`),
    }));
  });

  it('gives each scenario the status that it has on cucumber-js, in the same order', () => {
    const inOurWords = { PASSED: 'passed', SKIPPED: 'skipped', PENDING: 'todo' };
    const expected = theirs.calls.map(([name, status]) => [name, inOurWords[status] ?? 'failed']);
    expect(expected).toHaveLength(Object.keys(SCENARIOS).length + 4);
    expect(expected.filter(([, state]) => state === 'passed')).toEqual([
      ['AfterStep-PASSED', 'passed'],
      ['After-PASSED', 'passed'],
    ]);
    expect(statesOf(ours.results)).toEqual(Object.fromEntries(expected));
    expect(linesOf(ours.project, 'calls.jsonl')).toEqual(theirs.calls);
    expect([theirs.code, ours.code]).toEqual([1, 1]);
  });

  it('lays a failure that an AfterStep hook set to its step, with the hook’s message', () => {
    const { steps, errors } = scenarioNamed(ours.results, 'AfterStep-FAILED');
    expect(steps.map(({ status }) => status)).toEqual(['failed', 'pending']);
    expect(errors[0].message).toBe('A hook set the status to FAILED: 2 soft assertions failed');
  });

  it('shows a step and an error as hooks have edited them, and nothing of what they hid', () => {
    expect(scenarioNamed(ours.results, 'text').steps[0].displayTitle).toBe(
      'the word "secret" is not "secret"',
    );
    expect(scenarioNamed(ours.results, 'table').steps[0].table).toEqual([['filled']]);
    expect(scenarioNamed(ours.results, 'hidden').steps[2].docString).toBe('***');
    expect(scenarioNamed(ours.results, 'reworded').errors[0]).toMatchObject({
      message: 'both are ***',
      location: { file: 'features/support.js' },
    });
    const reports = [
      ours.stdout,
      ours.markdown,
      ...['index.html', 'results.json'].map((name) => ours.project.read(`living-docs/${name}`)),
    ];
    for (const report of reports) expect(report).not.toMatch(/(?<!')hunter2/);
    expect(ours.results.run.warnings).toEqual(containing('"paths" has !features/dist/**'));
  });
});

it.each([
  ['an error', "throw new Error('too late')", 'too late'],
  ['an attachment', "this.attach('x')", 'its scenario has ended'],
  ['process.exit(1)', 'process.exit(1)', 'process.exit'],
])('fails the run for %s in work that the last step did not await', async (_, code, reason) => {
  const { theirs, ours } = await runBoth({
    'features/a.feature': feature('a', 'work'),
    // The work lasts until after AfterAll, however slow the machine is. It has two timers, as a lone one can be missed.
    'features/support.js': support(`let isOver = false;
      cucumber.AfterAll(() => { setTimeout(() => { isOver = true; }, 50); });
      Given('work', function () {
        const timers = [1, 2].map(() => setInterval(() => { if (isOver) { timers.forEach(clearInterval); ${code}; } }, 50));
      });`),
  });
  expect([theirs.code, ours.code]).toEqual([1, 1]);
  expect(ours.markdown).toMatch(new RegExp(`^# shop\\s+❌.*${reason}`, 's'));
});

it('passes a suite that ends its process late with 0, as cucumber-js does', async () => {
  const { theirs, ours } = await runBoth({
    'features/a.feature': feature('a'),
    'features/support.js': support(
      'cucumber.AfterAll(() => { setInterval(() => {}, 100); setTimeout(() => process.exit(0), 300); });',
    ),
  });
  expect([theirs.code, ours.code, ours.results.run.failure]).toEqual([0, 0, undefined]);
});

it('names in every report what it does not honour, and what cucumber-js would fail on', async () => {
  const ran = await run({
    'vitest.config.js': cucumberConfig(
      { steps: 'features/*.js' },
      { include: ['features/*.{feature,md}'] },
    ),
    'cucumber.json': profile({
      import: ['features/**/*.js'],
      format: ['./mine.js'],
      order: 'random',
      failFast: true,
      parallel: 1000,
    }),
    'features/a.feature': `${feature('a', '1 thing')}\nScenario: empty\nScenario: skipped\nGiven a skip\nAnd nothing`,
    'features/b.feature.md':
      '# Feature: b\n## Scenario: b\n* Given a passing step\n<!--\n* Given a failing step\n-->',
    'features/deep/c.feature': feature('c', 'a failing step'),
    'features/deep/hooks.js': '',
    'node_modules/@cucumber/cucumber/package.json': '{"version":"13.3.0"}',
    'features/support.js': support(`
      Given('{number} thing', (n) => {});
      Given('a skip', () => 'skipped');
      Given('an open ( bracket', () => {});
      Given('an {unknown} (other )type', () => {});
      After(({ result }) => { result.status = 'PASSED'; });`),
  });
  const expected = [
    'gave a milder',
    'an open ( bracket',
    'would be undefined in cucumber-js',
    'has no steps',
    'does not run, and Cucumber runs it',
    'did not run: features/deep/c.feature',
    'has ./mine.js',
    'was not loaded: features/deep/hooks.js',
    'sequence',
    'bail',
    'maxWorkers',
    'afresh',
  ];
  // In cucumber-js 13, an undefined step after a skip is skipped.
  expect([ran.code, statesOf(ran.results).skipped]).toEqual([0, 'skipped']);
  expect(ran.results.run.warnings).toEqual(containing(...expected));
  for (const report of [ran.markdown, ran.project.read('living-docs/index.html'), ran.stdout])
    expect(report.replace(/\s+/g, ' ')).toContain('has ./mine.js');
});

it('names a parameter type that is defined twice, on which cucumber-js does not start', async () => {
  const { theirs, ours } = await runBoth({
    'features/a.feature': feature('a'),
    'features/support.js': support(
      "for (const n of [1, 2]) cucumber.defineParameterType({ name: 'colour', regexp: /red/, transformer: () => n });",
    ),
  });
  expect([theirs.code, ours.results.run.warnings]).toEqual([
    1,
    containing('{colour} is defined twice'),
  ]);
});

describe('With several projects', () => {
  const FILES = {
    'unit.test.js': "import { it } from 'vitest'; it('unit', () => {});",
    'features/a.feature': feature('a', 'the first use'),
    'features/b.feature': feature('b', 'the first use'),
    'features/support.js': support(
      "let uses = 0; Given('the first use', () => { if (uses++) throw new Error('used'); });",
    ),
  };
  const UNIT = { test: { name: 'unit' } };
  const LEFT_OUT = 'did not run: features/a.feature, features/b.feature. No project includes';

  it.each([
    ['Cucumber’s paths', cucumberConfig({}, { projects: [UNIT] })],
    ['the root’s include', gherkinConfig({}, { projects: [{ ...UNIT, extends: false }] })],
  ])('the features of %s that no project runs are named', async (_, config) => {
    const ran = await run({ ...FILES, 'vitest.config.js': config });
    expect(statesOf(ran.results)).toEqual({ unit: 'passed' });
    expect(ran.results.run.warnings).toEqual(containing(LEFT_OUT));
    expect(ran.stderr).not.toContain(LEFT_OUT);
  });

  it('they are named once without our reporter too, and not under --project', async () => {
    const project = new Project({
      ...FILES,
      'vitest.config.js': cucumberConfig({}, { projects: [UNIT], reporters: ['dot'] }),
    });
    const [whole, part] = await Promise.all([project.run(), project.run(['--project=unit'])]);
    expect(whole.stderr.split(LEFT_OUT)).toHaveLength(2);
    expect([part.code, part.stderr]).toEqual([0, '']);
  });

  it('a project of its own runs the features in one worker, as Cucumber does', async () => {
    const ran = await run({
      ...FILES,
      'vitest.config.js': `import { gherkin } from 'vitest-living-docs/plugin';
        export default { test: { reporters: ['${REPORTER}'], projects: [${JSON.stringify(UNIT)}, { plugins: [gherkin({ cucumber: true })], test: { name: 'features' } }] } };`,
    });
    expect(statesOf(ran.results)).toEqual({ unit: 'passed', a: 'passed', b: 'failed' });
    expect(ran.results.run.warnings).toBeUndefined();
  });

  it('a plugin whose options an inherited one hides is named', async () => {
    const ran = await run({
      ...FILES,
      'vitest.config.js': `import { gherkin } from 'vitest-living-docs/plugin';
        export default { plugins: [gherkin({ cucumber: true })], test: { reporters: ['${REPORTER}'],
          projects: [{ extends: true, plugins: [gherkin({ cucumber: true, tags: '@a' })], test: { name: 'features' } }] } };`,
    });
    expect(ran.results.run.warnings).toEqual(containing('"features" has gherkin() twice'));
  });
});
