import { existsSync } from 'node:fs';
import path from 'node:path';
import { oneOf, optionError } from '../../helpers/option-error.js';
import { withoutSign } from '../../helpers/text.js';
import type { ExecutionResults } from '../../model/types.js';
import { warnOfMisspelling } from '../../system/misspelt-options.js';
import { InputError } from '../../system/read-text.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from '../contract.js';
import { withIntroduction } from '../prose/introduction.js';
import { flavorOf, PAGE_FLAVORS } from './flavors.js';
import { MANIFEST_NAME, type PageSettings, readManifest } from './manifest.js';
import { planPages } from './plan-pages.js';
import { writePages } from './write-pages.js';

export interface MarkdownPagesOptions {
  /** Relative to Vitest's root. By default, `pages` in `outputDir`. */
  dir?: string;
  /** @default 'github' */
  flavor?: PageSettings['flavor'];
  /** Features, groups, scenarios and tables with one of these tags are left out. */
  excludeTags?: readonly string[];
  /**
   * Show the code of plain tests, with their suites grouped by file and their repeats folded.
   * By default, as `reference`.
   */
  testCode?: boolean;
  /**
   * Show each subject above its tests, with stored snapshots and the code of tests from helpers. It needs `testCode`.
   * @default false
   */
  reference?: boolean;
}

/** Writes documentation to commit or publish: an index, and a page for each feature. */
export class MarkdownPagesReporter implements IPostReporter {
  readonly #dir: string | undefined;
  readonly #settings: PageSettings;

  constructor(options: MarkdownPagesOptions = {}) {
    warnOfMisspelling('MarkdownPagesReporter', options, [
      'dir',
      'flavor',
      'excludeTags',
      'testCode',
      'reference',
    ]);
    const {
      dir,
      flavor = 'github',
      excludeTags = [],
      reference = false,
      testCode = reference,
    } = options;
    if (dir !== undefined && (typeof dir !== 'string' || dir === ''))
      throw optionError('dir', dir, 'a folder path');
    if (!PAGE_FLAVORS.includes(flavor)) throw optionError('flavor', flavor, oneOf(PAGE_FLAVORS));
    if (!Array.isArray(excludeTags) || excludeTags.some((tag) => typeof tag !== 'string')) {
      throw optionError('excludeTags', excludeTags, 'an array of tags');
    }
    for (const [name, value] of Object.entries({ reference, testCode }))
      if (typeof value !== 'boolean') throw optionError(name, value, oneOf(['true', 'false']));
    if (reference && !testCode)
      throw optionError('testCode', testCode, 'true, as the reference is made from the code');
    this.#dir = dir;
    this.#settings = {
      flavor,
      excludeTags: [...new Set(excludeTags.map(withoutSign))].sort(),
      ...(testCode && { testCode }),
      ...(reference && { reference }),
    };
  }

  execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): void {
    const dir = this.#folder(options);
    const manifest = readManifest(dir);
    if (
      !manifest &&
      results.run.partial &&
      existsSync(path.join(dir, flavorOf(this.#settings.flavor).index))
    ) {
      throw new InputError(
        `${dir} has an index but no ${MANIFEST_NAME}, so a partial run cannot update it. Run the whole suite once.`,
      );
    }
    const target = { settings: this.#settings, place: { root: options?.root ?? '.', folder: dir } };
    writePages(dir, planPages(withIntroduction(results, options), manifest, target));
  }

  files(options?: Partial<PostReporterOptions>): string[] {
    return [path.join(this.#folder(options), flavorOf(this.#settings.flavor).index)];
  }

  #folder(options: Partial<PostReporterOptions> | undefined): string {
    return outputFile({ ...options, 'pages-output': this.#dir }, 'pages-output', 'pages');
  }
}
