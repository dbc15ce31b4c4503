import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { mergeResults } from '../../model/compare/merge';
import { HtmlReporter, JsonReporter } from '../../postreporters';
import { REPORT, withFailure } from '../../postreporters/built-in-report';
import { readBaseline } from '../../postreporters/json/baseline';
import { renderMarkdown } from '../../postreporters/markdown/render-markdown';
import { LiveDocReporter, MarkdownPagesReporter, MarkdownReporter } from '../../reporter';
import { describeMissingInternals } from '../../reporter/vitest/internals';
import { checkVersion } from '../../reporter/vitest/versions';
import { viewVerdict } from '../../views/verdict';
import { Folder } from '../support/folder';
import { ended, featureTree, resultsOf } from '../support/models';
import { replay } from '../support/replay';
import { htmlOf, markdownOf } from '../support/reports';

const runOf = (state, run, filename) =>
  resultsOf([featureTree({ filename }, [ended(state, 'works')])], run);
const UNFINISHED = {
  unfinished: true,
  failure: 'The run did not finish. It was killed.',
  partial: true,
  partialCauses: ['interrupted'],
};

describe('The verdict of a process that fails', () => {
  it.each([
    ['passed', { failure: 'Why.' }, 'Tests passed, but the run failed', 'Why.'],
    ['skipped', { failure: 'Why.' }, 'No test failed, but the run failed', 'Why.'],
    ['failed', { failure: 'Why.' }, 'Failed', 'Why.'],
    ['passed', UNFINISHED, 'Did not finish', 'It was killed.'],
    ['failed', UNFINISHED, 'Failed', UNFINISHED.failure],
  ])('after a %s test, with %j, reads "%s"', (state, run, words, cause) => {
    expect(viewVerdict(runOf(state, run))).toMatchObject({
      role: 'failed',
      words,
      causes: [cause],
    });
  });

  it('shows its cause as text', async () => {
    const results = runOf('passed', { failure: '<b>x</b> *y*\n# z\u001b[2J' });
    expect((await htmlOf(results)).querySelector('.verdict').textContent).toContain('<b>x</b> *y*');
    expect(markdownOf(results)).not.toMatch(/(?<!\\)<b>|^# z/m);
    expect(replay(results)).not.toContain('\u001b');
  });

  it.each([100, 300, 1000])('stays in a report of %i bytes', (maxBytes) => {
    const results = runOf('passed', { failure: 'A long cause.\n'.repeat(500).trim() });
    const text = [...renderMarkdown(results, { maxBytes })].join('');
    expect(text).toContain('Tests passed, but the run failed');
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(maxBytes);
  });

  it('survives a merge with a shard that passed', () => {
    const other = runOf('passed', {}, 'b.test.ts');
    expect(mergeResults([other, runOf('passed', { failure: 'Why.' })]).run.failure).toBe('Why.');
    expect(viewVerdict(mergeResults([other, runOf('passed', UNFINISHED)])).words).toBe(
      'Did not finish',
    );
  });
});

describe('A failure after a report was written', () => {
  const FAILURES = ['One <cause>.', 'One <cause>.\nA "second" $& cause.'];
  const REPORTERS = {
    JSON: () => new JsonReporter(),
    HTML: () => new HtmlReporter(),
    Markdown: () => new MarkdownReporter(),
    'a comment': () => new MarkdownReporter({ flavor: 'comment' }),
    'the smallest budget': () => new MarkdownReporter({ maxBytes: 100 }),
    'a tight budget': () => new MarkdownReporter({ maxBytes: 300 }),
  };

  function written(reporter, results) {
    const folder = new Folder();
    const options = { root: folder.dir, outputDir: '.' };
    reporter.execute(results, options);
    const name = path.basename(reporter.files(options)[0]);
    return { read: () => folder.read(name), write: (text) => folder.write({ [name]: text }) };
  }

  it.each(Object.keys(REPORTERS))('gives %s the bytes that it would have had at once', (name) => {
    const [reporter, results] = [REPORTERS[name](), runOf('passed')];
    const file = written(reporter, results);
    for (const failure of FAILURES) {
      reporter[REPORT].addFailure(failure);
      expect(file.read()).toBe(written(REPORTERS[name](), withFailure(results, failure)).read());
    }
  });

  it.each(['JSON', 'HTML', 'Markdown'])(
    'keeps later edits of %s, and takes none of the results',
    (name) => {
      const [reporter, results] = [REPORTERS[name](), runOf('passed')];
      const file = written(reporter, results);
      const edit = (text) => `front matter\n${text.replaceAll('works', 'hidden')}`;
      const wanted = edit(written(REPORTERS[name](), withFailure(results, 'Why.')).read());
      file.write(edit(file.read()));
      results.run.title = 'changed';
      results.features[0].scenarios.length = 0;
      reporter[REPORT].addFailure('Why.');
      expect(file.read()).toBe(wanted);
    },
  );

  it('leaves a file whose verdict was rewritten, and says so', () => {
    const reporter = new MarkdownReporter();
    const file = written(reporter, runOf('passed'));
    file.write('All good');
    expect(() => reporter[REPORT].addFailure('Why.')).toThrow(/Cannot correct .*report.md/);
    expect(file.read()).toBe('All good');
  });
});

describe('A baseline', () => {
  it('is the last run that finished, and never one that did not', () => {
    const folder = new Folder();
    const save = (results) =>
      new JsonReporter().execute(results, { root: folder.dir, outputDir: '.' });
    const read = () => readBaseline(folder.path('results.json')).status;
    save(runOf('passed', UNFINISHED));
    expect(read).toThrow(/results.json is of a run that did not finish/);
    save(runOf('failed'));
    save(runOf('passed', UNFINISHED));
    save(runOf('passed', UNFINISHED));
    expect(read()).toBe('failed');
    save(runOf('passed'));
    expect([read(), Object.keys(folder.tree('.'))]).toEqual(['passed', ['results.json']]);
  });
});

describe('A misspelt option', () => {
  function warningsOf(make) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    make();
    return warn.mock.calls.flat();
  }

  it.each([
    ['detailLevle', 'detailLevel'],
    ['output-dir', 'outputDir'],
    ['postreporter', 'postReporters'],
    ['colours', 'colors'],
    ['titel', 'title'],
    ['htmlOutput', 'html-output'],
  ])('such as %s gets a warning that names %s', (key, meant) => {
    expect(warningsOf(() => new LiveDocReporter({ [key]: 'x' }))).toEqual([
      `vitest-living-docs: the reporter has no option "${key}". Did you mean "${meant}"?`,
    ]);
  });

  it('gets one from a built-in post-reporter too', () => {
    const make = () => [
      new MarkdownReporter({ flavour: 'comment' }),
      new MarkdownPagesReporter({ dir: 'docs', excludeTag: [] }),
    ];
    expect(warningsOf(make).join()).toMatch(/mean "flavor".*mean "excludeTags"/);
  });

  it('is not suspected in an exporter’s own key', () => {
    const options = { postReporters: [], 'xml-output': 'a.xml', team: 'a', token: 'b', file: 'c' };
    expect(warningsOf(() => new LiveDocReporter(options))).toEqual([]);
  });
});

describe('Vitest', () => {
  it.each([
    ['2.1.9', true],
    ['3.1.4', true],
    ['3.2.0', undefined],
    ['4.0.0-beta.1', undefined],
    ['5.9.0', undefined],
    ['6.0.0', false],
  ])('%s is too old: %s', (version, isTooOld) => {
    expect(checkVersion({ version })?.isTooOld).toBe(isTooOld);
  });

  it('gets a warning for each internal part that it lacks', () => {
    const config = { mergeReports: 'blobs', detectAsyncLeaks: true, onConsoleLog() {} };
    const bare = { config, logger: {}, state: {} };
    const whole = {
      config,
      snapshot: { summary: {} },
      logger: { printError() {} },
      state: { blobs: { executionTimes: [], files: [] }, leakSet: new Set(), idMap: new Map() },
    };
    expect(describeMissingInternals(whole, { module: { task: {} } })).toEqual([]);
    expect(describeMissingInternals(bare, { module: {} }).join()).toMatch(
      /skip\(\).*snapshots.*shards.*blobs.*leaked.*onConsoleLog.*why the process fails/,
    );
  });
});
