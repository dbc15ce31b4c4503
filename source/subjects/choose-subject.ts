// Decides which of the product's exports a test is about. Where the evidence is divided, it is about none.
import type { Head, Import, TestUsage, Use } from '../usage/usage.js';

/** An export of the product that a test file imports. */
export interface Candidate {
  /** The names that it is known by: its own, and the one that the file imports. */
  names: string[];
  /** The test file is named after it. */
  isNamesake: boolean;
  /** The test file is named after its module, or is that module. */
  isInHomeModule: boolean;
  /** The test file stands beside its module, or in a folder of tests there. */
  isNeighbour: boolean;
  /** Its file has a name, such as `helpers`, that tests' own code often has. */
  mayBeHelper: boolean;
}

export interface Evidence<Export extends Candidate> {
  /** Those of the suites around the test, outermost first, and then its own. */
  titles: readonly string[];
  test: TestUsage | undefined;
  /** The uses in the hooks and other statements that run for the test. */
  setUp: readonly Use[];
  exportOf(imported: Import): Export | undefined;
  /** True for an import from one of the project's own files, whether or not it can be a subject. */
  isOwn(imported: Import): boolean;
  /** There is a module that the test file is named after, so a test that does not use it is no test of what it does use. */
  hasHome: boolean;
}

export function chooseSubject<Export extends Candidate>(
  evidence: Evidence<Export>,
): Export | undefined {
  const { titles, test, setUp, exportOf } = evidence;
  const { uses = [], heads = [] } = test ?? {};
  const among = (some: readonly (Use | Head)[]): Export[] => [
    ...new Set(some.flatMap((each) => exportOf(each.import) ?? [])),
  ];
  const all = [...uses, ...setUp];
  const [used, usedByTest, checked] = [among(all), among(uses), among(heads)];
  const called = among(all.filter(({ isCalled }) => isCalled));
  const checkedDirectly = among(heads.filter(({ isDirect }) => isDirect));

  // A value of a plain name, such as the table `users`, may only be something that the test arranges with.
  const isCentral = (each: Export): boolean =>
    called.includes(each) ||
    checked.includes(each) ||
    each.isNeighbour ||
    used.length === 1 ||
    each.names.some(readsAsCode);
  const isAtHome = (each: Export): boolean => each.isNamesake || each.isInHomeModule;
  const isExercised = (each: Export): boolean =>
    checked.includes(each) ||
    (usedByTest.includes(each) &&
      called.includes(each) &&
      (each.isNeighbour || used.every(isAtHome)));
  const home = used.filter((each) =>
    each.isNamesake ? isCentral(each) : each.isInHomeModule && isExercised(each),
  );

  const namedBy = (each: Export): Naming | undefined =>
    strongest(titles.map((title, index) => namingOf(title, each, index < titles.length - 1, used)));
  const named = used.filter((each) => {
    const naming = isCentral(each) && namedBy(each);
    return naming === 'clear' || (naming && (isAtHome(each) || checkedDirectly.includes(each)));
  });
  const pick = (some: readonly Export[]): Export | undefined =>
    only(some) ?? only(some.filter((each) => checked.includes(each)));

  if (named.some(isAtHome))
    return pick(named.filter(isAtHome)) ?? innermost(named.filter(isAtHome), titles);
  if (home.length === 0 && named.length > 0) return pick(named);
  if (home.length > 0) {
    // The title says one thing and the file's name another, and the assertions do not settle it for the file.
    if (
      named.some((each) => checked.includes(each)) &&
      !home.some((each) => checked.includes(each))
    )
      return undefined;
    const changing = among(uses.filter(({ isEffect }) => isEffect)).filter(isAtHome);
    const active = home.filter((each) => checked.includes(each) || changing.includes(each));
    return (
      only(home) ??
      only(active) ??
      only(
        home.filter(
          (each) =>
            each.isNamesake && !active.some((other) => other !== each && checked.includes(other)),
        ),
      )
    );
  }
  const sole = only(checkedDirectly);
  const callsOthers = uses.some(
    (use) => use.isCalled && evidence.isOwn(use.import) && exportOf(use.import) !== sole,
  );
  const isSure = sole && !evidence.hasHome && !callsOthers && !sole.mayBeHelper;
  return isSure && called.includes(sole) && checked.length === 1 ? sole : undefined;
}

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** In `describe('money')` with `describe('split')` inside it, the inner title says more. */
function innermost<Export extends Candidate>(
  some: Export[],
  titles: readonly string[],
): Export | undefined {
  const title = titles.findLast((each) =>
    some.some((candidate) => namingOf(each, candidate, true, some)),
  );
  return only(some.filter((each) => namingOf(title ?? '', each, true, some)));
}

/** A `possible` naming may also be an ordinary word, as in "split bills are rounded". */
type Naming = 'clear' | 'possible';

function strongest(namings: readonly (Naming | undefined)[]): Naming | undefined {
  return namings.includes('clear') ? 'clear' : namings.find(Boolean);
}

/** The name, or the dotted names, that a title starts with. A later name is often only what the subject is tried with. */
const LEADING_NAMES =
  /^(?:(?:the|new|class|function) )?([^\p{L}$_]*)([\p{L}\p{N}$_]+(?:[.#][\p{L}\p{N}$_]+)*)(.*)$/su;

function namingOf(
  title: string,
  { names }: Candidate,
  isOfSuite: boolean,
  others: readonly Candidate[],
): Naming | undefined {
  const [, before = '', path = '', after = ''] = LEADING_NAMES.exec(title) ?? [];
  // In `Dialog.Title`, the last name says the most.
  const name = path
    .split(/[.#]/)
    .findLast((each) => others.some((other) => other.names.includes(each)));
  if (name === undefined || !names.includes(name) || /^[-/]\w/.test(after) || /["'/]$/.test(before))
    return undefined;
  const isMarked = name !== path || /[`<]$/.test(before) || after.startsWith('(');
  return isMarked || readsAsCode(name) || (isOfSuite && !/\p{L}/u.test(after))
    ? 'clear'
    : 'possible';
}

function readsAsCode(name: string): boolean {
  return /.\p{Lu}|[$_]/u.test(name);
}

/**
 * The member of a class that a test is about: the one that a title names, or else the only one that the test calls.
 * `used` are the properties that the test reads, and `called` the methods that it calls on the class.
 */
export function chooseMember(
  members: readonly string[],
  titles: readonly string[],
  used: readonly string[],
  called: readonly string[],
): string | undefined {
  const isUsed = (name: string): boolean =>
    members.includes(name) && (name === 'constructor' || used.includes(name));
  for (const title of titles.slice(0, -1).reverse()) {
    const words = title.match(/[\p{L}\p{N}$_]+/gu) ?? [];
    const named = words.filter(
      (word, index) => isUsed(word) && (index === 0 || words.length === 2 || readsAsCode(word)),
    );
    if (named.length > 0) return only([...new Set(named)]);
  }
  const [, , path = '', after = ''] = LEADING_NAMES.exec(titles.at(-1) ?? '') ?? [];
  const name = path.split(/[.#]/).findLast(isUsed);
  const isClear =
    name &&
    (name !== path || readsAsCode(name) || !/^ \p{L}/u.test(after) || called.includes(name));
  return isClear ? name : only([...new Set(called.filter(isUsed))]);
}
