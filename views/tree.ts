// The contents of a document, as a tree of folders and features.

import { topicOf } from '../helpers/paths.js';
import { type DocumentNode, documentOrder } from '../model/queries.js';
import { scenarioCount, statusOf } from '../model/statistics.js';
import type { Feature, Section, Status } from '../model/types.js';
import { isSuiteOfChapter } from './chapters.js';
import { endOfChain, type Folder, statisticsOfFolder } from './folders.js';
import { labelFeature } from './labels.js';
import type { ViewOptions } from './options.js';
import { nameOf } from './title.js';

/** A place in a document: a node by its id, or a folder by its path. */
export type Target = { id: string } | { path: string };

export interface Branch {
  target: Target;
  /** A folder's has several names where folders are merged. */
  name: string;
  /** The folders that hold nothing but this feature, with a slash at the end. */
  folders: string;
  status: Status;
  scenarios: number;
  /** What a folder holds, or a feature's Rules and top-level suites. A plain suite's nested groups would swamp the tree. */
  parts: Branch[];
}

/** What is directly in a folder. A folder that holds only one child is merged with it. */
export function viewBranches({ path, features, folders }: Folder, options: ViewOptions): Branch[] {
  const inner = [...folders.values()].map(endOfChain).map((folder): Branch => {
    const name = folder.path.slice(path.length);
    const [only] = folder.features;
    if (only && folder.features.length + folder.folders.size === 1)
      return { ...viewBranch(only, options), folders: foldersBefore(only, name, options) };
    const statistics = statisticsOfFolder(folder);
    return {
      target: { path: folder.path },
      name: name.slice(0, -1),
      folders: '',
      status: statusOf(statistics),
      scenarios: scenarioCount(statistics),
      parts: viewBranches(folder, options),
    };
  });
  return [...features.map((feature) => viewBranch(feature, options)), ...inner];
}

/** A feature that has its folder's name, as that of `billing/index.test.ts` does, stands for the folder. */
function foldersBefore(feature: Feature, folders: string, options: ViewOptions): string {
  const topic = topicOf(`${folders}index.ts`);
  const isNamesake = topic.toLowerCase() === labelFeature(feature, options).name.toLowerCase();
  const start = `/${folders}`.lastIndexOf(`/${topic}/`);
  return isNamesake && start >= 0 ? folders.slice(0, start) : folders;
}

function viewBranch(feature: Feature, options: ViewOptions): Branch {
  const { name, project } = labelFeature(feature, options);
  const entries = feature.groups.length > 0 ? documentOrder(feature) : [];
  return viewSection(feature, project ? `${name} (${project})` : name, entries, options);
}

function viewSection(
  node: Section,
  name: string,
  entries: readonly DocumentNode[],
  options: ViewOptions,
): Branch {
  const parts = entries.flatMap((entry) =>
    entry.kind === 'group' && (entry.node.keyword || isSuiteOfChapter(entry.node))
      ? viewSection(entry.node, nameOf(entry.node, options), entry.children, options)
      : [],
  );
  const scenarios = scenarioCount(node.statistics);
  return { target: { id: node.id }, name, folders: '', status: node.status, scenarios, parts };
}
