// A step's table and doc string: as written, or as a hook has edited them in the pickle.

import type { StepEdit, StepSource } from '../../model/protocol/task-meta.js';
import { DataTable } from './data-table.js';
import type { Pickled } from './pickles.js';
import type { Pickle } from './types.js';

function contentOf({ text, argument }: Pickle['steps'][number]): StepEdit {
  const { dataTable, docString } = argument ?? {};
  return {
    title: String(text),
    ...(dataTable && { table: dataTable.rows.map(({ cells }) => cells.map(({ value }) => value)) }),
    ...(docString && { docString: docString.content }),
  };
}

/** The steps that differ from the feature file, by their places. */
export function editsIn(pickled: Pickled | undefined): Record<number, StepEdit> {
  const edits = (pickled?.written ?? []).flatMap((written, index) => {
    const edit = contentOf(pickled?.pickle.steps[index] ?? written);
    return JSON.stringify(edit) === JSON.stringify(contentOf(written)) ? [] : [[index, edit]];
  });
  return Object.fromEntries(edits);
}

/** The last arguments of a step's function, in the order of the feature file. */
export function dataArguments(
  { table, docString }: Omit<StepEdit, 'title'>,
  { isDocStringFirst }: StepSource,
): unknown[] {
  const data = [table && new DataTable(table), docString].filter((each) => each !== undefined);
  return isDocStringFirst ? data.reverse() : data;
}

/** A hook may put any value into a cell, and a report can hold only text. */
export function asText({ title, table, docString }: StepEdit): StepEdit {
  return {
    title,
    ...(table && { table: table.map((cells) => cells.map(String)) }),
    ...(docString !== undefined && { docString: String(docString) }),
  };
}
