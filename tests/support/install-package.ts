import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const checkout = path.resolve(import.meta.dirname, '../..');

/** A folder that has another version of Vitest installed, for the runs that the tests start. */
const vitestHome = process.env.TEST_VITEST_HOME ?? checkout;

/** Lays the built package out as npm would, in a folder outside the checkout. */
export default function installPackage({ provide }) {
  const sandbox = realpathSync(mkdtempSync(path.join(tmpdir(), 'living-docs-')));
  const modules = path.join(sandbox, 'node_modules');
  const { name, files } = JSON.parse(readFileSync(path.join(checkout, 'package.json'), 'utf8'));
  mkdirSync(modules);
  for (const entry of [...files.filter((file) => !file.startsWith('!')), 'package.json']) {
    cpSync(path.join(checkout, entry), path.join(modules, name, entry), { recursive: true });
  }
  for (const dependency of readdirSync(path.join(checkout, 'node_modules'))) {
    if (dependency.startsWith('.')) continue;
    const from = dependency === 'vitest' ? vitestHome : checkout;
    symlinkSync(
      path.join(from, 'node_modules', dependency),
      path.join(modules, dependency),
      'junction',
    );
  }
  provide('sandbox', sandbox);
  return () => rmSync(sandbox, { recursive: true, force: true });
}
