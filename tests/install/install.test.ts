// Real installs from the registry. They are slow, so `npm run test:install` runs them, and not `npm test`.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { checkout, manifest, pack } from '../support/pack.js';

const home = mkdtempSync(path.join(tmpdir(), 'living-docs-install-'));
afterAll(() => rmSync(home, { recursive: true, force: true }), 120_000);

const tool = (name) => path.join(checkout, 'node_modules/.bin', name);
const MANAGERS = { npm: 'npm', pnpm: tool('pnpm') };
/** A package manager needs the whole environment, to find its registry. */
const call = (cwd, command, args, env = process.env) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const BUILD_TOOLS =
  /^(?:@cucumber\/cucumber-expressions|@types\/node|ajv|minisearch|rolldown|typescript|vitest)$/;

/**
 * Makes a repository of the checkout's files as they are now, committed or not, and gives its URL. It has only the dev
 * dependencies of the build, as three tests install them, and `.ci/run` has already installed and built with all.
 */
function createRepository(folder) {
  for (const file of call(checkout, 'git', [
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ])
    .split('\0')
    .filter(Boolean))
    cpSync(path.join(checkout, file), path.join(folder, file));
  const devDependencies = Object.fromEntries(
    Object.entries(manifest.devDependencies).filter(([name]) => BUILD_TOOLS.test(name)),
  );
  writeFileSync(
    path.join(folder, 'package.json'),
    JSON.stringify({ ...manifest, devDependencies }),
  );
  commitAll(folder);
  return `git+${pathToFileURL(folder)}#${call(folder, 'git', ['rev-parse', 'HEAD']).trim()}`;
}

function commitAll(folder) {
  call(folder, 'git', ['init', '--quiet', '--initial-branch=main']);
  call(folder, 'git', ['add', '.']);
  call(folder, 'git', [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--quiet',
    '-m',
    'All',
  ]);
}

const tarball = pack(home);
const repository = path.join(home, 'repository');
const gitUrl = createRepository(repository);

const FILES = {
  'vitest.config.ts': `import { defineConfig } from 'vitest/config';
    import { gherkin } from 'vitest-living-docs/plugin';
    import { LiveDocSpecReporter } from 'vitest-living-docs/reporter';
    export default defineConfig({
      plugins: [gherkin()],
      test: { include: ['*.{feature,spec.ts}'], reporters: [new LiveDocSpecReporter()] },
    });`,
  'a.feature': 'Feature: A\n  With **prose**.\nScenario: In a file\nGiven 2 books\n| a |',
  'a.feature.ts': `import { Given } from 'vitest-living-docs/gherkin'; Given('{int} books', () => {});`,
  'fees.ts': 'export function lateFee(days: number): number { return days * 25; }',
  'README.md': '<!-- living-docs: lateFee -->\n<!-- /living-docs -->\n',
  '.gitignore': 'node_modules\nliving-docs\n',
  'b.spec.ts': `import { expect, it } from 'vitest'; import { feature, given, scenario } from 'vitest-living-docs'; import { story } from 'vitest-living-docs/gherkin';
    import './a.feature.ts';
    import { lateFee } from './fees.ts';
    it('Plain', () => { expect(lateFee(3)).toBe(75); });
    feature('B', () => scenario('In code', () => given('a step', () => {})));
    story\`Scenario: In a story\nGiven 3 books\`;`,
};

const OWN_VITEST = { vitest: manifest.devDependencies.vitest };

/** Writes a user's project, with the package not yet installed. */
function createProject(folder, packageJson) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries({
    ...FILES,
    'package.json': JSON.stringify(packageJson),
  }))
    writeFileSync(path.join(folder, name), text);
  return folder;
}

function expectWorksAsEsmAndCommonJs(folder) {
  const file = (name) => path.join(folder, name);
  const { devDependencies } = JSON.parse(readFileSync(file('package.json'), 'utf8'));
  const exec = (bin, ...args) =>
    call(folder, file(`node_modules/.bin/${bin}`), args, { PATH: process.env.PATH });
  for (const type of ['module', 'commonjs']) {
    writeFileSync(file('package.json'), JSON.stringify({ type, devDependencies }));
    for (const flags of [[], ['--reporter=vitest-living-docs/reporter']]) {
      rmSync(file('living-docs'), { recursive: true, force: true });
      expect(exec('vitest', 'run', ...flags)).toContain('Passed: 4 passed');
      expect(readFileSync(file('living-docs/index.html'), 'utf8')).toContain(
        '<strong>prose</strong>',
      );
    }
    expect(exec('living-docs', 'render', 'living-docs/results.json')).toContain('In a story');
  }
}

describe('The package documents an ESM and a CommonJS project', { timeout: 600_000 }, () => {
  it('when installed by the README’s commands, with npm from a tarball', () => {
    const readme = readFileSync(path.join(checkout, 'README.md'), 'utf8');
    const [, commands] = /^```sh\n(.*?)^```$/ms.exec(readme);
    const folder = createProject(path.join(home, 'my-project'), { devDependencies: OWN_VITEST });
    commitAll(folder);
    // The commands include a run of Vitest, which must not write to a real CI summary.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^(?:GITHUB_|VITEST)/.test(name)),
    );
    const stdout = call(repository, 'sh', ['-ec', commands], { ...env, NO_COLOR: '1' });
    expect(stdout).toContain('Passed: 4 passed');
    expect(stdout).toContain('function lateFee(days: number): number');
    expect(readFileSync(path.join(folder, 'README.md'), 'utf8')).toContain('lateFee(3);  // => 75');
    expect(readdirSync(path.join(folder, 'living-docs')).sort()).toEqual([
      'index.html',
      'report.md',
      'results.json',
    ]);
    expectWorksAsEsmAndCommonJs(folder);
  });

  it.each([
    ['npm', 'a git URL', gitUrl],
    ['pnpm', 'a tarball', tarball],
    ['pnpm', 'a git URL', gitUrl],
  ])('when installed with %s from %s', (manager, _, source) => {
    const folder = createProject(mkdtempSync(path.join(home, `${manager}-`)), {
      devDependencies: { ...OWN_VITEST, [manifest.name]: source },
      // pnpm builds a package from git only if it is told to.
      pnpm: { onlyBuiltDependencies: [`${manifest.name}@${gitUrl}`] },
    });
    call(folder, MANAGERS[manager], ['install']);
    expectWorksAsEsmAndCommonJs(folder);
  });
});

it('runs a feature file, a story and a plain test under Yarn’s Plug’n’Play', {
  timeout: 600_000,
}, () => {
  const folder = createProject(mkdtempSync(path.join(home, 'yarn-')), {
    type: 'module',
    devDependencies: { ...OWN_VITEST, vite: '7', [manifest.name]: `file:${tarball}` },
  });
  const registry = call(checkout, 'npm', ['config', 'get', 'registry']).trim();
  const settings = {
    nodeLinker: 'pnp',
    npmRegistryServer: registry,
    unsafeHttpWhitelist: [new URL(registry).hostname],
    globalFolder: path.join(home, 'yarn-cache'),
    enableScripts: false,
    enableTelemetry: false,
    enableImmutableInstalls: false,
  };
  writeFileSync(path.join(folder, '.yarnrc.yml'), JSON.stringify(settings));
  call(folder, tool('yarn'), ['install']);
  const stdout = call(folder, tool('yarn'), ['vitest', 'run'], { PATH: process.env.PATH });
  expect(stdout).toContain('Passed: 4 passed');
  const read = (name) => readFileSync(path.join(folder, name), 'utf8');
  expect(read('.pnp.cjs')).toContain(manifest.name);
  expect(read('living-docs/index.html')).toContain('<strong>prose</strong>');
  expect(read('living-docs/report.md')).toContain('In a story');
  expect(JSON.parse(read('living-docs/results.json')).run.warnings).toBeUndefined();
});

describe('The packed package', () => {
  it('passes publint', () => {
    expect(call(home, tool('publint'), ['run', '--strict', tarball])).toContain('All good');
  });

  it('has the right types for ESM and for bundlers', () => {
    expect(
      call(home, tool('attw'), [tarball, '--profile', 'esm-only', '--format', 'ascii']),
    ).toContain('vitest-living-docs/plugin');
  });
});
