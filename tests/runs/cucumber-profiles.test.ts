// What a profile or a command line asks for beside the steps: files, parts of the suite, and a dry run.

import { beforeAll, describe, expect, it } from 'vitest';
import { cucumberConfig, runRealCucumber, statusesIn, withRealCucumber } from '../support/cucumber';
import { ANY_VITEST, run, scenarioNamed, statesOf } from '../support/project';

const FILES = {
  'features/a.feature': `Feature: a
    Scenario: passes
      Given a passing step
    @wip
    Scenario: left out
      Given a failing step
    Scenario Outline: row <n>
      Given a <kind> step
      Examples:
        | n | kind    |
        | 1 | passing |
        | 2 | failing |
        | 3 | doubled |`,
  'features/b.feature': `Feature: b
    Scenario: unwritten
      Then a passing step
      And nobody wrote this
    Scenario: parameters
      Given both profiles apply`,
  'features/support.js': `import { Before, BeforeAll, Given } from '@cucumber/cucumber';
    import assert from 'node:assert';
    import fs from 'node:fs';
    const note = () => fs.writeFileSync('called.txt', '');
    BeforeAll({ on: 'COORDINATOR' }, note);
    Before(note);
    Given('a passing step', note);
    Given('a failing step', () => { throw new Error('broken'); });
    for (const pattern of ['a doubled step', /^a doubled/]) Given(pattern, note);
    Given('both profiles apply', function () { assert.deepEqual(this.parameters, { db: { host: 'a', port: 2 } }); });`,
  'cucumber.json': JSON.stringify({
    default: { tags: 'not @wip', worldParameters: { db: { host: 'a', port: 1 } } },
    ci: {
      worldParameters: { db: { port: 2 } },
      format: [
        'json:out/c.json',
        ['junit', 'out/junit.xml'],
        '"html":"out/c.html"',
        'rerun:@rerun.txt',
      ],
    },
  }),
};
const CI = ['-p', 'default', '--profile', 'ci'];

/** Runs both with the same command line, each in a folder of its own. */
async function runBoth(args, files = {}, test = {}) {
  const create = () =>
    withRealCucumber({
      ...FILES,
      ...files,
      'vitest.config.js': cucumberConfig({ cucumber: { args } }, test),
    });
  const project = create();
  const [theirs, ours] = await Promise.all([runRealCucumber(project, args), create().run()]);
  return {
    theirs: { ...theirs, project, states: Object.fromEntries(statusesIn(theirs.messages)) },
    ours,
  };
}

const ranIn = ({ results }) =>
  Object.fromEntries(Object.entries(statesOf(results)).filter(([, state]) => state !== 'filtered'));

describe('Two profiles, with the files of "format"', () => {
  let theirs;
  let ours;
  beforeAll(async () => {
    ({ theirs, ours } = await runBoth(CI));
  });

  it('are merged as in Cucumber, and need no warning', () => {
    expect([ranIn(ours), ours.results.run.warnings]).toEqual([theirs.states, undefined]);
    expect(theirs.states.parameters).toBe('passed');
  });

  it('get each file, and the list of reruns that Cucumber writes', () => {
    const { project } = ours;
    expect(JSON.parse(project.read('out/c.json')).map(({ name }) => name)).toEqual(['a', 'b']);
    expect(project.read('out/junit.xml')).toMatch(/<testsuites [^>]*failures="3"/);
    expect(project.read('out/c.html')).toContain('nobody wrote this');
    expect(project.read('@rerun.txt')).toBe(theirs.project.read('@rerun.txt'));
    expect(project.read('@rerun.txt')).toContain('features/a.feature:12:13');
  });

  it('offer a snippet with the keyword that an And step stands for', () => {
    expect(scenarioNamed(ours.results, 'unwritten').errors[0].message).toContain(
      "Then('nobody wrote this'",
    );
  });
});

it(
  'runs the shard of the lines in a list that Cucumber runs, and writes the list again',
  ANY_VITEST,
  async () => {
    const { theirs, ours } = await runBoth([...CI, '@rerun.txt', '--shard', '2/2'], {
      '@rerun.txt': 'features/a.feature:5:7\nfeatures/b.feature:2',
    });
    expect(theirs.states).toEqual({ 'row 2': 'failed', unwritten: 'failed' });
    expect([ranIn(ours), ours.project.read('@rerun.txt')]).toEqual([
      theirs.states,
      theirs.project.read('@rerun.txt'),
    ]);
  },
);

it('runs nothing for an empty list, and writes the files without our reporter', async () => {
  const { theirs, ours } = await runBoth(
    [...CI, '@rerun.txt'],
    { '@rerun.txt': '' },
    { reporters: ['dot'] },
  );
  expect([theirs.code, ours.code, ours.project.read('called.txt')]).toEqual([0, 0, undefined]);
  expect([ours.results, JSON.parse(ours.project.read('out/c.json'))]).toEqual([undefined, []]);
  expect(ours.stderr).toContain('is empty, so no feature ran');
});

it(
  'names the undefined and ambiguous steps in a dry run, and calls no step or hook',
  ANY_VITEST,
  async () => {
    const { theirs, ours } = await runBoth(['--dry-run']);
    expect([theirs.code, ours.code, ours.project.read('called.txt')]).toEqual([0, 0, undefined]);
    expect(new Set(Object.values(ranIn(ours)))).toEqual(new Set(['skipped']));
    expect(ours.results.run.warnings).toEqual([
      expect.stringContaining('features/a.feature:8: 2 definitions match "a doubled step"'),
      expect.stringContaining('features/b.feature:4: No definition matches "nobody wrote this"'),
    ]);
  },
);

it('follows the installed cucumber-js 13, and is not cut short by a last scenario that fails fast', async () => {
  const { results } = await run({
    'vitest.config.js': cucumberConfig({ cucumber: { args: '--fail-fast' } }),
    'node_modules/@cucumber/cucumber/package.json': '{"version":"13.1.0"}',
    'features/a.feature': 'Feature: a\nScenario: a\nGiven both\n"""\ntext\n"""\n| cell |',
    'features/support.js': `import { Given, version } from '@cucumber/cucumber';
      Given('both', (first, second) => { throw new Error([version, first, second.raw()].join()); });`,
  });
  expect(scenarioNamed(results, 'a').errors[0].message).toBe('13.1.0,text,cell');
  expect([results.status, results.run.partial]).toEqual(['failed', false]);
});

it('tells the stage of Serenity of each scenario, around all its hooks', ANY_VITEST, async () => {
  const named = (...names) =>
    names.map((name) => `exports.${name} = class ${name} { static from() {} };`).join('');
  const { project, results } = await run({
    'vitest.config.js': cucumberConfig({ cucumber: { args: '--format @serenity-js/cucumber' } }),
    'node_modules/@serenity-js/core/index.js': `exports.serenity = { assignNewSceneId() {}, currentSceneId() {}, currentTime() {},
      announce: (event) => require('fs').appendFileSync('stage.txt', event.constructor.name + ' '),
      waitForNextCue: async () => { throw new Error('an actor did not leave'); } };`,
    'node_modules/@serenity-js/core/lib/events.js': named('SceneStarts', 'SceneFinishes'),
    'node_modules/@serenity-js/core/lib/model.js': named(
      'ScenarioDetails',
      'Name',
      'Category',
      'ExecutionSuccessful',
    ),
    'node_modules/@serenity-js/core/lib/io.js': named('FileSystemLocation', 'Path'),
    'features/a.feature': 'Feature: a\nScenario: a\nGiven a step',
    'features/support.cjs': `const { Given, Before, After } = require('@cucumber/cucumber');
      const { serenity } = require('@serenity-js/core');
      Before(() => serenity.announce(new Map())); Given('a step', () => {}); After(() => serenity.announce(new Set()));`,
  });
  expect(project.read('stage.txt')).toBe('SceneStarts Map Set SceneFinishes ');
  expect(scenarioNamed(results, 'a').errors[0].message).toBe('an actor did not leave');
  expect(results.run.warnings).toEqual([expect.stringContaining('its crew writes no report')]);
});
