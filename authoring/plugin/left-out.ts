// Finds the feature files that the config asks for, and that no project runs.

import path from 'node:path';
import { globSync } from 'tinyglobby';
import type { TestProject } from 'vitest/node';
import { toForwardSlashes } from '../../helpers/paths.js';
import { plural } from '../../helpers/text.js';
import type { Settings } from './options.js';

const MOST_NAMED = 5;

/** The first few of `files`, as paths from `root`. */
export function nameFiles(files: readonly string[], root: string): string {
  const names = files
    .slice(0, MOST_NAMED)
    .map((file) => toForwardSlashes(path.relative(root, file), path.sep));
  const more = files.length - names.length;
  return names.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The feature files and stories that Vitest's `include` names. */
export function includedFeatures(
  folder: string,
  include: readonly string[],
  exclude: readonly string[] = ['**/node_modules/**'],
): string[] {
  const options = { cwd: folder, absolute: true, ignore: exclude, expandDirectories: false };
  // A glob with `!` works only in the whole list, and the order comes from each glob by itself.
  const included = new Set(globSync(include, options));
  return [...new Set(include.flatMap((glob) => globSync(glob, options).sort()))].filter(
    (file) => included.has(file) && /\.(?:feature|feature\.md|story)$/.test(file),
  );
}

export function describeLeftOut(
  expected: readonly string[],
  projects: readonly TestProject[],
  root: string,
  { cucumber }: Settings,
): string[] {
  const files = expected.filter((file) => !projects.some((each) => each.matchesTestGlob(file)));
  if (files.length === 0) return [];
  const setting = cucumber ? 'Cucumber’s "paths"' : 'the root’s "test.include"';
  const moved = cucumber ? 'gherkin()' : 'gherkin() and that "include"';
  const cure =
    projects.length === 1 && projects[0]?.isRootProject()
      ? 'Vitest’s "test.include", "test.exclude" or "test.dir" leaves such a file out. Change that, or narrow "paths".'
      : `No project includes such a file. Move ${moved} into a project of its own in "test.projects", or check each project’s "include", "exclude" and "dir".`;
  return [
    `${plural(files.length, 'feature file')} of ${setting} did not run: ${nameFiles(files, root)}. ${cure}`,
  ];
}
