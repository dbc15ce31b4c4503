// How the Gherkin plugin's warnings and files reach the reporter. Vitest calls no hook of a root plugin that no project
// inherits, so the warnings are asked for through the plugin's `api`.

import { messageOf } from '../../helpers/unknown.js';

export const GHERKIN_PLUGIN = 'vitest-living-docs:gherkin';

interface Configured {
  vite: { config: { plugins: readonly { name: string; api?: unknown }[] } };
}

export interface GherkinPluginApi<Vitest> {
  /** The plugin's options as text, to tell two instances apart. */
  options: string;
  listWarnings(vitest: Vitest): string[];
  /** The files of Cucumber's `format` that the reporter writes. */
  listReports(): CucumberReport[];
}

export interface CucumberReport {
  format: 'json' | 'html';
  file: string;
}

interface WithProjects extends Configured {
  projects: readonly Configured[];
}

export function gherkinPluginsOf<Vitest>({ vite }: Configured): GherkinPluginApi<Vitest>[] {
  return vite.config.plugins.flatMap(({ name, api }) =>
    name === GHERKIN_PLUGIN && api ? (api as GherkinPluginApi<Vitest>) : [],
  );
}

/** The root's plugin, and each project's. */
function allPlugins<Vitest extends WithProjects>(vitest: Vitest): GherkinPluginApi<Vitest>[] {
  return [...new Set([vitest, ...vitest.projects].flatMap(gherkinPluginsOf<Vitest>))];
}

export function pluginReports(vitest: WithProjects): CucumberReport[] {
  return allPlugins(vitest).flatMap((plugin) => plugin.listReports());
}

export function pluginWarnings<Vitest extends WithProjects>(vitest: Vitest): string[] {
  try {
    return [...new Set(allPlugins(vitest).flatMap((plugin) => plugin.listWarnings(vitest)))];
  } catch (error) {
    // A fault here must not cost a run its results.
    return [`The plugin could not check for settings that it drops: ${messageOf(error)}`];
  }
}
