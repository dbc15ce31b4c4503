import { beforeAll, expect } from 'vitest';
import { rule, specification } from 'vitest-living-docs';
import { diffResults } from '../../review/compare';
import { renderPage, textsOf } from '../support/markdown';
import { config, Project, SHARED_WORKER, spec } from '../support/project';

const HELPER = `const story = (title, ...texts) => scenario(title, () => {
  for (const text of texts) given(text, () => { if (process.env.BREAK === title) throw 1 }, { id: Math.random() });
});`;

const BEFORE = {
  'a.test.js': spec(`${HELPER} feature('A', () => {
    background(() => { given('a shop', () => {}) });
    story('same', 'order {{id}}'); story('twin', 'one');
    story('reworded', 'first', 'second'); story('old title', 'unique');
    story('moved', 'far'); story('removed', 'gone');
    story('breaks', 'b'); story('heals', 'h'); story('rests', 'r');
    scenarioOutline('rows', [{ n: 1 }, { n: 2 }], () => { given('<n>', () => {}) });
  })`),
  'b.test.js': `describe('B', () => { it('plain', () => {}) })`,
};

const AFTER = {
  'a.test.js': spec(`${HELPER} feature('A', () => {
    background(() => { given('a big shop', () => {}) });
    story('same', 'order {{id}}'); story('twin', 'new twin'); story('twin', 'one');
    story('reworded', 'first', 'second\\n| x |'); story('new title', 'unique');
    story('breaks', 'b'); story('heals', 'h'); story('rests\\n@skip', 'r');
    scenarioOutline('rows', [{ n: 0 }, { n: 1 }, { n: 2 }], () => { given('<n>', () => {}) });
  })`),
  'c.test.js': spec(`${HELPER} feature('C', () => story('moved', 'far'))`),
};

const titlesIn = (changes) =>
  Object.fromEntries(
    Object.entries(changes).map(([kind, value]) => [
      kind,
      value.map?.(({ title }) => title) ?? value,
    ]),
  );

specification('What a change did to behaviour', () => {
  let project;
  let base;
  let head;

  beforeAll(async () => {
    project = new Project({
      ...BEFORE,
      'vitest.config.js': config({ baseline: 'base.json' }, SHARED_WORKER),
    });
    base = await project.run([], { BREAK: 'heals' });
    project.write({ ...AFTER, 'base.json': JSON.stringify(base.results) });
    head = await project.run([], { BREAK: 'breaks' });
  });

  rule('A missing baseline is a note', () => {
    for (const report of [base.stdout, base.markdown])
      expect(report).toContain('No baseline to compare with: base.json does not exist');
    expect(base.stderr).toBe('');
  });

  rule('Each kind of change is told, and the rest is counted', () => {
    const { changes } = head.results.run;
    expect(titlesIn(changes)).toEqual({
      findings: ['rests', 'removed'],
      added: ['twin', 'n: 0'],
      removed: ['removed'],
      reworded: ['reworded', 'new title', 'Background'],
      moved: ['moved'],
      newlyFailing: ['breaks'],
      fixed: ['heals'],
      newlySkipped: ['rests'],
      unchanged: 5,
      notCompared: 0,
    });
    expect([changes.reworded[1].previousTitle, changes.moved[0].from.filename]).toEqual([
      'old title',
      'a.test.js',
    ]);
  });

  rule('Reports show it after the failures, step by step', () => {
    const page = renderPage(head.markdown);
    expect(textsOf(page, 'h2').slice(0, 3)).toEqual(['Failures', 'What changed', 'Features']);
    expect(textsOf(page, 'li pre')).toContain('  Given first\n  Given second\n+   | x |\n');
    expect(head.stdout).toMatch(/What changed[\s\S]*Newly failing\n {2}A › breaks/);
  });

  rule(
    'What a partial run left out is neither removed nor skipped, and what its files lack may have moved',
    async () => {
      const { results } = await project.run(['a.test', '-t', 'same']);
      expect(titlesIn(results.run.changes)).toMatchObject({
        removed: ['moved', 'removed'],
        fixed: [],
        newlyFailing: [],
        newlySkipped: ['rests'],
      });
      expect(results.run.changes.findings.find(({ title }) => title === 'moved').message).toBe(
        'The scenario is gone, unless it moved to a file that this run left out.',
      );
      expect(diffResults(results, head.results).added).toEqual([]);
    },
  );

  rule('A run with --exclude is partial, and a namesake elsewhere is no move', async () => {
    const { run } = (await project.run(['--exclude', 'b.test.js'])).results;
    expect([run.partial, titlesIn(run.changes).removed]).toEqual([true, ['removed']]);
    project.write({ 'b.test.js': `describe('Other', () => { it('plain', () => {}) })` });
    const { results } = await project.run();
    expect(titlesIn(diffResults(head.results, results))).toMatchObject({
      added: ['plain'],
      removed: ['plain'],
      moved: [],
    });
  });

  rule(
    'A file that fails to load is newly failing, and its scenarios are not removed',
    async () => {
      project.write({ 'b.test.js': 'const = 1' });
      const { results } = await project.run();
      expect(titlesIn(diffResults(head.results, results))).toMatchObject({
        newlyFailing: ['b.test.js'],
        removed: [],
        notCompared: 1,
      });
      expect(titlesIn(diffResults(results, head.results))).toMatchObject({
        fixed: ['b.test.js'],
        added: [],
      });
    },
  );
});
