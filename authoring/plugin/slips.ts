import type { Vitest } from 'vitest/node';
import { describeSlip } from '../../model/slips.js';
import type { FeatureModule } from '../../syntax/gherkin/feature-module.js';

/** Ours shows a slip in every report. */
export function hasOurReporter({ config }: Vitest): boolean {
  return config.reporters.some((entry) =>
    Array.isArray(entry) ? entry[0].includes('vitest-living-docs') : 'featureStart' in entry,
  );
}

export function slipWarnings({ name, features }: FeatureModule): string[] {
  return features.flatMap(({ slips = [] }) => slips.map((slip) => describeSlip(slip, name)));
}
