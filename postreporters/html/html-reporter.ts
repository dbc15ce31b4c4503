import type { ExecutionResults } from '../../model/types.js';
import { REPORT } from '../built-in-report.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from '../contract.js';
import { FeatureTexts } from '../feature-texts.js';
import { withIntroduction } from '../prose/introduction.js';
import { ReportFile } from '../report-file.js';
import { Announcer, isWatched } from './live-file.js';
import { GENERATOR } from './render-page.js';
import { verdictPieces, writeHtml } from './write-html.js';

/** Writes one self-contained page to `html-output`, or else to `index.html` in `outputDir`. */
export class HtmlReporter implements IPostReporter {
  readonly #texts = new FeatureTexts();
  readonly #announcer = new Announcer();

  /** @internal */
  readonly [REPORT] = new ReportFile({
    fileOf: (options) => this.files(options)[0],
    isReport: (head) => head.includes(GENERATOR),
    verdictPieces,
    write: (file, results, options) =>
      writeHtml(results, {
        file,
        root: options?.root ?? '.',
        folderReadmes: options?.folderReadmes as boolean | undefined,
        isLive: options?.watchMode === true || isWatched(file),
        texts: options?.watchMode === true ? this.#texts : undefined,
      }),
    changed: (file, results, options) =>
      this.#announcer.announce(file, results, options?.watchMode === true),
    closed: () => this.#announcer.close(),
  });

  async execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): Promise<void> {
    this[REPORT].write(withIntroduction(results, options), options);
  }

  files(options?: Partial<PostReporterOptions>): [string] {
    return [outputFile(options, 'html-output', 'index.html')];
  }
}
