import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { TestModule } from 'vitest/node';
import type { Imports } from '../../../source/imports.js';

interface GraphNode {
  id: string | null;
  file: string | null;
  importedModules: Set<GraphNode>;
  /** Vitest 3 has no graph node for a package, and lists only the package's name here. */
  ssrTransformResult?: { deps?: string[] } | null;
}

/**
 * Finds which of `packages` a module imports, from Vite's module graph, which is already in memory.
 * Returns `undefined` when merging older blob reports, which do not include the graph.
 */
export function importsAmong(
  module: TestModule,
  packages: readonly string[],
): string[] | undefined {
  const { project, moduleId } = module;
  const own = nodeOf(module, moduleId);
  const importsOf = ({ importedModules, ssrTransformResult }: GraphNode): string[] => [
    ...Array.from(importedModules, ({ id }) => id ?? ''),
    ...(ssrTransformResult?.deps ?? []),
  ];
  const helpers = [...(own?.importedModules ?? [])].filter(
    ({ id }) => !id?.includes('/node_modules/'),
  );
  const ids = [...(own ? [own] : []), ...helpers].flatMap(importsOf);
  if (ids.length === 0) return project.vitest.config.mergeReports ? undefined : [];
  // In browser mode, Vite serves each dependency as one bundled file under `deps/`.
  const isOf = (name: string) => (id: string) =>
    id.includes(`/node_modules/${name}/`) ||
    id.includes(`/deps/${name.replace('/', '_')}`) ||
    `${id}/`.startsWith(`${name}/`);
  return packages.filter((name) => ids.some(isOf(name)));
}

/**
 * The project's own files that run before a module's tests are declared: its setup files, and all
 * that those and the module import. Returns `undefined` if the imports are not known.
 */
export function ownFilesImportedBy(module: TestModule): string[] | undefined {
  const own = nodeOf(module, module.moduleId);
  if (!own || module.project.vitest.config.mergeReports) return undefined;
  const { setupFiles } = module.project.config;
  const nodes = new Set([own, ...setupFiles.flatMap((file) => nodeOf(module, file) ?? [])]);
  for (const { importedModules } of nodes)
    for (const node of importedModules) if (!node.id?.includes('/node_modules/')) nodes.add(node);
  nodes.delete(own);
  return [...setupFiles, ...[...nodes].flatMap(({ file }) => file ?? [])];
}

/** What the module, its setup files and each own file that they lead to import. Returns `undefined` if that is not known. */
export function importsByFile(module: TestModule): Map<string, Imports> | undefined {
  const own = nodeOf(module, module.moduleId);
  if (!own || module.project.vitest.config.mergeReports) return undefined;
  const { setupFiles } = module.project.config;
  const nodes = new Set([own, ...setupFiles.flatMap((file) => nodeOf(module, file) ?? [])]);
  const byFile = new Map<string, Imports>();
  for (const { file, importedModules, ssrTransformResult } of nodes) {
    const imported = [...importedModules];
    const owned = imported.filter(({ id }) => !id?.includes('/node_modules/'));
    for (const node of owned) nodes.add(node);
    if (!file || byFile.has(file)) continue;
    byFile.set(file, {
      files: [...new Set(owned.flatMap((node) => node.file ?? []))].filter(path.isAbsolute),
      isPackage: (specifier) =>
        isBuiltin(specifier) ||
        Boolean(ssrTransformResult?.deps?.includes(specifier)) ||
        imported.some(
          ({ id }) => id === specifier || id?.includes(`/node_modules/${packageOf(specifier)}/`),
        ),
    });
  }
  return byFile;
}

function packageOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

function nodeOf({ project, viteEnvironment }: TestModule, id: string): GraphNode | undefined {
  // Vitest 3 has one graph for each project, and browser mode has its own Vite server.
  const graph = viteEnvironment?.moduleGraph ?? (project.browser ?? project).vite.moduleGraph;
  return graph.getModuleById(id) as GraphNode | undefined;
}
