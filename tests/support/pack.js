import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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
