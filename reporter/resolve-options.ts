import type { Vitest } from 'vitest/node';
import type { PostReporterOptions } from '../postreporters/contract.js';
import { resolvePaths } from '../postreporters/run-post-reporters.js';
import type { LiveDocOptions } from './options.js';
import { hasOwnGitHubReporter, packageName } from './vitest/run/run-facts.js';

/** The options that the post-reporters get: the user's, with what only Vitest can tell filled in. */
export function resolveOptions(
  vitest: Vitest,
  options: LiveDocOptions,
): PostReporterOptions & { title: string } {
  const { root, outputFile, watch } = vitest.config;
  const outputDir =
    (typeof outputFile === 'object' ? outputFile['living-docs'] : undefined) ?? options.outputDir;
  const defaults = {
    ...(hasOwnGitHubReporter(vitest) && { githubAnnotations: false }),
    ...(watch && { watchMode: true }),
  };
  return {
    ...resolvePaths({ ...defaults, ...options, outputDir: outputDir?.toString() }, root),
    title: options.title ?? packageName(root),
  };
}
