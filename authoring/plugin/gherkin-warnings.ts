import type { Reporter, TestProject, Vitest } from 'vitest/node';
import { showControls } from '../../helpers/text.js';
import { describeGherkinWarning } from '../../model/protocol/gherkin-warning.js';
import { gherkinPluginsOf, pluginWarnings } from '../../model/protocol/plugin-warnings.js';
import type { FeatureModule } from '../../syntax/gherkin/feature-module.js';

/**
 * True if this package's reporter is configured. That reporter shows Gherkin warnings in every
 * report, so workers need not print them.
 */
export function hasOurReporter({ config }: Vitest): boolean {
  return config.reporters.some((entry) => isOurReporter(entry) && !silentReporters.has(entry));
}

const silentReporters = new WeakSet<object>();

function isOurReporter(entry: Vitest['config']['reporters'][number]): boolean {
  return Array.isArray(entry) ? entry[0].includes('vitest-living-docs') : 'featureStart' in entry;
}

/** Adds this package's reporter, if it is missing, to write the files of Cucumber's `format` and nothing else. */
export function addSilentReporter({ config }: Vitest, outputDir: string): void {
  if (config.reporters.some(isOurReporter)) return;
  const entry = [
    'vitest-living-docs/reporter',
    { detailLevel: 'silent', postReporters: [], outputDir },
  ];
  silentReporters.add(entry);
  config.reporters.push(entry as never);
}

/** Prints the warnings of every instance of the plugin after each run, unless this package's reporter shows them. */
export function printPluginWarnings(vitest: Vitest): void {
  const { reporters } = vitest.config;
  if (hasOurReporter(vitest) || reporters.some((entry) => 'printsPluginWarnings' in entry)) return;
  const printer: Reporter & { printsPluginWarnings: true } = {
    printsPluginWarnings: true,
    onTestRunEnd() {
      for (const warning of pluginWarnings(vitest))
        vitest.logger.warn(`vitest-living-docs: ${showControls(warning)}`);
    },
  };
  reporters.push(printer as never);
}

/** Vite gives a file to the first plugin that loads it, so the options of a second one would count for nothing. */
export function describeDoubling(project: TestProject): string[] {
  if (new Set(gherkinPluginsOf(project).map(({ options }) => options)).size < 2) return [];
  return [
    `${project.name ? `The project "${project.name}"` : 'The config'} has gherkin() twice, and only the options of the first apply. Remove one, or set "extends: false" if it is inherited.`,
  ];
}

export function describeWarnings({ name, features }: FeatureModule): string[] {
  return features.flatMap(({ warnings = [] }) =>
    warnings.map((warning) => describeGherkinWarning(warning, name)),
  );
}
