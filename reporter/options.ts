import { oneOf, optionError } from '../helpers/option-error.js';
import { isRecord } from '../helpers/unknown.js';
import { isWebUrl } from '../helpers/urls.js';
import type { IPostReporter } from '../postreporters/contract.js';
import { FORMATS, type OutputOptions } from '../postreporters/formats.js';
import { HISTORY_LIMITS, isHistoryLimit } from '../postreporters/history/keep-history.js';
import { warnOfMisspelling } from '../system/misspelt-options.js';
import type { ThemeName, ThemeOverrides } from '../themes/types.js';
import { readDetailLevel } from './console/detail-level.js';

export interface LiveDocOptions extends OutputOptions {
  /**
   * Flags joined by `+`: `spec`, `list`, `summary`, `headers`, `auto`, `minimal`, `silent`.
   * @default 'spec+summary+headers', or 'minimal' when an AI agent runs Vitest
   */
  detailLevel?: string;
  /** @default 'default' */
  theme?: ThemeName | ThemeOverrides;
  /** Forces colour on or off. By default it follows the terminal, `NO_COLOR` and `FORCE_COLOR`. */
  colors?: boolean;
  /** A file for a plain-text copy of the console report. */
  output?: string;
  /** Leading folders to hide in the console's headings, such as `src/`. */
  removeHeaderText?: string;
  /** The post-reporters to run after the tests, in order. They replace the default ones. */
  postReporters?: readonly IPostReporter[];
  /**
   * Where the built-in reports go. `--outputFile.living-docs=DIR` overrides it.
   * @default 'living-docs'
   */
  outputDir?: string;
  /** A Markdown file that opens the HTML and the pages' index. */
  introduction?: string;
  /**
   * `true` shows each folder's whole `README.md` in the HTML, and `false` reads none. By default,
   * the front page shows the first sentence of each top folder's.
   */
  folderReadmes?: boolean;
  /**
   * Read the source of plain tests, and show it in the reports. `false` keeps it out of every output.
   * @default true
   */
  testCode?: boolean;
  /** Tie plain tests to the exports that they are about, and show those above them. By default, as `testCode`. */
  reference?: boolean;
  /**
   * More strings or patterns to hide in what a run prints and throws. `false` hides nothing. By default,
   * secret environment variables, values announced with `::add-mask::`, and credentials in headers and URLs are hidden.
   */
  mask?: boolean | string | RegExp | readonly (string | RegExp | undefined)[];
  /** The documentation's title. By default, the package's name. */
  title?: string;
  /** Globs for the feature files of other BDD libraries that their specs do not name. */
  features?: string | readonly string[];
  /** An earlier run's `results.json`. Reports then say what changed since. */
  baseline?: string;
  /** A file in which the results of past runs are kept. Reports then tell a new failure from an old one. */
  history?: string;
  /**
   * How many runs the history keeps.
   * @default 30
   */
  historyLimit?: number;
  /** Read the history, and do not add to it. By default, in a pull request on GitHub Actions or GitLab CI. */
  historyReadOnly?: boolean;
  /**
   * Where the commit under test can be browsed: a URL that file paths follow, or one with `{path}`
   * and `{line}`. `false` gives no links. By default, that of GitHub Actions or GitLab CI.
   */
  sourceUrl?: string | false;
  /** Vitest's root, as a path from the repository's. By default, from the nearest `.git`. */
  sourceRoot?: string;
  /** Annotate failures on GitHub Actions. By default, unless Vitest's own reporter does. */
  githubAnnotations?: boolean;
  /** Tag prefixes, each with the URL of its tickets. `{id}` is the rest of the tag, `{tag}` all of it. */
  tagLinks?: Record<string, string>;
  /** Any other key reaches the post-reporters. One that ends in `-output` is a file path. */
  [key: string]: unknown;
}

type Rule = [isValid: (value: unknown) => boolean, expected: string];

const isString = (value: unknown): boolean => typeof value === 'string';
const isPath = (value: unknown): boolean => isString(value) && value !== '';
/** An environment variable that is not set is a fair entry, and hides nothing. */
const isMaskEntry = (value: unknown): boolean =>
  value === undefined || isString(value) || value instanceof RegExp;
const FLAG: Rule = [(value) => typeof value === 'boolean', oneOf(['true', 'false'])];
const FILE: Rule = [isPath, 'a file path'];

const RULES: Record<string, Rule> = {
  colors: FLAG,
  output: FILE,
  removeHeaderText: [isString, 'a path prefix'],
  postReporters: [Array.isArray, 'an array of post-reporters'],
  outputDir: [isPath, 'a folder path'],
  ...Object.fromEntries(FORMATS.flatMap(({ option }) => (option ? [[option, FILE]] : []))),
  title: [isString, 'a string'],
  introduction: FILE,
  tagLinks: [
    (value) => isRecord(value) && Object.values(value).every(isWebUrl),
    'an object of tag prefixes and http(s) URL templates',
  ],
  baseline: FILE,
  history: FILE,
  historyLimit: [isHistoryLimit, HISTORY_LIMITS],
  historyReadOnly: FLAG,
  features: [(value) => [value].flat().every(isPath), 'a glob, or an array of globs'],
  sourceUrl: [(value) => value === false || isWebUrl(value), 'an http(s) URL, or false'],
  sourceRoot: [isString, 'a folder path'],
  githubAnnotations: FLAG,
  folderReadmes: FLAG,
  testCode: FLAG,
  reference: FLAG,
  mask: [
    (value) => typeof value === 'boolean' || [value].flat().every(isMaskEntry),
    'an array of strings and regular expressions, or false',
  ],
};

/** Throws on a wrong value for a known key, so that the mistake shows before any test runs. */
export function checkOptions(options: LiveDocOptions): void {
  if (!isRecord(options)) throw optionError('options', options, 'an object');
  for (const [name, [isValid, expected]] of Object.entries(RULES)) {
    if (options[name] !== undefined && !isValid(options[name]))
      throw optionError(name, options[name], expected);
  }
  readDetailLevel(options.detailLevel);
  warnOfUnknownKeys(options);
  for (const [index, postReporter] of (options.postReporters ?? []).entries()) {
    if (typeof postReporter?.execute === 'function') continue;
    const expected =
      'an object with an execute(results, options) method, such as new JsonReporter()';
    throw optionError(`postReporters[${index}]`, postReporter, expected);
  }
}

function warnOfUnknownKeys(options: LiveDocOptions): void {
  // An exporter's own `xml-output` is no misspelling of `html-output`.
  const mayBeTheirs = (key: string): boolean =>
    options.postReporters !== undefined && key.endsWith('-output');
  const ours = Object.entries(options).filter(([key]) => !mayBeTheirs(key));
  warnOfMisspelling('the reporter', Object.fromEntries(ours), [
    'detailLevel',
    'theme',
    ...Object.keys(RULES),
  ]);
}
