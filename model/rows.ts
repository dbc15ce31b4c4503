// Tells apart the tests that one `.each` or loop makes under one title.
import { groupBy } from '../helpers/lists.js';
import { getOrMake } from '../helpers/memo.js';
import type { Feature, Scenario } from './types.js';

const LONGEST_CELL = 60;

const keyOf = ({ groupId, snippetId, title }: Scenario): string =>
  `${groupId} ${snippetId} ${title}`;
const namesakes = new WeakMap<readonly Scenario[], Map<string, Scenario[]>>();

export function describeCells(data: Scenario['data'] = {}): string {
  return Object.entries(data)
    .map(
      ([column, code]) =>
        `${column}: ${[...code.replace(/\s+/g, ' ')].slice(0, LONGEST_CELL).join('')}`,
    )
    .join(', ');
}

/** A test's cells, or else its number among its namesakes. Empty if its title is its own. */
export function rowApart({ scenarios }: Feature, test: Scenario, showsCells = true): string {
  const alike =
    getOrMake(namesakes, scenarios, () => groupBy(scenarios, keyOf)).get(keyOf(test)) ?? [];
  if (alike.length < 2 || test.steps.length > 0) return '';
  return (
    (showsCells && describeCells(test.data)) || `${alike.indexOf(test) + 1} of ${alike.length}`
  );
}

export function inBrackets(text: string | undefined): string {
  return text ? ` (${text})` : '';
}
