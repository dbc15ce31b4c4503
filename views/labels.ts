import { baseName, topicOf } from '../helpers/paths.js';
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
  const nameOfFile = options.showsOutline ? topicOf : baseName;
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
