// Decides which of the product's exports a test is about. Where the evidence is divided, it is about none.
import { groupBy } from '../../helpers/lists.js';
import type { Import, TestUsage, Use } from '../usage/usage.js';

/** An export of the product that a test file imports. */
export interface Candidate {
  /** The names that it is known by: its own, and the one that the file imports. */
  names: string[];
  /** The test file is named after it. */
  isNamesake: boolean;
  /** The test file's name starts with it, as `persistAsync` does with `persist`. */
  startsFileName: boolean;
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

/** How one test uses an export. */
interface Role<Export> {
  export: Export;
  isAtHome: boolean;
  isCalled: boolean;
  /** The test itself uses it, and not only a hook. */
  isInTest: boolean;
  isEffect: boolean;
  /** An assertion checks a value that comes from it. */
  isChecked: boolean;
  /** Every such value is one that it returned. */
  isCheckedDirectly: boolean;
}

/** The file's name has the first word, as a title may also name what the subject is tried with. */
export function chooseSubject<Export extends Candidate>(
  evidence: Evidence<Export>,
): Export | undefined {
  const roles = readRoles(evidence);
  // A value of a plain name, such as the table `users`, may only be something that the test arranges with.
  const central = roles.filter(
    (each) =>
      each.isCalled ||
      each.isChecked ||
      each.export.isNeighbour ||
      roles.length === 1 ||
      each.export.names.some(readsAsCode),
  );
  const named = findNamed(evidence.titles, central);
  const namedAtHome = named.filter(({ isAtHome }) => isAtHome);
  if (namedAtHome.length > 0)
    return (only(namedAtHome.filter(({ isChecked }) => isChecked)) ?? namedAtHome.at(-1))?.export;

  const isExercised = (each: Role<Export>): boolean =>
    each.isChecked ||
    (each.isInTest &&
      each.isCalled &&
      (each.export.isNeighbour || roles.every(({ isAtHome }) => isAtHome)));
  const home = central.filter(
    (each) => each.export.isNamesake || (each.isAtHome && isExercised(each)),
  );
  // The title `z.partial` says which of a namespace's many exports is meant, whatever the file's name.
  const title = evidence.titles.at(-1) ?? '';
  const isOfNamespace =
    /^[a-z]\w*\.[\w$]/.test(title) && evidence.test?.uses.some((use) => use.import.isDotted);
  if (isOfNamespace && !home.some((each) => each.export.names.some((name) => title.includes(name))))
    return only(named)?.export;
  // A title that names an export says more than a module of many exports, such as an index.
  if (named.length > 0 && !home.some((each) => each.export.isNamesake)) return only(named)?.export;
  if (home.length === 0) return findSole(roles, evidence)?.export;

  const checked = home.filter(({ isChecked }) => isChecked);
  // A title says one thing and the file's name another, and the assertions do not side with the file.
  if (checked.length === 0 && named.some(({ isChecked }) => isChecked)) return undefined;
  // In `format(split(10))` either may be the subject. A class, or the module's namesake, only makes the input.
  const makesInput = ({ export: { isNamesake, names } }: Role<Export>): boolean =>
    isNamesake || /^\p{Lu}/u.test(names[0] ?? '');
  const active = home.filter(
    (each) => each.isChecked || each.isEffect || (each.isCalled && !makesInput(each)),
  );
  const namesakes = home.filter(
    (each) => each.export.isNamesake && checked.every((other) => other === each),
  );
  return (only(home) ?? only(active) ?? only(namesakes))?.export;
}

function readRoles<Export extends Candidate>({
  test,
  setUp,
  exportOf,
}: Evidence<Export>): Role<Export>[] {
  const { uses = [], heads = [] } = test ?? {};
  const all = groupBy([...uses, ...setUp], (use) => exportOf(use.import));
  return [...all].flatMap(([found, ofExport]) => {
    const own = heads.filter((head) => exportOf(head.import) === found);
    const inTest = uses.filter((use) => exportOf(use.import) === found);
    return found
      ? {
          export: found,
          isAtHome: found.isNamesake || found.isInHomeModule,
          isCalled: ofExport.some(({ isCalled }) => isCalled),
          isInTest: inTest.length > 0,
          isEffect: inTest.some(({ isEffect }) => isEffect),
          isChecked: own.length > 0,
          isCheckedDirectly: own.length > 0 && own.every(({ isDirect }) => isDirect),
        }
      : [];
  });
}

/**
 * With no name to go by, a test is about the only function or class that it calls, if it checks what that returns.
 * One of a namespace does not count, as a fluent API has the same few behind every test.
 */
function findSole<Export extends Candidate>(
  roles: readonly Role<Export>[],
  { test, hasHome, isOwn, exportOf }: Evidence<Export>,
): Role<Export> | undefined {
  const sole = only(roles.filter(({ isChecked }) => isChecked));
  if (hasHome || !sole?.isCheckedDirectly || !sole.isCalled || sole.export.mayBeHelper)
    return undefined;
  const calls = test?.uses.filter((use) => use.isCalled && isOwn(use.import)) ?? [];
  const isAlone = calls.every(
    (use) => exportOf(use.import) === sole.export && !use.import.isDotted,
  );
  return isAlone ? sole : undefined;
}

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** The name, or the dotted names, that a title starts with. A later name is often only what the subject is tried with. */
const LEADING_NAMES =
  /^(?:(?:the|new|class|function) )?([^\p{L}$_]*)([\p{L}\p{N}$_]+(?:[.#][\p{L}\p{N}$_]+)*)(.*)$/su;

/** The exports that the titles start with, outermost first. A word that may be prose, as in "split bills are rounded", needs more evidence. */
function findNamed<Export extends Candidate>(
  titles: readonly string[],
  roles: readonly Role<Export>[],
): Role<Export>[] {
  const named = titles.flatMap((title, index) => {
    const [, before = '', path = '', after = ''] = LEADING_NAMES.exec(title) ?? [];
    const namedBy = (name: string): Role<Export>[] =>
      roles.filter((each) => each.export.names.includes(name));
    // In `Dialog.Title`, the last name says the most.
    const name = path.split(/[.#]/).findLast((each) => namedBy(each).length > 0);
    const role = name !== undefined && only(namedBy(name));
    if (!role || /^[-/]\w/.test(after) || /["'/]$/.test(before)) return [];
    const isOfSuite = index < titles.length - 1;
    const isMarked = name !== path || /[`<]$/.test(before) || after.startsWith('(');
    const isClear = isOfSuite
      ? readsAsCode(name) || !/\p{L}/u.test(after) || role.export.startsFileName
      : readsAsCode(name) && role.isChecked;
    const isSure = isMarked || isClear || role.isCheckedDirectly;
    // A test's title in prose, such as "total includes the tax", counts only for what the test calls.
    return isSure || (role.isAtHome && (isOfSuite || role.isInTest)) ? role : [];
  });
  return [...new Set(named)];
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
  const [, , path = ''] = LEADING_NAMES.exec(titles.at(-1) ?? '') ?? [];
  const sole = only([...new Set(called)]);
  return path.split(/[.#]/).findLast(isUsed) ?? (sole && isUsed(sole) ? sole : undefined);
}
