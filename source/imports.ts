// Links a test file to the helpers that it imports. Only a file that leads to `test` or its like is parsed.
import path from 'node:path';
import { groupBy } from '../helpers/lists.js';
import { importsOf, link, type Module, type Tree } from './tree/modules.js';
import { mocksIn } from './usage/read-usage.js';

/** What Vite resolved a file's imports to. It does not say which import gave which file. */
export interface Imports {
  /** The project's own files, with forward slashes. */
  files: readonly string[];
  isPackage(specifier: string): boolean;
}

export interface ProjectFiles {
  testFile: string;
  setupFiles: readonly string[];
  /** By file. Left out if the imports are not known. */
  imports?: ReadonlyMap<string, Imports>;
  /** True if the file itself may use `test` or its like. */
  isHelper(file: string): boolean;
  treeOf(file: string): Tree | undefined;
  /** The path that a report gives. */
  nameOf(file: string): string;
}

/** `isComplete` is false if code that was not linked could declare tests. */
export function linkImports(tree: Tree, project: ProjectFiles): { isComplete: boolean } {
  const { testFile, imports, setupFiles } = project;
  const helpers = filesLeadingToTests(project);
  const modules = new Map<string, Module | undefined>();
  let isComplete = imports !== undefined && !setupFiles.some((file) => helpers.has(file));

  function open(file: string, own: Tree): void {
    const known = imports?.get(file) ?? { files: [], isPackage: () => true };
    const specifiers = importsOf(own.program).map(({ specifier }) => specifier);
    const files = matchImports(file, specifiers, known);
    const mocked = new Set(matchImports(file, mocksIn(own.source.of(own.program)), known).values());
    const imported = (specifier: string) => modules.get(files.get(specifier) ?? '');
    const name = file === testFile ? undefined : project.nameOf(file);
    const module = link({ ...own, file: name, imported });
    modules.set(file, name ? module : undefined);
    const named = new Set(files.values());
    const wanted = known.files.filter((each) => helpers.has(each));
    for (const each of mocked) if (!modules.has(each)) modules.set(each, undefined);
    for (const each of wanted) {
      const helper = named.has(each) && !modules.has(each) && project.treeOf(each);
      if (helper) open(each, helper);
      isComplete &&= named.has(each) && modules.get(each) !== undefined;
    }
  }

  open(testFile, tree);
  return { isComplete };
}

/** The helpers, and the files that import one of them, as an index does. */
function filesLeadingToTests({ testFile, imports, isHelper }: ProjectFiles): Set<string> {
  const others = [...(imports ?? [])].filter(([file]) => file !== testFile);
  const edges = others.flatMap(([from, { files }]) => files.map((to) => ({ from, to })));
  const importers = groupBy(edges, ({ to }) => to);
  const found = new Set(others.map(([file]) => file).filter(isHelper));
  for (const file of found) for (const { from } of importers.get(file) ?? []) found.add(from);
  return found;
}

const stemOf = (file: string): string => file.replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?\/?$/, '');
const lastWordOf = (specifier: string): string => stemOf(specifier).replace(/^.*[/@#~$]/, '');

/** Signs that an alias stands for a file, surest first. The last leaves one import and one file to each other. */
const SIGNS: ((specifier: string, file: string) => boolean)[] = [
  (specifier, file) => stemOf(file).endsWith(`/${stemOf(specifier).replace(/^[^/]*\/|^\W/, '')}`),
  (specifier, file) => stemOf(file).split('/').includes(lastWordOf(specifier)),
  () => true,
];

/** The file of each specifier, where only one can be meant. */
export function matchImports(
  importer: string,
  specifiers: readonly string[],
  { files, isPackage }: Imports,
): Map<string, string> {
  const matched = new Map<string, string>();
  const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);
  for (const specifier of specifiers.filter(isRelative)) {
    const target = path.posix.join(path.posix.dirname(importer), specifier);
    const [file, other] = files.filter((each) => stemOf(each) === stemOf(target));
    if (files.includes(target)) matched.set(specifier, target);
    else if (file && !other) matched.set(specifier, file);
  }
  const aliases = [...new Set(specifiers)].filter((each) => !isRelative(each) && !isPackage(each));
  for (const fits of SIGNS) {
    const open = aliases.filter((each) => !matched.has(each));
    const taken = new Set(matched.values());
    for (const specifier of open) {
      const [file, other] = files.filter((each) => !taken.has(each) && fits(specifier, each));
      if (file && !other && open.filter((each) => fits(each, file)).length === 1)
        matched.set(specifier, file);
    }
  }
  return matched;
}
