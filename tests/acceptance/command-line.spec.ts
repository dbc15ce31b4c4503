import { truncateSync } from 'node:fs';
import { beforeAll, expect } from 'vitest';
import { rule, ruleOutline, specification } from 'vitest-living-docs';
import { ANY_VITEST, configWith, Project, scenariosOf } from '../support/project';

const SUITE = {
  'a.test.js': `describe('Café 語', () => { it('passes', () => {}); it('fails', () => expect(1).toBe(2)) })`,
  'b.test.js': `describe('B', () => { describe('inner', () => { it('passes', () => {}) }) })`,
};
const RESULTS = 'living-docs/results.json';

specification('Rendering saved results', ANY_VITEST, () => {
  let project;
  let saved;

  beforeAll(async () => {
    const reporters = `...docs.defaultPostReporters(), new docs.MarkdownPagesReporter({ dir: 'site' }),
      new docs.MarkdownReporter({ flavor: 'comment', maxBytes: 900, file: 'comment.md' })`;
    project = new Project({
      ...SUITE,
      'vitest.config.js': configWith(`new docs.LiveDocSpec({ postReporters: [${reporters}] })`),
    });
    await project.run();
    saved = project.read(RESULTS);
  });

  rule('gives the bytes of the live run', async () => {
    await project.cli([
      'render',
      RESULTS,
      '--md-output',
      'new/report.md',
      '--html-output',
      'new/index.html',
      '--pages',
      'again',
    ]);
    const comment = await project.cli([
      'render',
      RESULTS,
      '--flavor',
      'comment',
      '--max-bytes=900',
    ]);
    for (const name of ['report.md', 'index.html']) {
      expect(project.read(`new/${name}`), name).toContain('Café 語');
      expect(project.read(`new/${name}`), name).toBe(project.read(`living-docs/${name}`));
    }
    expect(project.tree('again')).toEqual(project.tree('site'));
    expect(comment).toEqual({ code: 0, stdout: project.read('comment.md'), stderr: '' });
  });

  const FORMS = {
    'a byte-order mark': (text) => `\ufeff${text}`,
    'UTF-16, as PowerShell writes': (text) =>
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
    'more bytes than fit in a string': (text) => {
      const filler = Buffer.alloc(270_000_000, 'x');
      const parts = ['{"a":"', filler, '","b":"', filler, `",${text.slice(1)}`];
      return Buffer.concat(parts.map((part) => (part === filler ? part : Buffer.from(part))));
    },
    'one line': (text) => JSON.stringify(JSON.parse(text)),
  };
  ruleOutline(
    'reads a file with <form> like a clean one',
    Object.keys(FORMS).map((form) => ({ form })),
    async ({ example }) => {
      project.write({ 'variant.json': FORMS[example.form](saved) });
      expect((await project.cli(['render', 'variant.json'])).stdout).toBe(
        project.read('living-docs/report.md'),
      );
    },
  );

  const DAMAGE = {
    'is cut short': (text) => text.slice(0, 500),
    'is empty': () => '',
    "is from Vitest's own JSON reporter": () => '{"numTotalTests":1,"testResults":[]}',
    'is not a results file': () => '[1]',
    'has schema 2': (text) => text.replace('"schemaVersion": 1', '"schemaVersion": 2'),
    'is damaged: /features/0/scenarios/0/title must be string': (text) =>
      text.replace('"title": "passes"', '"title": 1'),
    'is damaged: /features/1 refers to a group': (text) =>
      text.replace('"groupId": "', '"groupId": "x'),
    'is cut short, or is neither UTF-8 nor UTF-16': (text) => Buffer.from(text, 'latin1'),
    'is cut short, or is not JSON in UTF-8': () => '{"',
  };
  ruleOutline(
    'refuses in one line a file that <cause>',
    Object.keys(DAMAGE).map((cause) => ({ cause })),
    async ({ example: { cause } }) => {
      project.write({ 'bad.json': DAMAGE[cause](saved), 'kept.md': 'before' });
      if (cause.includes('not JSON')) truncateSync(project.path('bad.json'), 400_000_001);
      const { code, stderr } = await project.cli(['render', 'bad.json', '--md-output', 'kept.md']);
      expect([code, project.read('kept.md'), stderr.split('\n').length]).toEqual([2, 'before', 2]);
      expect(stderr).toContain(`living-docs: bad.json ${cause}`);
    },
  );

  ruleOutline(
    `answers "<words>" with exit code <code>
    Examples:
      | words                       | code | says                          |
      | --help                      | 0    | living-docs merge             |
      | --version                   | 0    | 0.1.0                         |
      | publish                     | 2    | There is no command "publish" |
      | render                      | 2    | Give one results.json         |
      | render a.json --md          | 2    | There is no option --md       |
      | render a.json --flavor mdx  | 2    | one of: github, comment       |
      | render a.json --max-bytes 5 | 2    | 100 or more                   |
      | render a.json               | 2    | a.json does not exist         |
      | render a.json --test-code=1 | 2    | --test-code takes no value    |
      | render --pages --test-code  | 2    | --pages needs a value         |`,
    async ({ example }) => {
      const { code, stdout, stderr } = await project.cli(example.words.split(' '));
      expect([code, stdout + stderr]).toEqual([
        example.code,
        expect.stringContaining(example.says),
      ]);
    },
  );

  rule('check accepts CRLF, and shows a page that is out of date without changing it', async () => {
    const crlf = Object.entries(project.tree('site')).map(([name, text]) => [
      `checked/${name}`,
      text.replaceAll('\n', '\r\n'),
    ]);
    project.write(Object.fromEntries(crlf));
    expect((await project.cli(['check', RESULTS, '--pages', 'checked'])).code).toBe(0);

    project.write({ 'renamed.json': saved.replace('"title": "fails"', '"title": "breaks"') });
    const before = project.tree('checked');
    const { code, stdout } = await project.cli(['check', 'renamed.json', '--pages', 'checked']);
    expect([code, project.tree('checked')]).toEqual([1, before]);
    expect(stdout).toContain('-- fails\n+- breaks\n');
  });

  rule(
    'prints no workflow command on GitHub, but leaves a redirected report as it is',
    async () => {
      const commands = saved
        .replace('expected 1 to be 2', 'a\\n::error::x')
        .replace('"title": "passes"', '"title": "`##[error]y`"');
      project.write({ 'failed.json': commands });
      const printed = async (words, redirect) => {
        const line = `"$0" ../node_modules/vitest-living-docs/dist/cli/main.js ${words} ${redirect}`;
        return (
          await project.spawn('sh', ['-c', line, process.execPath], { GITHUB_ACTIONS: 'true' })
            .ended
        ).stdout;
      };
      for (const [words, live, disarmed] of [
        ['render failed.json', '\n::error::x', '\n: :error::x'],
        ['render failed.json --md-output /dev/stdout', '\n::error::x', '\n: :error::x'],
        [`diff ${RESULTS} failed.json`, '##[error]y', '## [error]y'],
      ]) {
        const redirected = await printed(words, '>out.md; cat out.md');
        expect(redirected, words).toContain(live);
        expect(await printed(words, '| cat'), words).toBe(
          redirected.replace(live, disarmed).replaceAll('##[', '## ['),
        );
      }
    },
  );

  rule('diff prints a comment, or JSON', async () => {
    project.write({ 'renamed.json': saved.replace('"title": "passes"', '"title": "pings @ada"') });
    const comment = await project.cli(['diff', RESULTS, 'renamed.json']);
    const json = await project.cli(['diff', RESULTS, 'renamed.json', '--format', 'json']);
    expect(comment.stdout).toContain('- Café 語 › pings `@ada`');
    expect(JSON.parse(json.stdout)).toMatchObject({
      reworded: [{ previousTitle: 'passes' }],
      unchanged: 2,
    });
  });
});

specification('Merging saved results', () => {
  const outline = (results) =>
    scenariosOf(results).map(({ id, title, status }) => [id, title, status]);

  rule(
    'Shards give the unsharded run, a missing one is named, and a repeated one counts once',
    async () => {
      const project = new Project(SUITE);
      const whole = (await project.run()).results;
      for (const index of [1, 2])
        await project.run([`--shard=${index}/2`, `--outputFile.living-docs=s${index}`]);
      const merge = async (...shards) => {
        const { stderr } = await project.cli([
          'merge',
          ...shards.map((index) => `s${index}/results.json`),
          '--json-output',
          'all.json',
        ]);
        return { stderr, results: project.results('all.json') };
      };
      const all = await merge(2, 1);
      expect([outline(all.results), all.results.run.partial, all.stderr]).toEqual([
        outline(whole),
        false,
        '',
      ]);
      const repeated = await merge(1, 2, 1);
      expect(outline(repeated.results)).toEqual(outline(whole));
      expect(repeated.stderr).toContain('counted once');
      expect((await merge(1)).results.run).toMatchObject({
        partial: true,
        warnings: ['Missing from the merge: shard 2/2.'],
      });
    },
  );

  rule('Runs of one file with different failures keep them all', ANY_VITEST, async () => {
    const project = new Project({
      'a.test.js': `for (const name of ['x', 'y']) it(name, () => { throw 1 })`,
    });
    for (const name of ['x', 'y'])
      await project.run(['-t', name, `--outputFile.living-docs=${name}`]);
    const { code, stderr } = await project.cli([
      'merge',
      'x/results.json',
      'y/results.json',
      '--json-output',
      'all.json',
    ]);
    expect([code, project.results('all.json').statistics.scenarios, stderr]).toEqual([
      0,
      { passed: 0, failed: 2, pending: 0, flaky: 0 },
      expect.stringContaining('counted once, with the worst result: a.test.js'),
    ]);
  });

  rule('Packages with the same files and titles stay apart', ANY_VITEST, async () => {
    const project = new Project({ '.git/HEAD': '' });
    for (const name of ['api', 'web']) {
      project.write(
        Object.fromEntries(
          Object.entries({ ...SUITE, 'vitest.config.js': project.read('vitest.config.js') }).map(
            ([file, text]) => [`${name}/${file}`, text],
          ),
        ),
      );
      await project.run([], {}, project.path(name));
    }
    await project.cli(['merge', `api/${RESULTS}`, `web/${RESULTS}`, '--json-output', 'all.json']);
    const { features, statistics } = project.results('all.json');
    expect(features.map(({ filename }) => filename)).toEqual([
      'api/a.test.js',
      'api/b.test.js',
      'web/a.test.js',
      'web/b.test.js',
    ]);
    expect(features[2].scenarios[1].errors[0].location.file).toBe('web/a.test.js');
    expect(statistics.scenarios).toMatchObject({ passed: 4, failed: 2 });
  });
});
