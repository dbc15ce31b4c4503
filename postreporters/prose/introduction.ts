import { statSync } from 'node:fs';
import path from 'node:path';
import { toForwardSlashes } from '../../helpers/paths.js';
import { messageOf } from '../../helpers/unknown.js';
import type { ExecutionResults, Introduction } from '../../model/types.js';
import { InputError, readText } from '../../system/read-text.js';
import type { PostReporterOptions } from '../contract.js';

const LARGEST_INTRODUCTION = 1_000_000;

export function readIntroduction(root: string, name: string): Introduction {
  const file = path.resolve(root, name);
  if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_INTRODUCTION)
    throw new InputError(`${file} is larger than the limit of 1 MB. Shorten it.`);
  return {
    file: toForwardSlashes(path.relative(root, file), path.sep),
    text: readText(file).replace(/\r\n?/g, '\n'),
  };
}

/** Adds the file of the `introduction` option. A file that cannot be read is a warning, as it must hide no result. */
export function withIntroduction(
  results: ExecutionResults,
  { root = '.', introduction: name }: Partial<PostReporterOptions> = {},
): ExecutionResults {
  const { run } = results;
  if (typeof name !== 'string' || run.introduction) return results;
  try {
    return { ...results, run: { ...run, introduction: readIntroduction(root, name) } };
  } catch (error) {
    // A report holds no path of the machine that wrote it.
    const cause = messageOf(error).replaceAll(path.resolve(root, name), name);
    const warnings = new Set(run.warnings).add(`The introduction is left out: ${cause}`);
    return { ...results, run: { ...run, warnings: [...warnings] } };
  }
}
