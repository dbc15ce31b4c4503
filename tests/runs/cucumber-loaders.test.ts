// Support code is loaded by the project's own loader, with the rules of that loader.

import { createRequire } from 'node:module';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  cucumberConfig,
  link,
  runRealCucumber,
  statusesIn,
  withRealCucumber,
} from '../support/cucumber';
import { ANY_VITEST, Project, scenarioNamed, statesOf } from '../support/project';
import { watch } from '../support/watch';

/** ts-node needs the compiler's API, which TypeScript 7 lacks. */
const ENV = {
  TS_NODE_COMPILER: createRequire(
    createRequire(import.meta.url).resolve('@microsoft/api-extractor'),
  ).resolve('typescript'),
};

const featureWith = (...steps) =>
  `Feature: f\n${steps.map((step) => `Scenario: ${step}\nGiven ${step}`).join('\n')}`;
const profile = (fields) => JSON.stringify({ default: fields });
const tsconfig = (compilerOptions) =>
  JSON.stringify({
    include: ['src'],
    compilerOptions: {
      target: 'es2020',
      rootDir: '.',
      baseUrl: '.',
      ignoreDeprecations: '6.0',
      paths: { '@app/*': ['src/*'] },
      types: [],
      ...compilerOptions,
    },
  });

const FEE = `interface Unused {
  lines: 'that a compiler drops';
}
export function fee(days: number): number {
  if (days < 0) throw new Error('negative');
  if (days > 100) {
    return 100;
  }
  return days * 2;
}`;
const THROWING_LINE = 5;

function withLoaders(files, create = withRealCucumber) {
  const project = create({
    'vitest.config.js': undefined,
    'vitest.config.mjs': cucumberConfig(),
    'src/fee.ts': FEE,
    ...files,
  });
  for (const name of ['ts-node', 'tsx', 'tsconfig-paths']) link(project, name);
  return project;
}

const COMMON_JS = {
  'package.json': '{"name":"shop"}',
  'tsconfig.json': tsconfig({
    module: 'commonjs',
    experimentalDecorators: true,
    esModuleInterop: false,
  }),
  'cucumber.json': profile({
    requireModule: ['ts-node/register/transpile-only', 'tsconfig-paths/register'],
    require: ['features/*.ts', 'node_modules/shared-steps/*.js'],
  }),
  'node_modules/callable/index.js': 'module.exports = () => 1;',
  'node_modules/decorators/index.js': `exports.then = (pattern) => (target, key) => require('@cucumber/cucumber').Then(pattern, target[key]);`,
  'node_modules/shared-steps/steps.js': `require('@cucumber/cucumber').Given('a shared step', () => {});`,
  'src/counter.js': 'globalThis.loads = (globalThis.loads ?? 0) + 1;',
  'features/f.feature': featureWith(
    'a namespace',
    'a stub',
    'a field',
    'a decorator',
    'one copy',
    'a shared step',
    'a fee',
    'an error',
  ),
  'features/steps.ts': `import { formatterHelpers, Given, setWorldConstructor, World } from '@cucumber/cucumber';
    import * as assert from 'assert';
    import * as callable from 'callable';
    import { then } from 'decorators';
    import * as fees from '@app/fee';
    import '../src/counter';
    assert.ok(formatterHelpers.PickleParser.getStepKeyword);
    setWorldConstructor(class extends World { parameters!: object; });
    Given('a namespace', () => assert.equal(callable(), 1));
    Given('a stub', () => { fees.other = 1; assert.equal(require('../src/fee').other, 1); });
    Given('a field', function () { assert.ok(this.parameters); });
    class Steps { @then('a decorator') run() {} }
    Given('one copy', () => { require('../src/counter'); assert.equal(globalThis.loads, 1); });
    Given('a fee', () => assert.equal(fees.fee(2), 4));
    Given('an error', () => fees.fee(-1));`,
};

const MODULES = {
  'tsconfig.json': tsconfig({ module: 'esnext' }),
  'register.js': `import { register } from 'tsx/esm/api'; register();`,
  'cucumber.json': profile({ import: ['register.js', 'features/*.ts'] }),
  'features/f.feature': featureWith('a decorator', 'a fee', 'an error'),
  'features/steps.ts': `import assert from 'node:assert';
    import { Given } from '@cucumber/cucumber';
    import { fee } from '@app/fee';
    const step = (method: () => void, { name }: ClassMethodDecoratorContext) => Given(String(name), method);
    class Steps { @step 'a decorator'() {} }
    Given('a fee', () => assert.equal(fee(2), 4));
    Given('an error', () => fee(-1));`,
};

describe.each([
  ['ts-node, as CommonJS', COMMON_JS],
  ['tsx, as ES modules', MODULES],
])('A suite that is loaded with %s', (_, files) => {
  let theirs;
  let ours;
  beforeAll(async () => {
    const project = withLoaders(files);
    const coverage = ['--coverage', '--coverage.reporter=json', '--coverage.reportOnFailure'];
    [theirs, ours] = await Promise.all([
      runRealCucumber(project, [], ENV),
      project.run(coverage, ENV),
    ]);
  });

  it('gives each scenario the status that it has on cucumber-js, with no warning', () => {
    const expected = statusesIn(theirs.messages);
    expect(
      expected.filter(([, state]) => state !== 'passed'),
      theirs.stderr,
    ).toEqual([['an error', 'failed']]);
    expect([statesOf(ours.results), ours.results.run.warnings]).toEqual([
      Object.fromEntries(expected),
      undefined,
    ]);
  });

  it('points an error at its lines in the TypeScript', () => {
    const [{ location, stack }] = scenarioNamed(ours.results, 'an error').errors;
    expect(location).toMatchObject({ file: 'src/fee.ts', line: THROWING_LINE });
    expect(stack).toContain(`features/steps.ts:${files['features/steps.ts'].split('\n').length}:`);
  });

  it('has coverage of the lines that ran', () => {
    const { statementMap, s } = JSON.parse(ours.project.read('coverage/coverage-final.json'))[
      ours.project.path('src/fee.ts')
    ];
    const missed = Object.keys(s).filter((key) => s[key] === 0);
    // Vitest 3 counts lines, and so also the closing brace.
    expect(missed.map((key) => statementMap[key].start.line).filter((line) => line !== 8)).toEqual([
      7,
    ]);
  });
});

it('reruns the features when a module that only Node has loaded is edited, with Cucumber removed', async () => {
  const project = withLoaders(
    { ...MODULES, 'features/f.feature': featureWith('a fee') },
    (files) => new Project(files),
  );
  const { results, save } = await watch(project);
  expect([statesOf(results), results.run.warnings]).toEqual([{ 'a fee': 'passed' }, undefined]);
  expect(statesOf(await save({ 'src/fee.ts': FEE.replace('* 2', '* 3') }))).toEqual({
    'a fee': 'failed',
  });
});

describe('A suite that its loader cannot run', ANY_VITEST, () => {
  const runWith = (code) =>
    withLoaders({
      ...COMMON_JS,
      'cucumber.json': profile({ requireModule: ['ts-node/register'], require: ['features/*.ts'] }),
      'tsconfig.json': tsconfig({ module: 'commonjs', skipLibCheck: true, lib: ['es5'] }),
      'features/f.feature': featureWith('a step'),
      'features/steps.ts': `declare const require: Function; require('@cucumber/cucumber').Given('a step', () => {}); ${code}`,
    }).run([], ENV);

  it('still runs on Vite, and every report has the loader’s error', async () => {
    const { code, results } = await runWith(`const count: number = 'one';`);
    expect([code, statesOf(results)]).toEqual([0, { 'a step': 'passed' }]);
    expect(results.run.warnings).toEqual([
      expect.stringMatching(/so cucumber-js would fail.*steps.ts.*TS2322/),
    ]);
  });
});

it(
  'loads step packages through Vite: hoisted, linked as pnpm does, as CommonJS and as ES modules',
  ANY_VITEST,
  async () => {
    const project = withRealCucumber({
      'node_modules/hoisted/package.json': '{"type":"module"}',
      'node_modules/hoisted/index.js': `import { Given } from '@cucumber/cucumber'; Given('hoisted', () => {});`,
      'node_modules/.pnpm/steps@1/node_modules/steps/all.js': `require('@cucumber/cucumber').Given('linked', () => {});`,
      'app/package.json': '{}',
      'app/vitest.config.mjs': cucumberConfig(),
      'app/cucumber.json': profile({
        require: ['node_modules/steps/*.js'],
        import: ['features/*'],
      }),
      'app/features/f.feature': featureWith('hoisted', 'linked', 'once'),
      'app/features/a.mjs': `import 'hoisted';`,
      'app/features/b.js': `require('./c.js');`,
      'app/features/c.js': `function importUsers() {}\nimportUsers();\nrequire('@cucumber/cucumber').Given('once', () => {});\nexports.then = () => {};`,
    });
    link(
      project,
      '../app/node_modules/steps',
      project.path('node_modules/.pnpm/steps@1/node_modules/steps'),
    );
    const { code } = await project.run([], {}, project.path('app'));
    const results = JSON.parse(project.read('app/living-docs/results.json'));
    expect([statesOf(results), code]).toEqual([
      { hoisted: 'passed', linked: 'passed', once: 'passed' },
      0,
    ]);
  },
);
