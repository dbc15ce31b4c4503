// Asks the product's files what they declare. Their text is enough for that, so none is parsed.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { escapeRegExp } from '../helpers/text.js';
import type { ExecutionResults } from '../model/types.js';
import type { Checkout } from './findings/tests.js';

const EXTENSIONS = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'];

export function isDeclaredIn(text: string, name: string): boolean {
  return new RegExp(
    `(?:^|\\s)(?:function\\*?|class|const|let|var|enum)\\s+${escapeRegExp(name)}(?![\\w$])`,
  ).test(text);
}

export function declaresIn(root: string): Checkout['declares'] {
  return (module, name) =>
    ['', ...EXTENSIONS.flatMap((end) => [`.${end}`, `/index.${end}`])]
      .map((end) => path.resolve(root, module + end))
      .some((file) => {
        try {
          return statSync(file).isFile() && isDeclaredIn(readFileSync(file, 'utf8'), name);
        } catch {
          return false;
        }
      });
}

/** Nothing unless `root` holds the files that `head` ran. */
export function checkoutOfRuns(
  root: string,
  base: ExecutionResults,
  head: ExecutionResults,
): Checkout | undefined {
  const [{ filename = '' } = {}] = head.features;
  if (!statSync(path.resolve(root, filename), { throwIfNoEntry: false })?.isFile())
    return undefined;
  const declares = declaresIn(root);
  const named = ({ subjects = [] }: ExecutionResults, name: string): string[] =>
    subjects.filter((each) => each.name === name).map(({ location }) => location.file);
  return {
    declares,
    fileThatLost: (name) =>
      named(head, name).length > 0
        ? undefined
        : named(base, name).find((file) => !declares(file, name)),
  };
}
