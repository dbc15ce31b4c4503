import { existsSync } from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../helpers/lists.js';
import { compareText } from '../../helpers/text.js';
import { fileKeyOf, isFileFeature, resultsByFile } from '../../model/files.js';
import { pruneFeature } from '../../model/prune.js';
import { comparePlaces } from '../../model/queries.js';
import { withoutIndirectCode } from '../../model/snippets.js';
import type { ExecutionResults, Feature } from '../../model/types.js';
import { InputError } from '../../system/read-text.js';
import { viewChapters } from '../../views/chapters.js';
import { viewFeature } from '../../views/feature.js';
import { viewFeatureBesideModules } from '../../views/modules.js';
import { viewOfPages } from '../../views/options.js';
import { isSite } from '../markdown/markup/inline.js';
import { describePage } from './describe-page.js';
import { flavorOf } from './flavors.js';
import {
  MANIFEST_NAME,
  type Manifest,
  type ModuleEntry,
  type PageEntry,
  SIDEBAR_NAME,
} from './manifest.js';
import { planModules } from './plan-modules.js';
import {
  type PageContext,
  renderIndex,
  renderModule,
  renderPage,
  renderSidebar,
} from './render-pages.js';

export interface PagePlan {
  /** The text of each file, by its path in the folder. */
  files: Map<string, string>;
  removals: string[];
  /** The pages that this run can say nothing about. */
  kept: PageEntry[];
}

/** What the folder should hold after this run. */
export function planPages(
  results: ExecutionResults,
  previous: Manifest | undefined,
  target: Omit<PageContext, 'run'>,
): PagePlan {
  const { settings, place } = target;
  const { flavor, excludeTags, testCode, reference } = settings;
  const complete = [...resultsByFile(results).values()].filter((file) => file.isDescribed);
  const features = complete
    .flatMap((file) => (reference ? file.features : file.features.map(withoutIndirectCode)))
    .flatMap((feature) => withoutDrafts(feature, excludeTags));
  const options = { ...viewOfPages(testCode, reference), subjects: results.subjects };
  const pages = viewChapters(features, options).map((feature) => ({
    feature,
    entry: describePage(feature, settings),
  }));
  const kept = previous?.pages.filter(keeper(results, place.root)) ?? [];
  const oldSettings =
    previous &&
    JSON.stringify([previous.flavor, previous.excludeTags, previous.testCode, previous.reference]);
  if (kept[0] && oldSettings !== JSON.stringify([flavor, excludeTags, testCode, reference])) {
    throw new InputError(
      `The pages were written with other settings, and ${kept[0].filename} did not run in full. Run the whole suite once, or delete the pages.`,
    );
  }

  const entries = [...kept, ...pages.map(({ entry }) => entry)].sort(
    (a, b) => comparePlaces(a, b) || compareText(a.path, b.path),
  );
  const hasModules = reference && isSite(flavor);
  const modules = planModules(hasModules ? pages : [], options, kept, previous, settings);
  const { index } = flavorOf(flavor);
  const manifest: Manifest = {
    manifestVersion: 1,
    flavor,
    excludeTags,
    testCode,
    reference,
    index,
    pages: entries,
    ...(hasModules && { modules: modules.entries }),
  };
  const context = { ...target, run: results.run, pages: modules.pageOf };
  const folders = groupBy([...modules.entries, ...entries], (each) =>
    path.posix.dirname(each.path),
  );
  const positions = new Map(
    [...folders.values()].flatMap((all) => all.map((each, at) => [each, at + 1])),
  );
  const placed = <Entry extends PageEntry | ModuleEntry>(entry: Entry) => ({
    ...entry,
    position: positions.get(entry) ?? 0,
  });
  const view = hasModules ? viewFeatureBesideModules : viewFeature;
  const files = new Map<string, string>();
  for (const { feature, entry } of pages)
    files.set(entry.path, renderPage(view(feature, options), placed(entry), context));
  for (const [entry, subjects] of modules.written)
    files.set(entry.path, renderModule(subjects, placed(entry), context));
  files.set(index, renderIndex(manifest, context));
  if (flavor === 'vitepress') files.set(SIDEBAR_NAME, renderSidebar(manifest));
  files.set(MANIFEST_NAME, `${JSON.stringify(manifest, null, 2)}\n`);
  const wanted = new Set(filesOf(manifest));
  return {
    files,
    removals: (previous ? filesOf(previous) : []).filter((page) => !wanted.has(page)),
    kept,
  };
}

function filesOf({ index, pages, modules = [], flavor }: Manifest): string[] {
  const sidebar = flavor === 'vitepress' ? [SIDEBAR_NAME] : [];
  return [index, ...sidebar, ...[...pages, ...modules].map((entry) => entry.path)];
}

/** A page stays as it is, unless its file ran in full or is gone. */
function keeper(results: ExecutionResults, root: string): (entry: PageEntry) => boolean {
  const files = resultsByFile(results);
  const filenames = new Set(results.features.map((feature) => feature.filename));
  const exists = (filename: string): boolean => existsSync(path.resolve(root, filename));
  // Where saved results are rendered without the sources, every file would look deleted.
  const canTellGone =
    [...filenames].some(exists) ||
    (!results.run.partial && (filenames.size > 0 || results.errors.length === 0));
  return (entry) => {
    const file = files.get(fileKeyOf(entry));
    if (file) return !file.isDescribed;
    const changedProject = !results.run.partial && filenames.has(entry.filename);
    return !changedProject && (!canTellGone || exists(entry.filename));
  };
}

function withoutDrafts(feature: Feature, excludeTags: readonly string[]): Feature[] {
  const isWanted = ({ tags }: { tags: string[] }): boolean =>
    !tags.some((tag) => excludeTags.includes(tag));
  const size = ({ groups, scenarios, scenarioOutlines }: Feature): number =>
    groups.length + scenarios.length + scenarioOutlines.length;
  const pruned = pruneFeature(feature, {
    keepsScenario: isWanted,
    keepsHolder: isWanted,
    keepsErrors: false,
  });
  // A file's own feature may hold nothing but errors. Those come and go, so it gets no page.
  const isEmpty = size(pruned) === 0 && (size(feature) > 0 || isFileFeature(feature));
  return isWanted(feature) && !isEmpty ? [pruned] : [];
}
