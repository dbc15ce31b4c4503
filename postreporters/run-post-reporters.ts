import { existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import type { ExecutionResults } from '../model/types.js';
import { isStream, WriteError } from '../system/write-file.js';
import { DEFAULT_OUTPUT_DIR, type IPostReporter, type PostReporterOptions } from './contract.js';
import { shareJson } from './feature-json.js';
import { FileExporter } from './file-exporter.js';
import { hasOwnExecute } from './formats.js';

/** An error of a hook, of a post-reporter or of our own: anything but a test. */
export interface Fault {
  source: string;
  error: unknown;
}

function outputKeys(options: Record<string, unknown>): [key: string, file: string][] {
  return Object.entries(options).flatMap(([key, value]): [string, string][] =>
    key.endsWith('-output') && typeof value === 'string' && value !== '' ? [[key, value]] : [],
  );
}

export function resolvePaths(
  options: { outputDir?: string; [key: string]: unknown },
  root: string,
): PostReporterOptions {
  const files = outputKeys(options).map(([key, file]) => [key, path.resolve(root, file)]);
  const outputDir = path.resolve(root, options.outputDir ?? DEFAULT_OUTPUT_DIR);
  return { ...options, ...Object.fromEntries(files), root, outputDir };
}

/** Runs the post-reporters in order. One that fails does not stop the next. */
export async function runPostReporters(
  postReporters: readonly IPostReporter[],
  results: ExecutionResults,
  options: PostReporterOptions,
): Promise<{ files: string[]; faults: Fault[] }> {
  const files: string[] = [];
  const faults = postReporters.length > 0 ? createFolders(options) : [];
  for (const [index, postReporter] of postReporters.entries()) {
    try {
      if (files.length > 0) checkUnwritten(postReporter.files?.(options) ?? [], files);
      shareJson(
        options.watchMode === true &&
          !hasOwnExecute(postReporter) &&
          !(postReporter instanceof FileExporter),
      );
      await postReporter.execute(results, options);
      files.push(...(postReporter.files?.(options) ?? []));
    } catch (error) {
      const name = postReporter.constructor?.name ?? 'Object';
      faults.push({
        source: `the post-reporter ${name === 'Object' ? `at index ${index}` : name}`,
        error,
      });
    }
  }
  shareJson(false);
  return { files, faults };
}

/** A device, such as /dev/stdout, can take any number of reports. */
function checkUnwritten(wanted: readonly string[], written: readonly string[]): void {
  const taken = wanted.find(
    (file) => written.includes(file) && existsSync(file) && !isStream(file),
  );
  if (taken)
    throw new WriteError(`${taken} holds another report of this run. Give each its own file.`);
}

/** Exporters write straight to their paths, so the folders must be there first. */
function createFolders(options: PostReporterOptions): Fault[] {
  const folders: [key: string, folder: string][] = [
    ['outputDir', options.outputDir],
    ...outputKeys(options).map(([key, file]): [string, string] => [key, path.dirname(file)]),
  ];
  return folders.flatMap(([key, folder]) => {
    try {
      mkdirSync(folder, { recursive: true });
      return [];
    } catch (error) {
      return { source: `creating the folder for "${key}"`, error };
    }
  });
}
