import { parseHTML } from 'linkedom';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { config, Project, REPORTER, VITEST } from '../support/project';

const AFTER_TESTS = 'Tests passed, but the run failed';
const UNFINISHED = 'Did not finish';

/** A project with every built-in report, whose baseline is its own last run. */
function filesOf({ before = '', after = '', exporter = '', hook = '', setUp = '', test = {} }) {
  return {
    'vitest.config.js': `import fs from 'node:fs';
      import * as docs from '${REPORTER}';
      const exporter = { execute() { fs.appendFileSync('calls.txt', 'x'); ${exporter} } };
      class Ours extends docs.LiveDocSpecReporter {
        scenarioEnd(scenario) { super.scenarioEnd(scenario); ${hook} }
      }
      const ours = new Ours({
        postReporters: [...docs.defaultPostReporters(), new docs.MarkdownPagesReporter({ dir: 'pages' }), exporter],
        baseline: 'living-docs/results.json',
        output: 'console.txt',
      });
      const reporters = [{ ${before} }, ours, { ${after} }];
      export default { test: { globals: true, globalSetup: './set-up.js', reporters, ...${JSON.stringify(test)} } };`,
    'set-up.js': `import fs from 'node:fs';
      const duringTheTest = (act) => {
        fs.writeFileSync('slow', '');
        const timer = setInterval(() => fs.existsSync('started') && (clearInterval(timer), act()), 10);
      };
      export default () => { ${setUp} };`,
    'fees.js': `if (process.env.SLOW_IMPORT) await (await import('node:timers/promises')).setTimeout(200);
      export const fee = () => 1;
      export const refund = () => 2;`,
    'fees.test.js': `import fs from 'node:fs';
      import { fee } from './fees.js';
      it('charges', async () => {
        expect(fee()).toBe(1);
        if (!fs.existsSync('slow')) return;
        // A worker of Vitest 3 would spin for ever once its main process is gone.
        process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));
        fs.writeFileSync('started', '');
        await new Promise((go) => setTimeout(go, 1500));
      });`,
  };
}

const signal = (name) => `duringTheTest(() => process.kill(process.pid, '${name}'));`;

/** Each way has what it adds to the project, then the exit code, the verdict and the cause. */
const WAYS = {
  'nothing goes wrong': [{}, 0, 'Passed', '1 passed'],
  'a coverage threshold is missed': [
    {
      test: {
        coverage: {
          enabled: true,
          reporter: [],
          include: ['fees.js'],
          thresholds: { functions: 100 },
        },
      },
    },
    1,
    AFTER_TESTS,
    'Coverage for functions (50%) does not meet global threshold (100%)',
  ],
  // Vitest 4.1 prints the error, and exits with 0.
  'a teardown throws': [
    { setUp: `return () => { throw new Error('port in use'); };` },
    ...(VITEST === 4 ? [0, 'Passed', '1 passed'] : [1, AFTER_TESTS, 'port in use']),
  ],
  'a teardown sets the exit code': [
    { setUp: 'return () => { process.exitCode = 3; };' },
    3,
    AFTER_TESTS,
    'The exit code was set to 3',
  ],
  'a teardown exits': [
    { setUp: 'return () => process.exit(4);' },
    4,
    AFTER_TESTS,
    'The exit code was set to 4',
  ],
  'an exit listener sets the exit code': [
    { setUp: `process.on('exit', () => { process.exitCode = 5; });` },
    5,
    AFTER_TESTS,
    'The exit code was set to 5',
  ],
  'an earlier reporter throws': [
    { before: `onTestRunEnd() { throw new Error('no upload'); }` },
    1,
    UNFINISHED,
    'no upload',
  ],
  'an earlier reporter throws before the run': [
    { before: `onTestRunStart() { throw new Error('no upload'); }` },
    1,
    UNFINISHED,
    'no upload',
  ],
  'a later reporter throws': [
    {
      after: `async onTestRunEnd() { await new Promise((go) => setTimeout(go, 500)); throw new Error('no upload'); }`,
    },
    1,
    AFTER_TESTS,
    'no upload',
  ],
  'a later reporter throws at once': [
    { after: `onTestRunEnd() { throw new Error('no upload'); }` },
    1,
    AFTER_TESTS,
    'no upload',
  ],
  'a later reporter sets the exit code': [
    { after: 'onTestRunEnd() { process.exitCode = 6; }' },
    6,
    AFTER_TESTS,
    'The exit code was set to 6',
  ],
  'an exporter throws': [{ exporter: `throw new Error('no disk');` }, 1, AFTER_TESTS, 'no disk'],
  'a hook throws': [{ hook: `throw new Error('no screen');` }, 1, AFTER_TESTS, 'no screen'],
  'a promise is rejected in the main process': [
    { setUp: `duringTheTest(() => Promise.reject(new Error('lost server')));` },
    1,
    UNFINISHED,
    'lost server',
  ],
  'an exception is not caught in the main process': [
    { setUp: `duringTheTest(() => { throw new Error('lost server'); });` },
    1,
    UNFINISHED,
    'lost server',
  ],
  'the process gets SIGINT': [{ setUp: signal('SIGINT') }, 130, UNFINISHED, 'SIGINT'],
  'the process gets SIGTERM': [{ setUp: signal('SIGTERM') }, 143, UNFINISHED, 'SIGTERM'],
  'its terminal is closed during a teardown': [
    {
      setUp: `return () => { process.kill(process.pid, 'SIGHUP'); return new Promise((go) => setTimeout(go, 5000)); };`,
    },
    129,
    AFTER_TESTS,
    'stopped by SIGHUP',
  ],
  ...(VITEST > 3 && {
    'an import reaches the danger threshold': [
      {
        test: {
          env: { SLOW_IMPORT: '1' },
          experimental: { importDurations: { failOnDanger: true, thresholds: { danger: 150 } } },
        },
      },
      1,
      AFTER_TESTS,
      'the danger threshold of 150 ms',
    ],
  }),
};

let green;

beforeAll(async () => {
  const project = new Project(filesOf({}));
  await project.run();
  green = { reports: project.tree('living-docs'), pages: project.tree('pages') };
});

function afterGreenRun(way) {
  const within = (folder, files) =>
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
  return new Project({
    ...Object.fromEntries([
      ...within('living-docs', { ...green.reports, 'notes.md': 'mine' }),
      ...within('pages', green.pages),
    ]),
    'console.txt': '✓ Passed',
    'summary.md': 'An earlier writer\n',
    ...filesOf(way),
  });
}

function runOnGitHub(project) {
  return project.run([], {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: project.path('summary.md'),
  });
}

/** The part of each report that gives its verdict. The console may correct itself, so its last counts. */
function verdictsOf({ project, stdout, markdown }) {
  const lead = (text) => /^\S+ \*\*.*(?:\n+(?!#).+){0,3}/m.exec(text)?.[0].replaceAll('\\', '');
  const last = (text) => text.split(/^(?=[✓✗○] (?:Passed|Tests passed|Did not finish))/m).at(-1);
  const { document } = parseHTML(project.read('living-docs/index.html'));
  return {
    console: last(stdout),
    copy: last(project.read('console.txt')),
    markdown: lead(markdown),
    summary: lead(project.read('summary.md')),
    html: document.querySelector('.verdict').textContent,
  };
}

describe('After a green run, the exit code and every report agree', () => {
  it.each(Object.keys(WAYS))('when %s', async (name) => {
    const [way, code, words, cause] = WAYS[name];
    const project = afterGreenRun(way);
    const ran = await runOnGitHub(project);
    expect(ran.code, ran.stderr).toBe(code);
    for (const [report, verdict] of Object.entries(verdictsOf(ran))) {
      expect(verdict, report).toContain(words);
      expect(verdict, report).toContain(cause);
      expect(verdict.includes('Passed'), report).toBe(code === 0);
    }
    const { status, run } = ran.results;
    expect(run.failure).toEqual(code === 0 ? undefined : expect.stringContaining(cause));
    expect(status).toBe(words === UNFINISHED ? 'pending' : 'passed');
    expect(ran.stdout.includes(`::error title=${words.replace(',', '%2C')}::`)).toBe(code !== 0);

    const summary = project.read('summary.md');
    expect([summary.startsWith('An earlier writer\n'), summary.match(/^# shop/gm)]).toEqual([
      true,
      ['# shop'],
    ]);
    expect([project.tree('pages'), project.read('living-docs/notes.md')]).toEqual([
      green.pages,
      'mine',
    ]);
    // An exporter needs a run that started, and cannot be awaited in a process that is exiting.
    const hasNoTurn = /duringTheTest|onTestRunStart/.test(JSON.stringify(way));
    expect(project.read('calls.txt')).toBe(hasNoTurn ? undefined : 'x');
  });
});

describe('A script that starts Vitest', () => {
  it('gets a true verdict after an earlier Vitest failed, and keeps it when the next runs nothing', async () => {
    const project = new Project({
      'red.test.js': `it('fails', () => { throw 1; });`,
      'green.test.js': `it('passes', () => {});`,
      'drive.mjs': `import { createVitest, startVitest } from 'vitest/node';
        for (const name of ['red', 'green']) await startVitest('test', [name], { watch: false });
        const idle = await createVitest('test', { watch: false });
        await (idle.standalone ?? idle.init).call(idle);
        await idle.close();`,
    });
    const { code } = await project.node(['drive.mjs']).ended;
    const { status, run } = project.results();
    expect([code, status, run.failure]).toEqual([1, 'passed', undefined]);
  });
});

describe('A report that goes to a redirected stream', () => {
  it('is added to the log, and standard error says that its verdict is out of date', async () => {
    const project = new Project({
      ...filesOf({ setUp: 'return () => { process.exitCode = 3; };' }),
      'vitest.config.js': config(
        { output: '/dev/stderr', 'md-output': '/dev/stderr' },
        { globalSetup: './set-up.js' },
      ),
      log: 'Earlier lines\n',
    });
    const vitest = `${inject('sandbox')}/node_modules/vitest/vitest.mjs`;
    const args = ['-c', 'exec "$0" "$1" run 2>>log', inject('node'), vitest];
    expect((await project.spawn('sh', args).ended).code).toBe(3);
    expect(project.read('log')).toMatch(
      /^Earlier lines\n# shop.*✓ charges.*Cannot correct the verdict.*Tests passed, but the run failed/s,
    );
  });
});

describe('A run that is killed', () => {
  it('leaves no verdict of the last run, and the next run still compares with that one', async () => {
    const project = afterGreenRun({ setUp: signal('SIGKILL') });
    for (const attempt of ['first', 'second']) {
      const ran = await runOnGitHub(project);
      const { markdown, html, copy } = verdictsOf(ran);
      expect([ran.code, ran.results.status], attempt).toEqual([null, 'pending']);
      for (const verdict of [markdown, html, copy, ran.results.run.failure]) {
        expect(verdict).toMatch(/did not finish/i);
        expect(verdict).not.toContain('Passed');
      }
    }
    expect(project.tree('pages')).toEqual(green.pages);
    const checked = await project.cli(['check', 'living-docs/results.json', '--pages', 'pages']);
    expect([checked.code, checked.stderr]).toEqual([2, expect.stringContaining('did not finish')]);

    project.write({ ...filesOf({}), 'fees.test.js': `it('charges', () => { throw 1; });` });
    const { results } = await project.run();
    expect(results.run.changes.newlyFailing).toHaveLength(1);
    expect(Object.keys(project.tree('living-docs'))).toEqual([
      'index.html',
      'notes.md',
      'report.md',
      'results.json',
    ]);
  });

  it('leaves a user’s own file that stands where a report would go', async () => {
    const own = { 'index.html': '<p>mine</p>', 'report.md': '# Mine', 'results.json': '{}' };
    const project = new Project(filesOf({ setUp: signal('SIGKILL') }));
    for (const [name, text] of Object.entries(own))
      project.write({ [`living-docs/${name}`]: text });
    await project.start('vitest/vitest.mjs', ['run']).ended;
    expect([project.read('started'), project.tree('living-docs')]).toEqual(['', own]);
  });
});
