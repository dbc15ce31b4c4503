import type { ExecutionResults } from '../../model/types.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from '../contract.js';
import { writeFileSafely } from '../write-file.js';
import { renderMarkdown } from './render-markdown.js';

/** Writes the report to `md-output`, or else to `report.md` in `outputDir`. */
export class MarkdownReporter implements IPostReporter {
  execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): void {
    writeFileSafely(this.files(options)[0], renderMarkdown(results));
  }

  files(options?: Partial<PostReporterOptions>): [string] {
    return [outputFile(options, 'md-output', 'report.md')];
  }
}
