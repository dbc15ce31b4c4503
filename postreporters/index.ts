export type { IPostReporter, PostReporterOptions } from './contract.js';
export { CtrfReporter } from './exports/ctrf-reporter.js';
export { CucumberJsonReporter } from './exports/cucumber-json-reporter.js';
export { type AttachmentAccess, FileExporter } from './file-exporter.js';
export { defaultPostReporters } from './formats.js';
export { GitHubReporter } from './github/github-reporter.js';
export { HtmlReporter } from './html/html-reporter.js';
export { JsonReporter } from './json/json-reporter.js';
export { readResults } from './json/read-results.js';
export { MarkdownReporter, type MarkdownReporterOptions } from './markdown/markdown-reporter.js';
export {
  type MarkdownPagesOptions,
  MarkdownPagesReporter,
} from './pages/markdown-pages-reporter.js';
