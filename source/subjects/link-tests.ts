// Ties the tests of one file to their subjects.
import { posix } from 'node:path';
import { firstAtLeast } from '../../helpers/lists.js';
import { getOrMake } from '../../helpers/memo.js';
import { baseName, topicOf } from '../../helpers/paths.js';
import type { Scenario, Subject, SynopsisLine } from '../../model/types.js';
import type { Pair, SetUp } from '../declarations.js';
import type { Product } from '../product/product.js';
import type { ProductFile } from '../product/product-file.js';
import type { Import, TestUsage, Usage, Use } from '../usage/usage.js';
import { type Candidate, chooseMember, chooseSubject } from './choose-subject.js';
import { type Imported, nameOf, type Subjects } from './describe-subject.js';
import { fillLine } from './fill-line.js';
import { isTestSupport, mayBeTestSupport } from './test-support.js';

export interface FileToLink {
  /** Absolute, with forward slashes. */
  path: string;
  usage: Usage;
  tests: readonly TestToLink[];
  /** The modules that the project's setup files mock, each with the file that names it. */
  mocks: readonly (readonly [specifier: string, importer: string])[];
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

export interface Project {
  root: string;
  product: Product;
  subjects: Subjects;
}

type Export = Candidate & Imported;

const MOST_LINES_OF_A_TEST = 6;
/** Set-up of these kinds changes nothing before a test runs. */
const ONLY_DECLARES =
  /^(?:const|let|var|(?:async )?function|class|type|interface|enum|after(?:Each|All)|for)\b/;
const TEST_FOLDERS = /(?:\/_*(?:tests?|specs?)_*)+$/;

/** A link for each test that has a subject. The product's files that could not be read are added to `unread`. */
export async function linkTests(
  file: FileToLink,
  project: Project,
  unread: Set<ProductFile>,
): Promise<(Link | undefined)[]> {
  const { usage, ranAt } = file;
  const { exports, own, hasMocks } = await findExports(file, project, unread);
  const exportOf = (use: Pick<Use, 'import'>): Export | undefined =>
    exports.get(use.import)?.export;
  const hasHome =
    [...exports.values()].some((each) => each.export.isNamesake || each.export.isInHomeModule) ||
    (await hasModuleOfSameName(file.path, project));
  const starts = usage.references.map(({ start }) => start);
  const usesIn = ({ file, start, end }: SetUp): Use[] =>
    file ? [] : usage.references.slice(firstAtLeast(starts, start), firstAtLeast(starts, end));

  async function readLines(
    test: TestUsage,
    { rows }: TestToLink['pair'],
    chosen: Export,
  ): Promise<SynopsisLine[]> {
    const assertions = test.assertions.filter((each) =>
      [...each.call].some((part) => exports.get(part as Import)?.export === chosen),
    );
    const names = new Map<Part, { code: string; importLine?: string }>();
    for (const part of assertions.flatMap(({ call, outcome }) => [...call, ...outcome])) {
      const found = exports.get(part as Import);
      const subject = found && (await project.subjects.describe(found.export));
      if (!subject) continue;
      const importLine = found.export === chosen ? undefined : subject.importLine;
      names.set(part, { code: [subject.name, ...found.rest].join('.'), importLine });
    }
    const lines = assertions.flatMap(
      (each) => fillLine(each, rows.at(-1), (part) => names.get(part)) ?? [],
    );
    return lines.slice(0, MOST_LINES_OF_A_TEST);
  }

  async function link({ titles, pair }: TestToLink): Promise<Link | undefined> {
    const { code, body } = pair.declaration;
    const test = code && !body?.file ? usage.tests.get(code.start) : undefined;
    const effects = pair.setUp.filter((each) => each.isLocal || !ONLY_DECLARES.test(each.text));
    const setUp = pair.setUp
      .filter((each) => !test || effects.includes(each) || each.text.includes('=>'))
      .flatMap(usesIn);
    const isOwn = (use: Use): boolean => own.has(use.import);
    const chosen = chooseSubject({ titles, test, setUp, exportOf, isOwn, hasHome });
    const subject = chosen && (await project.subjects.describe(chosen));
    if (!subject || !test) return subject && { subject };
    const members = subject.members?.map(({ name }) => name) ?? [];
    const statics = test.uses.flatMap(
      (use) => (exportOf(use) === chosen && use.isCalled && exports.get(use.import)?.rest[0]) || [],
    );
    const member = chooseMember(
      members,
      titles,
      { ...test, properties: [...test.properties, ...statics] },
      ({ of }) => of.some((each) => exports.get(each)?.export === chosen),
    );
    // A hook or a mock may be why the call gave its result, and a file that changed after the run was not the one that gave it.
    const standsAlone =
      !hasMocks &&
      pair.setUp.every(
        (each) =>
          ONLY_DECLARES.test(each.text) ||
          !/^(?:await )?[\w$.]+\s*[(=]|^if\b|^try\b/.test(each.text) ||
          pair.rows.some(({ head }) => head === each),
      ) &&
      (chosen.file.stats?.mtimeMs ?? 0) <= (ranAt ?? -1);
    const synopsis = standsAlone ? await readLines(test, pair, chosen) : [];
    return { subject, ...(member && { member }), ...(synopsis.length > 0 && { synopsis }) };
  }

  const links: (Link | undefined)[] = [];
  for (const test of file.tests) links.push(await link(test));
  return links;
}

type Part = TestUsage['assertions'][number]['call'][number];

interface FileExports {
  /** `rest` are the properties that follow the export's name. */
  exports: Map<Import, { export: Export; rest: string[] }>;
  /** The imports from the project's own files. */
  own: Set<Import>;
  hasMocks: boolean;
}

async function findExports(
  { path, usage, mocks }: FileToLink,
  { root, product }: Project,
  unread: Set<ProductFile>,
): Promise<FileExports> {
  const named = [...usage.mocks.map((each) => [each, path] as const), ...mocks];
  const mocked = await Promise.all(
    named.map(([specifier, importer]) => product.resolve(specifier, importer)),
  );
  const found: FileExports = {
    exports: new Map(),
    own: new Set(),
    hasMocks: usage.mocks.length > 0 || mocked.some(Boolean),
  };
  const topics = topicsOf(path);
  const folder = posix.dirname(path).replace(TEST_FOLDERS, '');
  const known = new Map<string, Export>();
  for (const each of usage.imports) {
    const module = each.specifier ? await product.resolve(each.specifier, path) : path;
    if (!module) continue;
    found.own.add(each);
    const origin = await product.follow(module, each.path, unread);
    if (!origin || origin.through.some((file) => mocked.includes(file))) continue;
    const { file, local, name, rest, through } = origin;
    const fromRoot = posix.relative(root, file.path);
    const names = [name === 'default' ? nameOf(origin) : name, origin.exported];
    const isInSource = file.path === path;
    if (
      usage.spies.includes(name) ||
      (!isInSource && isTestSupport(fromRoot, names[0] as string, file))
    )
      continue;
    const made = getOrMake(known, `${file.path}\n${local}\n${name}`, () => ({
      ...origin,
      specifier: each.path.length - rest.length === 1 ? each.specifier : undefined,
      names,
      isNamesake: names.some((one) => topics.includes(bare(one))),
      isInHomeModule: through.some((one) => one === path || topics.includes(bare(topicOf(one)))),
      isNeighbour: posix.dirname(file.path) === folder,
      mayBeHelper: mayBeTestSupport(fromRoot),
    }));
    found.exports.set(each, { export: made, rest });
  }
  return found;
}

function bare(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** `cart.service.a11y.test.ts` may be named after `cart.service`, or after `cart`. */
function topicsOf(path: string): string[] {
  const words = topicOf(path).split('.');
  return words.map((_, index) => bare(words.slice(0, index + 1).join('')));
}

async function hasModuleOfSameName(path: string, { product }: Project): Promise<boolean> {
  const topic = baseName(topicOf(path));
  for (const folder of ['.', '..', '../src'])
    if (await product.resolve(`${folder}/${topic}`, path)) return true;
  return false;
}
