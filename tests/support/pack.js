import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const checkout = path.resolve(import.meta.dirname, '../..');
export const manifest = JSON.parse(readFileSync(path.join(checkout, 'package.json'), 'utf8'));

/** Packs the package as it was last built, and gives the tarball's path. */
export function pack(destination) {
  // From a copy with no scripts: npm would run `prepare`, and rebuild under a run that uses the build.
  const copy = mkdtempSync(path.join(tmpdir(), 'living-docs-pack-'));
  for (const entry of [
    'README.md',
    'LICENSE',
    ...manifest.files.filter((file) => !file.startsWith('!')),
  ])
    cpSync(path.join(checkout, entry), path.join(copy, entry), { recursive: true });
  writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', destination], { cwd: copy });
  rmSync(copy, { recursive: true });
  return path.join(destination, `${manifest.name}-${manifest.version}.tgz`);
}

/** The packed package, in a folder outside the checkout, beside links to the checkout's own packages. */
export function createSandbox() {
  const sandbox = realpathSync(mkdtempSync(path.join(tmpdir(), 'living-docs-')));
  const modules = path.join(sandbox, 'node_modules');
  const ours = path.join(modules, manifest.name);
  chmodSync(sandbox, 0o755);
  mkdirSync(ours, { recursive: true });
  execFileSync('tar', ['-xzf', pack(sandbox), '-C', ours, '--strip-components=1']);
  for (const dependency of readdirSync(path.join(checkout, 'node_modules'))) {
    if (!dependency.startsWith('.'))
      symlinkSync(
        path.join(checkout, 'node_modules', dependency),
        path.join(modules, dependency),
        'junction',
      );
  }
  return sandbox;
}
