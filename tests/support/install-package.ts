import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { createSandbox } from './pack.js';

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
