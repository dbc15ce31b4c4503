import path from 'node:path';
import type { ExecutionResults } from '../model/types.js';

/** The reporter's whole options object, with its paths resolved and their folders created. */
export interface PostReporterOptions {
  /** Vitest's root, absolute. */
  root: string;
  /** The folder of the reports, as an absolute path. */
  outputDir: string;
  title?: string;
  /** @internal True when Vitest is in watch mode. */
  watchMode?: boolean;
  /** Each output file, as an absolute path. */
  [key: `${string}-output`]: string | undefined;
  [key: string]: unknown;
}

/**
 * An exporter. It runs after the tests, and is awaited. `Own` is the type of the keys that it reads from the
 * reporter's options.
 */
export interface IPostReporter<Own = unknown> {
  execute(results: ExecutionResults, options?: PostReporterOptions & Own): void | Promise<void>;
  /** The files that `execute` writes with these options, for the console to list. */
  files?(options: PostReporterOptions & Own): string[];
}

export const DEFAULT_OUTPUT_DIR = 'living-docs';

/** Where a built-in report goes: the path under its own key, or else into `outputDir`. */
export function outputFile(
  options: Partial<PostReporterOptions> | undefined,
  key: `${string}-output`,
  name: string,
): string {
  const file = options?.[key] ?? path.join(options?.outputDir ?? DEFAULT_OUTPUT_DIR, name);
  return path.resolve(options?.root ?? '.', file);
}
