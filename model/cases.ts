import { groupBy } from '../helpers/lists.js';
import { describeNode } from './names.js';
import { isExample, walkFeature } from './queries.js';
import { describeCells, inBrackets } from './rows.js';
import type {
  ErrorInfo,
  ExecutionResults,
  Feature,
  Scenario,
  ScenarioOutline,
  Section,
  Status,
} from './types.js';

/** One thing to count, for a format that knows only a flat list of tests. */
export interface Case {
  /** Differs from that of every other case of the run, and is the same from run to run. */
  id: string;
  /** Left out for a failure of the run itself. */
  feature?: Feature;
  /** The groups between the feature and the case, outermost first. An outline is here only for its own error. */
  parents: Section[];
  /** For an example row. Its `name` has the outline's title already. */
  outline?: ScenarioOutline;
  /** Left out for an error that belongs to no scenario, such as that of a hook or an import. The duration is in its `statistics`. */
  scenario?: Scenario;
  /** Differs from that of every other case with the same file, project and titles above it. */
  name: string;
  /** With the inherited ones, and without `@`. */
  tags: string[];
  status: Status;
  errors: ErrorInfo[];
}

const OWN_ERROR = 'Error outside any scenario';

/**
 * Every scenario and example row in document order, and a failed case for each failure that belongs to none. So a
 * reader that only counts cases finds a failure whenever the run has one.
 */
export function listCases({ features, errors, run }: ExecutionResults): Case[] {
  const ofTheRun = [
    ...errors
      .filter(({ ignored }) => !ignored)
      .map((error) => ({ name: error.origin ?? 'Error of the run', error })),
    ...(run.failure ? [{ name: 'The run failed', error: { message: run.failure } }] : []),
  ].map(
    ({ name, error }, index): Case => ({
      id: `run-${index + 1}`,
      parents: [],
      name,
      tags: [],
      status: 'failed',
      errors: [error],
    }),
  );
  return withDistinctNames([...features.flatMap(casesOf), ...ofTheRun]);
}

/** The failed sections and the errors of the run, which no count of scenarios shows. */
export function countOtherFailures({ features, errors }: ExecutionResults): number {
  const sections = features.flatMap((each) => [each, ...each.groups, ...each.scenarioOutlines]);
  return (
    sections.filter((section) => section.errors.length > 0).length +
    errors.filter(({ ignored }) => !ignored).length
  );
}

function casesOf(feature: Feature): Case[] {
  const tagsOf = (layers: readonly { tags: string[] }[]): string[] => [
    ...new Set([feature, ...layers].flatMap(({ tags }) => tags)),
  ];
  const ownError = ({ id, errors }: Section, parents: Section[]): Case[] =>
    errors.length > 0
      ? [{ id, feature, parents, name: OWN_ERROR, tags: tagsOf(parents), status: 'failed', errors }]
      : [];
  const rowKeyOf = ({ snippetId, title }: Scenario): string => `${snippetId} ${title}`;
  const rows = groupBy(feature.scenarios, rowKeyOf);
  const inner = [...walkFeature(feature)].flatMap(({ kind, node, parents }): Case[] => {
    if (kind !== 'scenario') return ownError(node, [...parents, node]);
    const outline = parents.find((parent): parent is ScenarioOutline => 'tables' in parent);
    const table = isExample(node) ? outline?.tables[node.tableIndex] : undefined;
    const { id, status, errors } = node;
    const tags = tagsOf([...parents, ...(table ? [table] : []), node]);
    const groups = parents.filter((parent) => parent !== outline);
    return [
      {
        id,
        feature,
        parents: groups,
        outline,
        scenario: node,
        name: outline
          ? nameRow(node, outline)
          : nameTest(node, rows.get(rowKeyOf(node))?.length !== 1),
        tags,
        status,
        errors,
      },
    ];
  });
  return [...ownError(feature, []), ...inner];
}

/** A row whose title has none of its values is named by them too, which stays true when a row is added above it. */
function nameRow(scenario: Scenario, outline: Section): string {
  const isFilled = scenario.title !== outline.title && scenario.title.trim() !== '';
  return isFilled ? scenario.title : `${describeNode(outline)} (${describeNode(scenario)})`;
}

/** The tests of one `.each` or loop that share a title are named by their cells, for the same reason. */
function nameTest(scenario: Scenario, sharesTitle: boolean): string {
  return describeNode(scenario) + inBrackets(sharesTitle ? describeCells(scenario.data) : '');
}

function withDistinctNames(cases: readonly Case[]): Case[] {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return cases.map((each) => {
    const { feature, parents } = each;
    const above = JSON.stringify([
      feature?.project,
      feature?.filename,
      feature?.title,
      parents.map(({ title }) => title),
    ]);
    let { name } = each;
    let count = counts.get(above + name) ?? 1;
    while (taken.has(above + name)) name = `${each.name} #${++count}`;
    counts.set(above + each.name, count);
    taken.add(above + name);
    return { ...each, name };
  });
}
