// Runs the end-to-end tests on other versions of Vitest: `npm run test:versions -- [version] [filters]`.
// `npm test` runs them on the version in package.json.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { checkout, manifest, pack } from './support/pack.js';

const SHARED = ['quickpickle', 'vitest-bdd', 'jest-cucumber', 'jsdom', 'playwright', 'typescript'];

const VERSIONS = {
  3: {
    vitest: '3.2.7',
    '@vitest/browser': '3.2.7',
    '@vitest/coverage-v8': '3.2.7',
    '@amiceli/vitest-cucumber': '5.2.1',
    '@types/node': '20',
    vite: '7',
  },
  5: {
    vitest: '5.1.2',
    '@vitest/browser-playwright': '5.1.2',
    '@vitest/coverage-v8': '5.1.2',
    '@amiceli/vitest-cucumber': '8.0.0',
    '@types/node': '24',
    vite: '8',
    node: '24',
  },
};

/** Gives a folder with the packed package and this version of Vitest. */
async function install(version) {
  const given = process.env.TEST_SANDBOX;
  const sandbox =
    given ?? realpathSync(mkdtempSync(path.join(tmpdir(), `living-docs-${version}-`)));
  if (!given) process.on('exit', () => rmSync(sandbox, { recursive: true, force: true }));
  const dependencies = {
    ...Object.fromEntries(SHARED.map((name) => [name, manifest.devDependencies[name]])),
    ...VERSIONS[version],
  };
  writeFileSync(path.join(sandbox, 'package.json'), JSON.stringify({ dependencies }));
  const flags = ['--no-audit', '--no-fund', '--loglevel=error'];
  await promisify(execFile)('npm', ['install', ...flags, pack(sandbox)], { cwd: sandbox });
  return sandbox;
}

/** A run that is not alone shares the cores, and prints when it has ended so that the outputs do not mix. */
async function passesOn(version, filters, isAlone) {
  const env = { ...process.env, TEST_SANDBOX: await install(version) };
  const flags = [
    '--project=main',
    '--tags-filter=!any-vitest',
    `--outputFile.living-docs=living-docs/vitest-${version}`,
    ...(isAlone ? [] : [`--maxWorkers=${Math.ceil((availableParallelism() + 1) / 2)}`]),
  ];
  const stdio = ['ignore', isAlone ? 'inherit' : 'pipe', 'inherit'];
  const child = spawn('npx', ['vitest', 'run', ...flags, ...filters], {
    cwd: checkout,
    stdio,
    env,
  });
  const [[code], output] = await Promise.all([
    once(child, 'close'),
    child.stdout && text(child.stdout),
  ]);
  if (output) console.log(`On Vitest ${version}:${output}`);
  return code === 0;
}

/** A later version's output pushes a failure out of sight, so the failures are repeated at the end. */
function repeatFailures(version) {
  const report = path.join(checkout, `living-docs/vitest-${version}/report.md`);
  const failures = /^## Failures\n.*?(?=^## )/ms.exec(readFileSync(report, 'utf8'))?.[0];
  console.error(`Failed on Vitest ${version}\n${failures?.slice(0, 6000) ?? ''}`);
}

const [only, ...filters] = process.argv.slice(2);
if (only && !VERSIONS[only])
  throw new Error(`Vitest ${only} is not one of ${Object.keys(VERSIONS)}.`);
const files = filters.length > 0 ? filters : ['tests/runs', 'tests/acceptance'];
const versions = only ? [only] : Object.keys(VERSIONS);
// The versions run side by side, as one alone leaves a core idle during its install and its last file.
const passes = await Promise.all(versions.map((each) => passesOn(each, files, Boolean(only))));
const failed = versions.filter((_, index) => !passes[index]);
for (const version of failed) repeatFailures(version);
if (failed.length > 0) process.exitCode = 1;
