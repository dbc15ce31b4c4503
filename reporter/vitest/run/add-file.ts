import { isFailed } from '../../../model/statistics.js';
import type { FileResult } from '../../live/file-stream.js';

/**
 * Adds a file's result to those of a run, which may have one for the file already. A merge keeps each blob's, under a
 * key of its own. Otherwise a script has run the file twice, as in two pools, and Vitest goes by the last result.
 */
export function addFile<File extends FileResult & { filename: string }>(
  files: Map<string, File>,
  key: string,
  file: File,
  isMerge: boolean,
): void {
  const earlier = files.get(key);
  if (earlier && !isMerge) {
    const warning = `${file.filename} ran more than once. Vitest counts only its last result, which is shown, but an earlier one failed.`;
    if (earlier.features.some(isFailed) || earlier.warnings.includes(warning))
      file.warnings = [...file.warnings, warning];
  }
  files.set(earlier && isMerge ? key + files.size : key, file);
}
