import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkout } from '../support/pack.js';
import { Project, scenariosOf } from '../support/project';

const PAGES = [
  'README.md',
  ...readdirSync(path.join(checkout, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(path.join(checkout, page), 'utf8');
const FENCED = /^```(\w+)\n(.*?)^```$/gms;

/** A block whose first line is a comment with a path is that file. */
const BLOCKS = PAGES.flatMap((page) =>
  [...read(page).matchAll(FENCED)].map(([, language, text], index) => ({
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
    const { results, stdout } = await new Project(files).run();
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

  it('has commands that work', async () => {
    const project = new Project(SUITE);
    await project.run();
    for (const name of ['shard-1', 'shard-2', 'baseline'])
      project.write({ [`${name}.json`]: project.read('living-docs/results.json') });
    const commands = [...read('docs/cli.md').matchAll(/^npx living-docs (.*)/gm)].map(
      ([, words]) => words,
    );
    const failed = [];
    for (const words of commands)
      if ((await project.cli(words.split(' '))).code !== 0) failed.push(words);
    expect([commands.length > 3, failed]).toEqual([true, []]);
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
    const broken = PAGES.flatMap((page) =>
      [...prose(page).matchAll(/\]\((?!https?:)([^#)]*)(?:#([^)]*))?\)/g)]
        .filter(([, file, anchor]) => {
          const target = file ? path.join(path.dirname(page), file) : page;
          return (
            !existsSync(path.join(checkout, target)) ||
            (anchor && !anchorsOf(target).includes(anchor))
          );
        })
        .map(([link]) => `${page}: ${link}`),
    );
    expect(broken).toEqual([]);
  });
});
