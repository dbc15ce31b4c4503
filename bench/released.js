// The last release, built from this repository's history, to compare with.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { checkout } from '../tests/support/pack.js';

export const RELEASED = '956ea1d';

/** Builds the release as the package of the project in `folder`. */
export function installReleased(folder) {
  const target = path.join(folder, 'node_modules/vitest-living-docs');
  mkdirSync(target, { recursive: true });
  const input = execFileSync('git', ['archive', RELEASED], { cwd: checkout, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: target, input });
  symlinkSync(path.join(checkout, 'node_modules'), path.join(target, 'node_modules'), 'junction');
  execFileSync('npm', ['run', 'build'], { cwd: target });
}
