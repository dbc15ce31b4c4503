// Finds feature files and support code as Cucumber does.

import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { escapePath, globSync } from 'tinyglobby';
import { getOrMake } from '../../../helpers/memo.js';
import { toForwardSlashes } from '../../../helpers/paths.js';
import { splitLines } from '../../../helpers/text.js';
import { formOf } from '../../../syntax/gherkin/document.js';
import type { Profile } from './read-profile.js';

export const DEFAULT_PATHS = ['features/**/*.{feature,feature.md}'];
const SCRIPTS = '.{js,cjs,mjs}';
const LINE_NUMBERS = /(?::\d+)+$/;
const TOOL_CONFIG = /\/(?:cucumber|[\w.-]+\.config)\.[cm]?[jt]s$/;
const VITEST_CONFIG = /\/vite(?:st)?(?:\.[\w-]+)*\.config\.[cm]?js$/;

/** Cucumber's globs have ranges of numbers, and take a leading `!` and plain brackets as text. Vitest's do not. */
function inVitestDialect(glob: string): string {
  return glob
    .replace(/^!(?!\()/, '\\!')
    .replace(/(?<![?*+@!])\(([^()]*)\)/g, '\\($1\\)')
    .replace(/\{(\d+)\.\.(\d+)\}/g, (_, first: string, last: string) => {
      const width = /^0\d/.test(first) ? first.length : 0;
      const numbers = Array.from({ length: Math.abs(+last - +first) + 1 }, (_, offset) =>
        String(Math.min(+first, +last) + offset).padStart(width, '0'),
      );
      return `@(${numbers.join('|')})`;
    });
}

/** The globs for the files that a pattern matches, and for the files with `ending` in the folders that it matches. */
function toGlobs(root: string, pattern: string, ending: string): string[] {
  const relative = path.isAbsolute(pattern) ? path.relative(root, pattern) || '.' : pattern;
  const name = path.posix.normalize(toForwardSlashes(relative, '\\'));
  const inside = (folder: string): string => path.posix.join(folder, `**/*${ending}`);
  if (existsSync(path.resolve(root, name)))
    return [
      statSync(path.resolve(root, name)).isDirectory()
        ? inside(escapePath(name))
        : escapePath(name),
    ];
  const glob = inVitestDialect(name);
  if (glob.endsWith('/')) return [inside(glob)];
  return /\.(?:\w+|\{[\w.,]+\})$/.test(glob) ? [glob] : [glob, inside(glob)];
}

/** The matches of each pattern in turn, as their order is that of hooks and scenarios. */
function expand(root: string, patterns: readonly string[], ending: string): string[] {
  const filesOf = (pattern: string): string[] =>
    globSync(toGlobs(root, pattern, ending), {
      cwd: root,
      absolute: true,
      ignore: pattern.includes('node_modules') ? [] : ['**/node_modules/**'],
      expandDirectories: false,
    })
      .filter((file) => path.extname(file) !== '')
      .sort();
  return [...new Set(patterns.flatMap(filesOf))];
}

type Paths = Pick<Profile, 'paths'>;

/**
 * The entries of `paths`, with the lines of each `@rerun.txt` in its place. A list that is missing stays as an entry.
 * The other functions here take this result, as the run itself may write that list again.
 */
export function listPaths(root: string, { paths }: Paths): string[] {
  return (paths.some(Boolean) ? paths : DEFAULT_PATHS).flatMap((each) => {
    const file = path.resolve(root, each);
    const isList = path.basename(each).startsWith('@') && existsSync(file);
    const text = isList && statSync(file).isFile() ? readFileSync(file, 'utf8').trim() : each;
    return splitLines(text).flatMap((line) => line.trim() || []);
  });
}

/** The line numbers that the entries of `paths` give for each file. */
export function linesByFile(root: string, { paths }: Paths): Map<string, number[]> {
  const lines = new Map<string, number[]>();
  for (const entry of paths) {
    const numbers = LINE_NUMBERS.exec(entry)?.[0].slice(1).split(':').map(Number);
    const file = toForwardSlashes(path.resolve(root, entry.replace(LINE_NUMBERS, '')), path.sep);
    if (numbers) getOrMake(lines, file, () => []).push(...numbers);
  }
  return lines;
}

function featurePatterns({ paths }: Paths): string[] {
  return paths.map((each) => each.replace(LINE_NUMBERS, ''));
}

/** Cucumber's `paths` as Vitest's `include`. */
export function featureGlobs(root: string, profile: Profile): string[] {
  return featurePatterns(profile).flatMap((each) => toGlobs(root, each, '.feature'));
}

/** The files that Cucumber would run, in its order. */
export function featureFiles(root: string, profile: Paths): string[] {
  return expand(root, featurePatterns(profile), '.feature').filter(formOf);
}

/** The files of `require` and `import`. Nothing if the profile has neither. */
export function namedSupportFiles(root: string, profile: Profile): string[] | undefined {
  if (profile.require.length + profile.import.length === 0) return undefined;
  return [
    ...new Set([...expand(root, profile.require, '.js'), ...expand(root, profile.import, SCRIPTS)]),
  ];
}

/** The scripts in the nearest `features` folder above each feature's own folder, or else in that own folder. */
export function defaultSupportFiles(root: string, features: readonly string[]): string[] {
  const folders = features
    .map((file) => toForwardSlashes(path.relative(root, path.dirname(file)), path.sep))
    .map((folder) => /^(?:.*\/)?features(?=\/)/.exec(folder)?.[0] ?? (folder || '.'));
  const withEnding = (ending: string): string[] => expand(root, [...new Set(folders)], ending);
  const scripts = withEnding(SCRIPTS).filter(
    (file) =>
      !(path.relative(root, path.dirname(file)) === '' ? TOOL_CONFIG : VITEST_CONFIG).test(file),
  );
  // A TypeScript project often names its files on the command line, which is not there to read.
  if (scripts.some((file) => !TOOL_CONFIG.test(file))) return scripts;
  const typed = withEnding('.{ts,cts,mts}').filter(
    (file) => !TOOL_CONFIG.test(file) || readFileSync(file, 'utf8').includes('@cucumber/cucumber'),
  );
  return typed.length > 0 ? typed : scripts;
}
