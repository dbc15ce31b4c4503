// Finds what the name of a region stands for. A name is any ending of a path such as `fees.test.ts > Late fees > grow daily`.

import { groupBy } from '../../helpers/lists.js';
import { getOrMake } from '../../helpers/memo.js';
import { escapeRegExp, firstLine } from '../../helpers/text.js';
import { isFileFeature } from '../../model/files.js';
import { allScenarios, isExample, walkFeature } from '../../model/queries.js';
import type { ExecutionResults, Feature, Scenario, Section, Subject } from '../../model/types.js';
import { nearestTo } from '../look-up.js';

export interface PlacedTest {
  feature: Feature;
  test: Scenario;
  /** The feature, and the groups and the outline around the test. */
  around: Section[];
}

export interface Target {
  path: string[];
  subject?: Subject;
  /** True for a suite or a file, as against one test or the rows of one table. */
  isSuite: boolean;
  /** The features, groups or outlines that have this path. */
  holders: Set<Section>;
  tests: PlacedTest[];
}

const SEPARATOR = ' > ';
/** What a table's title has in place of a row's values. */
const PLACEHOLDER = /%[sdifjo#$]|\$\{[^}]*\}|\$[\w.]+/;
const tidy = (text: string): string =>
  text.replace(/\s+/g, ' ').replaceAll(' › ', SEPARATOR).trim();

/** The names of a path, shortest first. */
function endingsOf(path: readonly string[]): string[] {
  const [file = '', ...titles] = path;
  const folders = file.split('/');
  return [
    ...titles.map((_, index) => titles.slice(-1 - index)),
    ...folders.map((_, index) => [folders.slice(-1 - index).join('/'), ...titles]),
  ].map((parts) => parts.join(SEPARATOR));
}

export class Targets {
  readonly #byName: Map<string, { target: Target }[]>;

  constructor({ features, subjects = [] }: ExecutionResults) {
    const byPath = new Map<string, Target>();
    const targetAt = (path: string[], isSuite: boolean): Target =>
      getOrMake(byPath, path.join(SEPARATOR), () => ({
        path,
        isSuite,
        holders: new Set(),
        tests: [],
      }));
    for (const feature of features) {
      const start = isFileFeature(feature) ? 1 : 0;
      const pathTo = (nodes: readonly Section[]): string[] => [
        feature.filename,
        ...nodes.slice(start).map(({ title }) => tidy(firstLine(title))),
      ];
      const add = (nodes: Section[], isSuite: boolean, placed: PlacedTest): void => {
        const target = targetAt(pathTo(nodes), isSuite);
        if (target.tests.at(-1) !== placed) target.tests.push(placed);
        if (isSuite) target.holders.add(nodes.at(-1) ?? feature);
      };
      for (const { kind, node, parents } of walkFeature(feature)) {
        if (kind !== 'scenario') continue;
        const placed = { feature, test: node, around: [feature, ...parents] };
        add([], true, placed);
        for (const [depth, holder] of placed.around.entries())
          add(placed.around.slice(0, depth + 1), !('examples' in holder), placed);
        if (!isExample(node)) add([...placed.around, node], false, placed);
      }
    }
    const tests = groupBy(
      features.flatMap((feature) =>
        allScenarios(feature).map((test) => ({ feature, test, around: [] })),
      ),
      ({ test }) => test.subjectId,
    );
    const ofSubjects = subjects.map(
      (subject): Target => ({
        path: [subject.location.file, subject.name],
        subject,
        isSuite: true,
        holders: new Set(),
        tests: tests.get(subject.id) ?? [],
      }),
    );
    const named = [...ofSubjects, ...byPath.values()].flatMap((target) =>
      endingsOf(target.path).map((name) => ({ name, target })),
    );
    this.#byName = groupBy(named, ({ name }) => name);
  }

  /** `choices` are the shortest names of all that fit, and `nearest` the names that nearly do. */
  find(given: string): { target: Target } | { choices: string[] } | { nearest: string[] } {
    const name = tidy(given);
    const [first, ...others] = this.#fitting(name);
    if (others.length > 0)
      return { choices: [first as Target, ...others].map((each) => this.#shortestName(each)) };
    const target = first ?? this.#table(name);
    const length = name.split(SEPARATOR).length;
    const alike = (): string[] =>
      [...this.#byName.keys()].filter((each) => each.split(SEPARATOR).length === length);
    return target ? { target } : { nearest: nearestTo(name, alike()) };
  }

  /** A suite often has the name of its subject, and is then known by its file. A whole path is never an ending of another. */
  #fitting(name: string): Target[] {
    const all = this.#byName.get(name)?.map(({ target }) => target) ?? [];
    const best = [
      all.filter(({ path }) => path.join(SEPARATOR) === name),
      all.filter(({ subject }) => subject),
    ];
    return best.find(({ length }) => length > 0) ?? all;
  }

  #shortestName(target: Target): string {
    const names = endingsOf(target.path);
    return (
      names.find((name) => this.#fitting(name).every((each) => each === target)) ??
      names.at(-1) ??
      ''
    );
  }

  /** The rows of one table whose titles differ, by the title as it is written, such as `adds %i to %i`. */
  #table(name: string): Target | undefined {
    if (!PLACEHOLDER.test(name)) return undefined;
    const pattern = new RegExp(`^${name.split(PLACEHOLDER).map(escapeRegExp).join('.*')}$`);
    const rows = new Set(
      [...this.#byName].flatMap(([each, found]) =>
        pattern.test(each) ? found.flatMap(({ target }) => (target.isSuite ? [] : target)) : [],
      ),
    );
    const [first] = rows;
    const tests = [...rows].flatMap((each) => each.tests);
    const declarations = new Set(
      tests.map(({ feature, test }) => `${feature.filename} ${test.snippetId}`),
    );
    return first && declarations.size === 1 ? { ...first, tests } : undefined;
  }
}
