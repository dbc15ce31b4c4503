import type { TestModule } from 'vitest/node';

interface GraphNode {
  id: string | null;
  importedModules: Set<GraphNode>;
}

/** Asks Vite's module graph, which is in memory already. Older blobs leave it out of a merge. */
export function importsAmong(
  module: TestModule,
  packages: readonly string[],
): string[] | undefined {
  const { project, moduleId } = module;
  // Vitest 3 has one graph for a project, and browser mode a server of its own.
  const graph =
    module.viteEnvironment?.moduleGraph ?? (project.browser ?? project).vite.moduleGraph;
  const direct = [
    ...((graph.getModuleById(moduleId) as GraphNode | undefined)?.importedModules ?? []),
  ];
  if (direct.length === 0) return project.vitest.config.mergeReports ? undefined : [];
  const ids = direct
    .flatMap((node) =>
      node.id?.includes('/node_modules/') ? node : [node, ...node.importedModules],
    )
    .map(({ id }) => id ?? '');
  // A browser gets each dependency as one bundled file.
  const isOf = (name: string) => (id: string) =>
    id.includes(`/node_modules/${name}/`) ||
    id.includes(`/deps/${name.replace('/', '_')}`) ||
    id === name;
  return packages.filter((name) => ids.some(isOf(name)));
}
