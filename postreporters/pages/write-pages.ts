import { existsSync, lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { SIGNATURE } from '../../model/signature.js';
import { InputError, readText } from '../../system/read-text.js';
import { removeLeftovers } from '../../system/temporary-files.js';
import { writeFileSafely } from '../../system/write-file.js';
import { MANIFEST_NAME, SIDEBAR_NAME } from './manifest.js';
import type { PagePlan } from './plan-pages.js';

export interface PageUpdate {
  page: string;
  /** The text on disk. A new page has none. */
  current?: string;
  /** The planned text. A page to remove has none. */
  wanted?: string;
}

/** The files that differ from the plan. git may have checked them out with CRLF, which is no difference. */
export function findUpdates(dir: string, { files, removals }: PagePlan): PageUpdate[] {
  return [...files.keys(), ...removals].flatMap((page) => {
    checkNoLink(dir, page);
    const file = path.join(dir, page);
    const current = existsSync(file) ? readText(file).replaceAll('\r\n', '\n') : undefined;
    const wanted = files.get(page);
    const isOurs =
      current === undefined ||
      [MANIFEST_NAME, SIDEBAR_NAME].includes(page) ||
      current.includes(SIGNATURE);
    if (!isOurs && wanted !== undefined) {
      throw new InputError(
        `${file} was not written by vitest-living-docs. Move it, or choose another folder for the pages.`,
      );
    }
    return isOurs && current !== wanted ? { page, current, wanted } : [];
  });
}

function checkNoLink(dir: string, page: string): void {
  for (let part = page; part !== '.'; part = path.posix.dirname(part)) {
    if (!lstatSync(path.join(dir, part), { throwIfNoEntry: false })?.isSymbolicLink()) continue;
    throw new InputError(
      `${path.join(dir, part)} is a link, and may lead out of the pages' folder. Remove it.`,
    );
  }
}

/** Every file is checked before one is written, and the manifest goes last. */
export function writePages(dir: string, plan: PagePlan): void {
  const updates = findUpdates(dir, plan).sort(
    (a, b) => Number(a.page === MANIFEST_NAME) - Number(b.page === MANIFEST_NAME),
  );
  const folders = new Set([...plan.files.keys(), ...plan.removals].map(path.posix.dirname));
  for (const folder of folders) removeLeftovers(path.join(dir, folder));
  for (const { page, wanted } of updates) {
    if (wanted === undefined) removePage(dir, page);
    else writeFileSafely(path.join(dir, page), [wanted], { isOneOfMany: true });
  }
}

function removePage(dir: string, page: string): void {
  rmSync(path.join(dir, page));
  for (let folder = path.posix.dirname(page); folder !== '.'; folder = path.posix.dirname(folder)) {
    if (readdirSync(path.join(dir, folder)).length === 0) rmdirSync(path.join(dir, folder));
  }
}
