// What is inside a feature, in the order and the nesting that a document shows.

import { groupBy } from '../helpers/lists.js';
import { type DocumentNode, documentOrder } from '../model/queries.js';
import { snippetOf } from '../model/snippets.js';
import { summarize } from '../model/statistics.js';
import type { Feature, Group, Scenario, ScenarioOutline } from '../model/types.js';
import { isSuiteOfChapter } from './chapters.js';
import { type CodeView, isPlainTest, showsCodeOf, viewCode, viewSetUp } from './code.js';
import type { ViewOptions } from './options.js';
import { type Cell, type CodePlace, type TableEntry, type TestEntry, viewTests } from './tests.js';

export interface ContentsView {
  setUp?: CodeView;
  /** The cells that every test inside has, as when `describe.each` made the suite. */
  sharedCells: Cell[];
  entries: Entry[];
}

export interface GroupEntry extends ContentsView {
  kind: 'group';
  node: Group;
  /** Later groups from the same loop and with the same title. Their tests are among `entries`. */
  repeats: Group[];
}

export type Entry =
  | GroupEntry
  | TestEntry
  | TableEntry
  | { kind: 'scenario'; node: Scenario }
  | { kind: 'outline'; node: ScenarioOutline };

type GroupNode = DocumentNode & { kind: 'group' };

interface Reading {
  feature: Feature;
  options: ViewOptions;
  /** The ids of the snippets that are shown already. */
  shown: Set<string>;
}

export function viewContents(feature: Feature, options: ViewOptions): ContentsView {
  return viewSection(feature, documentOrder(feature), [], false, {
    feature,
    options,
    shown: new Set(),
  });
}

function viewSection(
  section: Feature | Group,
  nodes: readonly DocumentNode[],
  above: readonly Cell[],
  isGenerated: boolean,
  reading: Reading,
): ContentsView {
  const { feature, options, shown } = reading;
  const setUp = viewSetUp(feature, section, shown, options);
  const sharedCells =
    options.code === 'all'
      ? cellsSharedIn(nodes, isGenerated).filter(([column, text]) => !hasCell(above, column, text))
      : [];
  const known = [...above, ...sharedCells];
  const lines = groupBy(nodes, ({ kind, node }) => kind === 'group' && node.location?.line);
  const entries = [...groupBy(nodes, (node) => foldKeyOf(node, options)).values()].flatMap(
    (alike): Entry[] => {
      const [first] = alike as [DocumentNode];
      if (first.kind === 'outline') return [first];
      if (first.kind === 'scenario')
        return isPlainTest(first.node)
          ? viewDeclaration(
              alike.map(({ node }) => node as Scenario),
              known,
              reading,
            )
          : [first];
      const groups = alike as GroupNode[];
      const hasTwin =
        first.node.location !== undefined && (lines.get(first.node.location.line)?.length ?? 0) > 1;
      const contents = viewSection(
        first.node,
        groups.flatMap(({ children }) => children),
        known,
        hasTwin,
        reading,
      );
      const node = groups.length > 1 ? summed(groups.map((group) => group.node)) : first.node;
      return [
        { kind: 'group', node, repeats: groups.slice(1).map((group) => group.node), ...contents },
      ];
    },
  );
  return { setUp, sharedCells, entries };
}

function summed(groups: readonly Group[]): Group {
  const sum = { ...(groups[0] as Group) };
  summarize(sum, groups);
  return sum;
}

/** Siblings with the same key are shown together. A node that stands alone is its own key. */
function foldKeyOf(entry: DocumentNode, options: ViewOptions): unknown {
  if (!options.showsOutline || entry.kind === 'outline') return entry;
  if (entry.kind === 'scenario') {
    const { node } = entry;
    if (!isPlainTest(node) || node.description) return entry;
    return showsCodeOf(node, options) ? `code ${node.snippetId}` : `test ${node.title}`;
  }
  const { keyword, title, location, errors, logs, background } = entry.node;
  const hasOwnResult = options.showsResults && errors.length + logs.length > 0;
  const isFoldable =
    !keyword && location && !background && !hasOwnResult && !isSuiteOfChapter(entry.node);
  return isFoldable ? `group ${location.line} ${title}` : entry;
}

function viewDeclaration(
  tests: Scenario[],
  known: readonly Cell[],
  { feature, options, shown }: Reading,
): Entry[] {
  const [first] = tests as [Scenario];
  const snippet = showsCodeOf(first, options) ? snippetOf(feature, first.snippetId) : undefined;
  if (!snippet) return viewTests(tests, [], {}, options);
  const setupIds = [...new Set(tests.flatMap((test) => test.setupIds ?? []))];
  const place: CodePlace = {
    setUp: viewSetUp(feature, { setupIds }, shown, options),
    ...(shown.has(snippet.id) ? { isCodeAbove: snippet.text !== '' } : { code: viewCode(snippet) }),
  };
  shown.add(snippet.id);
  const cells = tests
    .flatMap(({ data = {} }) => Object.entries(data))
    .filter(([column, text]) => !hasCell(known, column, text));
  return viewTests(tests, [...new Set(cells.map(([column]) => column))], place, options);
}

function hasCell(cells: readonly Cell[], column: string, text: string): boolean {
  return cells.some((cell) => cell[0] === column && cell[1] === text);
}

/** The cells of a lone table stay in that table, unless its suite is itself one of several from a table. */
function cellsSharedIn(nodes: readonly DocumentNode[], isGenerated: boolean): Cell[] {
  const testsIn = (node: DocumentNode): Scenario[] =>
    node.kind === 'group'
      ? node.children.flatMap(testsIn)
      : node.kind === 'scenario'
        ? [node.node]
        : node.node.examples;
  const tests = nodes.flatMap(testsIn);
  const [first] = tests;
  if (
    !first?.data ||
    (!isGenerated && tests.every(({ snippetId }) => snippetId === first.snippetId))
  )
    return [];
  return Object.entries(first.data).filter(([column, text]) =>
    tests.every(({ data }) => data?.[column] === text),
  );
}
