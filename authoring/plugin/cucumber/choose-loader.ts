// Decides who loads the support code: Node with the project's own loader, as in Cucumber, or else Vite.

import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import type { NodeLoading } from '../../../model/protocol/cucumber-settings.js';
import { namedSupportFiles } from './find-files.js';
import { findPackage, installedVersion } from './packages.js';
import type { Profile } from './read-profile.js';

const TRANSPILER =
  /^(?:ts-node|tsx|tsimp|jiti|sucrase|babel-register|esbuild-(?:register|runner)|@(?:babel|swc|swc-node|oxc-node|esbuild-kit)\/(?:register|core\/register|cjs-loader))(?:\/|$)/;
const SPECIFIER = /(?:\b(?:require|register|import)\s*\(|\b(?:from|import))\s*['"]([^'"]+)['"]/g;
const OF_VITEST = /^vitest(?:-living-docs)?(?:\/|$)/;

/** True for a module that has nothing to do where Vite compiles the support code. */
export function servesLoader(specifier: string): boolean {
  return /ts-node|\btsx\b|tsimp|babel|\bswc\b|\boxc\b|esbuild|sucrase|jiti|source-map-support|tsconfig-paths/.test(
    specifier,
  );
}

function specifiersIn(file: string): string[] {
  return Array.from(readFileSync(file, 'utf8').matchAll(SPECIFIER), ([, name = '']) => name);
}

export interface LoaderChoice {
  withNode?: NodeLoading;
  /** Why a loader that the profile names is not used. */
  warning?: string;
}

/** `files` is the support code, in its order. */
export function chooseLoader(
  {
    root,
    profile,
    files,
    hasOnlyFeatures,
  }: { root: string; profile: Profile; files: readonly string[]; hasOnlyFeatures: boolean },
  project: TestProject,
): LoaderChoice {
  const isTranspiler = (name: string): boolean => TRANSPILER.test(name);
  const preloaded = (process.env.NODE_OPTIONS ?? '').split(/[\s="']+/).filter(isTranspiler);
  // Cucumber itself takes these for globs. They stand for `node --import tsx`.
  const imported = profile.import.filter(isTranspiler);
  const isScript = (file: string): boolean => /\.[cm]?js$/.test(file) && existsSync(file);
  const local = profile.requireModule
    .filter((name) => /^\.|^\//.test(name))
    .map((name) => path.resolve(root, name));
  const scripts = [...local.flatMap((file) => [file, `${file}.js`]), ...files].filter(isScript);
  const registered = scripts.flatMap(specifiersIn).filter(isTranspiler);
  const required = profile.requireModule.filter(isTranspiler);
  const names = [
    ...new Set([...preloaded, ...imported, ...required, ...registered, ...profile.loader]),
  ];
  if (names.length === 0) return {};

  const { config, vitest } = project;
  const { coverage } = vitest.config;
  const missing = [...names, ...profile.requireModule.filter(servesLoader)].find(
    (name) => !/^[./]|^file:/.test(name) && !findPackage(root, name),
  );
  const obstacle = [
    missing && `${missing} is not installed`,
    !hasOnlyFeatures && 'the project has other tests than features',
    config.setupFiles.length > 0 && 'the project has setup files, which may share modules with it',
    config.pool.startsWith('vm') && `the pool is ${config.pool}`,
    coverage.enabled &&
      coverage.provider !== 'v8' &&
      'only the v8 provider can measure its coverage',
    files.flatMap(specifiersIn).some((name) => OF_VITEST.test(name)) &&
      'the support code imports from Vitest or from this package',
  ].find(Boolean);
  if (obstacle)
    return {
      warning: `Cucumber’s loader ${names.join(' and ')} is not used, as ${obstacle}. Vite compiles the support code, and checks no types.`,
    };

  const ofRequire = new Set(namedSupportFiles(root, { ...profile, import: [] }));
  const ofImport = new Set(namedSupportFiles(root, { ...profile, require: [] }));
  // A file that the profile does not name is loaded in the way that its loader serves.
  const isRequired = (file: string): boolean =>
    ofRequire.has(file) || (!ofImport.has(file) && required.length > 0 && /\.c?tsx?$/.test(file));
  const all = (
    action: NodeLoading['plan'][number][0],
    targets: readonly string[],
  ): NodeLoading['plan'] => targets.map((target) => [action, target]);
  const plan = [
    ...all('import', imported),
    ...all('require', [...profile.requireModule, ...files.filter(isRequired)]),
    ...all('register', profile.loader),
    ...all(
      'import',
      files.filter((file) => !isRequired(file)),
    ),
  ];
  return { withNode: { names, plan, isCucumberInstalled: installedVersion(root) !== undefined } };
}
