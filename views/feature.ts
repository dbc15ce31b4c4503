import { baseName } from '../helpers/paths.js';
import { isFileFeature } from '../model/files.js';
import { walkFeature } from '../model/queries.js';
import type { Feature, Scenario } from '../model/types.js';
import type { ViewOptions } from './options.js';
import { describePath, joinPath, nameOf, type TitleView, viewTitle } from './title.js';

export interface FeatureLabel {
  /** For the feature's own heading. */
  title: TitleView;
  /** For a list or a table of features. It has no keyword. */
  name: string;
  /** The file, unless the name says it already. */
  file?: string;
  project?: string;
}

/**
 * Tests outside any suite have no title, so their feature is named after its file.
 * `file` is the path as this place writes it: below a folder's heading, the file's own name is enough.
 */
export function labelFeature(
  feature: Feature,
  options: ViewOptions,
  file = baseName(feature.filename),
): FeatureLabel {
  const project = labelProject(feature, options);
  if (!isFileFeature(feature))
    return { title: viewTitle(feature, options), name: nameOf(feature, options), file, project };
  const name = options.showsOutline ? subjectOf(feature.filename) : file;
  return {
    title: { keyword: '', text: name, description: feature.description },
    name,
    file: name === file ? undefined : file,
    project,
  };
}

/** A scenario's name for a list outside the document: its feature's name, then the titles down to its own. */
export function nameInFeature(feature: Feature, node: Scenario, options: ViewOptions): string {
  const parents = [...walkFeature(feature)].find((each) => each.node === node)?.parents ?? [];
  return joinPath([labelFeature(feature, options).name, describePath([...parents, node], options)]);
}

/** The file that a feature's descriptions are written in, and that their relative links start from. */
export function fileOfProse({ location, filename }: Feature): string {
  return location?.file ?? filename;
}

const TEST_SUFFIX = /(?:[._-](?:test|spec)s?(?:-\w+)?)?\.\w+$/;
const SAYS_NOTHING = /^(?:index|main|_*(?:test|spec)s?_*|src|\.*)$/;

/** Files that differ only in their test suffix have the same stem. */
export function stemOf(filename: string): string {
  return filename.replace(TEST_SUFFIX, '');
}

/** What a test file is about: its name without the test suffix, or else the nearest folder with a telling name. */
export function subjectOf(filename: string): string {
  const names = stemOf(filename).split('/');
  return names.findLast((name) => !SAYS_NOTHING.test(name)) ?? (names.at(-1) || filename);
}

export function labelProject(
  { project }: { project?: string },
  { namesProjects }: ViewOptions,
): string | undefined {
  return namesProjects ? project : undefined;
}

/** A name with its project, for a place that has no other room for the project. */
export function withProject(name: string, project: string | undefined): string {
  return project ? `${name} [${project}]` : name;
}
