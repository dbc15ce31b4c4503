// Follows the imports of a test file to the exports that they stand for.
import { posix } from 'node:path';
import { getOrMake } from '../../helpers/memo.js';
import { topicOf } from '../../helpers/paths.js';
import type { Origin, Product } from '../product/product.js';
import type { ProductFile } from '../product/product-file.js';
import type { Import, Usage } from '../usage/usage.js';
import type { Candidate } from './choose-subject.js';
import { type Imported, nameOf } from './describe-subject.js';
import { isTestSupport, mayBeTestSupport } from './test-support.js';

export interface Project {
  root: string;
  product: Product;
  /** The modules that the project's setup files mock, each with the file that names it. */
  mocks: readonly (readonly [specifier: string, importer: string])[];
  /** A setup file stubs a global, the environment or the clock. */
  hasStubs: boolean;
}

export type Export = Candidate & Imported;

/** What an import from one of the project's own files stands for. A mock has neither an export nor a fixture. */
export interface Target {
  export?: Export;
  fixture?: Origin;
  /** The properties that follow the exported name. */
  rest: string[];
}

export interface FileExports {
  targets: Map<Import, Target>;
  /** A mock, a stub or other code that is not shown may have changed what the product does. */
  isPrepared: boolean;
  /** There is a module or an export that the test file is named after. */
  hasHome: boolean;
}

const TEST_FOLDERS = /(?:\/_*(?:tests?|specs?)_*)+$/;

/** The product's files that could not be read are added to `unread`. */
export async function findExports(
  path: string,
  usage: Usage,
  { root, product, mocks, hasStubs }: Project,
  unread: Set<ProductFile>,
): Promise<FileExports> {
  const named = [...usage.mocks.map((each) => [each, path] as const), ...mocks];
  const mocked = await Promise.all(
    named.map(([specifier, importer]) => product.resolve(specifier, importer)),
  );
  const topics = topicsOf(path);
  const folder = posix.dirname(path).replace(TEST_FOLDERS, '');
  const exports = new Map<string, Export>();

  async function follow({ specifier, path: names }: Import, module: string): Promise<Target> {
    const origin = await product.follow(module, names, unread);
    if (
      !origin ||
      origin.through.some((file) => mocked.includes(file)) ||
      usage.spies.includes(origin.name)
    )
      return { rest: [] };
    const { file, local, name, rest, through } = origin;
    const fromRoot = posix.relative(root, file.path);
    const own = [nameOf(origin), name, origin.exported].filter((each) => each !== 'default');
    const isNeighbour = posix.dirname(file.path) === folder;
    const isTested = isNeighbour && topics.at(-1) === bare(topicOf(file.path));
    if (file.path !== path && isTestSupport(fromRoot, own, file, isTested))
      return { fixture: origin, rest };
    const found = getOrMake(exports, `${file.path}\n${local}`, () => ({
      ...origin,
      specifier: names.length - rest.length === 1 ? specifier : undefined,
      names: own,
      isNamesake: own.some((each) => topics.includes(bare(each))),
      startsFileName: own.some((each) => topics[0]?.startsWith(bare(each))),
      isInHomeModule: through.some((each) => each === path || topics.includes(bare(topicOf(each)))),
      isNeighbour,
      mayBeHelper: mayBeTestSupport(fromRoot),
    }));
    return { export: found, rest };
  }

  const targets = new Map<Import, Target>();
  for (const each of usage.imports) {
    const module = each.specifier ? await product.resolve(each.specifier, path) : path;
    if (module) targets.set(each, await follow(each, module));
  }
  let hasHome = [...exports.values()].some((each) => each.isNamesake || each.isInHomeModule);
  for (const place of ['.', '..', '../src'])
    hasHome ||= Boolean(await product.resolve(`${place}/${topicOf(path)}`, path));
  return { targets, hasHome, isPrepared: usage.isPrepared || hasStubs || mocked.some(Boolean) };
}

function bare(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** `cart.service.a11y.test.ts` may be named after `cart.service`, or after `cart`. */
function topicsOf(path: string): string[] {
  const words = topicOf(path).split('.');
  return words.map((_, index) => bare(words.slice(0, index + 1).join('')));
}
