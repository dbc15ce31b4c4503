import { readdirSync, utimesSync, watch as watchFolder } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ANY_VITEST, config, Project, scenarioNamed, VITEST } from '../support/project';
import { watch } from '../support/watch';

const HISTORY = { history: '.history/docs.json' };
const runsIn = (project) => JSON.parse(project.read(HISTORY.history)).runs;
const suite = (title, total) => `describe('Cart', () => {
  it('${title}', () => { expect([1, 2].length).toBe(2); });
  it('adds up', () => { expect(1 + 1).toBe(${total}); });
});`;

describe('A history', () => {
  it(
    'follows a renamed plain test, marks a failure as new and then old, and is only read by a pull request',
    ANY_VITEST,
    async () => {
      const project = new Project({
        'vitest.config.js': config(HISTORY),
        'a.test.js': suite('counts', 2),
      });
      await project.run([], { GITHUB_SHA: '1111111aaa' });
      project.write({ 'a.test.js': suite('counts its lines', 3) });
      const second = await project.run([], { GITHUB_SHA: '2222222bbb' });
      await project.run(['-t', 'counts']);
      const stored = project.read(HISTORY.history);
      const last = await project.run([], { GITHUB_EVENT_NAME: 'pull_request' });

      for (const text of [second.stdout, second.markdown]) expect(text).toMatch(/new failure/i);
      for (const text of [last.stdout, last.markdown])
        expect(text).toMatch(/failing since 2222222, 2 runs ago/i);
      expect(
        ['counts its lines', 'adds up'].map((title) => scenarioNamed(last.results, title).history),
      ).toEqual(['ppp', 'pf-']);
      expect(project.tree('.history')).toEqual({ 'docs.json': stored });
    },
  );

  it(
    "counts a hook's failures, marks an old rejection, and has a failure of the process",
    ANY_VITEST,
    async () => {
      const project = new Project({
        'vitest.config.js': config(HISTORY, { globalSetup: 'late.js' }),
        'late.js': 'export const teardown = () => { if (process.env.LATE) process.exitCode = 1; };',
        'a.test.js': `describe('Db', () => {
        beforeAll(() => { if (process.env.DOWN) { Promise.reject(new Error('lost')); throw new Error('down'); } });
        it('reads', () => {});
      });`,
      });
      await project.run([], { DOWN: '1' });
      await project.run([], { LATE: '1' });
      expect(project.read('living-docs/index.html')).toContain('2 of the 2 had a failure');
      const { stdout, markdown } = await project.run([], { DOWN: '1' });
      for (const report of [stdout, markdown, project.read('living-docs/index.html')])
        expect(
          report.match(/new failure; failed 2 of the last 3 runs/gi).length,
        ).toBeGreaterThanOrEqual(2);
      expect(runsIn(project).map(({ otherFailures }) => otherFailures)).toEqual([2, 1, 2]);
    },
  );

  it('gains one run from shards, at the merge of their blobs', async () => {
    const project = new Project({
      'vitest.config.js': config(HISTORY),
      'a.test.js': `it('A', () => {})`,
      'b.test.js': `it('B', () => {})`,
    });
    for (const index of [1, 2])
      await project.run([
        `--shard=${index}/2`,
        '--reporter=blob',
        '--reporter=vitest-living-docs/reporter',
        `--outputFile.blob=blobs/blob-${index}-2.json`,
      ]);
    await project.run(['--shard=1/2']);
    project.write({ 'half/blob-1-2.json': project.read('blobs/blob-1-2.json') });
    await project.run(['--merge-reports=half']);
    expect(project.read(HISTORY.history)).toBeUndefined();
    await project.run(['--merge-reports=blobs']);
    expect(runsIn(project)).toMatchObject([{ partial: false, scenarios: { passed: 2 } }]);
  });

  it('gains no run from a watch rerun, or from a run that is killed', async () => {
    const project = new Project({
      'vitest.config.js': config(HISTORY),
      'a.test.js': suite('counts', 2),
    });
    const { save, child, ended } = await watch(project);
    const rerun = await save({ 'a.test.js': suite('counts', 3) });
    expect(scenarioNamed(rerun, 'adds up')).toMatchObject({ status: 'failed', history: 'p' });
    child.kill();
    await ended;
    project.write({
      'a.test.js': `it('stops', () => { process.kill(process.ppid, 'SIGINT'); return new Promise(() => {}); })`,
    });
    await project.run();
    expect(runsIn(project)).toHaveLength(1);
  });

  it(
    'loses none of the runs that wait together for the lock of a process that died',
    ANY_VITEST,
    async () => {
      const project = new Project({ 'a.test.js': `it('A', () => {})` });
      const { results } = await project.run();
      const days = [1, 2, 3, 4, 5, 6, 7, 8].map((day) => `2026-03-0${day}T00:00:00.000Z`);
      const lock = project.path(`${HISTORY.history}.lock`);
      project.write({ [`${HISTORY.history}.lock/dead`]: '' });
      const setAge = (seconds) => utimesSync(`${lock}/dead`, 0, Date.now() / 1000 - seconds);
      const keepFresh = setInterval(() => setAge(0), 500);
      const waiting = new Set();
      const watcher = watchFolder(lock, (_, ticket) => ticket !== 'dead' && waiting.add(ticket));
      const merges = Promise.all(
        days.map((startedAt, index) => {
          project.write({
            [`${index}.json`]: JSON.stringify({ ...results, run: { ...results.run, startedAt } }),
          });
          return project.cli([
            'merge',
            `${index}.json`,
            '--json-output',
            `out/${index}.json`,
            '--history',
            HISTORY.history,
          ]);
        }),
      );
      try {
        await expect.poll(() => waiting.size, { timeout: 60_000 }).toBe(days.length);
        expect(project.read(HISTORY.history)).toBeUndefined();
      } finally {
        watcher.close();
        clearInterval(keepFresh);
        setAge(11);
      }
      expect((await merges).map(({ code, stderr }) => [code, stderr])).toEqual(
        days.map(() => [0, '']),
      );
      expect(
        runsIn(project)
          .map(({ startedAt }) => startedAt)
          .sort(),
      ).toEqual(days);
      expect(readdirSync(project.path('.history'))).toEqual(['docs.json']);
    },
  );
});

describe('The exports', () => {
  it('give each attempt its own soft errors, where Vitest tells them apart', async () => {
    const project = new Project({
      'vitest.config.js': config({ 'ctrf-output': 'ctrf.json' }, { retry: 2 }),
      'a.test.js': `for (const attempts of [['ab', 'c', ''], ['d', 'ef', 'g']])
        it(attempts.join(), () => { for (const name of attempts.shift()) expect.soft(1, 'no ' + name).toBe(2); });`,
    });
    await project.run();
    const { tests } = JSON.parse(project.read('ctrf.json')).results;
    const namesIn = ({ trace = '' }) => trace.match(/(?<=Error: no )\w/g)?.join('');
    expect(tests.map((test) => [test, ...test.retryAttempts].map(namesIn))).toEqual(
      VITEST >= 5
        ? [
            [undefined, 'ab', 'c'],
            ['defg', 'd', 'ef'],
          ]
        : [
            [undefined, 'abc', undefined],
            ['defg', undefined, undefined],
          ],
    );
  });

  it('count a failure when the process fails after its tests, and never keep the last run’s pass', async () => {
    const files = { 'ctrf-output': 'out/ctrf.json', 'cucumber-output': 'out/cucumber.json' };
    const project = new Project({
      'vitest.config.js': config(files, { globalSetup: './setup.js' }),
      'setup.js': `export default () => () => { if (process.env.LATE) process.exitCode = 1; };`,
      'a.test.js': `it('A', () => { if (process.env.KILL) process.kill(process.ppid, 'SIGKILL'); })`,
    });
    async function statusesAfter(env) {
      await project.run([], env);
      const [ctrf, cucumber] = ['ctrf', 'cucumber'].map((name) =>
        JSON.parse(project.read(`out/${name}.json`)),
      );
      const statuses = ctrf.results.tests.map(({ status }) => status);
      expect(
        cucumber.flatMap(({ elements }) => elements.map(({ steps }) => steps[0].result.status)),
      ).toEqual(statuses);
      return statuses;
    }
    expect(await statusesAfter({})).toEqual(['passed']);
    expect(await statusesAfter({ KILL: '1' })).toEqual(['failed']);
    expect(await statusesAfter({ LATE: '1' })).toEqual(['passed', 'failed']);
  });
});
