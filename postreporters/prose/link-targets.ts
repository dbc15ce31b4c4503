// A relative link was written for its own file's folder. These are its targets from where a report is read.

import path from 'node:path';
import { toForwardSlashes } from '../../helpers/paths.js';
import { findFile } from '../../system/user-files.js';
import {
  type LinkedFile,
  type Links,
  pictureLink,
  relativeLink,
  sourceLink,
} from '../../views/links.js';

/** Gives the URL of a file that a description names, or nothing when a reader cannot reach it. */
export type FindTarget = (linked: LinkedFile, isPicture: boolean) => string | undefined;

export interface ReportPlace {
  /** Vitest's root. */
  root: string;
  /** The folder that the report is written to. */
  folder: string;
}

/** For a committed page, whose text may not depend on which files exist. */
export function targetsOfPage({ root, folder }: ReportPlace): FindTarget {
  return ({ file, suffix }) => {
    const route = path.relative(folder, path.resolve(root, file));
    return relativeLink(toForwardSlashes(route, path.sep)) + suffix;
  };
}

/** For a comment or a job summary, which have no files beside them. */
export function targetsOnHost(run: Links): FindTarget {
  return (linked, isPicture) => {
    const url = isPicture ? pictureLink(run, linked) : sourceLink(run, linked);
    return url && url + (url.includes('#') ? '' : linked.suffix);
  };
}

export function targetsOfFile(run: Links, place: ReportPlace): FindTarget {
  const [onDisk, onHost] = [targetsOfPage(place), targetsOnHost(run)];
  return (linked, isPicture) =>
    isPicture
      ? findFile(place.root, linked.file) && onDisk(linked, true)
      : (onHost(linked, false) ?? onDisk(linked, false));
}
