import { cpSync, rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { gherkinConfig, steps } from '../support/gherkin';
import { Project, scenariosOf, spec, VITEST } from '../support/project';

describe('Projects', () => {
  const projects = ['web', 'till'].map((name) => ({
    extends: true,
    test: { name, env: { KIND: name } },
  }));
  const files = {
    'shop/vitest.config.js': gherkinConfig({}, { projects, globals: true }),
    'shop/a.spec.js': `describe('Cart', () => it('adds', () => expect(process.env.KIND).toBe('web')));`,
    'shop/a.feature': 'Feature: Paying\nScenario: By card\nGiven a card',
    'shop/steps/a.js': steps(`Given('a card', () => {});`),
    'vitest.config.js': undefined,
  };
  const outline = ({ features }) =>
    features.map(({ filename, project, status }) => `${filename} ${project} ${status}`);

  it('give the same file a labelled feature each, from a root that is not the working directory', async () => {
    const project = new Project(files);
    const { stdout } = await project.run(['--root', 'shop']);
    const results = project.results('shop/living-docs/results.json');
    expect(outline(results)).toEqual([
      'a.feature till passed',
      'a.feature web passed',
      'a.spec.js till failed',
      'a.spec.js web passed',
    ]);
    expect(results.run.partial).toBe(false);
    for (const report of [stdout, project.read('shop/living-docs/report.md')])
      expect(report).toMatch(/Cart.*till/);

    const { rerun } = scenariosOf(results).find(({ status }) => status === 'failed');
    expect((await project.run(rerun)).code).toBe(1);
    expect(outline(project.results('shop/living-docs/results.json'))).toEqual([
      'a.spec.js till failed',
    ]);
  });

  it('can be chosen, which makes the run partial', async () => {
    const project = new Project(files);
    const { code } = await project.run(['--project', 'web'], {}, project.path('shop'));
    const results = project.results('shop/living-docs/results.json');
    expect([code, outline(results), results.run.partialCauses]).toEqual([
      0,
      ['a.feature web passed', 'a.spec.js web passed'],
      ['projects'],
    ]);
  });
});

// Vitest 3 runs its pools side by side, so that neither is the last.
it.runIf(VITEST >= 4)(
  'A failure is named when a script runs its file again in another pool',
  async () => {
    const project = new Project({
      'a.test.js': `import { isMainThread } from 'node:worker_threads';
      it('runs in a thread', () => expect(isMainThread).toBe(false));`,
      'script.js': `import { createVitest } from 'vitest/node';
      const vitest = await createVitest('test', { watch: false, fileParallelism: false });
      await vitest.standalone();
      const inPool = (pool) => vitest.getRootProject().createSpecification(process.cwd() + '/a.test.js', undefined, pool);
      await vitest.runTestSpecifications(['forks', 'threads'].map(inPool));
      await vitest.close();`,
    });
    const { code } = await project.node(['script.js']).ended;
    const { status, run } = project.results();
    expect([code, status, run.warnings]).toEqual([
      0,
      'passed',
      [expect.stringMatching(/^a.test.js ran more than once.*an earlier one failed/)],
    ]);
  },
);

describe('Shards that ran in other folders', () => {
  const FILES = {
    'vitest.config.js': gherkinConfig({}, { globals: true }),
    'steps/a.js': steps(`Given('{int} ms pass', (ms) => new Promise((go) => setTimeout(go, ms)));`),
    'a.feature':
      'Feature: A\nScenario Outline: Waiting\nGiven <ms> ms pass\nExamples:\n| ms |\n| 200 |\n@skip\nExamples:\n| ms |\n| 1 |',
    'b.spec.js': spec(`feature('B', () => {
      background(() => given('a door', () => {}));
      scenario('Slow', () => given('a table\\n| a |\\n| 1 |', async ({ step, annotate }) => {
        console.log('printed once');
        step.attachJSON({ a: 1 });
        await annotate('noted');
        await new Promise((go) => setTimeout(go, 200));
      }));
      scenario('Unwritten', () => given('nothing'));
      scenario('Declined', () => given('a skip', ({ skip }) => skip('no printer')));
    });`),
    'c.spec.js': `let tries = 0;
      describe('C', () => {
        it('wobbles', { retry: 1 }, () => { if (!tries++) throw new Error('first'); });
        it.skip('is skipped', () => {});
        it.todo('is to do');
      });`,
  };
  const RED = {
    'd.spec.js': `it('fails', () => expect({ a: 1 }).toEqual({ a: 2 }));
      describe('hooked', () => { beforeAll(() => { throw new Error('no server'); }); it('is blocked', () => {}); });`,
    'e.spec.js': `import './missing.js';`,
  };
  const timeless = (results) =>
    JSON.parse(
      JSON.stringify(results, (key, value) =>
        /^(duration|startedAt|stack)$/.test(key) ? undefined : value,
      ),
    );

  /** Runs each shard in a folder of its own, and gives a third that has their blobs and results. */
  async function shard(files) {
    const home = new Project(files);
    for (const index of [1, 2]) {
      const machine = new Project(files);
      const flags = [
        '--reporter=blob',
        `--outputFile.blob=blobs/blob-${index}-2.json`,
        '--reporter=vitest-living-docs/reporter',
      ];
      await machine.run([`--shard=${index}/2`, ...flags]);
      cpSync(machine.path('blobs'), home.path('blobs'), { recursive: true });
      home.write({ [`shard-${index}.json`]: machine.read('living-docs/results.json') });
      rmSync(machine.dir, { recursive: true });
    }
    return home;
  }

  describe.each([
    ['green', FILES, 0],
    ['red', { ...FILES, ...RED }, 1],
  ])('of a %s suite', (_, files, code) => {
    let home;
    let whole;
    beforeAll(async () => {
      home = await shard(files);
      whole = (await home.run()).results;
    });

    it('merge through Vitest into the model of one run, with the tests’ verdict and time', async () => {
      // With this flag, Vitest 3 and 4 would pass a red run, and without it fail a green one.
      const merged = await home.run([
        '--merge-reports=blobs',
        ...(code ? ['--passWithNoTests'] : []),
      ]);
      expect(timeless(merged.results)).toEqual(timeless(whole));
      expect(merged.code).toBe(code);
      expect(merged.stderr.includes('ran in another folder')).toBe(VITEST < 5);
      expect(merged.results.statistics.duration).toBeGreaterThan(390);
      expect(merged.results.run.duration).toBeGreaterThan(390);
      expect(merged.results.run.startedAt < whole.run.startedAt).toBe(true);
    });

    it('merge through our command into that model too', async () => {
      await home.cli(['merge', 'shard-1.json', 'shard-2.json', '--json-output', 'merged.json']);
      expect(timeless(home.results('merged.json'))).toEqual(timeless(whole));
    });

    it('point out a missing shard, either way', async () => {
      rmSync(home.path('blobs/blob-2-2.json'));
      await home.cli(['merge', 'shard-1.json', '--json-output', 'half.json']);
      for (const { run } of [
        (await home.run(['--merge-reports=blobs'])).results,
        home.results('half.json'),
      ])
        expect(run).toMatchObject({
          partial: true,
          partialCauses: expect.arrayContaining(['shard']),
          warnings: ['Missing from the merge: shard 2/2.'],
        });
    });
  });
});
