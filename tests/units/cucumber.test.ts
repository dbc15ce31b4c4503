import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { CucumberExpression, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import * as gherkin from '@cucumber/gherkin';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as ours from '../../authoring/cucumber';
import { snippetFor } from '../../authoring/gherkin/step-errors';
import { StepIndex } from '../../authoring/gherkin/step-index';
import { StepLibrary } from '../../authoring/gherkin/step-library';
import { chooseLoader } from '../../authoring/plugin/cucumber/choose-loader';
import { DEFAULT_PATHS, namedSupportFiles } from '../../authoring/plugin/cucumber/find-files';
import { describeProfile } from '../../authoring/plugin/cucumber/profile-warnings';
import { readConfig } from '../../authoring/plugin/cucumber/read-config';
import { readProfile } from '../../authoring/plugin/cucumber/read-profile';
import { parseGherkin } from '../../syntax/gherkin/parse';
import { preferLanguage } from '../../syntax/gherkin/prefer-language';
import { Folder } from '../support/folder';
import { awkwardText, check } from '../support/models';

it.each([12, 13])('has every export of cucumber-js %i', (version) => {
  const entry = readFileSync(
    new URL(`../../node_modules/cucumber-js-${version}/lib/wrapper.mjs`, import.meta.url),
    'utf8',
  );
  const names = entry.match(/(?<=export const )\w+/g);
  expect(names).toContain('Given');
  expect(Object.keys(ours)).toEqual(expect.arrayContaining(names));
});

describe('Cucumber’s config', () => {
  const PROFILE = { paths: ['specs'], tags: 'not @wip', retry: 2, worldParameters: { a: 'b c' } };
  const json = JSON.stringify(PROFILE);

  it.each([
    ['cucumber.json', Buffer.from(`\ufeff{"default":${json}}`, 'utf16le')],
    [
      'cucumber.yaml',
      'default:\r\n  paths: [specs]\r\n  tags: not @wip\r\n  retry: 2\r\n  worldParameters: { a: b c }',
    ],
    ['cucumber.cjs', `module.exports = { default: ${json} };`],
    [
      'cucumber.js',
      `module.exports = { default: \`-f progress specs --tags "not @wip" --retry=2 --world-parameters '{"a":"b c"}'\` };`,
    ],
    ['cucumber.mjs', `export default ${json};`],
    ['cucumber.mjs', `export default async () => ({ default: ${json} });`],
  ])('is read from %s (%#)', async (name, text) => {
    expect(await readConfig(new Folder({ [name]: text }).dir, {})).toMatchObject(PROFILE);
  });

  it('joins several tag expressions with "and"', () => {
    expect(readProfile('-t "@a or @b" --tags @c --no-strict')).toMatchObject({
      tags: '(@a or @b) and (@c)',
      strict: false,
    });
  });

  it.each([
    [{ 'cucumber.json': '{' }, {}, /config cucumber.json\. .*JSON/],
    [
      { 'cucumber.json': '{"ci":{}}' },
      { profile: 'nightly' },
      /no profile "nightly". Use one of: ci/,
    ],
    [{ 'cucumber.json': '{"default":{"paths":[1]}}' }, {}, /"paths" must be text/],
    [{ 'cucumber.json': '{"default":"--shard 3/2"}' }, {}, /"shard" must be such as/],
    [{}, { config: 'a/b.js' }, /a\/b.js. It does not exist/],
  ])('names the fault in %j', async (files, choice, message) => {
    await expect(readConfig(new Folder(files).dir, choice)).rejects.toThrow(message);
  });

  it.each([
    ['--no-strict --strict', { strict: true }],
    ['--strict --no-strict', { strict: false }],
    [{ noStrict: true }, { strict: true }],
    ['-p ci --config a.js specs', { paths: ['specs'], others: ['profile', 'config'] }],
    [
      '--world-parameters {"a":{"b":1,"c":[1,2]}} --world-parameters {"a":{"c":[3]}}',
      { worldParameters: { a: { b: 1, c: [3, 2] } } },
    ],
  ])('reads %j as Cucumber does', (profile, expected) => {
    expect(readProfile(profile)).toMatchObject(expected);
  });

  it('merges the chosen profiles, and then the command line', async () => {
    const { dir } = new Folder({
      'c.yml':
        'a: { tags: "@a", retry: 1, strict: false, format: [[json, a.json]], failFast: true }\nb: --retry 2 -f junit:b.xml specs',
    });
    const args = `-c c.yml -p b --tags @c --format '"html":"C:\\c.html"'`;
    expect(await readConfig(dir, { profile: ['a'], args })).toMatchObject({
      tags: '(@a) and (@c)',
      retry: 2,
      strict: false,
      failFast: true,
      paths: ['specs'],
      others: [],
      format: [
        ['json', 'a.json'],
        ['junit', 'b.xml'],
        ['html', 'C:\\c.html'],
      ],
    });
  });
});

describe('The loader of a profile', () => {
  function choose(flags, { config = {}, coverage = {}, steps = '', hasOnlyFeatures = true } = {}) {
    const { dir: root } = new Folder({
      'node_modules/ts-node/package.json': '{}',
      'node_modules/tsx/package.json': '{"exports":{}}',
      'env.js': "require('ts-node').register({});",
      'steps.ts': steps,
    });
    const profile = readProfile(flags);
    const files = namedSupportFiles(root, profile) ?? [`${root}/steps.ts`];
    const project = {
      config: { setupFiles: [], pool: 'forks', ...config },
      vitest: { config: { coverage } },
    };
    const { withNode, warning } = chooseLoader({ root, profile, files, hasOnlyFeatures }, project);
    return (
      warning ?? withNode?.plan.map((step) => step.join(' ').replace(`${root}/`, '')).join(', ')
    );
  }

  it.each([
    ['--require-module dotenv/config -r steps.ts', undefined],
    ['--require-module ts-node/register', 'require ts-node/register, require steps.ts'],
    ['--require-module ./env -r steps.ts', 'require ./env, require steps.ts'],
    ['-r env.js -r steps.ts', 'require env.js, require steps.ts'],
    [
      '-i steps.ts -l ts-node/esm -r env.js',
      'require env.js, register ts-node/esm, import steps.ts',
    ],
    ['-i tsx -i steps.ts', 'import tsx, import steps.ts'],
  ])('%s has Node do: %s', (flags, plan) => {
    expect(choose(flags)).toBe(plan);
  });

  it.each([
    ['--require-module tsconfig-paths/register', {}, 'tsconfig-paths/register is not installed'],
    ['', { hasOnlyFeatures: false }, 'other tests than features'],
    ['', { config: { setupFiles: ['a.js'] } }, 'setup files'],
    ['', { config: { pool: 'vmThreads' } }, 'the pool is vmThreads'],
    ['', { coverage: { enabled: true, provider: 'istanbul' } }, 'only the v8 provider'],
    ['', { steps: "import { vi } from 'vitest';" }, 'imports from Vitest'],
  ])('gives way to Vite, with %s %j, and says why', (flags, circumstances, reason) => {
    expect(choose(`--require-module tsx/cjs ${flags}`, circumstances)).toContain(reason);
  });
});

describe('A warning about Cucumber’s config', () => {
  const warningsOf = async (profile, name = 'default') => {
    const { dir } = new Folder({
      'features/a.feature': '',
      '@empty.txt': '\n',
      'cucumber.cjs': `module.exports = { ${name}: ${profile} };`,
    });
    return describeProfile(dir, await readConfig(dir, {}));
  };

  it.each([
    [`{ format: ['json', ['html', 'a.html'], 'usage:a.txt'] }`, '"format" has json, usage:a.txt.'],
    [`'--plugin ./order.js'`, '"plugin" has ./order.js.'],
    [`'-f ./node_modules/@serenity-js/cucumber/lib/index.js'`, 'its crew writes no report'],
    [`{ tags: '@a and not (wip or @b)' }`, '"tags" has wip.'],
    [`'features typo'`, '"paths" has typo. That matches no'],
    [`'features @missing.txt'`, '"paths" has @missing.txt. That matches no'],
    [`'@empty.txt'`, '"paths" is empty'],
    [
      `{ worldParameters: { a: [{ at: new Date() }], b: NaN, c: 1 } }`,
      'has a, b. That is not JSON',
    ],
    [`{ retryTagFilter: '@flaky' }`, 'no effect on Vitest: retryTagFilter.'],
    [`'--publish -b --new-flag'`, 'on Vitest: publish, backtrace, newFlag.'],
  ])('names the setting in %s', async (profile, expected) => {
    expect(await warningsOf(profile)).toEqual([expect.stringContaining(expected)]);
  });

  it('is given for every key of cucumber-js that is not read', () => {
    const { DEFAULT_CONFIGURATION } = createRequire(import.meta.url)(
      'cucumber-js-12/lib/configuration/default_configuration',
    );
    const read = readProfile(DEFAULT_CONFIGURATION);
    const unread = Object.keys(DEFAULT_CONFIGURATION).filter((key) => !(key in read));
    expect(read.others).toEqual([]);
    expect(unread).toContain('publish');
    expect(readProfile(Object.fromEntries(unread.map((key) => [key, 'x']))).others).toEqual(unread);
  });

  it('names Serenity where only a command line could ask for its formatter', () => {
    const { dir } = new Folder({ 'node_modules/@serenity-js/cucumber/package.json': '{}' });
    expect(describeProfile(dir, { ...readProfile({}), paths: DEFAULT_PATHS })).toEqual([
      expect.stringContaining('Nothing dismisses the actors'),
    ]);
  });

  it('names the profiles of a config that has no default', async () => {
    expect(await warningsOf('{}', 'ci')).toEqual([expect.stringContaining('Choose one of ci')]);
  });

  it('is not given for what is honoured', async () => {
    const profile = `{ paths: ['features'], tags: '(@a or @b\\\\(1\\\\)) and not @c', retry: 1, retryTagFilter: '@a', language: 'fr',
      forceExit: true, publishQuiet: true, publish: false, formatOptions: {}, worldParameters: { a: undefined, b: [null] } }`;
    expect(await warningsOf(profile)).toEqual([]);
  });
});

it('takes Cucumber’s language for a file whose keywords fit several', () => {
  const languageOf = (language) => {
    const documents = [];
    const text = 'Característica: a\nExemplo: b\nDado c';
    parseGherkin(preferLanguage(gherkin, language), text, 'feature', 1, documents);
    return documents[0].document.feature.language;
  };
  expect(['pt', 'gl', 'fr'].map(languageOf)).toEqual(['pt', 'gl', languageOf()]);
});

it('offers a snippet that matches the step it was made for, whatever the step holds', () => {
  const piece = fc.oneof(
    awkwardText,
    fc.constantFrom('docs\\old', '\\', '/', '1', '-2.5', '"a\\"b"', '{int}', '(s)', '\ue000'),
  );
  check(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 4 }), (pieces) => {
      const text = pieces.join(' ').replaceAll('\n', '').trim();
      const library = new StepLibrary();
      const snippet = snippetFor(
        { displayTitle: text, type: 'given', dataTable: [], docString: '' },
        library,
        'plain',
      );
      new Function('Given', snippet)((pattern, handler) =>
        library.define({ pattern, handler, style: 'plain' }),
      );
      expect(library.matching(text, []), snippet).toHaveLength(1);
    }),
  );
});

describe('The index of step definitions', () => {
  const candidates = (pattern, text) => {
    const index = new StepIndex();
    index.add({ pattern });
    return index.candidatesFor(text).length;
  };

  it('never leaves out a definition that matches', () => {
    const words = (...choices) =>
      fc
        .array(fc.constantFrom(...choices), { minLength: 1, maxLength: 3 })
        .map((all) => all.join(' '));
    const expression = words('b', 'c', 'b/c', 'b(s)', '(b )c', '{int}', '{}', 'b{int}').map(
      (text) => [text, new CucumberExpression(text, new ParameterTypeRegistry()).regexp],
    );
    const regExp = words('b', 'c', 'b?', '?c', '*', 'b|c', '(b)', '.*')
      .filter((text) => !/^[?*]/.test(text))
      .map((text) => Array(2).fill(new RegExp(`^${text}`)));
    const texts = fc.sample(words('b', 'c', 'bs', 'bc', '1', 'b1'), { seed: 2026, numRuns: 150 });
    check(
      fc.property(fc.oneof(expression, regExp), ([pattern, matcher]) => {
        expect(
          texts.filter((text) => matcher.test(text) && candidates(pattern, text) === 0),
        ).toEqual([]);
      }),
    );
  });

  it('spares the compiling of a pattern whose words a step lacks', () => {
    const library = new StepLibrary();
    const definitions = ['I add {int} books', 'I add {int} pens', /^I sell (\d+)/].map(
      (pattern) => ({ pattern, style: 'plain' }),
    );
    for (const definition of definitions) library.define(definition);
    library.matching('I add 2 books', []);
    expect(definitions.map(({ compiled }) => compiled !== undefined)).toEqual([true, false, false]);
  });
});

describe('A warning about Gherkin', () => {
  const warningsIn = (text) =>
    parseGherkin(gherkin, text, 'feature')[0].warnings?.map(
      ({ kind, line }) => `${kind} ${line}`,
    ) ?? [];

  it.each([
    'Hooks run around each\nexample. They can be nested.\nWhen one fails, the rest run.',
    'Hooks run around each\nexample\nand can be nested',
    'Examples are run in order\nand none is left out.',
    'When a customer pays late,\nthen we charge a fee',
    'Given a card that has expired\nand no other',
    'When it rains,\nThen it pours',
    'Given enough time, it works.\nAnd it is cheap.',
    'Scenario: s\nwhen a card is declined, the order stays open\nuntil the customer pays.\nGiven a card',
    'Scenario: s\nGiven a table\n| a | b | # a comment\n| \\| | c\\\\|',
  ])('is not given for %j', (body) => {
    expect(warningsIn(`Feature: f\n${body}`)).toEqual([]);
  });

  it('is given once for each table with a row that does not end in a bar', () => {
    const text =
      'Feature: f\nScenario Outline: s\nGiven a\n| item | price\n| tea | 2\nExamples:\n| a |\n| 1 | 2 \\|';
    expect(warningsIn(text)).toEqual(['row 4', 'row 8']);
  });
});
