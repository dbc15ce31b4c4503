// Turns Cucumber's syntax tree and pickles into the smaller types of `document.ts`.
import type { compile, Dialect } from '@cucumber/gherkin';
import type { StepType } from '../../model/types.js';
import { joinProse } from '../blocks.js';
import { fillAt, gherkinFiller, toRow } from '../placeholders.js';
import { fillTable } from '../step.js';
import type { GherkinHeading, GherkinScenario, GherkinSection, GherkinStep } from './document.js';

import type { LineKind } from './find-warnings.js';

type Feature = NonNullable<Parameters<typeof compile>[0]['feature']>;
type Child = Feature['children'][number];
type Rule = NonNullable<Child['rule']>;
type Scenario = NonNullable<Child['scenario']>;
type Step = Scenario['steps'][number];
type Pickle = ReturnType<typeof compile>[number];
type Node = Pick<Scenario, 'keyword' | 'name' | 'description' | 'location'> &
  Partial<Pick<Scenario, 'tags'>>;

export interface AstContext {
  dialect: Dialect;
  /** Returns Cucumber's pickles, keyed by the id of their Examples row. */
  pickles(): ReadonlyMap<string | undefined, Pickle>;
  /** The offset to add to the parser's line numbers. */
  lineShift: number;
  /** Returns the text below a heading. It is set for Markdown, where the parser drops that text. */
  proseBelow?(line: number): string;
}

export function readSection(section: Feature | Rule, context: AstContext): GherkinSection {
  const children: readonly Child[] = section.children;
  const background = children.find((child) => child.background)?.background;
  return {
    ...readHeading(section, context),
    ...(background && {
      background: {
        ...readHeading(background, context),
        steps: background.steps.map((step) => readStep(step, context)),
      },
    }),
    children: children.flatMap(({ rule, scenario }): GherkinSection['children'] => {
      if (rule) return [readSection(rule, context)];
      return scenario ? [readScenario(scenario, context)] : [];
    }),
  };
}

function readHeading(node: Node, { lineShift, proseBelow }: AstContext): GherkinHeading {
  const { keyword, name, description, tags = [], location } = node;
  return {
    keyword: keyword ?? '',
    title: name,
    description: proseBelow?.(location.line) ?? (description && joinProse(description.split('\n'))),
    tags: [...new Set(tags.map((tag) => tag.name.slice(1)))],
    line: location.line + lineShift,
  };
}

function readScenario(scenario: Scenario, context: AstContext): GherkinScenario {
  const steps = scenario.steps.map((step) => readStep(step, context));
  const written = Object.assign(readHeading(scenario, context), { steps });
  if (scenario.examples.length === 0) return written;
  const tables = scenario.examples.map((examples) => {
    const { line, ...heading } = readHeading(examples, context);
    const { tableHeader, tableBody } = examples;
    return { ...heading, rows: tableHeader ? cellsOf([tableHeader, ...tableBody]) : [] };
  });
  const rows = scenario.examples.flatMap(({ tableBody }, tableIndex) =>
    tableBody.flatMap(({ id, location }, index) => {
      const pickle = context.pickles().get(id);
      const table = tables[tableIndex]?.rows ?? [];
      if (!pickle) return [];
      const cells = toRow(table[0] ?? [], table[index + 1] ?? []);
      const own = stepsOfPickle(pickle, steps, cells);
      return {
        cells,
        tableIndex,
        line: location.line + context.lineShift,
        ...(own && { steps: own }),
      };
    }),
  );
  return { ...written, examples: { tables, rows } };
}

/**
 * Returns a row's steps as Cucumber filled them, or `undefined` if filling the template gives the
 * same steps. The two differ only for a cell that holds a placeholder, such as `<other>`.
 */
function stepsOfPickle(
  pickle: Pickle,
  template: readonly GherkinStep[],
  cells: Record<string, string>,
): GherkinStep[] | undefined {
  const filler = gherkinFiller(cells);
  const own = pickle.steps.slice(pickle.steps.length - template.length);
  const steps = template.map((step, index) => {
    const { text = '', argument } = own[index] ?? {};
    const pickled = { title: text, ...readArguments(argument ?? {}) };
    const filled = {
      title: fillAt('title', step.title, filler),
      table: step.table && fillTable(step.table, filler),
      docString: step.docString && fillAt('docString', step.docString, filler),
      docStringType: step.docStringType,
    };
    return JSON.stringify(pickled) === JSON.stringify(filled) ? step : { ...step, ...pickled };
  });
  return steps.some((step, index) => step !== template[index]) ? steps : undefined;
}

function readStep(step: Step, { dialect, lineShift }: AstContext): GherkinStep {
  const line = step.location.line + lineShift;
  const read = {
    type: typeOf(step, dialect),
    keyword: step.keyword.trim(),
    title: step.text,
    line,
    ...(step.docString &&
      step.dataTable &&
      step.docString.location.line < step.dataTable.location.line && {
        isDocStringFirst: true as const,
      }),
  };
  return step.dataTable || step.docString ? Object.assign(read, readArguments(step)) : read;
}

interface Cells {
  cells: readonly { value: string }[];
}

interface Arguments {
  dataTable?: { rows: readonly Cells[] };
  docString?: { content: string; mediaType?: string };
}

function readArguments({ dataTable, docString }: Arguments): Partial<GherkinStep> {
  return {
    ...(dataTable && { table: cellsOf(dataTable.rows) }),
    ...(docString && { docString: docString.content }),
    ...(docString?.mediaType && { docStringType: docString.mediaType }),
  };
}

function cellsOf(rows: readonly Cells[]): string[][] {
  return rows.map(({ cells }) => cells.map(({ value }) => value));
}

function typeOf({ keyword }: Step, dialect: Dialect): StepType {
  const types = ['and', 'but', 'given', 'when', 'then'] as const;
  return types.find((type) => dialect[type].includes(keyword)) ?? 'and';
}

/** Maps each line that starts a heading, a tag, a step or an Examples table to its kind. */
export function structuralLines(
  node: Feature | Rule,
  kinds = new Map<number, LineKind>(),
): Map<number, LineKind> {
  const add = ({ location, tags }: Pick<Node, 'location' | 'tags'>, kind: LineKind): void => {
    if (tags) for (const tag of tags) kinds.set(tag.location.line, 'other');
    kinds.set(location.line, kind);
  };
  add(node, 'section');
  for (const { rule, background, scenario } of node.children as readonly Child[]) {
    if (rule) structuralLines(rule, kinds);
    const holder = background ?? scenario;
    if (!holder) continue;
    add(holder, 'steps');
    for (const step of holder.steps) add(step, 'step');
    for (const examples of scenario?.examples ?? []) {
      add(examples, 'examples');
      if (examples.tableHeader) add(examples.tableHeader, 'other');
    }
  }
  return kinds;
}

/** The line numbers of the rows of each data table and Examples table. */
export function tableLines(node: Feature | Rule): number[][] {
  return (node.children as readonly Child[]).flatMap(({ rule, background, scenario }) => {
    if (rule) return tableLines(rule);
    const tables = [
      ...((background ?? scenario)?.steps ?? []).map(({ dataTable }) => dataTable?.rows ?? []),
      ...(scenario?.examples ?? []).map(({ tableHeader, tableBody }) =>
        tableHeader ? [tableHeader, ...tableBody] : [],
      ),
    ];
    return tables
      .filter(({ length }) => length > 0)
      .map((rows) => rows.map(({ location }) => location.line));
  });
}
