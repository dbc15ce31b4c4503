import type { ExecutionResults } from '../../model/types.js';
import { type Options, REPORT } from '../built-in-report.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from '../contract.js';
import { FeatureTexts } from '../feature-texts.js';
import { withIntroduction } from '../prose/introduction.js';
import { ReportFile } from '../report-file.js';
import { Announcer, isWatched } from './live-file.js';
import { GENERATOR } from './render-page.js';
import { type HtmlSettings, renderHtmlAhead, verdictPieces, writeHtml } from './write-html.js';

/** Writes one self-contained page to `html-output`, or else to `index.html` in `outputDir`. */
export class HtmlReporter implements IPostReporter {
  readonly #texts = new FeatureTexts();
  readonly #announcer = new Announcer();

  /** @internal */
  readonly [REPORT] = new ReportFile({
    fileOf: (options) => this.files(options)[0],
    isReport: (head) => head.includes(GENERATOR),
    verdictPieces,
    write: (file, results, options) => writeHtml(results, this.#settingsFor(file, options)),
    renderAhead: (file, part, options) => renderHtmlAhead(part, this.#settingsFor(file, options)),
    changed: (file, results, options) =>
      this.#announcer.announce(file, results, options?.watchMode === true),
    closed: () => this.#announcer.close(),
  });

  #settingsFor(file: string, options: Options): HtmlSettings {
    return {
      file,
      root: options?.root ?? '.',
      folderReadmes: options?.folderReadmes as boolean | undefined,
      isLive: options?.watchMode === true || isWatched(file),
      texts: this.#texts,
    };
  }

  async execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): Promise<void> {
    this[REPORT].write(withIntroduction(results, options), options);
  }

  files(options?: Partial<PostReporterOptions>): [string] {
    return [outputFile(options, 'html-output', 'index.html')];
  }
}
