import type { OxcError, ParserOptions, Program } from 'oxc-parser';
import { lazyPackage } from '../system/lazy-package.js';
import type { SourceFile } from './declarations.js';
import { readProgram } from './read/read-contents.js';
import type { Tree } from './tree/modules.js';
import { Scopes } from './tree/scopes.js';
import { SourceText } from './tree/source-text.js';
import { walk } from './tree/walk.js';
import { readUsage } from './usage/read-usage.js';

/** The parser is a native module, so it is loaded only when a file has a plain test. */
export const parser = lazyPackage<typeof import('oxc-parser')>('oxc-parser');

/** Vite's source maps count only `\n`, so they misplace the code below any other line break. */
const RARE_LINE_BREAK = /[\u2028\u2029]|\r(?!\n)/;
/** A source map has no entry for the end of a template, so a call there gets the line of some earlier code. */
const TEMPLATE_TABLE = /\.(?:each|for)\s*(?:<[^`]{0,2000}>\s*)?`/;

/** Without one of these words, a type annotation can refer only to imports and globals. */
const HAS_OWN_TYPES = /\b(?:(?:interface|class|enum|typeof)\b|type\s+[^\s{]+\s*[=<])/;

export type Language = 'js' | 'jsx' | 'ts' | 'tsx';

/** Nothing for a file that a plugin turns into tests, such as a `.feature` file. */
export function languageOf(file: string): Language | undefined {
  return /\.[cm]?([jt]sx?)$/.exec(file)?.[1] as Language | undefined;
}

/** Nothing if the text does not parse. */
export function parseSource(
  text: string,
  language: Language,
  readsUsage = false,
): SourceFile | undefined {
  const tree = parseTree(text, language);
  if (!tree) return undefined;
  const { program, source, scopes } = tree;
  const usage = readsUsage ? readUsage(program, source, scopes) : undefined;
  return { usage, ...readProgram(tree) };
}

/** Nothing if the text does not parse. */
export function parseTree(text: string, language: Language): Tree | undefined {
  const code = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const options: ParserOptions = {
    // Many projects have JSX in files that end in `.js`.
    lang: language === 'js' ? 'jsx' : language,
    sourceType: 'module',
    // A tree without type annotations is quicker to build.
    astType: language.startsWith('ts') && HAS_OWN_TYPES.test(code) ? 'ts' : 'js',
    preserveParens: false,
  };
  const { errors, program, comments } = parser().parseSync(`source.${language}`, code, options);
  if (!isWhole(errors, program)) return undefined;
  const landmarks = walk(program);
  const source = new SourceText(code, comments, landmarks.templates);
  const hasExactLines = !RARE_LINE_BREAK.test(text) && !TEMPLATE_TABLE.test(source.of(program));
  return { program, source, scopes: new Scopes(landmarks), language, hasExactLines };
}

/** The parser also reports some errors of the type checker, which a test may expect. Its tree is whole after those. */
export function isWhole(errors: readonly OxcError[], { body }: Program): boolean {
  return errors.every(
    ({ codeframe }) => body.length > 0 && /^\s*\S+ TS\(\d+\)/.test(codeframe ?? ''),
  );
}
