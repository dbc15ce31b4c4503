// Real installs from the registry. They are slow, so `npm run test:install` runs them, and not `npm test`.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

/** A repository with the checkout's files as they are now, committed or not. */
function repository() {
  const folder = path.join(home, 'repository');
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
  call(folder, 'git', ['init', '--quiet']);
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
  return `git+${pathToFileURL(folder)}#${call(folder, 'git', ['rev-parse', 'HEAD']).trim()}`;
}

const tarball = pack(home);
const SOURCES = { 'a tarball': tarball, 'a git URL': repository() };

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
  'b.spec.ts': `import { it } from 'vitest'; import { feature, given, scenario } from 'vitest-living-docs'; import { story } from 'vitest-living-docs/gherkin';
    import './a.feature.ts';
    it('Plain', () => {});
    feature('B', () => scenario('In code', () => given('a step', () => {})));
    story\`Scenario: In a story\nGiven 3 books\`;`,
};

describe.each(Object.keys(MANAGERS))('Installed with %s', (manager) => {
  it.each(Object.keys(SOURCES))(
    'from %s, it documents an ESM and a CommonJS project',
    { timeout: 600_000 },
    (source) => {
      const folder = mkdtempSync(path.join(home, `${manager}-`));
      const write = (name, text) => writeFileSync(path.join(folder, name), text);
      const devDependencies = {
        vitest: manifest.devDependencies.vitest,
        [manifest.name]: SOURCES[source],
      };
      // pnpm builds a package from git only if it is told to.
      const pnpm = { onlyBuiltDependencies: [`${manifest.name}@${SOURCES['a git URL']}`] };
      write('package.json', JSON.stringify({ devDependencies, pnpm }));
      call(folder, MANAGERS[manager], ['install']);
      for (const [name, text] of Object.entries(FILES)) write(name, text);

      const exec = (...args) =>
        call(folder, path.join(folder, 'node_modules/.bin', args[0]), args.slice(1), {
          PATH: process.env.PATH,
        });
      for (const type of ['module', 'commonjs']) {
        write('package.json', JSON.stringify({ type, devDependencies }));
        for (const flags of [[], ['--reporter=vitest-living-docs/reporter']]) {
          rmSync(path.join(folder, 'living-docs'), { recursive: true, force: true });
          expect(exec('vitest', 'run', ...flags)).toContain('Passed: 4 passed');
          expect(readFileSync(path.join(folder, 'living-docs/index.html'), 'utf8')).toContain(
            '<strong>prose</strong>',
          );
        }
        expect(exec('living-docs', 'render', 'living-docs/results.json')).toContain('In a story');
      }
    },
  );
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
