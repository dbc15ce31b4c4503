import { existsSync, renameSync, statSync } from 'node:fs';
import { isRecord } from '../../helpers/unknown.js';
import {
  EMPTY_HISTORY,
  HISTORY_VERSION,
  type History,
  readHistory,
} from '../../model/history/history.js';
import { InputError, readJson } from '../../system/read-text.js';

export type Loaded =
  | { state: 'read'; history: History }
  | { state: 'damaged' | 'newer' | 'no file'; history?: undefined };

export function loadHistory(file: string): Loaded {
  const stats = statSync(file, { throwIfNoEntry: false });
  // A recipe may create the file empty, so that there is always one to copy.
  if (!stats || (stats.isFile() && stats.size === 0))
    return { state: 'read', history: EMPTY_HISTORY };
  if (!stats.isFile()) return { state: 'no file' };
  try {
    const data = readJson(file);
    if (isRecord(data) && Number(data.historyVersion) > HISTORY_VERSION) return { state: 'newer' };
    const history = readHistory(data);
    return history ? { state: 'read', history } : { state: 'damaged' };
  } catch (error) {
    if (error instanceof InputError) return { state: 'damaged' };
    throw error;
  }
}

/** Renames a damaged file, and gives what was added to its name. An earlier one is never replaced. */
export function keepAside(file: string): string {
  for (let count = 1; ; count++) {
    const suffix = `.damaged${count > 1 ? `-${count}` : ''}`;
    if (existsSync(file + suffix)) continue;
    renameSync(file, file + suffix);
    return suffix;
  }
}
