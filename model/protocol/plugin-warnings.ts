// How the Gherkin plugin's warnings reach a report. Vitest calls no hook of a root plugin that no project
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
}

export function gherkinPluginsOf<Vitest>({ vite }: Configured): GherkinPluginApi<Vitest>[] {
  return vite.config.plugins.flatMap(({ name, api }) =>
    name === GHERKIN_PLUGIN && api ? (api as GherkinPluginApi<Vitest>) : [],
  );
}

/** The warnings of the root's plugin and of each project's. */
export function pluginWarnings<Vitest extends Configured & { projects: readonly Configured[] }>(
  vitest: Vitest,
): string[] {
  const plugins = new Set([vitest, ...vitest.projects].flatMap(gherkinPluginsOf<Vitest>));
  try {
    return [...new Set([...plugins].flatMap((plugin) => plugin.listWarnings(vitest)))];
  } catch (error) {
    // A fault here must not cost a run its results.
    return [`The plugin could not check for settings that it drops: ${messageOf(error)}`];
  }
}
