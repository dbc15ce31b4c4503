import { describe, expect, it } from 'vitest';
import { cucumberConfig, linesOf } from '../support/cucumber';
import { gherkinConfig, steps } from '../support/gherkin';
import { Project, run, spec, statesOf, VITEST } from '../support/project';
import { watch } from '../support/watch';

const NOTE = `import fs from 'node:fs'; const note = (what) => fs.appendFileSync('calls.jsonl', JSON.stringify(what) + '\\n');`;
const feature = (name, step = 'a shared step') =>
  `Feature: ${name}\nScenario: ${name}\nGiven ${step}`;
const callsOf = ({ project }) => linesOf(project, 'calls.jsonl');
const ONE_WORKER = { isolate: false, fileParallelism: false };

describe('loadOnce', () => {
  const FILES = {
    'steps/shared.js': steps(`${NOTE} import { beforeEach } from 'vitest';
      note('load');
      beforeEach(() => note('each'));
      beforeScenario(() => note('hook'));
      defineParameterType({ name: 'colour', regexp: /red/ });
      Given('a shared step', () => {});
      scopedGiven('a counter', ({ Then }) => Then('it counts', () => {}));`),
    'a.feature': `${feature('own', 'a red step of its own')}\nScenario: scoped\nGiven a counter\nThen it counts`,
    'a.feature.js': steps(`Given('a {colour} step of its own', () => {});`),
    'b.feature': `${feature('shared')}\nScenario: foreign\nGiven a red step of its own`,
    'c.spec.js':
      "import { story } from 'vitest-living-docs/gherkin'; story`Scenario: story\nGiven a shared step`;",
    'd.spec.js': spec(
      `feature('Code', () => { scenario('code', () => { given('a', () => {}) }) });`,
    ),
  };
  const tally = (ran) =>
    ['load', 'each', 'hook'].map((call) => callsOf(ran).filter((each) => each === call).length);

  it.each([
    { loadOnce: true, loads: 1 },
    { loadOnce: undefined, loads: 3 },
  ])(
    '$loadOnce loads the steps $loads times for three files, whose own steps stay their own',
    async ({ loadOnce, loads }) => {
      const ran = await run({
        ...FILES,
        'vitest.config.js': gherkinConfig({ loadOnce }, ONE_WORKER),
      });
      expect(statesOf(ran.results)).toEqual({
        own: 'passed',
        scoped: 'passed',
        shared: 'passed',
        foreign: 'failed',
        story: 'passed',
        code: 'passed',
      });
      expect(tally(ran)).toEqual([loads, 5, 5]);
    },
  );

  it('asks for the next file early, and still gives each file its own scenarios and snapshots', async () => {
    const names = ['a', 'deep/b', 'c', 'deep/er/d', 'e'];
    const ran = await run(
      {
        'vitest.config.js': gherkinConfig({ loadOnce: true }, ONE_WORKER),
        ...Object.fromEntries(names.map((name) => [`${name}.feature`, feature(name)])),
        'broken.feature': 'Feature: a\nScenario: a\nGiven a table\n| a |\n| a | b |',
        'steps/shared.js': steps(`${NOTE}
          const worker = globalThis.__vitest_worker__;
          worker.rpc = new Proxy(worker.rpc, { get: (calls, name) => name !== 'fetch' ? calls[name] : (...args) => {
            if (args[0].endsWith('.feature')) note(worker.filepath.endsWith(args[0]) ? 'own' : 'early');
            return calls.fetch(...args);
          } });
          Given('a shared step', ({ expect, scenario }) => expect(scenario.title).toMatchSnapshot());`),
      },
      ['--update'],
    );
    expect(statesOf(ran.results)).toEqual(
      Object.fromEntries(names.map((name) => [name, 'passed'])),
    );
    expect(ran.markdown).toContain('broken.feature:5');
    for (const name of names)
      expect(ran.project.read(`${name.replace(/\w$/, '__snapshots__/$&')}.feature.snap`)).toContain(
        `= \`"${name}"\``,
      );
    // The steps load in the first file, so the second is the first to ask ahead.
    expect(callsOf(ran)).toEqual(VITEST > 3 ? ['own', 'early', 'early', 'early', 'early'] : []);
  });

  it('lets `vitest related` find the features of a steps file', async () => {
    const project = new Project({
      ...FILES,
      'vitest.config.js': gherkinConfig({ loadOnce: true }),
    });
    await project.start('vitest/vitest.mjs', ['related', 'steps/shared.js', '--run']).ended;
    expect(project.results().features.map(({ filename }) => filename)).toEqual([
      'a.feature',
      'b.feature',
      'c.spec.js',
    ]);
  });

  it('takes up an edited, an unchanged and a new steps file in watch mode, CommonJS too', async () => {
    const required = (body) =>
      `const { Given } = require('@cucumber/cucumber'); Given('a required step', () => { ${body} });`;
    const imported = (text, body = '') =>
      `import { Given } from '@cucumber/cucumber'; Given('${text}', () => { ${body} });`;
    const session = await watch(
      new Project({
        'vitest.config.js': cucumberConfig(),
        'features/a.feature': feature('a', 'a required step'),
        'features/b.feature': feature('b', 'an imported step'),
        'features/c.feature': feature('c', 'a new step'),
        'features/required.cjs': required(''),
        'features/imported.js': imported('an imported step'),
      }),
    );
    const after = async (files) => Object.values(statesOf(await session.save(files))).join(' ');
    expect(await after({ 'features/imported.js': imported('an imported step', 'throw 1') })).toBe(
      'passed failed failed',
    );
    expect(await after({ 'features/required.cjs': required('throw 1') })).toBe(
      'failed failed failed',
    );
    expect(await after({ 'features/new.js': imported('a new step') })).toBe('failed failed passed');
  });
});

describe('BeforeAll and AfterAll', () => {
  const suite = (test, { beforeAll = '', afterAll = '' } = {}) => ({
    'vitest.config.js': cucumberConfig({}, test),
    ...Object.fromEntries(
      ['a', 'b', 'c', 'd'].map((name) => [`features/${name}.feature`, feature(name)]),
    ),
    'features/support.js': `import { AfterAll, BeforeAll, Given } from '@cucumber/cucumber'; ${NOTE}
      const worker = Math.random();
      BeforeAll(() => { note([worker, 'before']); ${beforeAll} });
      AfterAll(async () => { await new Promise((resolve) => setTimeout(resolve, 50)); note([worker, 'after']); ${afterAll} });
      Given('a shared step', () => note([worker, 'step']));`,
  });
  const byWorker = (ran) => {
    const workers = [...new Set(callsOf(ran).map(([worker]) => worker))];
    return workers.map((worker) =>
      callsOf(ran)
        .flatMap(([each, call]) => (each === worker ? call : []))
        .join(' '),
    );
  };

  it.each([
    { name: 'one worker', test: {}, workers: [1] },
    { name: 'two workers', test: { maxWorkers: 2 }, workers: [1, 2] },
    { name: 'isolation', test: { isolate: true }, workers: [4] },
  ])(
    'run once in each worker with $name, and an error of AfterAll fails the run',
    async ({ test, workers }) => {
      const ran = await run(suite(test, { afterAll: "throw new Error('no clean-up')" }));
      expect(workers).toContain(byWorker(ran).length);
      for (const calls of byWorker(ran)) expect(calls).toMatch(/^before (?:step )+after$/);
      expect([ran.code, ran.results.statistics.scenarios.passed]).toEqual([1, 4]);
      expect(ran.markdown).toMatch(/^# shop\s+❌.*no clean-up/s);
    },
  );

  it('run no scenario after a failed BeforeAll, and still clean up', async () => {
    const ran = await run(suite({}, { beforeAll: "throw new Error('no server')" }));
    expect([ran.code, byWorker(ran), new Set(Object.values(statesOf(ran.results)))]).toEqual([
      1,
      ['before after'],
      new Set(['blocked']),
    ]);
  });
});

describe('Under cucumber: true', () => {
  const PENDING = {
    'features/a.feature': feature('a'),
    'features/steps.js': `import { Given } from '@cucumber/cucumber'; Given('a shared step', () => 'pending');`,
    'vitest.config.js': cucumberConfig(),
  };

  it('a pending step is to do, and fails the process unless strict is off', async () => {
    const [strict, lenient] = await Promise.all([
      run(PENDING),
      run({ ...PENDING, 'cucumber.yml': 'default:\n  strict: false' }),
    ]);
    expect([strict.code, statesOf(strict.results), strict.results.run.failure]).toEqual([
      1,
      { a: 'todo' },
      expect.stringMatching(/^Pending steps fail a strict Cucumber run: 1 scenario/),
    ]);
    expect([lenient.code, statesOf(lenient.results)]).toEqual([0, { a: 'todo' }]);
  });

  it('support code has its own BASE_URL and MODE, and knows its worker under --maxWorkers', async () => {
    const ran = await run(
      {
        ...PENDING,
        'features/b.feature': feature('b'),
        'features/c.feature': feature('c'),
        'features/steps.js': `import { Given } from '@cucumber/cucumber'; ${NOTE}
          const { env } = process;
          env.MODE ??= 'from a file';
          Given('a shared step', () => note([env.BASE_URL, env.MODE, env.CUCUMBER_PARALLEL, env.CUCUMBER_TOTAL_WORKERS, env.CUCUMBER_WORKER_ID]));`,
      },
      ['--maxWorkers=2'],
      { BASE_URL: 'from the shell' },
    );
    const seen = ['from the shell', 'from a file', 'true', '2', expect.stringMatching(/^[01]$/)];
    expect(callsOf(ran)).toEqual([seen, seen, seen]);
  });

  it('the plugin’s options win, a package of steps loads, and what cannot be honoured says so', async () => {
    const ran = await run({
      'package.json': '{"type":"module","devDependencies":{"shop-steps":"1"}}',
      'node_modules/shop-steps/package.json':
        '{"type":"module","main":"index.js","peerDependencies":{"@cucumber/cucumber":"*"}}',
      'node_modules/shop-steps/index.js': `import { Given } from '@cucumber/cucumber'; Given('a shared step', () => {});`,
      'cucumber.cjs': `module.exports = { default: '--tags @never', ci: 'specs --import nowhere --tags @never --name "^b " --world-parameters {"from":"config"}' };`,
      'vitest.config.js': cucumberConfig({
        cucumber: { profile: 'ci' },
        steps: 'code/*.ts',
        tags: 'not @x',
        worldParameters: { from: 'plugin' },
      }),
      'specs/a.feature': `${feature('b shared')}\nScenario: b slow\nGiven I outlast the default\nScenario: b formatter\nGiven a formatter\nScenario: b unwritten\nAnd 2 new things\nScenario: other\nGiven a formatter`,
      'code/steps.ts': `import 'shop-steps';
        import { Given, JsonFormatter, setDefaultTimeout, type IWorld } from '@cucumber/cucumber';
        import { expect } from 'vitest';
        Given('I outlast the default', function (this: IWorld) { expect(this.parameters).toEqual({ from: 'plugin' }); return new Promise(() => {}); });
        Given('a formatter', () => new JsonFormatter());
        setDefaultTimeout(30);`,
    });
    expect(
      ran.results.features[0].scenarios.map(
        ({ status, pendingReason, errors }) => errors[0]?.message ?? pendingReason ?? status,
      ),
    ).toEqual([
      'passed',
      expect.stringContaining('did not settle within 30 ms'),
      expect.stringContaining('cannot honour JsonFormatter'),
      expect.stringContaining(
        "Given('{int} new things', function (int) {\n  return 'pending';\n});",
      ),
      'filtered',
    ]);
  });
});

it('has Cucumber’s API without the plugin’s help, beside our own steps, in one world for each concurrent scenario', async () => {
  const ran = await run({
    'vitest.config.js': gherkinConfig({ concurrent: true }),
    'a.feature': `Feature: a\n${[30, 1].map((n) => `Scenario: ${n}\nGiven I keep ${n}\nThen I have ${n}`).join('\n')}`,
    'steps/cucumber.js': `import { Given, world } from 'vitest-living-docs/cucumber';
      Given('I keep {int}', async (n) => { await new Promise((resolve) => setTimeout(resolve, n)); world.kept = n; });`,
    'steps/ours.js': steps(
      `Then('I have {int}', (n, { world, expect }) => expect(world.kept).toBe(n));`,
    ),
  });
  expect(statesOf(ran.results)).toEqual({ 30: 'passed', 1: 'passed' });
});
