import type { ExecutionResults } from '../../model/types.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from '../contract.js';

/** Writes one self-contained page to `html-output`, or else to `index.html` in `outputDir`. */
export class HtmlReporter implements IPostReporter {
  async execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): Promise<void> {
    const { writeHtml } = await import('./write-html.js');
    const [file] = this.files(options);
    writeHtml(results, {
      file,
      root: options?.root ?? '.',
      folderReadmes: options?.folderReadmes === true,
    });
  }

  files(options?: Partial<PostReporterOptions>): [string] {
    return [outputFile(options, 'html-output', 'index.html')];
  }
}
