import { groupBy } from '../helpers/lists.js';
import { allScenarios } from './queries.js';
import type { ExecutionResults, Feature, PartialCause, RunInfo, Scenario } from './types.js';

/** One test file, in one project. */
export interface FileResults {
  features: Feature[];
  scenarios: Scenario[];
  /** False when the file failed to load or never started, so that its tests are unknown. */
  isLoaded: boolean;
  /** True when the file loaded, and was neither filtered nor cut short. */
  ranInFull: boolean;
  /** True when all that the file says is known: it ran in full, or only a tag filter left scenarios out. */
  isDescribed: boolean;
}

export function fileKeyOf({
  project = '',
  filename,
}: Pick<Feature, 'project' | 'filename'>): string {
  return `${project}\n${filename}`;
}

/** True for the feature that holds a file's own errors, and its tests outside any suite. */
export function isFileFeature({ title, filename, keyword }: Feature): boolean {
  return keyword === '' && (title === filename || filename.endsWith(`/${title}`));
}

/** A partial run that names no cause may have left out whole files. */
export function partialCausesOf({ partial, partialCauses }: RunInfo): PartialCause[] {
  return partialCauses ?? (partial ? ['files'] : []);
}

export function resultsByFile({ features, run }: ExecutionResults): Map<string, FileResults> {
  // No file counts as run in full under a name or line filter: `file:line` runs even a skipped test, and hides that it was declared as skipped.
  const causes = run.partialCauses ?? [];
  const isFiltered = causes.includes('names');
  const isByTagsAlone = causes.includes('tags') && !causes.includes('only');
  const byKey = groupBy(features, fileKeyOf);
  return new Map(
    [...byKey].map(([key, ofFile]) => [key, describeFile(ofFile, isFiltered, isByTagsAlone)]),
  );
}

function describeFile(
  features: Feature[],
  isFiltered: boolean,
  isByTagsAlone: boolean,
): FileResults {
  const scenarios = features.flatMap(allScenarios);
  const isBroken = (feature: Feature): boolean =>
    isFileFeature(feature) && (feature.errors.length > 0 || feature.pendingReason === 'cancelled');
  const isLoaded = scenarios.length > 0 || !features.every(isBroken);
  const leftOut = scenarios
    .flatMap((scenario) => [scenario, ...scenario.steps])
    .filter(
      ({ status, pendingReason: reason }) =>
        status === 'pending' && (!reason || reason === 'filtered' || reason === 'cancelled'),
    );
  const isKnown = isLoaded && !isFiltered;
  const ranInFull = isKnown && leftOut.length === 0;
  const isDescribed =
    ranInFull ||
    (isKnown &&
      isByTagsAlone &&
      leftOut.every(({ pendingReason }) => pendingReason === 'filtered'));
  return { features, scenarios, isLoaded, ranInFull, isDescribed };
}
