import { realpathSync, statSync } from 'node:fs';
import path from 'node:path';

/** Finds a file below `root`. A file outside it is refused, so that saved results cannot copy one into a report. */
export function findFile(root: string, name: string): { file: string; size: number } | undefined {
  try {
    const file = realpathSync(path.resolve(root, name));
    const stats = statSync(file);
    const isInside = file.startsWith(path.join(realpathSync(root), path.sep));
    return isInside && stats.isFile() ? { file, size: stats.size } : undefined;
  } catch {
    return undefined;
  }
}
