// Tells where a module is from. In a merge of blobs, that may be another machine or another config.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { TestModule, Vitest } from 'vitest/node';
import { groupBy } from '../../../helpers/lists.js';
import { getOrMake } from '../../../helpers/memo.js';
import { blobFiles, labelOf, type RawTask, rawTask } from '../internals.js';
import { relativeTo } from '../paths.js';
import { pathInProject } from '../versions.js';

/** A module's path from Vitest's root. */
export function filenameOf(module: TestModule): string {
  const { config, vitest } = module.project;
  const { root, mergeReports } = vitest.config;
  // A package that ran with a config of its own has named its files from its own folder.
  const isHere =
    mergeReports && module.moduleId.startsWith(`${root}/`) && existsSync(module.moduleId);
  return relativeTo(
    root,
    isHere ? module.moduleId : path.resolve(config.root, pathInProject(module)),
  );
}

/** Vitest's root on the machine that ran a module. */
export function rootOf(module: TestModule): string {
  const { moduleId, project } = module;
  const end = `/${filenameOf(module)}`;
  return moduleId.endsWith(end)
    ? moduleId.slice(0, -end.length) || '/'
    : project.vitest.config.root;
}

/** The name that a module's project has in reports, with the label of its blob. */
export function projectOf(module: TestModule): string {
  const { name, vitest } = module.project;
  const file = rawTask(module);
  return vitest.config.mergeReports && file ? projectOfBlob(vitest, file, name) : name;
}

/** The name of the project of each file in a merge, known before the blobs are replayed. */
export function projectsOfBlobs(vitest: Vitest): string[] {
  return blobFiles(vitest).map((file) => projectOfBlob(vitest, file, ''));
}

/** Vitest gives a file to its first project when the merge's config lacks the one that ran it, so the blob's name comes first. */
function projectOfBlob(vitest: Vitest, file: RawTask, inConfig: string): string {
  const project = file.projectName || inConfig;
  const label = getOrMake(needsLabels, vitest, hasFileWithTwoLabels) && labelOf(file);
  if (!label) return project;
  return project ? `${project} (${label})` : label;
}

const needsLabels = new WeakMap<Vitest, boolean>();

/** Labels that tell no results apart are left out, so that the ids are those of a run on one machine. */
function hasFileWithTwoLabels(vitest: Vitest): boolean {
  const byFile = groupBy(blobFiles(vitest), ({ projectName, name }) => `${projectName}\n${name}`);
  return [...byFile.values()].some((files) => new Set(files.map(labelOf)).size > 1);
}
