// A copy of a package in a repository of its own, so that the package is never changed.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { readTests } from './syntax.js';

const CLI = path.resolve(
  process.env.BENCH_CLI ?? fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url)),
);
const COPIED = /\.([cm]?[jt]sx?|snap)$|(^|\/)(package|tsconfig[^/]*)\.json$/;
const TEST = /\.(test|test-d|spec)\.[cm]?[jt]sx?$/;

// A hook's GIT_DIR would point git at another repository than the copy.
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^GIT/.test(key)));
const run = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 });

export function copyProject(folder) {
  const texts = new Map(
    run(folder, 'git', 'ls-files', '-z')
      .split('\0')
      .filter((name) => COPIED.test(name) && existsSync(path.join(folder, name)))
      .map((name) => [name, readFileSync(path.join(folder, name), 'utf8')]),
  );
  const root = mkdtempSync(path.join(tmpdir(), 'review-bench-'));
  process.on('exit', () => rmSync(root, { recursive: true, force: true }));

  function write(name, text) {
    const target = path.join(root, name);
    if (typeof text !== 'string') return rmSync(target, { force: true });
    mkdirSync(path.dirname(target), { recursive: true });
    writeFileSync(target, text);
  }

  for (const [name, text] of texts) write(name, text);
  const settings = ['user.name=Bench', 'user.email=bench@example.com', 'commit.gpgsign=false'];
  run(root, 'git', 'init', '-q');
  run(root, 'git', 'add', '-f', '.');
  run(root, 'git', ...settings.flatMap((one) => ['-c', one]), 'commit', '-qm', 'Copy the package');

  const packageName = JSON.parse(texts.get('package.json') ?? '{}').name;
  const files = [...texts.keys()]
    .filter((name) => TEST.test(name))
    .map((name) => {
      const stored = name.replace(/[^/]+$/, '__snapshots__/$&.snap');
      const snapshot = texts.has(stored) ? { name: stored, text: texts.get(stored) } : undefined;
      return { ...readTests(name, texts.get(name)), snapshot, packageName };
    })
    .filter(({ tests }) => tests.length > 0);

  /** The findings while these files have these texts. `null` deletes a file. */
  function review(writes) {
    for (const [name, text] of Object.entries(writes)) write(name, text);
    const output = run(root, process.execPath, CLI, 'review', 'HEAD', '--format', 'json');
    for (const name of Object.keys(writes)) write(name, texts.get(name));
    return JSON.parse(output).findings ?? [];
  }

  return { name: packageName ?? path.basename(folder), files, texts, review };
}
