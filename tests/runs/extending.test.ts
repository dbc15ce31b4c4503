import { cpSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ANY_VITEST, config, configWith, Project, run } from '../support/project';

const PASSING = `it('works', () => {})`;

const RECORDER = `
  class Recorder extends docs.LiveDocReporter {
    executionStart() { this.writeLine('executionStart') }
    executionEnd(results) { this.writeLine('executionEnd ' + results.status) }
  }
  for (const kind of ['feature', 'group', 'background', 'scenario', 'scenarioOutline', 'scenarioExample', 'step']) {
    Recorder.prototype[kind + 'Start'] = function (node) { this.write('<' + kind + ' ' + node.title + '>') };
    Recorder.prototype[kind + 'End'] = function (node) {
      this.write(kind === 'feature' ? node.status + '\\n' : '[' + node.status + ']');
      fs.writeFileSync('ended-' + node.title, '');
    };
  }`;

const WAIT_FOR = `import fs from 'node:fs';
  const waitFor = (file) => vi.waitUntil(() => fs.existsSync(file), { timeout: 20_000 });`;

describe('UI hooks', () => {
  it('fire nested, in document order, with the file’s own feature last', async () => {
    const { stdout, project } = await run({
      'vitest.config.js': configWith('new Recorder()', RECORDER, {
        sequence: { shuffle: { tests: true }, seed: 3 },
      }),
      'a.test.js': `it('loose', () => {});
        describe('Feature: F', () => {
          describe('Background: B', () => { it('Given b', () => {}) });
          describe('Rule: R', () => { describe('Scenario: S', () => { it('When s', () => { throw 1 }) }) });
          describe('Scenario Outline: O\\nExamples:\\n| n |\\n| 1 |', () => { describe('Example: E', () => { it('Then 1', () => {}) }) });
        });`,
    });
    expect(stdout.split('\n')).toEqual([
      'executionStart',
      '<feature F><background B><step b>[passed][passed]<group R><scenario S><step s>[failed][failed][failed]' +
        '<scenarioOutline O><scenarioExample E><step <n>>[passed][passed][passed]failed',
      '<feature a.test.js><scenario loose>[passed]passed',
      'executionEnd failed',
      '',
    ]);
    expect(readdirSync(project.dir)).not.toContain('living-docs');
  });

  it('fire while the run goes on, and other files wait their turn', async () => {
    const { code, stdout } = await run({
      'vitest.config.js': configWith('new Recorder()', RECORDER, {
        maxWorkers: 2,
        testTimeout: 30_000,
      }),
      // Vitest may hold a result back until the next test ends. An annotation makes it send at once.
      'a.test.js': `${WAIT_FOR} describe('A', () => {
        it('first', () => {});
        it('second', async ({ annotate }) => {
          await annotate('waiting');
          await waitFor('b-ran');
          await new Promise((resolve) => setTimeout(resolve, 400));
        });
      })`,
      'b.test.js': `${WAIT_FOR} await waitFor('ended-first');
        describe('B', () => { it('third', () => fs.writeFileSync('b-ran', '')) })`,
    });
    expect(code).toBe(0);
    expect(stdout).toContain(
      '<feature A><scenario first>[passed]<scenario second>[passed]passed\n<feature B><scenario third>[passed]passed\n',
    );
  });

  it('can replace one part of the specification, and have helpers', ANY_VITEST, async () => {
    const { stdout } = await run({
      'vitest.config.js': configWith(
        'new Custom({ colors: true, theme: { colors: { highlight: "underline" } } })',
        `class Custom extends docs.LiveDocSpec {
          options = 'a subclass may use any name';
          featureStart() {
            this.writeLine('');
            this.writeLine(this.highlight('$1 or $2', /\\$\\d/g, this.colorTheme.highlight));
            this.writeLine(this.bind('<a> <b> <a>', { a: '$&' }, (text) => '(' + text + ')'));
            this.writeLine(this.formatTable([['k', 1]], docs.HeaderType.Left));
          }
        }`,
      ),
      'a.test.js': PASSING,
    });
    expect(stdout).toContain('\n\n\u001b[4m$1\u001b[24m or \u001b[4m$2\u001b[24m\n($&) <b> ($&)\n');
    expect(stdout).toContain(' \u001b[1mk\u001b[22m ');
    expect(stdout).toContain('  \u001b[32m✓\u001b[39m works');
  });
});

describe('Post-reporters', () => {
  it('run in order, awaited, with resolved options and their folders made', async () => {
    const project = new Project({
      'app/vitest.config.js': configWith(
        `new docs.LiveDocSpecReporter({ detailLevel: 'silent', postReporters: [slow, quick], 'list-output': 'a/b/list.txt', extra: { n: 1 } })`,
        `const slow = { async execute(results, options) {
          await new Promise((resolve) => setTimeout(resolve, 50));
          fs.writeFileSync(options['list-output'], results.status);
        } };
        const quick = { execute(results, { postReporters, ...options }) {
          console.log(JSON.stringify([fs.readFileSync(options['list-output'], 'utf8'), options]));
        } };`,
      ),
      'app/a.test.js': PASSING,
    });
    const { stdout } = await project.run(['--root', 'app']);
    expect(JSON.parse(stdout)).toEqual([
      'passed',
      {
        root: project.path('app'),
        outputDir: project.path('app/living-docs'),
        'list-output': project.path('app/a/b/list.txt'),
        title: 'shop',
        detailLevel: 'silent',
        extra: { n: 1 },
      },
    ]);
    expect(readdirSync(project.path('app/living-docs'))).toEqual([]);
  });

  it('write where the options and the command line say', async () => {
    const options = { title: 'Docs', outputDir: 'ignored', 'md-output': 'site/spec.md' };
    const { project } = await run({ 'vitest.config.js': config(options), 'a.test.js': PASSING }, [
      '--outputFile.living-docs=out',
    ]);
    expect(project.results('out/results.json').run.title).toBe('Docs');
    expect(project.read('site/spec.md')).toMatch(/^# Docs/);
    expect(readdirSync(project.path('out'))).toEqual(['index.html', 'results.json']);
  });
});

describe('A fault that is not a test’s', () => {
  it('is named, stops nothing else, and makes the exit code 1', async () => {
    const { code, stdout, stderr, results } = await run({
      'vitest.config.js': configWith(
        `new Broken({ postReporters: [new Exploding(), { execute: async () => { throw 'rejected' } }, ...docs.defaultPostReporters()] })`,
        `class Exploding { execute() { throw new Error('exporter broke') } }
        class Broken extends docs.LiveDocSpec {
          featureStart() { throw new Error('hook broke') }
          async featureEnd() { await null; throw new Error('async hook broke') }
        }`,
      ),
      'a.test.js': PASSING,
    });
    expect([code, results.status]).toEqual([1, 'passed']);
    expect(stdout).toContain('✓ works');
    expect(stderr).toMatch(/the hook featureStart failed\n {2}Error: hook broke/);
    expect(stderr).toMatch(/the hook featureEnd failed\n {2}Error: async hook broke/);
    expect(stderr).toMatch(/the post-reporter Exploding failed\n {2}Error: exporter broke/);
    expect(stderr).toMatch(/the post-reporter at index 1 failed\n {2}'rejected'/);
  });

  it('names a file that cannot be written, and writes the others', ANY_VITEST, async () => {
    const { code, stderr, markdown, project } = await run({
      'vitest.config.js': config({ 'json-output': 'taken' }),
      'taken/file': '',
      'a.test.js': PASSING,
    });
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /JsonReporter failed\n {2}Cannot write .*taken \(EISDIR.*choose another/,
    );
    for (const report of [markdown, project.read('living-docs/index.html')])
      expect(report).toContain('works');
  });

  it('refuses to write one report over another', ANY_VITEST, async () => {
    const project = new Project({
      'vitest.config.js': config({ 'json-output': 'same', 'md-output': 'same' }),
      'a.test.js': PASSING,
    });
    const { code, stderr } = await project.run();
    expect([code, project.results('same').status]).toEqual([1, 'passed']);
    expect(stderr).toContain('same holds another report of this run. Give each its own file.');
    const rendered = await project.cli([
      'render',
      'same',
      '--md-output',
      'both',
      '--html-output',
      './both',
    ]);
    expect([rendered.code, rendered.stderr]).toEqual([
      2,
      expect.stringContaining('Give each its own file'),
    ]);
  });

  it('stops the run at start-up when it is a wrong option', async () => {
    const { code, stderr, stdout } = await run({
      'vitest.config.js': config({ detailLevel: 'spec+sumary' }),
      'a.test.js': PASSING,
    });
    expect(code).toBe(1);
    expect(stderr).toContain('"detailLevel" cannot be "spec+sumary"');
    expect(stderr).toContain('spec, list, summary, headers, auto, minimal, silent');
    expect(stdout).not.toContain('works');
  });
});

describe('The example project', () => {
  function copyOfExample() {
    const project = new Project({ 'vitest.config.js': undefined });
    cpSync(new URL('../../examples/library', import.meta.url), project.dir, { recursive: true });
    return project;
  }

  it('passes, and its exporter writes a row for each scenario', async () => {
    const { code, results, project, stdout } = await copyOfExample().run();
    const rows = project.read('living-docs/scenarios.csv').trimEnd().split('\r\n');
    const { passed, pending } = results.statistics.scenarios;
    expect(code).toBe(0);
    expect(rows).toHaveLength(1 + passed + pending);
    expect(rows).toContain(
      '"Borrowing books","A fourth book is refused","lending limits","passed"',
    );
    expect(stdout).toContain('scenarios.csv');
  });

  it('has a UI reporter that loads by name', ANY_VITEST, async () => {
    const { stdout } = await copyOfExample().run([
      '--reporter=./reporters/scoreboard-reporter.ts',
      '--no-isolate',
    ]);
    expect(stdout).toMatch(/^passed +ISBNs +####\.$/m);
  });

  it('compiles under strict TypeScript, as does an exporter with looser or stricter types', async () => {
    const project = copyOfExample();
    project.write({
      'loose.ts': `import * as docs from 'vitest-living-docs/reporter';
        export class Loose implements docs.IPostReporter {
          execute({ features }: docs.ExecutionResults, options?: any): void { console.log(features, options.anything) }
        }
        interface Own { channel: string }
        export class Typed implements docs.IPostReporter<Own> {
          execute(_: docs.ExecutionResults, options: docs.PostReporterOptions & Own): void { options.channel.trim() }
        }
        const literal: docs.IPostReporter<Own> = {
          execute(_, options) { options?.channel.trim() },
          // @ts-expect-error
          files: (options) => [options.channel.toFixed()],
        };
        new docs.LiveDocSpecReporter({ postReporters: [new Loose(), new Typed(), literal], 'any-output': 'x', custom: 1 });
        // @ts-expect-error
        new docs.LiveDocSpecReporter({ theme: 'neon' });`,
    });
    const sources = readdirSync(project.dir, { recursive: true }).filter((name) =>
      name.endsWith('.ts'),
    );
    expect(await project.typeCheck(sources)).toMatchObject({ stdout: '', code: 0 });
  });
});
