import type { IPostReporter } from './contract.js';
import { JsonReporter } from './json/json-reporter.js';
import { MarkdownReporter } from './markdown/markdown-reporter.js';

export type { IPostReporter, PostReporterOptions } from './contract.js';
export { JsonReporter, MarkdownReporter };

/** What `LiveDocSpecReporter` runs unless told otherwise. Spread it to add an exporter to them. */
export function defaultPostReporters(): IPostReporter[] {
  return [new JsonReporter(), new MarkdownReporter()];
}
