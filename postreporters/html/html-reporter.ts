import type { ExecutionResults } from '../../model/types.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from '../contract.js';
import { withIntroduction } from '../prose/introduction.js';
import { ReportFile } from '../report-file.js';
import { type Options, VERDICT } from '../verdict-holder.js';
import { HighlightCache } from './highlight-cache.js';
import { announce, WATCHING } from './live-file.js';
import { GENERATOR, verdictPieces } from './render-page.js';
import { writeHtml } from './write-html.js';

function isWatching(options: Options): boolean {
  return options !== undefined && WATCHING in options;
}

/** Writes one self-contained page to `html-output`, or else to `index.html` in `outputDir`. */
export class HtmlReporter implements IPostReporter {
  readonly #cache = new HighlightCache();

  /** @internal */
  readonly [VERDICT] = new ReportFile({
    fileOf: (options) => this.files(options)[0],
    isReport: (head) => head.includes(GENERATOR),
    verdictPieces,
    write: (file, results, options) =>
      writeHtml(results, {
        file,
        root: options?.root ?? '.',
        folderReadmes: options?.folderReadmes as boolean | undefined,
        isLive: isWatching(options),
        // The page that stands in while a run goes on has no code, and must not empty the cache.
        highlight:
          isWatching(options) && !results.run.unfinished ? this.#cache.forNextPage() : undefined,
      }),
    changed: (file, results, options) => announce(file, results, isWatching(options)),
  });

  async execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): Promise<void> {
    this[VERDICT].write(withIntroduction(results, options), options);
  }

  files(options?: Partial<PostReporterOptions>): [string] {
    return [outputFile(options, 'html-output', 'index.html')];
  }
}
