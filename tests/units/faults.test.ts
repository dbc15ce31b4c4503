import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { HtmlReporter, MarkdownPagesReporter } from '../../postreporters';
import { FileQueue } from '../../reporter/live/file-queue';
import { Hooks } from '../../reporter/live/hooks';
import { hideRoot } from '../../reporter/vitest/paths';
import { writeFileSafely } from '../../system/write-file';
import { Folder } from '../support/folder';
import { featureTree, resultsOf } from '../support/models';
import { maskerOf } from '../support/secrets';

describe('Writing a report', () => {
  it('leaves the previous one whole, and no litter, when it fails halfway', () => {
    const project = new Folder({ 'out/report.md': 'previous' });
    function* failing() {
      yield 'x'.repeat(200_000);
      throw new Error('halfway');
    }
    expect(() => writeFileSafely(project.path('out/report.md'), failing())).toThrow('halfway');
    expect(project.read('out/report.md')).toBe('previous');
    expect(readdirSync(project.path('out'))).toEqual(['report.md']);
  });

  it.each([0o600, 0o666, 0o440])('keeps the mode %i, from before the first byte', (mode) => {
    const project = new Folder({ 'results.json': 'previous' });
    const modes = () =>
      readdirSync(project.dir).map((name) => statSync(project.path(name)).mode & 0o777);
    chmodSync(project.path('results.json'), mode);
    function* chunks() {
      expect(modes()).toEqual([mode, mode]);
      yield 'new';
    }
    writeFileSafely(project.path('results.json'), chunks());
    expect([project.read('results.json'), modes()]).toEqual(['new', [mode]]);
  });

  it('removes what a killed process left half written, but not what a running one writes', async () => {
    const [dead, running] = [spawnSync('sh', ['-c', '']).pid, process.ppid].map(
      (pid) => `.living-docs-${pid}.tmp`,
    );
    const project = new Folder();
    const write = async () => {
      const results = resultsOf([featureTree({ filename: 'src/a.test.ts' }, ['a'])]);
      for (const reporter of [new HtmlReporter(), new MarkdownPagesReporter()])
        await reporter.execute(results, { root: project.dir, outputDir: 'out' });
    };
    await write();
    const left = [
      dead,
      running,
      `index.attachments/${dead}`,
      `pages/src/${dead}`,
      `pages/${running}`,
    ];
    project.write(Object.fromEntries(left.map((name) => [`out/${name}`, 'half'])));
    utimesSync(project.path(`out/pages/${running}`), 0, 0);
    await write();
    expect(left.filter((name) => project.read(`out/${name}`))).toEqual([running]);
  });

  it('writes through a link', () => {
    const project = new Folder({ 'real.md': 'previous' });
    symlinkSync('real.md', project.path('link.md'));
    writeFileSafely(project.path('link.md'), ['new']);
    expect([project.read('real.md'), lstatSync(project.path('link.md')).isSymbolicLink()]).toEqual([
      'new',
      true,
    ]);
  });
});

describe('Paths in a test’s text', () => {
  it.each([
    ['/home/a/shop', 'at file:///home/a/shop/x.ts, in /home/a/shop.', 'at <root>/x.ts, in <root>.'],
    ['/home/a/shop', '/home/a/shop-2/x and /b/home/a/shop', '/home/a/shop-2/x and /b/home/a/shop'],
    ['/app', 'GET /app/users from /app/src/x.ts', 'GET /app/users from <root>/src/x.ts'],
    ['C:/work/shop', 'C:\\work\\shop\\x.ts', '<root>\\x.ts'],
  ])('under %s: %s', (root, text, cleaned) => {
    expect(hideRoot(text, root)).toBe(cleaned);
  });
});

// No real tree reaches these guards today, so the file is built by hand.
describe('A file that cannot be explained', () => {
  function read(dialects, hasFailed) {
    const task = { tags: [], logs: [], meta: () => ({}), isFinished: () => true };
    const root = { ...task, kind: 'suite', name: 'a.ts', errors: () => [] };
    const outcome = () => ({
      status: 'passed',
      errors: [],
      duration: 0,
      attachments: [],
      notes: {},
    });
    root.children = [{ ...task, kind: 'test', name: 'works', parent: root, outcome }];
    const fired = [];
    const queue = new FileQueue(dialects, new Hooks((name) => fired.push(name)), () => {});
    queue.add({
      key: 'a',
      filename: 'a.ts',
      root,
      logs: [],
      masker: maskerOf(),
      hasFailed: () => hasFailed,
      rerun: () => [],
      code: () => ({ pairs: new Map() }),
    });
    const [[, file]] = queue.advance();
    return { ...file, fired };
  }

  it('is read as a plain suite when its reader throws, with the hooks still nested', () => {
    const result = () => {
      throw new Error('reader broke');
    };
    const broken = (tasks) => [
      { kind: 'scenario', heading: { title: 'x' }, tasks, steps: [], result },
    ];
    const { features, warnings, fired } = read([broken], false);
    expect(features).toMatchObject([{ scenarios: [{ title: 'works', status: 'passed' }] }]);
    expect(warnings).toEqual([
      expect.stringMatching(/^a.ts is shown as a plain suite.*reader broke/),
    ]);
    expect(fired).toEqual([
      'featureStart',
      'featureEnd',
      'featureStart',
      'scenarioStart',
      'scenarioEnd',
      'featureEnd',
    ]);
  });

  it('fails if Vitest failed it', () => {
    expect(read([], true).features).toMatchObject([{ status: 'failed', errors: { length: 1 } }]);
  });
});
