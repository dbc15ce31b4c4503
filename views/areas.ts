// The map of a product: its top folders, each with its size, its status and what is in it.

import { plural } from '../helpers/text.js';
import { scenarioCount, statusOf } from '../model/statistics.js';
import type { Statistics, Status } from '../model/types.js';
import { endOfChain, type Folder, featuresBelow, statisticsOfFolder } from './folders.js';
import type { ViewOptions } from './options.js';
import { describeCounts } from './run.js';
import { type Branch, viewBranches } from './tree.js';

export interface AreaView {
  path: string;
  name: string;
  /** The first sentence of the folder's README, or else empty. */
  summary: string;
  size: string;
  status: Status;
  statistics: Statistics;
  /** The counts in words. */
  result: string;
  /** The failed and the largest of what the folder holds. */
  topics: Branch[];
  /** How many more there are. */
  others: number;
}

export interface MapView {
  /** The first sentence of the README of the folder that holds every area, or else empty. */
  summary: string;
  areas: AreaView[];
}

/** The areas share this many topics, so that a product with one area still shows what it has. */
const TOPICS_IN_MAP = 120;
const FEWEST_TOPICS = 6;
const MOST_FEATURES_AS_TOPICS = 12;

/** `summarise` gives the first sentence of the README in the folder at a path. */
export function viewMap(
  root: Folder,
  summarise: (path: string) => string,
  options: ViewOptions,
): MapView {
  const top = endOfChain(root);
  const summaryOf = (folder: Folder, above: string): string =>
    pathsBetween(above, folder.path).reduce((found, path) => found || summarise(path), '');
  const hasOwn = top.features.length > 0;
  const own = hasOwn ? [{ ...top, folders: new Map() }] : [];
  const folders = [...own, ...[...top.folders.values()].map(endOfChain)];
  const children = folders.map((folder) => listTopics(folder, options));
  const room = shareTopics(children.map(({ length }) => length));
  const areas = folders.map((folder, index): AreaView => {
    const above = folder.path === top.path ? '' : top.path;
    const statistics = statisticsOfFolder(folder);
    const files = new Set(featuresBelow(folder).map(({ filename }) => filename));
    const all = children[index] ?? [];
    return {
      path: folder.path,
      name: folder.path.slice(above.length, -1) || (folders.length > 1 ? 'Top level' : 'Features'),
      summary: summaryOf(folder, above),
      size: `${plural(scenarioCount(statistics), 'scenario')} in ${plural(files.size, 'file')}`,
      status: statusOf(statistics),
      statistics,
      result: describeResult(statistics),
      topics: pickTopics(all, room),
      others: Math.max(all.length - room, 0),
    };
  });
  return { summary: hasOwn ? '' : summaryOf(top, ''), areas };
}

/** A small area is told by its features. A large one is told by its folders, and then by the features beside them. */
function listTopics(folder: Folder, options: ViewOptions): Branch[] {
  const features = featuresBelow(folder);
  if (features.length <= MOST_FEATURES_AS_TOPICS)
    return viewBranches({ ...folder, features, folders: new Map() }, options);
  const branches = viewBranches(folder, options);
  const count = folder.features.length;
  return [...branches.slice(count), ...branches.slice(0, count)];
}

/** The paths of the folders below `above`, down to `path`. */
function pathsBetween(above: string, path: string): string[] {
  return [...path.matchAll(/\//g)]
    .filter(({ index }) => index >= above.length)
    .map(({ index }) => path.slice(0, index + 1));
}

function describeResult(statistics: Statistics): string {
  const counts = describeCounts(statistics).map(({ text }) => text);
  const hasOnlyErrors = statistics.failedCount > 0 && statistics.scenarios.failed === 0;
  return [...(hasOnlyErrors ? ['an error outside any scenario'] : []), ...counts].join(', ');
}

/** The most topics that one area may show. The room that a small area leaves goes to the large ones. */
function shareTopics(sizes: readonly number[]): number {
  const used = (room: number): number => sizes.reduce((sum, size) => sum + Math.min(size, room), 0);
  let room = TOPICS_IN_MAP;
  while (room > FEWEST_TOPICS && used(room) > TOPICS_IN_MAP) room--;
  return room;
}

function pickTopics(all: readonly Branch[], room: number): Branch[] {
  const hasFailed = ({ status }: Branch): number => Number(status === 'failed');
  const ranked = all.toSorted((a, b) => hasFailed(b) - hasFailed(a) || b.scenarios - a.scenarios);
  const picked = new Set(ranked.slice(0, room));
  return all.filter((branch) => picked.has(branch));
}
