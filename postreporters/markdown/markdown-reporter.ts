import path from 'node:path';
import { oneOf, optionError } from '../../helpers/option-error.js';
import type { ExecutionResults } from '../../model/types.js';
import { warnOfMisspelling } from '../../system/misspelt-options.js';
import { writeFileSafely } from '../../system/write-file.js';
import { VERDICT_WORDS } from '../../views/verdict.js';
import { REPORT } from '../built-in-report.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from '../contract.js';
import { FeatureTexts } from '../feature-texts.js';
import { ReportFile } from '../report-file.js';
import {
  budgetOf,
  type MarkdownOptions,
  REPORT_FLAVORS,
  renderMarkdown,
  renderVerdictAlone,
  SMALLEST_BUDGET,
} from './render-markdown.js';

export interface MarkdownReporterOptions extends MarkdownOptions {
  /** This report's own file, for a second report beside the one at `md-output`. Relative to Vitest's root. */
  file?: string;
}

/** Every flavour and budget opens with the verdict, though not all have room for the signature. */
const OPENING = new RegExp(`^(?:# .*\\s+)?\\S+ \\*\\*(?:${VERDICT_WORDS.join('|')})\\*\\*`);

function checkMarkdownOptions({ flavor, maxBytes }: MarkdownOptions): void {
  if (flavor !== undefined && !REPORT_FLAVORS.includes(flavor))
    throw optionError('flavor', flavor, oneOf(REPORT_FLAVORS));
  if (maxBytes !== undefined && !(typeof maxBytes === 'number' && maxBytes >= SMALLEST_BUDGET)) {
    throw optionError('maxBytes', maxBytes, `a number, ${SMALLEST_BUDGET} or more`);
  }
}

/** Writes the report to `md-output`, or else to `report.md` in `outputDir`. */
export class MarkdownReporter implements IPostReporter {
  readonly #settings: MarkdownReporterOptions;
  readonly #texts = new FeatureTexts();
  /** @internal */
  readonly [REPORT] = new ReportFile({
    fileOf: (options) => this.files(options)[0],
    isReport: (head) => OPENING.test(head),
    verdictPieces: (results) => [renderVerdictAlone(results, this.#settings)],
    maxBytes: () => budgetOf(this.#settings),
    write: (file, results, options) => {
      const texts = options?.watchMode === true ? this.#texts : undefined;
      const place = { root: options?.root, folder: path.dirname(file), texts };
      writeFileSafely(file, renderMarkdown(results, this.#settings, place));
    },
  });

  constructor(settings: MarkdownReporterOptions = {}) {
    warnOfMisspelling('MarkdownReporter', settings, ['file', 'flavor', 'maxBytes']);
    checkMarkdownOptions(settings);
    this.#settings = settings;
  }

  execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): void {
    this[REPORT].write(results, options);
  }

  files(options?: Partial<PostReporterOptions>): [string] {
    const { file = options?.['md-output'] } = this.#settings;
    return [outputFile({ ...options, 'md-output': file }, 'md-output', 'report.md')];
  }
}
