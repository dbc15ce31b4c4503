import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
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
import { checkout, manifest, pack } from './pack.js';

/** The packed package, in a folder outside the checkout, beside links to the checkout's own packages. */
function createSandbox() {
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

/** `TEST_SANDBOX` is a folder where tests/versions.js has installed the package beside another Vitest. */
export default function installPackage({ provide }) {
  const given = process.env.TEST_SANDBOX;
  const sandbox = given ?? createSandbox();
  const ownNode = path.join(sandbox, 'node_modules/node/bin/node');
  const { version } = JSON.parse(
    readFileSync(path.join(sandbox, 'node_modules/vitest/package.json'), 'utf8'),
  );
  provide('sandbox', sandbox);
  provide('node', existsSync(ownNode) ? ownNode : process.execPath);
  provide('vitestVersion', Number.parseInt(version, 10));
  return () => given || rmSync(sandbox, { recursive: true, force: true });
}
