// Builds lists of slots. A list may allow more orders of tasks than the source does, but never fewer.

import { gather } from '../../helpers/lists.js';
import type { Choice, Declaration, Instance, Row, SetUp, Slot } from '../declarations.js';
import { outside } from '../pair/columns.js';

/** A table that would make more slots than this is read as a loop of unknown length. */
const MOST_SLOTS = 50_000;

export const ANYTHING: Slot = { choices: ['anything'], occurs: 'repeated' };
export const UNLIKELY: Slot = { choices: ['unlikely'], occurs: 'repeated' };

/** The slots of code that may not run. */
export function optional(slots: readonly Slot[]): Slot[] {
  return slots.map((slot) => (slot.occurs === 'once' ? { ...slot, occurs: 'optional' } : slot));
}

/**
 * The slots of a loop's body, once for each row. With no `rows`, the body runs any number of times.
 * A row is missing where its cells are not proved.
 */
export function looped(slots: readonly Slot[], rows?: readonly (Row | undefined)[]): Slot[] {
  if (slots.length === 0) return [];
  if (!rows || !hasDeclarations(slots) || rows.length * slots.length > MOST_SLOTS)
    return [{ choices: [...new Set(slots.flatMap(({ choices }) => choices))], occurs: 'repeated' }];
  return rows.flatMap((row) => withRow(slots, row));
}

export function withRow(slots: readonly Slot[], row: Row | undefined): Slot[] {
  if (!row) return [...slots];
  const addRow = (choice: Choice): Choice =>
    typeof choice === 'string'
      ? choice
      : { ...choice, rows: [outside(row, choice.declaration.variables), ...choice.rows] };
  return slots.map(({ choices, occurs }) => ({ choices: choices.map(addRow), occurs }));
}

export function hasDeclarations(slots: readonly Slot[]): boolean {
  return slots.some(({ choices }) => choices.some((choice) => typeof choice !== 'string'));
}

function instancesIn(slots: readonly Slot[]): Instance[] {
  return gather(slots, ({ choices }) => choices.filter((choice) => typeof choice !== 'string'));
}

export function declarationsIn(slots: readonly Slot[]): Declaration[] {
  return [...new Set(instancesIn(slots).map(({ declaration }) => declaration))];
}

export function addVariables(slots: readonly Slot[], ids: readonly { name: string }[]): void {
  if (ids.length === 0) return;
  for (const { variables } of declarationsIn(slots))
    for (const { name } of ids) variables.push(name);
}

export function addSetUp(slots: readonly Slot[], setUp: readonly SetUp[]): void {
  for (const declaration of declarationsIn(slots)) declaration.setUp.push(...setUp);
}
