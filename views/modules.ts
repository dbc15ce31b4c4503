// A site shows each module's subjects on a page of their own, and its features link to those.

import { groupBy } from '../helpers/lists.js';
import type { Feature } from '../model/types.js';
import { type FeatureView, viewFeature } from './feature.js';
import type { ViewOptions } from './options.js';
import { planDocument } from './plan.js';
import { viewReference } from './reference.js';
import type { SubjectView } from './subject.js';

/** The subjects of each module, by its file. */
export function viewModules(
  chapters: readonly Feature[],
  options: ViewOptions,
): Map<string, SubjectView[]> {
  return groupBy(viewReference(chapters, options)?.subjects ?? [], ({ location }) => location.file);
}

/** Every test with a subject gets an anchor, so that the page does not depend on which of them a module's page picks. */
export function viewFeatureBesideModules(feature: Feature, options: ViewOptions): FeatureView {
  const linkedIds = new Set(
    feature.scenarios.flatMap(({ id, subjectId }) => (subjectId ? id : [])),
  );
  const { reference, ...planned } = planDocument([feature], { ...options, linkedIds });
  return viewFeature(feature, {
    ...planned,
    reference: reference && { ...reference, at: new Map() },
  });
}
