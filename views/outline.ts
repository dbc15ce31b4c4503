import { describeNode } from '../model/names.js';
import { exampleRows } from '../model/queries.js';
import type { ScenarioExample, ScenarioOutline } from '../model/types.js';
import { isPlainTest } from './code.js';
import { type NodeView, viewNode } from './node.js';
import type { NoteView } from './notes.js';
import type { ViewOptions } from './options.js';
import { type ScenarioView, viewAllNotes, viewScenario } from './scenario.js';
import { type StepView, viewTemplateStep } from './step.js';
import { type TitleView, viewTitle } from './title.js';

export interface OutlineView {
  kind: 'outline';
  node: NodeView;
  /** The template. */
  steps: StepView[];
  /** True when the template and the tables say all that the rows do. Otherwise each row needs its own steps. */
  hasTemplate: boolean;
  tables: ExamplesView[];
}

export interface ExamplesView {
  title: TitleView;
  tags: string[];
  header: string[];
  /** The heading of the column that has each row's `result`. */
  resultTitle: string;
  rows: RowView[];
}

export interface RowView {
  example: ScenarioView;
  cells: string[];
  /** Names the row outside its table. */
  name: string;
  /** The title of a plain test that stands for the row, where the cells do not show it. */
  testTitle: string;
  /** The state in words, for a column that must not be blank where results are shown. */
  result: string;
  /** The notes of the row and of its steps. */
  notes: NoteView[];
}

export function viewOutline(outline: ScenarioOutline, options: ViewOptions): OutlineView {
  return {
    kind: 'outline',
    node: viewNode(outline, options),
    steps: outline.steps.map((step) => viewTemplateStep(step, options)),
    hasTemplate: hasTemplate(outline),
    tables: exampleRows(outline).map(({ table, header, rows }) => ({
      title: viewTitle(table, options),
      tags: table.tags,
      header,
      resultTitle: options.showsResults ? 'Result' : 'Note',
      rows: rows.map(({ cells, example }) => viewRow(example, cells, options)),
    })),
  };
}

function viewRow(row: ScenarioExample, cells: string[], options: ViewOptions): RowView {
  const { title, status } = row;
  const example = viewScenario(row, options);
  return {
    example,
    cells,
    name: describeNode(row),
    testTitle: isPlainTest(row) && !Object.values(row.example).includes(title) ? title : '',
    result: example.node.state.words || (options.showsResults ? status : ''),
    notes: viewAllNotes(row, options),
  };
}

export function hasTemplate({ steps, examples }: ScenarioOutline): boolean {
  return steps.length > 0 || examples.every((example) => example.steps.length === 0);
}
