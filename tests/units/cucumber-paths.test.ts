import { createRequire } from 'node:module';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, it } from 'vitest';
import {
  defaultSupportFiles,
  featureFiles,
  featureGlobs,
  listPaths,
  namedSupportFiles,
} from '../../authoring/plugin/cucumber/find-files';
import { readProfile } from '../../authoring/plugin/cucumber/read-profile';
import { Folder } from '../support/folder';

const { resolvePaths } = createRequire(import.meta.url)('cucumber-js-12/lib/paths/paths');

const FOLDERS =
  `features features/wip features/wip/features features/support features/dist features/.drafts
  packages/a/features packages/b/features/deep packages/b/support specs/01 specs/02 specs/10 specs/c++
  old(v1) !odd .github/features node_modules/steps`.split(/\s+/);
const NAMES = [
  'a.feature',
  'b (2).feature',
  'c.feature.md',
  'a.js',
  'b.cjs',
  'db.config.js',
  'LICENSE',
];

function createTree() {
  const files = FOLDERS.flatMap((folder) => NAMES.map((name) => [`${folder}/${name}`, '']));
  const list = 'specs/01/a.feature:3:9\r\n\r\npackages/*/features\n';
  return new Folder({ ...Object.fromEntries(files), '@rerun.txt': list }).dir;
}

function ofCucumber(root, { paths, require: requirePaths, import: importPaths }) {
  return resolvePaths({ debug() {} }, root, { paths }, { requirePaths, importPaths });
}

describe('The files of a profile are those that cucumber-js finds, in its order', () => {
  it.each(
    [
      [],
      ['features', 'packages/*/features'],
      ['packages/*/'],
      ['packages/**/deep', './features/wip/'],
      ['{specs,packages}'],
      ['specs/*'],
      ['specs/{01..10}'],
      ['specs/{2..11}/*.feature'],
      ['specs/[!0]*/a.feature'],
      ['specs/c++/*.feature'],
      ['old(v1)/*.feature', 'features/b (2).feature', 'specs/*/b (2).feature'],
      ['features/**/*.feature', '!features/wip/**', '!odd/*.feature'],
      ['features/@(wip|dist)/!(a).feature'],
      ['features/wip/features/a.feature'],
      ['features\\wip\\*.feature'],
      ['.github/*', 'features/.drafts'],
      ['node_modules/steps'],
      ['@rerun.txt', 'features/a.feature:2'],
      ['<root>/packages/*/features'],
    ].map((paths) => [paths]),
  )('for the paths %j', async (paths) => {
    const root = createTree();
    const profile = readProfile({ paths: paths.map((each) => each.replace('<root>', root)) });
    const theirs = await ofCucumber(root, profile);
    profile.paths = listPaths(root, profile);
    const features = featureFiles(root, profile);
    expect(features).not.toEqual([]);
    expect(features).toEqual(theirs.sourcePaths);
    expect(defaultSupportFiles(root, features)).toEqual(theirs.importPaths);
    const options = { cwd: root, absolute: true, expandDirectories: false };
    expect(globSync(featureGlobs(root, profile), options).sort()).toEqual(features.toSorted());
  });

  it.each([
    { require: ['packages/*/support', 'features/support'] },
    { import: ['packages/*/{support,features}'], require: ['specs/*/*.cjs'] },
    { require: ['node_modules/steps/*.js', 'old(v1)/*.js'] },
  ])('for the support code %j', async (fields) => {
    const root = createTree();
    const profile = readProfile(fields);
    const { requirePaths, importPaths } = await ofCucumber(root, profile);
    expect(requirePaths).not.toEqual([]);
    expect(namedSupportFiles(root, profile)).toEqual([...requirePaths, ...importPaths]);
  });
});

it.each([
  ['x.feature steps.js cucumber.js eslint.config.js', 'steps.js'],
  ['e2e/x.feature e2e/steps.js e2e/vitest.config.js', 'e2e/steps.js'],
  ['e2e/x.feature e2e/steps.ts e2e/playwright.config.ts e2e/jest.config.js', 'e2e/steps.ts'],
])('Among %s, the default support code is %s', (names, expected) => {
  const { dir } = new Folder(Object.fromEntries(names.split(' ').map((name) => [name, ''])));
  const feature = path.join(dir, names.split(' ')[0]);
  expect(defaultSupportFiles(dir, [feature])).toEqual([path.join(dir, expected)]);
});

it.each(['\n', '\r\n', '\r'])('reads a list of paths whose lines end in %j', (ending) => {
  const { dir } = new Folder({ '@rerun.txt': ['a.feature:3', 'b.feature', ''].join(ending) });
  expect(listPaths(dir, readProfile('@rerun.txt'))).toEqual(['a.feature:3', 'b.feature']);
});
