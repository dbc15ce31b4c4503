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

interface News {
  revision?: string;
  hasNothingYet?: boolean;
  /** A watcher moves this time on while it lives, so a page notices even one that was killed. */
  watchedUntil?: number;
}

const HEARTBEAT_MILLISECONDS = 2000;
const SILENCE_MILLISECONDS = 10_000;

function readNews(file: string | undefined): News {
  try {
    return file ? JSON.parse(readHead(file).slice(CALL.length, -');\n'.length)) : {};
  } catch {
    return {};
  }
}

/** A watcher and a single run may share the file, so each changes only its own news. */
function addNews(file: string, news: News): void {
  writeFileSafely(file, [`${CALL}${JSON.stringify({ ...readNews(file), ...news })});\n`]);
}

/** True while a watcher, in this process or another, keeps the page at `page` up to date. */
export function isWatched(page: string): boolean {
  return Date.now() < (readNews(liveFileOf(page)).watchedUntil ?? 0);
}

/** Tells open pages of each run, and that their watcher still lives. */
export class Announcer {
  #beat: { file: string; timer: NodeJS.Timeout } | undefined;

  /** A single run updates a live file that it finds, as a page from a watch session may still be open. */
  announce(page: string, results: ExecutionResults, isWatching: boolean): void {
    const file = liveFileOf(page);
    if (!file || !(isWatching || existsSync(file))) return;
    const hasNothingYet = results.run.unfinished === true && results.features.length === 0;
    const lease = (): News =>
      isWatching ? { watchedUntil: Date.now() + SILENCE_MILLISECONDS } : {};
    addNews(file, { revision: revisionOf(results), hasNothingYet, ...lease() });
    if (isWatching)
      this.#beat ??= {
        file,
        timer: setInterval(() => this.#renew(lease()), HEARTBEAT_MILLISECONDS).unref(),
      };
  }

  close(): void {
    this.#renew({ watchedUntil: 0 });
    clearInterval(this.#beat?.timer);
    this.#beat = undefined;
  }

  #renew(news: News): void {
    try {
      if (this.#beat && readNews(this.#beat.file).revision) addNews(this.#beat.file, news);
    } catch {
      // The page then says that its watcher has gone, and the next run reports why the folder cannot be written.
    }
  }
}
