// What is installed for a project, in its own node_modules or in one above it.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const CUCUMBER = '@cucumber/cucumber';

interface Manifest {
  version?: string;
  type?: string;
  dependencies?: object;
  devDependencies?: object;
  peerDependencies?: object;
}

function manifestIn(folder: string): Manifest | undefined {
  const file = path.join(folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').trim()) : undefined;
}

/** The manifest of the package that `specifier` is a part of. Many packages do not export theirs. */
export function findPackage(root: string, specifier: string): Manifest | undefined {
  const name = /^(?:@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? '';
  const require = createRequire(path.join(root, 'package.json'));
  try {
    return require(`${name}/package.json`);
  } catch {
    const folders = require.resolve.paths(name) ?? [];
    return folders.map((folder) => manifestIn(path.join(folder, name))).find(Boolean);
  }
}

export function installedVersion(root: string): string | undefined {
  return findPackage(root, CUCUMBER)?.version;
}

/** The ES packages that import Cucumber, such as libraries of steps. Vite resolves that import even where Cucumber is not installed. */
export function packagesUsingCucumber(root: string): string[] {
  const own = manifestIn(root);
  const names = Object.keys({
    ...own?.dependencies,
    ...own?.devDependencies,
    ...own?.peerDependencies,
  });
  return names.filter((name) => {
    const { type, dependencies, peerDependencies } = findPackage(root, name) ?? {};
    return type === 'module' && CUCUMBER in { ...dependencies, ...peerDependencies };
  });
}
