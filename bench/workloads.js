// Generated projects. Each is a map of file names to text.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const REPORTER = 'vitest-living-docs/reporter';
const KEYWORDS = ['Given', 'And', 'When', 'Then', 'And'];
const PHRASES = ['a shelf with', 'a member with', 'she borrows', 'the shelf has', 'she holds'];

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
const stepsOf = (number, make) =>
  times(5, (index) => make(KEYWORDS[index], `${PHRASES[index]} "${number + index}" books`, index));
const titleOf = (number) => `Lending case ${number}`;

/** The main process reports its own peak memory, as no portable tool can. */
function config({ reporters, imports = '', plugins = '', test = {} }) {
  return `import { writeFileSync } from 'node:fs';
    ${imports}
    process.on('exit', () => writeFileSync('peak.txt', String(process.resourceUsage().maxRSS / 1024)));
    export default { plugins: [${plugins}], test: { reporters: ${reporters}, ...${JSON.stringify(test)} } };`;
}

export const REPORTERS = {
  none: '[{}]',
  ours: `['${REPORTER}']`,
  withHistory: `[['${REPORTER}', { history: 'history.json' }]]`,
  withMask: (mask) => `[['${REPORTER}', { mask: ${JSON.stringify(mask)} }]]`,
  default: `['default']`,
};

function files({ scenarios, perFile = 500 }, make) {
  return Object.assign(
    {},
    ...Array.from({ length: scenarios / perFile }, (_, file) =>
      make(`shelf-${file}`, (scenario) =>
        times(perFile, (index) => scenario(file * perFile + index)),
      ),
    ),
  );
}

const gherkinOf = (name, each) =>
  `Feature: ${name}\n${each((number) => `  Scenario: ${titleOf(number)}\n${stepsOf(number, (keyword, text) => `    ${keyword} ${text}`)}`)}\n`;

const definitions = (from) =>
  `import { Given } from '${from}';\n${times(5, (index) => `Given('${PHRASES[index]} {string} books', () => {});`)}`;

/** One bare test for each scenario, which calls five empty functions. */
export function floor(size) {
  return {
    'vitest.config.js': config({ reporters: REPORTERS.none }),
    ...files(size, (name, each) => ({
      [`${name}.spec.ts`]: `import { describe, it } from 'vitest';
        const step = () => {};
        describe('${name}', () => {\n${each((number) => `it('${titleOf(number)}', () => {\n${'step();'.repeat(5)}\n});`)}\n});`,
    })),
  };
}

export function testPerStep(size, reporters, test) {
  return {
    'vitest.config.js': config({ reporters, test }),
    ...files(size, (name, each) => ({
      [`${name}.spec.ts`]: `import { describe, it } from 'vitest';
        describe('Feature: ${name}', () => {\n${each((number) => `describe('Scenario: ${titleOf(number)}', () => {\n${stepsOf(number, (keyword, text) => `it('${keyword} ${text}', () => {});`)}\n});`)}\n});`,
    })),
  };
}

/** Plain tests of a few lines each, 50 to a file. */
export function plainTests(tests, reporters) {
  const test = (number) => `  it('lends ${number} books', () => {
    const shelf = { books: ${number}, lent: [] as number[] };
    shelf.lent.push(${number});
    expect(shelf.lent).toEqual([shelf.books]);
  });`;
  let count = 0;
  return {
    'vitest.config.js': config({ reporters, test: { isolate: false } }),
    ...files({ scenarios: tests, perFile: 50 }, (name, each) => ({
      [`src/area-${count++ % 10}/${name}.test.ts`]: `import { describe, expect, it } from 'vitest';\ndescribe('${name}', () => {\n${each(test)}\n});`,
    })),
  };
}

export function inCode(size, { reporters = REPORTERS.ours, fails = false } = {}) {
  const body = (number, index) =>
    fails && index === 3 ? `expect({ books: ${number} }).toEqual({ books: -1 })` : '{}';
  return {
    'vitest.config.js': config({ reporters }),
    ...files(size, (name, each) => ({
      [`${name}.spec.ts`]: `import { expect } from 'vitest';
        import { and, feature, given, scenario, Then as then, when } from 'vitest-living-docs';
        feature('${name}', () => {\n${each((number) => `scenario('${titleOf(number)}', () => {\n${stepsOf(number, (keyword, text, index) => `${keyword.toLowerCase()}('${text}', () => ${body(number, index)});`)}\n});`)}\n});`,
    })),
  };
}

function withPlugin(features, reporters) {
  return {
    'vitest.config.js': config({
      reporters,
      imports: `import { gherkin } from 'vitest-living-docs/plugin';`,
      plugins: `gherkin({ steps: 'steps.ts' })`,
      test: { include: ['*.feature'] },
    }),
    'steps.ts': definitions('vitest-living-docs/gherkin'),
    ...features,
  };
}

export function featureFiles(size, reporters = REPORTERS.ours) {
  return withPlugin(
    files(size, (name, each) => ({ [`${name}.feature`]: gherkinOf(name, each) })),
    reporters,
  );
}

export function outline(rows) {
  const steps = times(5, (index) => `    ${KEYWORDS[index]} ${PHRASES[index]} "<count>" books`);
  const table = times(rows, (row) => `      | ${row} | member ${row} |`);
  return withPlugin(
    {
      'rows.feature': `Feature: Rows\n  Scenario Outline: Lending\n${steps}\n    Examples:\n      | count | name |\n${table}\n`,
    },
    REPORTERS.ours,
  );
}

export function quickpickle(size) {
  return {
    'vitest.config.js': config({
      reporters: REPORTERS.default,
      imports: `import { quickpickle } from 'quickpickle';`,
      plugins: 'quickpickle()',
      test: { include: ['*.feature'], setupFiles: ['steps.ts'] },
    }),
    'steps.ts': definitions('quickpickle'),
    ...files(size, (name, each) => ({ [`${name}.feature`]: gherkinOf(name, each) })),
  };
}

export function vitestCucumber(size) {
  const bind = (number) =>
    `Scenario('${titleOf(number)}', ({ Given, And, When, Then }) => {\n${stepsOf(number, (keyword, text) => `${keyword}('${text}', () => {});`)}\n});`;
  return {
    'vitest.config.js': config({ reporters: REPORTERS.default }),
    ...files(size, (name, each) => ({
      [`${name}.feature`]: gherkinOf(name, each),
      [`${name}.spec.ts`]: `import { describeFeature, loadFeature } from '@amiceli/vitest-cucumber';
        describeFeature(await loadFeature('${name}.feature'), ({ Scenario }) => {\n${each(bind)}\n});`,
    })),
  };
}

export function allure(size) {
  return testPerStep(size, `['default', ['allure-vitest/reporter', {}]]`, {
    setupFiles: ['allure-vitest/setup'],
  });
}

/** Test files with these imports need packages that Zod does not install. */
const NEEDS_MORE = /from "(?:recheck|@web-std\/file|@seriousme\/[\w-]+)"/;

/** These files have a test that fails in this set-up, whatever the reporter. */
const FAILS_HERE =
  /[\\/](?:base|custom|default-locale|error|instance-footprint|jitless-allows-eval|url|void)\.test\.ts$/;

/** Zod's own tests, which its package ships with their source. They run without isolation. */
export function zod(reporters) {
  const source = path.join(import.meta.dirname, '../node_modules/zod/src');
  const files = readdirSync(source, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [path.join('src', name), readFileSync(path.join(source, name), 'utf8')])
    .filter(([name, text]) => !(name.endsWith('.test.ts') && NEEDS_MORE.test(text)))
    .filter(([name]) => !FAILS_HERE.test(name));
  const test = { include: ['src/v4/classic/**/*.test.ts'], isolate: false };
  return { ...Object.fromEntries(files), 'vitest.config.js': config({ reporters, test }) };
}

/** The `runtime` project of remeda's config, from `packages/remeda` of a checkout. */
export function remeda(folder, reporters) {
  const names = ['src', 'test'].flatMap((part) =>
    readdirSync(path.join(folder, part), { recursive: true })
      .filter((name) => name.endsWith('.ts') || name.endsWith('.snap'))
      .map((name) => path.join(part, name)),
  );
  const files = ['package.json', ...names].map((name) => [
    name,
    readFileSync(path.join(folder, name), 'utf8'),
  ]);
  const test = { name: 'runtime', include: ['src/**/*.test.ts'], isolate: false };
  return {
    ...Object.fromEntries(files),
    'vitest.config.js': config({ reporters, test: { projects: [{ test }] } }),
  };
}

const SUITE = { features: 200, scenarios: 8, stepFiles: 15, definitions: 300 };

/** Every third definition is a regular expression. Each has its own words, as real steps do. */
function patternOf(number) {
  const words = `${PHRASES[number % 5]} item${number}`;
  return number % 3 ? `'${words} {int} times as {string}'` : `/^${words} (\\d+) times as "(.*)"$/`;
}

/** A suite of the usual shape for cucumber-js. Both runners get the same files, and `test` is Vitest's config. */
export function cucumberSuite(test = {}, features = SUITE.features) {
  const perFile = SUITE.definitions / SUITE.stepFiles;
  const stepFile = (file) => [
    `features/steps/${file}.js`,
    `import { Given } from '@cucumber/cucumber';\n${times(perFile, (index) => `Given(${patternOf(file * perFile + index)}, async function (count, name) { this[name] = count; });`)}`,
  ];
  const stepLine = (count) => {
    const number = (count * 7) % SUITE.definitions;
    return `    ${KEYWORDS[count % 5]} ${PHRASES[number % 5]} item${number} ${count % 97} times as "n${count % 13}"`;
  };
  const scenario = (number) =>
    `  Scenario: ${titleOf(number)}\n${times(5, (step) => stepLine(number * 5 + step))}`;
  const feature = (file) => [
    `features/area-${file % 10}/${file}.feature`,
    `Feature: Shelf ${file}\n${times(SUITE.scenarios, (index) => scenario(file * SUITE.scenarios + index))}\n`,
  ];
  const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  return {
    ...Object.fromEntries([...list(SUITE.stepFiles, stepFile), ...list(features, feature)]),
    'features/support/hooks.js': `import { After, Before } from '@cucumber/cucumber';
      Before(function () { this.cart = []; });
      After(function ({ result }) { this.status = result.status; });`,
    'vitest.config.js': config({
      reporters: REPORTERS.ours,
      imports: `import { gherkin } from 'vitest-living-docs/plugin';`,
      plugins: 'gherkin({ cucumber: true })',
      test,
    }),
  };
}

/** As many test files as `cucumberSuite` has features, each with one empty test. */
export function emptyFiles(test) {
  const file = (_, index) => [
    `${index}.test.js`,
    `import { it } from 'vitest'; it('passes', () => {});`,
  ];
  return {
    ...Object.fromEntries(Array.from({ length: SUITE.features }, file)),
    'vitest.config.js': config({ reporters: REPORTERS.default, test }),
  };
}
