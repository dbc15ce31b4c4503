import { spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { createSandbox } from '../tests/support/pack.js';

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
export const sandbox = createSandbox();
process.on('exit', () => rmSync(sandbox, { recursive: true, force: true }));

const VITEST = path.join(sandbox, 'node_modules/vitest/vitest.mjs');

const ARGUMENTS = Symbol('arguments');
const CUCUMBER = path.join(sandbox, 'node_modules/cucumber-js-12');

export function createProject(files) {
  const folder = mkdtempSync(path.join(sandbox, 'project-'));
  for (const [name, text] of Object.entries({ 'package.json': '{"type":"module"}', ...files })) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  if (files[ARGUMENTS]) {
    mkdirSync(path.join(folder, 'node_modules/@cucumber'), { recursive: true });
    symlinkSync(CUCUMBER, path.join(folder, 'node_modules/@cucumber/cucumber'), 'junction');
  }
  return folder;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}

/** Runs Node to its end, with its output in a file. A run that ends in another way than expected is no result. */
export function timeNode(folder, args, exitCode = 0) {
  const log = path.join(folder, 'output.txt');
  const output = openSync(log, 'w');
  const start = performance.now();
  const { status } = spawnSync(process.execPath, args, {
    cwd: folder,
    env: { PATH: process.env.PATH },
    stdio: ['ignore', output, output],
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (status !== exitCode)
    throw new Error(`Exit code ${status}:\n${readFileSync(log, 'utf8').slice(-2000)}`);
  const peak = path.join(folder, 'peak.txt');
  return {
    seconds,
    megabytes: existsSync(peak) ? Number(readFileSync(peak, 'utf8')) : Number.NaN,
    log,
  };
}

/** Makes a project run on the real cucumber-js, with the formatters that match our three reports. */
export function onCucumber(files) {
  const formats = ['progress', 'html:report.html', 'json:results.json'].flatMap((format) => [
    '--format',
    format,
  ]);
  return { ...files, [ARGUMENTS]: [path.join(CUCUMBER, 'bin/cucumber.js'), ...formats] };
}

/** Vitest's own record of the last run always goes, so that the files run in the same order in every round. */
function clearCache(folder, keepsOurs) {
  const cache = path.join(folder, 'node_modules/.vite');
  const names = existsSync(cache) ? readdirSync(cache, { recursive: true }) : [];
  for (const name of keepsOurs ? names.filter((each) => each.endsWith('results.json')) : [''])
    rmSync(path.join(cache, name), { recursive: true, force: true });
}

/** Takes the projects in turns, so that a busy minute falls on all alike. Gives each one's medians. */
export function race(
  projects,
  { rounds = ROUNDS, exitCode = 0, prepare, keepsCache = false } = {},
) {
  const flags = process.env.BENCH_WORKERS ? [`--maxWorkers=${process.env.BENCH_WORKERS}`] : [];
  const entries = Object.entries(projects).map(([name, files]) => ({
    name,
    folder: createProject(files),
    args: files[ARGUMENTS] ?? [VITEST, 'run', ...flags],
    runs: [],
  }));
  for (const { name, folder } of entries) prepare?.(name, folder);
  for (const { folder, args } of keepsCache ? entries : []) timeNode(folder, args, exitCode);
  for (let round = 0; round < rounds; round++) {
    for (const { folder, args, runs } of round % 2 ? entries.toReversed() : entries) {
      clearCache(folder, keepsCache);
      runs.push(timeNode(folder, args, exitCode));
    }
  }
  const medians = ({ folder, runs }) => ({
    folder,
    times: runs.map(({ seconds }) => seconds),
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  });
  return Object.fromEntries(entries.map((entry) => [entry.name, medians(entry)]));
}

export function printTable(header, rows) {
  console.log(
    `\n${[header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`,
  );
}
