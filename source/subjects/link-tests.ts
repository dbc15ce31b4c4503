// Ties the tests of one file to their subjects.
import type { Span } from 'oxc-parser';
import { firstAtLeast } from '../../helpers/lists.js';
import type { Scenario, Subject, SynopsisLine } from '../../model/types.js';
import type { Pair } from '../declarations.js';
import type { ProductFile } from '../product/product-file.js';
import { NAMES_A_SECRET } from '../product/signatures.js';
import type { Import, TestUsage, Usage, Use } from '../usage/usage.js';
import { chooseMember, chooseSubject } from './choose-subject.js';
import { bindingOf, type Subjects } from './describe-subject.js';
import { type Export, findExports, type Project } from './find-exports.js';
import { readLiteral } from './literal.js';
import { type Replacement, readSynopsis } from './synopsis.js';

export interface FileToLink {
  /** Absolute, with forward slashes. */
  path: string;
  usage: Usage;
  tests: readonly TestToLink[];
  /** When the file ran, in milliseconds since 1970. Left out for type tests, which never run. */
  ranAt?: number;
}

export interface TestToLink {
  titles: readonly string[];
  pair: Pick<Pair, 'declaration' | 'rows' | 'setUp'>;
}

export interface Link extends Pick<Scenario, 'member' | 'synopsis'> {
  subject: Subject;
}

/** The product's files that could not be read, and those that changed after their tests ran. */
export type Notes = Record<'unread' | 'changed', Set<ProductFile>>;

/** A link for each test that has a subject. */
export async function linkTests(
  { path, usage, tests, ranAt }: FileToLink,
  project: Project & { subjects: Subjects },
  notes: Notes,
): Promise<(Link | undefined)[]> {
  const { targets, isPrepared, hasHome } = await findExports(path, usage, project, notes.unread);
  const exportOf = (each: Import): Export | undefined => targets.get(each)?.export;
  const isOwn = (each: Import): boolean => targets.has(each);
  const starts = usage.references.map(({ start }) => start);
  const effects = usage.references.filter(({ isEffect }) => isEffect);
  const usesIn = ({ start, end }: Span): Use[] =>
    usage.references.slice(firstAtLeast(starts, start), firstAtLeast(starts, end));

  /** A fixture's object is as it was written only for the first code that uses it. */
  function replaceFixture(imported: Import, code: Span): Replacement | undefined {
    const { fixture, rest = [] } = targets.get(imported) ?? {};
    const written =
      !NAMES_A_SECRET.test(imported.path.join()) && fixture?.file.valueOfConstant(fixture.local);
    const value = written && readLiteral(written, rest);
    if (!value || !(value.isWhole || value.isPrimitive)) return undefined;
    const isOfFixture = (use: Use): boolean =>
      targets.get(use.import)?.fixture?.local === fixture?.local;
    const isUntouched = usesIn({ start: 0, end: code.end }).filter(isOfFixture).length === 1;
    return value.isPrimitive || isUntouched ? { code: value.text } : undefined;
  }

  async function readLines(
    test: TestUsage,
    { rows, declaration }: TestToLink['pair'],
    chosen: Export,
  ): Promise<SynopsisLine[]> {
    const replacements = new Map<Import, Replacement>();
    for (const { import: imported } of test.assertions.length > 0 ? test.uses : []) {
      const { export: found, rest = [] } = targets.get(imported) ?? {};
      const subject = found && (await project.subjects.describe(found));
      const role = found === chosen ? { isSubject: true } : { importLine: subject?.importLine };
      const replacement = subject
        ? { code: [bindingOf(subject.name), ...rest].join('.'), ...role }
        : replaceFixture(imported, declaration.code as Span);
      // Two exports of one name cannot stand in one line.
      const isTaken = found !== chosen && subject && chosen.names.includes(subject.name);
      if (replacement && !isTaken) replacements.set(imported, replacement);
    }
    return readSynopsis(test.assertions, rows.at(-1), replacements);
  }

  async function link({ titles, pair }: TestToLink): Promise<Link | undefined> {
    const { code, body } = pair.declaration;
    const test = code && !body?.file ? usage.tests.get(code.start) : undefined;
    const setUp = pair.setUp.filter(({ file }) => !file).flatMap(usesIn);
    const chosen = chooseSubject({ titles, test, setUp, exportOf, isOwn, hasHome });
    const subject = chosen && (await project.subjects.describe(chosen));
    if (!subject || !test) return subject && { subject };
    const statics = test.uses.flatMap(
      (use) => (exportOf(use.import) === chosen && targets.get(use.import)?.rest[0]) || [],
    );
    const member =
      subject.members &&
      chooseMember(
        subject.members.map(({ name }) => name),
        titles,
        [...test.properties, ...statics],
        test.methods
          .filter(({ of }) => of.some((each) => exportOf(each) === chosen))
          .map(({ name }) => name),
      );
    // A hook, a mock, a wrapper or an earlier test may be why a call gave its result.
    const setsModuleUp = ({ import: each, isEffect }: Use): boolean =>
      isEffect && exportOf(each) !== chosen && exportOf(each)?.file === chosen.file;
    const standsAlone =
      !isPrepared &&
      !pair.declaration.isAssumed &&
      !pair.setUp.some(
        ({ file, isRest, start, end }) => file || isRest || usage.effects.get(start) === end,
      ) &&
      !effects.some((use) => use.start < (code?.start ?? 0) && setsModuleUp(use));
    const isAsItRan = (chosen.file.stats?.mtimeMs ?? 0) <= (ranAt ?? 0);
    if (ranAt && !isAsItRan) notes.changed.add(chosen.file);
    const synopsis = standsAlone && isAsItRan ? await readLines(test, pair, chosen) : [];
    return { subject, ...(member && { member }), ...(synopsis.length > 0 && { synopsis }) };
  }

  const links: (Link | undefined)[] = [];
  for (const test of tests) links.push(await link(test));
  return links;
}
