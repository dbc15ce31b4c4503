import { existsSync } from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../helpers/unknown.js';
import { InputError, readJson } from '../../system/read-text.js';
import { PAGE_FLAVORS, type PageFlavorName } from './flavors.js';

export const MANIFEST_NAME = 'living-docs.manifest.json';
export const SIDEBAR_NAME = 'living-docs.sidebar.json';

export interface PageSettings {
  flavor: PageFlavorName;
  excludeTags: string[];
  /** Left out when it is off, so that the manifest of pages without code stays as it is. */
  testCode?: true;
  reference?: true;
}

/** All that the index needs of a page, so that it can list one whose tests did not run. */
export interface PageEntry {
  /** From the pages' folder, with forward slashes. */
  path: string;
  title: string;
  filename: string;
  project?: string;
  sequence: number;
  scenarios: number;
}

/** The page of one module's subjects. */
export interface ModuleEntry {
  path: string;
  /** The module's file. */
  title: string;
  subjects: string[];
  /** The pages that have their tests. */
  tests: string[];
}

export interface Manifest extends PageSettings {
  manifestVersion: 1;
  index: string;
  pages: PageEntry[];
  /** Only a site with the reference has these. */
  modules?: ModuleEntry[];
}

export function readManifest(dir: string): Manifest | undefined {
  const file = path.join(dir, MANIFEST_NAME);
  if (!existsSync(file)) return undefined;
  const data = readJson(file);
  if (isRecord(data) && Number(data.manifestVersion) > 1) {
    throw new InputError(`${file} is from a newer vitest-living-docs. Upgrade to that version.`);
  }
  if (!isManifest(data))
    throw new InputError(
      `${file} is damaged. Restore it, or delete the pages and write them again.`,
    );
  return data;
}

function isManifest(data: unknown): data is Manifest {
  return (
    isRecord(data) &&
    PAGE_FLAVORS.some((flavor) => flavor === data.flavor) &&
    Array.isArray(data.excludeTags) &&
    data.excludeTags.every((tag) => typeof tag === 'string') &&
    isPagePath(data.index) &&
    Array.isArray(data.pages) &&
    data.pages.every(isEntry) &&
    (data.modules === undefined || (Array.isArray(data.modules) && data.modules.every(isModule)))
  );
}

function isModule(entry: unknown): boolean {
  if (!isRecord(entry) || !isPagePath(entry.path)) return false;
  return [[entry.title], entry.subjects, entry.tests].every(
    (texts) => Array.isArray(texts) && texts.every((text) => typeof text === 'string'),
  );
}

function isEntry(entry: unknown): boolean {
  if (!isRecord(entry) || !isPagePath(entry.path)) return false;
  const texts = [entry.title, entry.filename, entry.project ?? ''];
  return (
    texts.every((text) => typeof text === 'string') &&
    [entry.sequence, entry.scenarios].every(Number.isInteger)
  );
}

/** Accepts only paths that we could have written, so that a manifest cannot point outside its folder. */
function isPagePath(value: unknown): boolean {
  return (
    typeof value === 'string' && /^(?:[\p{L}\p{N}][\p{L}\p{N}-]*\/)*[\w-]+\.mdx?$/u.test(value)
  );
}
