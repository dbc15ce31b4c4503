// Finds a test that no longer reaches the code that it is about.
import { topicOf } from '../../helpers/paths.js';
import type { Finding } from '../../model/types.js';
import { modulePathOf } from '../../source/imported.js';
import { linesOf, quote } from './quote.js';
import { type Checkout, type EditedTest, findingOf, type Side } from './tests.js';

const STAND_IN =
  /(?:^|[/._-])(?:fake|mock|stub|dumm(?:y|ie)|double|fixture)s?(?:[/._-]|$)|(?:^|\/)(?:fake|mock|stub)[A-Z]/;
const OWN_MODULE = /^(?:\.|[@~]\/|#)/;

const bare = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/**
 * The imports that a test is about, each with its module: those that its file or a suite is named after. If it uses
 * none of those, they are the project's own functions whose results it checks, or those from its package's name.
 */
export function subjectsOf(
  { entry, reading }: Side,
  checkout?: Checkout,
): [name: string, from: string][] {
  const imports = [...(reading?.imports ?? [])].filter(
    ([, from]) => !/^(?:vitest|node:)/.test(from),
  );
  const topic = bare(topicOf(entry.feature.filename));
  const names = [topic, ...entry.path.map((title) => bare(/^\W*[\w$]*/.exec(title)?.[0] ?? ''))];
  const named = imports.filter(
    ([name, from]) =>
      names.includes(bare(name)) || bare(topicOf(`${modulePathOf(from, '')}.js`)) === topic,
  );
  const isChecked = (name: string): boolean =>
    Boolean(
      reading?.checks.some(({ actual }) => actual.replace(/^new /, '').startsWith(`${name}(`)),
    );
  return named.length > 0
    ? named
    : imports.filter(
        ([name, from]) =>
          (OWN_MODULE.test(from) && isChecked(name)) ||
          `${from}/`.startsWith(`${checkout?.packageName}/`),
      );
}

function isMocked(name: string, from: string, { entry, reading }: Side): boolean {
  const module = modulePathOf(from, entry.feature.filename);
  const keepsOthers = (factory: string): boolean =>
    /\.\.\./.test(factory) && !(factory.match(/[\w$]+/g) as string[]).includes(name);
  const mocks = reading?.mocks.filter(
    (each) => modulePathOf(each.from, entry.feature.filename) === module,
  );
  return Boolean(
    reading?.stubs.includes(name) || mocks?.some(({ factory }) => !keepsOthers(factory)),
  );
}

export function findMockedSubject(
  edit: EditedTest,
  checkout: Checkout | undefined,
): Finding | undefined {
  const { before, after } = edit;
  for (const [name, from] of subjectsOf(before, checkout)) {
    const found = (words: string, was: string, is: string): Finding =>
      findingOf(
        edit,
        'subject-mocked',
        `Its subject ${quote(name)} is now ${words}.`,
        linesOf(was, is),
      );
    const now = after.reading?.imports.get(name);
    const importOf = ({ entry }: Side, specifier: string): string =>
      entry.feature.imports?.find((line) => line.includes(specifier) && line.includes(name)) ?? '';
    if (now === undefined) {
      if (after.reading?.declared.has(name) && !before.reading?.declared.has(name))
        return found("declared in the test's own file", importOf(before, from), '');
      continue;
    }
    if (isMocked(name, now, after) && !isMocked(name, from, before))
      return found('mocked', '', after.reading?.stubs.includes(name) ? '' : `vi.mock('${now}')`);
    const [was, is] = [
      modulePathOf(from, before.entry.feature.filename),
      modulePathOf(now, after.entry.feature.filename),
    ];
    // A module that has moved, or that passes the subject on, gives the same subject.
    const isOther =
      (STAND_IN.test(now) && !STAND_IN.test(from)) ||
      (was !== is && checkout?.declares(was, name) && checkout.declares(is, name));
    if (isOther)
      return found(
        `imported from ${quote(now)}, and not from ${quote(from)}`,
        importOf(before, from),
        importOf(after, now),
      );
  }
  return undefined;
}
