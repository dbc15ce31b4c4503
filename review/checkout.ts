// Asks the product's files what they declare. Their text is enough for that, so none is parsed.
import { escapeRegExp } from '../helpers/text.js';
import type { ExecutionResults } from '../model/types.js';
import { findModule, readerOf } from '../source/imported.js';
import type { Checkout } from './findings/tests.js';

export function isDeclaredIn(text: string, name: string): boolean {
  return new RegExp(
    `(?:^|\\s)(?:function\\*?|class|const|let|var|enum)\\s+${escapeRegExp(name)}(?![\\w$])`,
  ).test(text);
}

export function checkoutAt(root: string): Omit<Checkout, 'fileThatLost'> {
  const read = readerOf(root);
  return {
    packageName: /"name"\s*:\s*"([^"]+)"/.exec(read('package.json') ?? '')?.[1],
    declares: (module, name) => isDeclaredIn(findModule(module, read)?.text ?? '', name),
  };
}

/** Nothing unless `root` holds the files that `head` ran. */
export function checkoutOfRuns(
  root: string,
  base: ExecutionResults,
  head: ExecutionResults,
): Checkout | undefined {
  const [{ filename = '' } = {}] = head.features;
  if (readerOf(root)(filename) === undefined) return undefined;
  const { declares, packageName } = checkoutAt(root);
  const named = ({ subjects = [] }: ExecutionResults, name: string): string[] =>
    subjects.filter((each) => each.name === name).map(({ location }) => location.file);
  return {
    declares,
    packageName,
    fileThatLost: (name) =>
      named(head, name).length > 0
        ? undefined
        : named(base, name).find((file) => !declares(file, name)),
  };
}
