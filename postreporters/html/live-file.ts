// A page that is opened from disk can fetch nothing, but it may load a script. In watch mode it loads this
// one again and again, to learn of a new run.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { hash } from '../../model/id.js';
import type { ExecutionResults } from '../../model/types.js';
import { isStream, writeFileSafely } from '../../system/write-file.js';
import { readHead } from '../report-file.js';

const CALL = 'livingDocsRun(';

/** Differs between any two states of a suite that a watch session writes. */
export function revisionOf({ run, statistics }: ExecutionResults): string {
  return hash(JSON.stringify([run.startedAt, run.duration, run.failure, statistics]));
}

/** The live file of the page at `page`. Nothing for a stream, or when a user's own file has the name. */
export function liveFileOf(page: string): string | undefined {
  const file = path.join(path.dirname(page), `${path.parse(page).name}.live.js`);
  const isFree = !isStream(page) && (!existsSync(file) || readHead(file).startsWith(CALL));
  return isFree ? file : undefined;
}

/** A single run updates a live file that it finds, as a page from an earlier watch session may still be open. */
export function announce(page: string, results: ExecutionResults, isWatching: boolean): void {
  const file = liveFileOf(page);
  if (!file || !(isWatching || existsSync(file))) return;
  const hasNothingYet = results.run.unfinished === true && results.features.length === 0;
  const news = { revision: revisionOf(results), hasNothingYet };
  writeFileSafely(file, [`${CALL}${JSON.stringify(news)});\n`]);
}
