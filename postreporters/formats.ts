// The table of the built-in formats. The default post-reporters, the `-output` options, and the flags and help
// of `living-docs render` all follow from it.
import path from 'node:path';
import type { IPostReporter } from './contract.js';
import { CtrfReporter } from './exports/ctrf-reporter.js';
import { CucumberJsonReporter } from './exports/cucumber-json-reporter.js';
import type { FileExporter } from './file-exporter.js';
import { GitHubReporter } from './github/github-reporter.js';
import { htmlRenderer } from './html/html-renderer.js';
import { HtmlReporter } from './html/html-reporter.js';
import { JsonReporter } from './json/json-reporter.js';
import { markdownRenderer } from './markdown/markdown-renderer.js';
import { MarkdownReporter } from './markdown/markdown-reporter.js';
import { MarkdownPagesReporter } from './pages/markdown-pages-reporter.js';
import { pagesRenderer } from './pages/pages-renderer.js';
import type { Renderer } from './renderer.js';

/** The options that name the files of the built-in formats. */
export interface OutputOptions {
  /** The file of `JsonReporter`. By default, `results.json` in `outputDir`. */
  'json-output'?: string;
  /** The file of `MarkdownReporter`. By default, `report.md` in `outputDir`. */
  'md-output'?: string;
  /** The file of `HtmlReporter`. By default, `index.html` in `outputDir`. */
  'html-output'?: string;
  /** The file of `CucumberJsonReporter`. Naming it adds that reporter to the default ones. */
  'cucumber-output'?: string;
  /** The file of `CtrfReporter`. Naming it adds that reporter to the default ones. */
  'ctrf-output'?: string;
}

interface Format {
  Reporter: new () => IPostReporter;
  /** Every run writes this format. Any other is written when its `option` is given. */
  isDefault?: true;
  /** The reporter's option that names the format's file. */
  option?: keyof OutputOptions;
  /** How `living-docs render` writes the format, if it can. */
  renderer?: Renderer;
}

/** Formats are written in this order. Pages are first, as they may refuse a run, and then nothing should be written. */
export const FORMATS: readonly Format[] = [
  { Reporter: MarkdownPagesReporter, renderer: pagesRenderer },
  { Reporter: JsonReporter, isDefault: true, option: 'json-output' },
  { Reporter: MarkdownReporter, isDefault: true, option: 'md-output', renderer: markdownRenderer },
  { Reporter: HtmlReporter, isDefault: true, option: 'html-output', renderer: htmlRenderer },
  { Reporter: GitHubReporter, isDefault: true },
  fileExport(CucumberJsonReporter, 'cucumber-output', 'Cucumber JSON'),
  fileExport(CtrfReporter, 'ctrf-output', 'CTRF'),
];

/** The row of a format that is one file, and has no settings. `option` is also its flag. */
function fileExport(
  Reporter: new () => FileExporter,
  option: keyof OutputOptions,
  help: string,
): Format {
  const renderer: Renderer = {
    target: option,
    flags: { [option]: { value: 'FILE', help } },
    write: (results, file, { root }) =>
      new Reporter().execute(results, { root, [option]: path.resolve(file) }),
  };
  return { Reporter, option, renderer };
}

/** The default post-reporters, and those whose file the options name. */
export function postReportersFor(options: OutputOptions): IPostReporter[] {
  return FORMATS.filter(({ isDefault, option }) => isDefault || (option && options[option])).map(
    ({ Reporter }) => new Reporter(),
  );
}

/** What `LiveDocSpecReporter` runs unless told otherwise. Spread it to add an exporter to them. */
export function defaultPostReporters(): IPostReporter[] {
  return postReportersFor({});
}

/** False for a built-in post-reporter, and for a subclass of one or of `FileExporter` that inherits its `execute`. */
export function hasOwnExecute({ execute }: IPostReporter): boolean {
  return FORMATS.every(({ Reporter }) => Reporter.prototype.execute !== execute);
}
