// How sibling plain tests are shown: repeats fold into one line, and generated tests make a table.

import { groupBy } from '../helpers/lists.js';
import { stringValue } from '../helpers/string-literal.js';
import type { Scenario } from '../model/types.js';
import { type CodeView, viewSnapshots } from './code.js';
import { describeTime } from './durations.js';
import { type Anchor, type NodeView, viewAnchor } from './node.js';
import type { ViewOptions } from './options.js';
import { type ScenarioView, viewScenario } from './scenario.js';
import type { SubjectView } from './subject.js';
import { type TitleView, viewTitle } from './title.js';

export type Cell = [column: string, text: string];

/** One line of a report. It stands for several tests when they read alike and ended alike. */
export interface TestLine {
  /** The first of the tests, with the time of them all. */
  test: ScenarioView;
  /** The test's whole title, for a line of a table. */
  name: string;
  /** The ids of the other tests. */
  repeats: string[];
  /** One for each column of the table that the line is in. */
  cells: string[];
  snapshots: CodeView[];
}

/** A test, with its code below its title. */
export interface TestEntry extends TestLine, CodePlace {
  kind: 'test';
}

/** The tests of one declaration: their code once, then a line for each. */
export interface TableEntry extends CodePlace {
  kind: 'table';
  /** The title that all the tests share. Without one, the table is known by its `size`. */
  title?: TitleView;
  /** Such as `4 cases`. Empty for one test. */
  size: string;
  /** Empty when the rows are not known, so that the lines have their titles alone. */
  columns: string[];
  /** False when the title or the cells say all that the lines' titles do. */
  showsTitles: boolean;
  lines: TestLine[];
}

export interface CodePlace {
  /** The subjects that stand above the tests. */
  subjects?: SubjectView[];
  /** The subject, or the member of one, that all the tests are about. */
  subject?: Anchor;
  /** The statements of the loop, branch or function that declares the tests. */
  setUp?: CodeView;
  code?: CodeView;
  /** The code is not repeated here, as an earlier test from the same declaration shows it. */
  isCodeAbove?: boolean;
  /** The code was not found. */
  isCodeMissing?: boolean;
  /** Is the same for all the tests that have one code, wherever that is shown. */
  codeId?: string;
}

/** Why a test has no code below its title. Empty for most. */
export function describeCodePlace({ isCodeAbove, isCodeMissing }: CodePlace): string {
  if (isCodeMissing) return '(its code was not found)';
  return isCodeAbove ? '(same code as above)' : '';
}

export function describeRepeats({ repeats }: Pick<TestLine, 'repeats'>, sign = '×'): string {
  return repeats.length > 0 ? `${sign} ${repeats.length + 1}` : '';
}

/** A failure, a note, some output or a slow run would be lost in a count, so a test with any of those is never folded. */
export function canFold({ errors, logs, notes, cost }: NodeView): boolean {
  return errors.length + logs.length + notes.length + cost.length === 0;
}

/** `tests` share a declaration, or else a title. `columns` are the columns of their rows to show. */
export function viewTests(
  tests: readonly Scenario[],
  columns: string[],
  place: CodePlace,
  options: ViewOptions,
): (TestEntry | TableEntry)[] {
  const lines = foldRepeats(tests, columns, options);
  const titles = new Set(tests.map(({ title }) => title));
  const { code, codeId, isCodeMissing } = place;
  const later: CodePlace =
    code?.parts.length === 0
      ? { code, codeId }
      : { isCodeAbove: codeId !== undefined, codeId, isCodeMissing };
  if (titles.size === 1 && columns.length === 0)
    return lines.map((line, index) => ({
      kind: 'test',
      ...line,
      ...(index === 0 ? place : { ...later, subject: place.subject }),
    }));
  const [title] = titles.size === 1 ? titles : [];
  const showsTitles = title === undefined && !lines.every(isTitledByCells);
  return [
    {
      kind: 'table',
      ...place,
      title: title === undefined ? title : viewTitle({ keyword: '', title }, options),
      size: tests.length > 1 ? `${tests.length} cases` : '',
      columns,
      showsTitles,
      lines,
    },
  ];
}

export function foldRepeats(
  tests: readonly Scenario[],
  columns: readonly string[],
  options: ViewOptions,
): TestLine[] {
  const lines = tests.map((test): TestLine => {
    const cells = columns.map((column) =>
      test.data && Object.hasOwn(test.data, column) ? (test.data[column] ?? '') : '',
    );
    const snapshots = viewSnapshots(test, options);
    return { test: viewScenario(test, options), name: test.title, repeats: [], cells, snapshots };
  });
  if (lines.length === 1) return lines;
  const alike = groupBy(lines.entries(), ([index, { test, name, cells, snapshots }]) =>
    canFold(test.node)
      ? JSON.stringify([name, test.node.tags, test.node.state, cells, snapshots])
      : index,
  );
  return [...alike.values()].map((entries) => {
    const [[, line], ...others] = entries as [[number, TestLine]];
    if (others.length === 0) return line;
    const all = entries.map(([index]) => tests[index] as Scenario);
    line.repeats = all.slice(1).map(({ id }) => id);
    Object.assign(line.test.node, {
      time: describeTime(all),
      strip: undefined,
      anchor: viewAnchor(all, options),
    });
    return line;
  });
}

const WORD = /[\p{L}\p{N}]+/gu;

/** True when a title only repeats its row, as one that is built from the cells does. */
function isTitledByCells({ name, cells }: TestLine): boolean {
  const title = name.replaceAll('[object Object]', '');
  const row = cells.map((cell) => `${cell} ${stringValue(cell) ?? ''}`).join(' ');
  const known = new Set(row.match(WORD));
  return row.includes(title) || (title.match(WORD)?.every((word) => known.has(word)) ?? false);
}
