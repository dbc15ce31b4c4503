// Runs the end-to-end tests on other versions of Vitest: `npm run test:versions -- [version] [filters]`.
// `npm test` runs them on the version in package.json.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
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

async function passesOn(version, sandbox, filters) {
  const output = `--outputFile.living-docs=living-docs/vitest-${version}`;
  const env = { ...process.env, TEST_SANDBOX: sandbox };
  const options = { cwd: checkout, stdio: 'inherit', env };
  const args = ['vitest', 'run', '--project=main', '--tags-filter=!any-vitest', output, ...filters];
  const [code] = await once(spawn('npx', args, options), 'close');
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
// The installs mostly wait for the network, so a later one goes on while the first version is tested.
const sandboxes = (only ? [only] : Object.keys(VERSIONS)).map((each) => [each, install(each)]);
const failed = [];
for (const [version, sandbox] of sandboxes)
  if (!(await passesOn(version, await sandbox, files))) failed.push(version);
for (const version of failed) repeatFailures(version);
if (failed.length > 0) process.exitCode = 1;
