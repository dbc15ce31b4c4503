// The finished view of a feature: a tree of plain data, in the order and the nesting that a document shows.

import { gather, groupBy } from '../helpers/lists.js';
import { isFileFeature } from '../model/files.js';
import { type DocumentNode, documentOrder } from '../model/queries.js';
import { snippetOf } from '../model/snippets.js';
import { summarize } from '../model/statistics.js';
import type { Feature, Group, Scenario } from '../model/types.js';
import { isSuiteOfChapter } from './chapters.js';
import {
  type CodeView,
  isPlainTest,
  missesCode,
  showsCodeOf,
  viewCode,
  viewSetUp,
} from './code.js';
import { type FeatureLabel, fileOfProse, labelFeature } from './labels.js';
import { type Anchor, type NodeView, viewAnchor, viewNode } from './node.js';
import type { ViewOptions } from './options.js';
import { type OutlineView, viewOutline } from './outline.js';
import { planDocument } from './plan.js';
import {
  type BackgroundView,
  type ScenarioView,
  viewBackground,
  viewScenario,
} from './scenario.js';
import type { SubjectView } from './subject.js';
import { type Cell, type CodePlace, type TableEntry, type TestEntry, viewTests } from './tests.js';

/** What is known of a feature before it has results. */
export interface FeatureHead extends FeatureLabel {
  node: NodeView;
}

export interface FeatureView extends FeatureHead, ContentsView {
  anchor: Anchor;
  /** The file that the descriptions are written in, and that their relative links start from. */
  proseFile: string;
}

/** A feature or a group, with what is inside it. */
export interface ContentsView {
  node: NodeView;
  background?: BackgroundView;
  /** The subjects that open the section. */
  subjects: SubjectView[];
  setUp?: CodeView;
  /** The cells that every test inside has, as when `describe.each` made the suite. */
  sharedCells: Cell[];
  entries: Entry[];
}

export interface GroupView extends ContentsView {
  kind: 'group';
  /** The group is a top-level suite, which a chapter shows under its file. */
  isSuite: boolean;
  /** The ids of later groups from the same loop and with the same title. Their tests are among `entries`. */
  repeats: string[];
}

export type Entry = GroupView | TestEntry | TableEntry | ScenarioView | OutlineView;

type GroupNode = DocumentNode & { kind: 'group' };

interface Reading {
  feature: Feature;
  options: ViewOptions;
  /** The ids of the snippets that are shown already. */
  shown: Set<string>;
}

/** With options that `planDocument` has not seen, the feature is a document of its own, as a committed page is. */
export function viewFeature(feature: Feature, given: ViewOptions): FeatureView {
  const options = given.codeHomes ? given : planDocument([feature], given);
  const reading: Reading = { feature, options, shown: new Set() };
  return {
    ...viewSection(feature, [feature], documentOrder(feature), [], false, reading),
    ...viewFeatureHead(feature, options),
    anchor: { id: feature.id, title: feature.title },
    proseFile: fileOfProse(feature),
  };
}

export function viewFeatureHead(feature: Feature, options: ViewOptions): FeatureHead {
  const [label, node] = [labelFeature(feature, options), viewNode(feature, options)];
  if (isFileFeature(feature) && options.showsOutline) node.title.text = label.name;
  return { ...label, node };
}

/** `section` is the sum of the `alike` sections. */
function viewSection(
  section: Feature | Group,
  alike: readonly (Feature | Group)[],
  nodes: readonly DocumentNode[],
  above: readonly Cell[],
  isGenerated: boolean,
  reading: Reading,
): ContentsView {
  const { feature, options, shown } = reading;
  const setUp = viewSetUp(
    feature,
    options.showsReference ? alike : [section],
    () => nodes.flatMap(testsIn),
    shown,
    options,
  );
  const sharedCells =
    options.code === 'all'
      ? cellsSharedIn(nodes, isGenerated).filter(([column, text]) => !hasCell(above, column, text))
      : [];
  const known = [...above, ...sharedCells];
  const lines = groupBy(nodes, ({ kind, node }) => kind === 'group' && node.location?.line);
  const entries = [...groupBy(nodes, (node) => foldKeyOf(node, options)).values()].flatMap(
    (alike): Entry[] => {
      const [first] = alike as [DocumentNode];
      if (first.kind === 'outline') return [viewOutline(first.node, options)];
      if (first.kind === 'scenario')
        return isPlainTest(first.node)
          ? viewDeclaration(
              alike.map(({ node }) => node as Scenario),
              known,
              reading,
            )
          : [viewScenario(first.node, options)];
      const { location } = first.node;
      const hasTwin = location !== undefined && (lines.get(location.line)?.length ?? 0) > 1;
      return [viewGroup(alike as GroupNode[], known, hasTwin, reading)];
    },
  );
  const background = section.background && viewBackground(section.background, options);
  return {
    node: viewNode(section, options),
    background,
    subjects: subjectsAt(alike, options),
    setUp,
    sharedCells,
    entries,
  };
}

/** Shows groups that read alike as one, with the sum of their results. */
function viewGroup(
  alike: readonly GroupNode[],
  known: readonly Cell[],
  isGenerated: boolean,
  reading: Reading,
): GroupView {
  const groups = alike.map(({ node }) => node);
  const sum = { ...(groups[0] as Group) };
  if (groups.length > 1) summarize(sum, groups);
  const children = alike.flatMap((group) => group.children);
  const isSuite = isSuiteOfChapter(sum);
  const contents = viewSection(sum, groups, children, known, isGenerated, reading);
  // A list of failures may link to a suite.
  contents.node.anchor =
    isSuite && reading.options.showsResults
      ? { title: sum.title, ids: [sum.id] }
      : viewAnchor(groups, reading.options);
  return {
    kind: 'group',
    ...contents,
    isSuite,
    repeats: groups.slice(1).map(({ id }) => id),
  };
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
  if (!snippet) return viewTests(tests, [], { isCodeMissing: missesCode(first, options) }, options);
  const isAbove = shown.has(snippet.id) && !options.codeHomes?.has(snippet.id);
  const [link, ...others] = tests.map((test) => options.reference?.linkOf(test));
  const place: CodePlace = {
    subjects: subjectsAt(tests, options),
    subject: others.every((each) => each?.id === link?.id) ? link : undefined,
    setUp: viewSetUp(feature, tests, () => tests, shown, options),
    codeId: snippet.text === '' ? undefined : snippet.id,
    ...(isAbove
      ? { isCodeAbove: snippet.text !== '' }
      : { code: viewCode(snippet, tests, options) }),
  };
  shown.add(snippet.id);
  const cells = tests
    .flatMap(({ data = {} }) => Object.entries(data))
    .filter(([column, text]) => !hasCell(known, column, text));
  return viewTests(tests, [...new Set(cells.map(([column]) => column))], place, options);
}

function subjectsAt(nodes: readonly Anchor[], { reference }: ViewOptions): SubjectView[] {
  return gather(nodes, ({ id }) => reference?.at.get(id));
}

function hasCell(cells: readonly Cell[], column: string, text: string): boolean {
  return cells.some((cell) => cell[0] === column && cell[1] === text);
}

function testsIn(node: DocumentNode): Scenario[] {
  if (node.kind === 'group') return node.children.flatMap(testsIn);
  return node.kind === 'scenario' ? [node.node] : node.node.examples;
}

/** The cells of a lone table stay in that table, unless its suite is itself one of several from a table. */
function cellsSharedIn(nodes: readonly DocumentNode[], isGenerated: boolean): Cell[] {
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
