// A plain suite's top-level titles, such as "data-first", often mean little without their file.
// A chapter puts all the suites of one file under the file's topic.

import { groupBy } from '../helpers/lists.js';
import { getOrMake } from '../helpers/memo.js';
import { stemOf, topicOf } from '../helpers/paths.js';
import { fileKeyOf, isFileFeature } from '../model/files.js';
import { hash } from '../model/id.js';
import { allSections } from '../model/queries.js';
import { summarize } from '../model/statistics.js';
import type { Feature, Group, Snippet } from '../model/types.js';
import type { ViewOptions } from './options.js';

/** A feature that a chapter shows as one of its groups. It keeps its id, so that links to it still work. */
type SuiteOfChapter = Group & { isSuiteOfChapter: true };

export function isSuiteOfChapter(node: object): node is SuiteOfChapter {
  return 'isSuiteOfChapter' in node;
}

const members = new WeakMap<Feature, readonly Feature[]>();

/** The features that a chapter is made of. Any other feature is its own. */
export function featuresIn(chapter: Feature): readonly Feature[] {
  return members.get(chapter) ?? [chapter];
}

/** The features to show. A chapter has the shape of a feature, so formats treat the two alike. */
export function viewChapters(
  features: readonly Feature[],
  options: ViewOptions,
): readonly Feature[] {
  if (!options.showsOutline) return features;
  const files = [...groupBy(withTypeTestsLater(features), fileKeyOf).values()];
  const titleKey = ({ project, title }: Feature): string => `${project}\n${title}`;
  const namesakes = groupBy(features, titleKey);
  // A committed page may depend on its own file alone, so there a title in another file does not count.
  const isAmbiguous = (feature: Feature): boolean =>
    options.showsResults &&
    (namesakes.get(titleKey(feature))?.length ?? 0) > 1 &&
    feature.title.toLowerCase() !== topicOf(feature.filename).toLowerCase();
  return files.flatMap((ofFile) => {
    const isPlain = ofFile.every(({ keyword }) => keyword === '');
    return isPlain && (ofFile.length > 1 || ofFile.some(isAmbiguous))
      ? createChapter(ofFile)
      : ofFile;
  });
}

const TYPE_TESTS = /-d\.[cm]?[jt]sx?$/;

/** `chunk.test-d.ts` sorts before `chunk.test.ts`, but a reader wants what a function does before its types. */
function withTypeTestsLater(features: readonly Feature[]): Feature[] {
  const rank = ({ filename }: Feature): number => Number(TYPE_TESTS.test(filename));
  const stems = groupBy(features, ({ filename }) => stemOf(filename));
  return [...stems.values()].flatMap((ofStem) => ofStem.sort((a, b) => rank(a) - rank(b)));
}

function createChapter(features: readonly Feature[]): Feature {
  const [first] = features as [Feature];
  const { filename, project, sequence } = first;
  const own = features.find(isFileFeature);
  const suites = features.filter((feature) => feature !== own);
  // A later suite may have only a note in place of long set-up.
  const snippets = new Map<string, Snippet>();
  for (const feature of features)
    for (const snippet of feature.snippets ?? []) getOrMake(snippets, snippet.id, () => snippet);
  // Set-up that suites from several declarations use is the file's, and is shown once above them.
  const uses = groupBy(
    features.flatMap((feature) => (feature.setupIds ?? []).map((id) => ({ id, feature }))),
    ({ id }) => id,
  );
  const isShared = (id: string): boolean =>
    (uses.get(id) ?? []).some(
      ({ feature }, _, [first]) =>
        feature === own || feature.location?.line !== first?.feature.location?.line,
    );
  const lineOf = (id: string): number => snippets.get(id)?.location.line ?? 0;
  const inSuite = <Node extends { groupId?: string }>(pick: (feature: Feature) => Node[]): Node[] =>
    features.flatMap((feature) =>
      pick(feature).map((node) =>
        node.groupId || feature === own ? node : { ...node, groupId: feature.id },
      ),
    );
  // The file's own tests come first, as in Markdown they could not follow a suite's heading.
  const lastOwn = own ? allSections(own).length : 0;
  const asGroups = suites.map((feature): SuiteOfChapter => {
    const { filename: _, groups, scenarios, scenarioOutlines, snippets, ...section } = feature;
    const setupIds = feature.setupIds?.filter((id) => !isShared(id));
    return {
      ...section,
      setupIds,
      sequence: lastOwn + feature.sequence + 1,
      isSuiteOfChapter: true,
    };
  });
  const chapter: Feature = {
    ...(own ?? {
      id: hash(fileKeyOf(first)),
      title: filename,
      description: '',
      tags: [],
      errors: [],
      logs: [],
    }),
    keyword: '',
    filename,
    project,
    sequence,
    status: first.status,
    statistics: first.statistics,
    groups: [...asGroups, ...inSuite(({ groups }) => groups)],
    scenarios: inSuite(({ scenarios }) => scenarios),
    scenarioOutlines: inSuite(({ scenarioOutlines }) => scenarioOutlines),
    snippets: [...snippets.values()],
    setupIds: [...uses.keys()].filter(isShared).sort((a, b) => lineOf(a) - lineOf(b)),
  };
  // The file's own errors are counted in its own feature already.
  const { errors } = chapter;
  chapter.errors = [];
  summarize(chapter, features);
  members.set(chapter, features);
  return Object.assign(chapter, { errors });
}
