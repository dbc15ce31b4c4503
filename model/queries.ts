import { gather } from '../helpers/lists.js';
import { compareText } from '../helpers/text.js';
import type {
  ExamplesTable,
  Feature,
  Group,
  Scenario,
  ScenarioExample,
  ScenarioOutline,
  Section,
  Step,
} from './types.js';

export type DocumentNode =
  | { kind: 'group'; node: Group; children: DocumentNode[] }
  | { kind: 'scenario'; node: Scenario }
  | { kind: 'outline'; node: ScenarioOutline };

/** A feature's groups, scenarios and outlines, nested and ordered as in its source. */
export function documentOrder(feature: Feature): DocumentNode[] {
  const top: DocumentNode[] = [];
  const childrenOf = new Map<string | undefined, DocumentNode[]>();
  const entries: DocumentNode[] = [
    ...feature.groups.map((node): DocumentNode => {
      const children: DocumentNode[] = [];
      childrenOf.set(node.id, children);
      return { kind: 'group', node, children };
    }),
    ...feature.scenarios.map((node): DocumentNode => ({ kind: 'scenario', node })),
    ...feature.scenarioOutlines.map((node): DocumentNode => ({ kind: 'outline', node })),
  ];
  entries.sort((a, b) => a.node.sequence - b.node.sequence);
  for (const entry of entries) (childrenOf.get(entry.node.groupId) ?? top).push(entry);
  return top;
}

/** A node, with the groups and the outline around it, outermost first. */
export type Lineage = { parents: (Group | ScenarioOutline)[] } & (
  | { kind: 'group'; node: Group }
  | { kind: 'outline'; node: ScenarioOutline }
  | { kind: 'scenario'; node: Scenario }
);

/** Every node of a feature in document order, example rows included. */
export function walkFeature(feature: Feature): Generator<Lineage> {
  return walk(documentOrder(feature), []);
}

function* walk(entries: DocumentNode[], parents: Lineage['parents']): Generator<Lineage> {
  for (const entry of entries) {
    yield { kind: entry.kind, node: entry.node, parents } as Lineage;
    if (entry.kind === 'group') yield* walk(entry.children, [...parents, entry.node]);
    if (entry.kind === 'outline') {
      const around = [...parents, entry.node];
      for (const node of entry.node.examples) yield { kind: 'scenario', node, parents: around };
    }
  }
}

/** Every scenario of a feature in document order, example rows included. */
export function allScenarios(feature: Feature): Scenario[] {
  const scenarios: Scenario[] = [];
  for (const { kind, node } of walkFeature(feature)) if (kind === 'scenario') scenarios.push(node);
  return scenarios;
}

/**
 * A feature and every section in it, backgrounds aside. They are in no order, which is quicker than
 * `walkFeature`.
 */
export function allSections(feature: Feature): Section[] {
  const { groups, scenarios, scenarioOutlines } = feature;
  return ([feature] as Section[]).concat(
    groups,
    scenarios,
    scenarioOutlines,
    gather(scenarioOutlines, ({ examples }) => examples),
  );
}

export function isExample(node: object): node is ScenarioExample {
  return 'tableIndex' in node;
}

/** A node's tags with those of its feature, its groups, and its outline and Examples table. */
export function inheritedTags(
  feature: Feature,
  node: Group | Scenario | ScenarioOutline,
): string[] {
  const layers = [node.tags];
  if (isExample(node)) {
    const outline = feature.scenarioOutlines.find(({ examples }) => examples.includes(node));
    layers.unshift(outline?.tags ?? [], outline?.tables[node.tableIndex]?.tags ?? []);
  }
  const parentOf = ({ groupId }: { groupId?: string }): Group | undefined =>
    feature.groups.find((group) => group.id === groupId);
  for (let group = parentOf(node); group; group = parentOf(group)) layers.unshift(group.tags);
  return [...new Set([feature.tags, ...layers].flat())];
}

export interface ExampleRows {
  table: ExamplesTable;
  header: string[];
  rows: { cells: string[]; example: ScenarioExample }[];
}

/** An outline's tables, each row beside the example that ran it. */
export function exampleRows(outline: ScenarioOutline): ExampleRows[] {
  return outline.tables.map((table, tableIndex) => ({
    table,
    header: table.rows[0] ?? [],
    rows: outline.examples
      .filter((example) => example.tableIndex === tableIndex)
      .map((example, index) => ({ cells: table.rows[index + 1] ?? [], example })),
  }));
}

/** A step without the values that were bound while it ran, so the same on every run. */
export function asWritten(step: Step): Step {
  return step.unbound ? { ...step, ...step.unbound } : step;
}

type Placed = Pick<Feature, 'filename' | 'project' | 'sequence'>;

/** Orders features by file, project and position. The locale is ignored, so that every machine agrees. */
export function comparePlaces(a: Placed, b: Placed): number {
  return (
    compareText(a.filename, b.filename) ||
    compareText(a.project ?? '', b.project ?? '') ||
    a.sequence - b.sequence
  );
}
