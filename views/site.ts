// A report that is read by browsing, as the HTML is. It adds a front page, a tree, filters and folders.

import { gather } from '../helpers/lists.js';
import { allSections } from '../model/queries.js';
import type { ExecutionResults, Introduction } from '../model/types.js';
import { type MapView, viewMap } from './areas.js';
import { viewChapters } from './chapters.js';
import { type SlowScenario, viewSlowest } from './durations.js';
import { endOfChain, type Folder, featuresBelow, folderTree } from './folders.js';
import { type TrendBar, type UnstableScenario, viewLeastStable, viewTrend } from './history.js';
import { fileOfProse, labelProject } from './labels.js';
import { type LazyFeature, viewFeatures } from './lazy-feature.js';
import { type ViewOptions, viewOfRun } from './options.js';
import { planDocument } from './plan.js';
import { type ReportView, viewReport } from './report.js';
import { type Branch, type Target, viewBranches } from './tree.js';

export interface SiteView extends ReportView {
  introduction?: Introduction;
  map: MapView;
  trend: TrendBar[];
  leastStable: UnstableScenario[];
  slowest: SlowScenario[];
  /** The folder that holds everything, and what is in it. */
  tree: { path: string; branches: Branch[] };
  filters: Record<'statuses' | 'tags' | 'projects', string[]>;
  folder: FolderView;
  /** Where a link to a file or a folder of the suite leads, by its path. */
  targets: Map<string, Target>;
  /** The number of steps. */
  size: number;
}

export interface FolderView {
  path: string;
  /** Left out for a folder that only leads to others. `above` is the path of the nearest one with a heading. */
  heading?: { above: string; name: string };
  readme?: Readme;
  features(): LazyFeature[];
  folders: FolderView[];
}

export interface Readme {
  file: string;
  /** Left out when the file could not be read. */
  text?: string;
}

/** What folders say of themselves. Both take a folder's path. */
export interface Readmes {
  /** The README to show under the folder's heading. */
  whole(folder: string): Readme | undefined;
  /** The first sentence of the folder's README, or else empty. */
  summary(folder: string): string;
}

export function viewSite(results: ExecutionResults, readmes: Readmes): SiteView {
  const options = { ...viewOfRun(results), showsErrorsInPlace: true };
  const root = folderTree(viewChapters(results.features, options));
  const [top, features] = [endOfChain(root), featuresBelow(root)];
  const planned = planDocument(features, options);
  return {
    ...viewReport(results, planned),
    introduction: results.run.introduction,
    map: viewMap(root, readmes.summary, options),
    trend: viewTrend(results),
    leastStable: viewLeastStable(features, options),
    slowest: viewSlowest(features, options),
    tree: { path: top.path, branches: viewBranches(top, options) },
    filters: viewFilters(results, options),
    folder: viewFolder(root, '', readmes, planned),
    targets: new Map(listTargets(root)),
    size: results.statistics.totalCount,
  };
}

function viewFolder(
  { path, features, folders }: Folder,
  above: string,
  readmes: Readmes,
  options: ViewOptions,
): FolderView {
  const readme = readmes.whole(path);
  const hasHeading = features.length > 0 || readme || (folders.size > 1 && path !== '');
  return {
    path,
    heading: hasHeading ? { above, name: path.slice(above.length, -1) || 'Features' } : undefined,
    readme,
    features: () => viewFeatures(features, options),
    folders: [...folders.values()].map((inner) =>
      viewFolder(inner, hasHeading ? path : above, readmes, options),
    ),
  };
}

function viewFilters(
  { features, statistics }: ExecutionResults,
  options: ViewOptions,
): SiteView['filters'] {
  const tags = features.flatMap((feature) => {
    const tables = feature.scenarioOutlines.flatMap((outline) => outline.tables);
    return gather([...tables, ...allSections(feature)], (node) => node.tags);
  });
  const projects = features.flatMap((feature) => labelProject(feature, options) ?? []);
  return {
    statuses: ['passed', 'failed', 'pending', ...(statistics.scenarios.flaky ? ['flaky'] : [])],
    tags: [...new Set(tags)].sort(),
    projects: [...new Set(projects)].sort(),
  };
}

function* listTargets(folder: Folder): Generator<[string, Target]> {
  if (folder.path) yield [folder.path.slice(0, -1), { path: endOfChain(folder).path }];
  // The features are in reverse, so that a file leads to the first of them.
  for (const feature of folder.features.toReversed())
    for (const file of [feature.filename, fileOfProse(feature)]) yield [file, { id: feature.id }];
  for (const inner of folder.folders.values()) yield* listTargets(inner);
}
