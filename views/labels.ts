import { baseName } from '../helpers/paths.js';
import { isFileFeature } from '../model/files.js';
import { walkFeature } from '../model/queries.js';
import type { Feature, Scenario } from '../model/types.js';
import type { ViewOptions } from './options.js';
import { describePath, joinPath, nameOf } from './title.js';

/** How a list or a table names a feature. */
export interface FeatureLabel {
  /** The title without its keyword. */
  name: string;
  filename: string;
  project?: string;
}

/** Tests outside any suite have no title, so their feature is named after its file. */
export function labelFeature(feature: Feature, options: ViewOptions): FeatureLabel {
  const { filename } = feature;
  const nameOfFile = options.showsOutline ? subjectOf : baseName;
  return {
    name: isFileFeature(feature) ? nameOfFile(filename) : nameOf(feature, options),
    filename,
    project: labelProject(feature, options),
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
