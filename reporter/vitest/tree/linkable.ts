import path from 'node:path';
import type { TestModule, TestProject } from 'vitest/node';
import type { FileToLink, TestToLink } from '../../../source/subjects/link-tests.js';
import { type FileCode, lineageOf } from '../../dialects/tasks.js';
import type { PlainTest } from '../../live/plan.js';
import { startTimeOf } from '../versions.js';

/** A test file whose plain tests can be tied to their subjects, now and after the product has changed. */
export interface Linkable {
  filename: string;
  project: TestProject;
  /** Vite may resolve an import differently for each environment. */
  container: Resolver;
  file: Omit<FileToLink, 'tests'> & { tests: (TestToLink & { id: string })[] };
}

export interface Resolver {
  resolveId(specifier: string, importer: string, options: object): Promise<{ id: string } | null>;
}

/** Nothing for a file with no imports to follow. */
export function linkableOf(
  module: TestModule,
  filename: string,
  tests: readonly PlainTest[],
  { usage, pairs }: FileCode,
): Linkable | undefined {
  if (!usage?.imports.length) return undefined;
  const { project, viteEnvironment } = module;
  const file = {
    path: path.posix.join(project.vitest.config.root, filename),
    usage,
    ranAt: 'typecheck' in module.meta() ? undefined : startTimeOf(module),
    tests: tests.flatMap(({ node, task }) => {
      const pair = pairs.get(task);
      return pair ? { id: node.id, titles: lineageOf(task).map(({ name }) => name), pair } : [];
    }),
  };
  // Resolving in the browser's own server could make it bundle a dependency, and reload the page.
  const environment = project.config.browser.enabled ? undefined : viteEnvironment;
  return {
    filename,
    project,
    container: (environment ?? project.vite).pluginContainer as Resolver,
    file,
  };
}
