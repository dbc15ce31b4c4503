import type { Vitest } from 'vitest/node';
import { describeSlip } from '../../model/slips.js';
import type { FeatureModule } from '../../syntax/gherkin/feature-module.js';

function hasOurReporter({ config }: Vitest): boolean {
  return config.reporters.some((entry) =>
    Array.isArray(entry) ? entry[0].includes('vitest-living-docs') : 'featureStart' in entry,
  );
}

/** Our reporter shows a slip in every report. Without it, this is the only word of one. */
export function warnOfSlips(vitest: Vitest, { name, features }: FeatureModule): void {
  if (hasOurReporter(vitest)) return;
  for (const slip of features.flatMap(({ slips = [] }) => slips))
    vitest.logger.warn(describeSlip(slip, name));
}
