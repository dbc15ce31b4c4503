// A feature's view is made only when a format asks for it, as the format may still have its text from before.

import { allSections } from '../model/queries.js';
import type { Feature } from '../model/types.js';
import { featuresIn } from './chapters.js';
import { type FeatureView, viewFeature } from './feature.js';
import type { ViewOptions } from './options.js';

export interface LazyFeature {
  id: string;
  view(): FeatureView;
  /** All that the view is made from: these features, and this text about the document around them. */
  inputs(): { features: readonly Feature[]; context: string };
}

export function viewFeatures(chapters: readonly Feature[], options: ViewOptions): LazyFeature[] {
  return chapters.map((chapter) => ({
    id: chapter.id,
    view: () => viewFeature(chapter, options),
    inputs: () => ({ features: featuresIn(chapter), context: describeContext(chapter, options) }),
  }));
}

function describeContext(chapter: Feature, options: ViewOptions): string {
  const { subjects, reference, linkedIds, codeHomes, code, ...others } = options;
  const nodes = linkedIds?.size ? allSections(chapter) : [];
  const context = [
    others,
    featuresIn(chapter)[0] === chapter,
    typeof code === 'string' ? code : [...code],
    nodes.flatMap(({ id }) =>
      linkedIds?.has(id) || reference?.at.has(id)
        ? [id, linkedIds?.has(id), reference?.at.get(id)]
        : [],
    ),
    reference && [
      ...new Set(
        chapter.scenarios
          .map((test) => reference.linkOf(test))
          .map((link) => link && link.id + link.title),
      ),
    ],
    codeHomes &&
      (codeHomes.size > 0 ? (chapter.snippets ?? []) : []).flatMap(({ id }) =>
        codeHomes.has(id) ? [id, codeHomes.get(id)] : [],
      ),
  ];
  // A subject's view holds its tests with their whole features, and shows only how many they are.
  return JSON.stringify(context, (key, value) =>
    key === 'tests' && Array.isArray(value) ? value.length : value,
  );
}
