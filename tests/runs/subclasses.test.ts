import { beforeAll, describe, expect, it } from 'vitest';
import { ANY_VITEST, configWith, Project } from '../support/project';

/** Each built-in post-reporter that writes one file, with the option that names the file. */
const ONE_FILE = {
  JsonReporter: 'json-output',
  MarkdownReporter: 'md-output',
  HtmlReporter: 'html-output',
  CucumberJsonReporter: 'cucumber-output',
  CtrfReporter: 'ctrf-output',
};

const SUBCLASSES = `
  const note = (line) => fs.appendFileSync('calls.txt', line + '\\n');
  const NAMES = ['write', 'report', 'format', 'file', 'options', 'settings', 'name', 'verdict', 'prepare',
    'publish', 'update', 'watch', 'runStarted', 'runStopped', 'addFailure', 'isReport', 'fileOf'];

  function withMembers(Base) {
    return class extends Base {
      constructor(...settings) {
        super(...settings);
        for (const name of NAMES) this[name] = () => note('the member ' + name);
      }
    };
  }

  function subclassesOf(name, option) {
    const Base = withMembers(docs[name]);
    class Moved extends Base {
      files() { return ['moved/' + name] }
    }
    class Wrapping extends Base {
      async execute(results, options) {
        note('Wrapping ' + name);
        await super.execute(results, { ...options, [option]: 'wrapping/' + name });
      }
    }
    class Replacing extends Base {
      execute(results) { fs.writeFileSync('replacing-' + name, results.status) }
    }
    return [new Moved(), new (class extends Wrapping {})(), new Replacing()];
  }

  const Pages = withMembers(docs.MarkdownPagesReporter);
  const GitHub = withMembers(docs.GitHubReporter);
  const postReporters = [
    ...Object.entries(${JSON.stringify(ONE_FILE)}).flatMap((entry) => subclassesOf(...entry)),
    new Pages({ dir: 'pages' }),
    new (class extends Pages {
      execute(results, options) { super.execute(results, { ...options, outputDir: 'wrapping' }) }
      files() { return ['listed-pages'] }
    })(),
    new GitHub(),
    new (class extends GitHub { execute(results, options) { super.execute(results, options) } })(),
    new (class extends GitHub { execute() { note('Replacing GitHubReporter') } })(),
  ];`;

const LATE_FAILURE = 'The exit code was set to 3';

describe('A user’s subclass of a built-in post-reporter', ANY_VITEST, () => {
  let project;
  let ran;

  beforeAll(async () => {
    project = new Project({
      'vitest.config.js': configWith(
        'new docs.LiveDocSpecReporter({ postReporters })',
        SUBCLASSES,
        {
          globalSetup: 'teardown.js',
        },
      ),
      'teardown.js': 'export function teardown() { process.exitCode = 3 }',
      'a.test.js': `import fs from 'node:fs';
        it('works', () => fs.cpSync('moved', 'moved-during-run', { recursive: true }))`,
    });
    ran = await project.run([], { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: 'summary.md' });
  }, 120_000);

  describe.each(Object.keys(ONE_FILE))('%s', (name) => {
    it('writes where its own files() says: at the start, at the end and after a late failure', () => {
      expect(project.read(`moved-during-run/${name}`)).toContain('It is still going');
      expect(project.read(`moved/${name}`)).toContain('works');
      expect(project.read(`moved/${name}`)).toContain(LATE_FAILURE);
      expect(ran.stdout).toContain(`moved/${name}`);
    });

    it('has the verdict corrected in the file that it wrote through super.execute', () => {
      expect(project.read(`wrapping/${name}`)).toContain('works');
      expect(project.read(`wrapping/${name}`)).toContain(LATE_FAILURE);
    });

    it('keeps the file that its own execute wrote', () => {
      expect(project.read(`replacing-${name}`)).toBe('passed');
    });
  });

  it('gets no stand-in for a report when it has its own execute', () => {
    expect(project.tree('living-docs')).toEqual({});
  });

  it('writes pages, with and without its own execute', () => {
    expect(Object.values(project.tree('pages')).join()).toContain('works');
    expect(project.tree('wrapping/pages')).toEqual(project.tree('pages'));
    expect(ran.stdout).toContain('listed-pages');
  });

  it('adds a corrected job summary, unless its execute leaves out super', () => {
    expect(project.read('summary.md').split(LATE_FAILURE).length - 1).toBe(2);
  });

  it('has its execute called once, and none of its other members', () => {
    expect([ran.code, ran.stderr]).toEqual([3, '']);
    expect(project.read('calls.txt').trim().split('\n')).toEqual([
      ...Object.keys(ONE_FILE).map((name) => `Wrapping ${name}`),
      'Replacing GitHubReporter',
    ]);
  });
});
