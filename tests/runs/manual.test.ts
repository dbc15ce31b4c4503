import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkout } from '../support/pack.js';
import { ANY_VITEST, Project, scenariosOf } from '../support/project';

const PAGES = [
  'README.md',
  ...readdirSync(path.join(checkout, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(path.join(checkout, page), 'utf8');
const FENCED = /^```(\w+)\n(.*?)^```$/gms;
/** `.ci/run` checks these against the example's tests. */
const EMBEDDED = /^<!-- living-docs: [^\n]*\n\n.*?^<!-- \/living-docs -->$/gms;

/** A block whose first line is a comment with a path is that file. */
const BLOCKS = PAGES.flatMap((page) =>
  [...read(page).replace(EMBEDDED, '').matchAll(FENCED)].map(([, language, text], index) => ({
    page,
    language,
    text,
    name: `${path.basename(page, '.md')}-${index}`,
    file: /^(?:\/\/|#|<!--) ([\w/-]+\.[\w.]+)(?: -->)?\n/.exec(text)?.[1],
  })),
);
const CODE = BLOCKS.filter(({ language }) => language === 'ts');
const unnamed = CODE.filter(({ file }) => !file);
const configs = unnamed.filter(({ text }) => text.includes('defineConfig('));
const SUITE = {
  'a.spec.js': `import { it } from 'vitest'; it('works', () => {}); it.todo('later');`,
};

describe('The manual', () => {
  it('has code that compiles under strict TypeScript', async () => {
    const files = Object.fromEntries(CODE.map(({ name, text }) => [`${name}.ts`, text]));
    expect(CODE.length).toBeGreaterThan(15);
    expect(configs.length).toBeGreaterThan(0);
    expect(await new Project(files).typeCheck(Object.keys(files))).toMatchObject({
      code: 0,
      stdout: '',
    });
  });

  it.each(configs)('has a config that works: $name', async ({ text }) => {
    const { code, stdout } = await new Project({
      ...SUITE,
      'vitest.config.js': undefined,
      'vitest.config.ts': text,
    }).run();
    expect([code, stdout]).toEqual([0, expect.stringContaining('Passed: 1 passed, 1 pending')]);
  });

  it('has specs that pass, and reporters that load', async () => {
    const others = unnamed.filter((block) => !configs.includes(block));
    const loads = `\nglobalThis.it('loads', () => {});`;
    const files = Object.fromEntries(
      others.map(({ name, text }) => [
        `${name}.spec.ts`,
        text.includes("from 'vitest';") ? text : text + loads,
      ]),
    );
    const { results, stdout } = await new Project(files).run(['--no-isolate']);
    expect(new Set(results.features.map(({ filename }) => filename)).size).toBe(others.length);
    expect(new Set(scenariosOf(results).map(({ status }) => status)), stdout).toEqual(
      new Set(['passed']),
    );
    expect(results.status).toBe('passed');
  });

  it('has a Gherkin page whose files make a project that passes', async () => {
    const named = BLOCKS.filter(({ file }) => file).map(({ file, text }) => [file, text]);
    const project = new Project({ 'vitest.config.js': undefined, ...Object.fromEntries(named) });
    const { code, results } = await project.run();
    expect([code, results.statistics.scenarios, results.run.warnings]).toEqual([
      0,
      { passed: 4, failed: 0, pending: 0, flaky: 0 },
      undefined,
    ]);
    const [, filter] = /`npx vitest run (\S+:\d+)`/.exec(read('docs/gherkin.md'));
    expect((await project.run([filter])).results.statistics.scenarios.passed).toBe(1);
  });

  it('has commands that work', ANY_VITEST, async () => {
    const project = new Project(SUITE);
    const { results } = await project.run();
    const saved = project.read('living-docs/results.json');
    const shard = (index, filename) =>
      JSON.stringify({
        ...results,
        run: {
          ...results.run,
          partial: true,
          partialCauses: ['shard'],
          shard: { index, count: 2 },
        },
      })
        .replaceAll('a.spec.js', filename)
        .replace(/"id":"./g, `"id":"${index}`);
    project.write({
      'shard-1.json': shard(1, 'a.spec.js'),
      'shard-2.json': shard(2, 'b.spec.js'),
      'baseline.json': saved.replace('"title": "works"', '"title": "worked"'),
    });
    const commands = [...read('docs/cli.md').matchAll(/^npx living-docs (.*)/gm)];
    const printed = [];
    for (const [, words] of commands) {
      const { code, stdout, stderr } = await project.cli(words.split(' '));
      expect([code, stderr], words).toEqual([0, '']);
      printed.push([words.split(' ')[0], stdout]);
    }
    expect(printed).toEqual([
      ['render', ''],
      ['render', ''],
      ['merge', ''],
      ['diff', expect.stringMatching(/1 reworded; 1 unchanged.*works.*worked/s)],
      ['check', 'No page in docs/spec is out of date.\n'],
    ]);
    expect(project.read('comment.md')).toMatch(/1 passed, 1 pending.*works/s);
    expect(Object.values(project.tree('docs/spec')).join()).toMatch(/- works\n- later .*to do/);
    const { features, run } = project.results('results.json');
    expect([features.map(({ filename }) => filename), run.partial]).toEqual([
      ['a.spec.js', 'b.spec.js'],
      false,
    ]);
  });

  it('has links that lead somewhere', () => {
    const prose = (page) => read(page).replace(FENCED, '');
    const anchorsOf = (page) =>
      [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const links = PAGES.flatMap((page) =>
      [
        ...prose(page)
          .replace(/`[^`\n]*`/g, '')
          .matchAll(/\]\((?!https?:)([^#)]*)(?:#([^)]*))?\)/g),
      ].map(([link, file, anchor]) => ({
        name: `${page}: ${link}`,
        target: file ? path.join(path.dirname(page), file) : page,
        anchor,
      })),
    );
    const broken = links.filter(
      ({ target, anchor }) =>
        !existsSync(path.join(checkout, target)) || (anchor && !anchorsOf(target).includes(anchor)),
    );
    expect(links.length).toBeGreaterThan(PAGES.length);
    expect(broken).toEqual([]);
  });
});
