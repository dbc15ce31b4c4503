import type { Vitest } from 'vitest/node';
import { pluginReports } from '../model/protocol/plugin-warnings.js';
import type { IPostReporter, PostReporterOptions } from '../postreporters/contract.js';
import { CucumberJsonReporter } from '../postreporters/exports/cucumber-json-reporter.js';
import { HtmlReporter } from '../postreporters/html/html-reporter.js';

const WRITERS = { json: CucumberJsonReporter, html: HtmlReporter };

/** Adds a post-reporter for each file of Cucumber's `format` that none of `given` writes. */
export function withCucumberReports(
  given: readonly IPostReporter[],
  vitest: Vitest,
  options: PostReporterOptions,
): IPostReporter[] {
  const all = [...given];
  for (const { format, file } of pluginReports(vitest))
    if (!all.some((each) => each.files?.(options).includes(file)))
      all.push(Object.assign(new WRITERS[format](), { files: () => [file] }));
  return all;
}
