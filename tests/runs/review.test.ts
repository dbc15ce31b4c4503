import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { EDITS, filesOf, findingsOf } from '../support/edits';
import { commit } from '../support/git';
import { renderPage, textsOf } from '../support/markdown';
import { ANY_VITEST, config, Project, scenarioNamed } from '../support/project';

const rows = (...some) => `it.each([${some}])('case %#', (a, b) => { expect(a * 2).toBe(b); });`;
const CLOCK =
  'it(`ran at ${new Date().toISOString()}`, () => { expect(Date.now()).toBeGreaterThan(0); });';
const SEED =
  'it(`holds (with seed=${Date.now() % 1e9 + 1e6})`, () => { expect(Math.abs(-1)).toBe(1); });';
const OTHERS = {
  before: {
    'rows.test.js': rows('[1, 2]', '[2, 5]'),
    'green.test.js': "it('sums', () => { expect(Math.max(1, 2)).toBe(3); });",
    'same.test.js': CLOCK + SEED,
    'from.test.js':
      "it('trims', () => { expect(' a '.trim()).toBe('a'); });\nit('stays', () => {});",
    'computed.test.js':
      'const sizes = [1, ...[2]];\nfor (const n of sizes) it(`size ${n}`, () => { expect(n).toBeLessThan(9); });',
    'helped.test.js':
      "import { isOdd } from './odd.js';\nimport rows from './rows.json';\nit('is odd', () => { isOdd(Math.abs(rows[0])); });",
    'odd.js': 'export function isOdd(n) {\n  expect(n % 2).toBe(1);\n}',
    'rows.json': '[1]',
    'snapshot.test.js':
      "it('totals', () => { expect(`total ${process.env.TOTAL}`).toMatchSnapshot(); });",
  },
  after: {
    'rows.test.js': rows('[7, 14]', '[1, 2]', '[2, 5]'),
    'green.test.js':
      "it('sums', () => { expect(Math.max(1, 2)).toBeTruthy(); });\nit('is new', () => { throw 1; });",
    'from.test.js': "it('stays', () => {});",
    'odd.js': 'export function isOdd(n) {}',
    'rows.json': '[3]',
    'to.test.js': "it('loses its spaces', () => { expect(' a '.trim()).toBe('a'); });",
    'computed.test.js':
      'const sizes = [1, 3, ...[2]];\nfor (const n of sizes) it(`size ${n}`, () => { expect(n).toBeLessThan(9); });',
  },
};

describe('The findings of a change', ANY_VITEST, () => {
  let project;
  let head;
  let reviewed;
  const changesIn = (file) =>
    Object.entries(head.results.run.changes).flatMap(
      ([kind, list]) =>
        list.filter?.(({ filename }) => filename === file).map(({ title }) => `${kind} ${title}`) ??
        [],
    );

  beforeAll(async () => {
    const options = { baseline: 'base.json', history: '.history/runs.json' };
    project = new Project({
      ...filesOf('before'),
      ...OTHERS.before,
      '.gitignore': 'living-docs\n.history\nbase.json',
      // Only the two files that mock a module need a worker of their own.
      'vitest.config.js': config(options, {
        projects: [true, false].map((isolate) => {
          const mocking = EDITS.flatMap(({ after }, index) =>
            after.includes('vi.mock') ? `edit${index}.test.js` : [],
          );
          return {
            test: {
              name: `${isolate}`,
              globals: true,
              isolate,
              [isolate ? 'include' : 'exclude']: mocking,
            },
          };
        }),
      }),
    });
    // The filter makes both runs partial, which must not hide a removal.
    const base = await project.run(['.test.js', '--update'], { TOTAL: '10' });
    commit(project);
    project.write({
      ...filesOf('after'),
      ...OTHERS.after,
      'base.json': JSON.stringify(base.results),
    });
    head = await project.run(['.test.js', '--update', '--allowOnly'], {
      TOTAL: 'NaN',
      GITHUB_ACTIONS: 'true',
    });
    reviewed = JSON.parse((await project.cli(['review', '--format', 'json'])).stdout);
  });

  it.each(EDITS.map((edit, index) => ({ ...edit, index })))(
    'are the same from git and from two runs, when $name',
    ({ kinds, index }) => {
      const [ofReview, ofRuns] = [reviewed, head.results.run.changes].map((changes) =>
        findingsOf(changes, index).map(({ kind, line, lines }) => ({ kind, line, lines })),
      );
      expect(ofReview.map(({ kind }) => kind)).toEqual(kinds);
      expect(ofRuns).toEqual(ofReview);
    },
  );

  it('include a changed snapshot, both ways', () => {
    for (const { findings } of [reviewed, head.results.run.changes])
      expect(findings.find(({ title }) => title === 'totals').message).toBe(
        'Its snapshot was `"total 10"`, now `"total NaN"`.',
      );
  });

  it('include an emptied helper, beside a table that cannot be judged, both ways', () => {
    for (const { findings, notJudged } of [reviewed, head.results.run.changes]) {
      expect(findings.filter(({ filename }) => filename === 'odd.js')).toMatchObject([
        { kind: 'assertion-removed' },
      ]);
      expect(notJudged.map(({ file }) => file)).toEqual(['rows.json']);
    }
  });

  it('start with those that turned a test green, in every report', () => {
    const first = '`toBe(3)` became `toBeTruthy()`. The test failed before this change.';
    expect(textsOf(renderPage(head.markdown), 'h3')).toEqual(
      expect.arrayContaining(['Weakened', 'Changed expectations']),
    );
    expect(head.markdown).toContain(`### Weakened\n\n- ${first}`);
    expect(head.stdout).toContain(`Weakened\n  ${first}`);
    expect(head.stdout).toContain('::warning file=green.test.js,line=1,title=matcher-loosened');
    expect(project.read('living-docs/index.html')).toMatch(
      /<h3>Weakened<\/h3><ul><li[^>]*><p><code>toBe\(3\)<\/code> became/,
    );
  });

  it('know a row by its values, and a test whatever its seed, its clock or its new name and file', () => {
    expect(changesIn('rows.test.js')).toEqual(['added case 0']);
    expect(changesIn('computed.test.js')).toEqual(['added size 3']);
    expect(changesIn('same.test.js')).toEqual([]);
    expect(changesIn('green.test.js')).toEqual(
      expect.arrayContaining(['added is new', 'newlyFailing is new']),
    );
    const historyOf = (title) => scenarioNamed(head.results, title).history;
    expect(['holds', 'loses its spaces', 'gives a net and tax too'].map(historyOf)).toEqual([
      'p',
      'p',
      'p',
    ]);
    const ofRows = head.results.features.find(({ filename }) => filename === 'rows.test.js');
    expect(ofRows.scenarios.map(({ history }) => history)).toEqual(['-', 'p', 'f']);
  });

  it('fail a command only for the kinds of --fail-on', async () => {
    const diff = ['diff', 'base.json', 'living-docs/results.json'];
    const commands = [
      ['review'],
      diff,
      [...diff, '--fail-on', 'retry-added,test-removed'],
      ['review', '--fail-on', 'weak'],
    ];
    const ended = await Promise.all(commands.map((args) => project.cli(args)));
    expect(ended.map(({ code }) => code)).toEqual([0, 0, 1, 2]);
    expect(ended[3].stderr).toContain('Use weakened, or some of these');
  });

  it("stop a pull request in the manual's recipe, unless it has the label", async () => {
    const manual = readFileSync(new URL('../../docs/review.md', import.meta.url), 'utf8');
    const step = parse(/```yaml\n(.*?)```/s.exec(manual)[1]).jobs.review.steps.at(-1);
    const withLabels = (labels) => {
      const expression = step.env.GATE.slice(3, -2).replace(
        'github.event.pull_request.labels.*.name',
        'labels',
      );
      const gate = new Function('contains', 'labels', `return ${expression}`)(
        (list, name) => list.includes(name),
        labels,
      );
      const [args] = /(?<=npx living-docs ).*?(?= >>)/.exec(step.run);
      return project.cli(
        args.replace('"origin/$GITHUB_BASE_REF"', 'main').replace('$GATE', gate).trim().split(' '),
        { GITHUB_ACTIONS: 'true' },
      );
    };
    const [stopped, passed] = await Promise.all([[], ['weakening-approved']].map(withLabels));
    expect([stopped.code, passed.code]).toEqual([1, 0]);
    expect(stopped.stderr).toMatch(/^::error file=edit0.test.js,line=3,title=assertion-removed/m);
    expect(passed.stderr).toMatch(/^::warning file=/m);
  });
});
