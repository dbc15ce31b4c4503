// Describes the objects in a table that code could change. Strings, numbers and the like are left out.
import type { Node } from 'oxc-parser';
import { keyOf, unwrap } from '../tree/nodes.js';

export interface Value {
  /** A `copy` is an array that was made from a table, so only its members matter. */
  kind: 'array' | 'copy' | 'object';
  /** A member with no key may be under any key. */
  members: [key: string | undefined, value: Value][];
  hasOnlyArrays?: boolean;
}

/** A cell that is a name or a function stays true whatever happens to the thing that it stands for. */
const STAYS_TRUE =
  /Literal$|^Identifier$|^(?:Unary|Binary|Member|Class|Function|ArrowFunction)Expression$|^JSX/;

/** The result of a call, for example. */
export const UNKNOWN: Value = { kind: 'object', members: [] };
UNKNOWN.members.push([undefined, UNKNOWN]);

export function valuesOf(expression: Node | null): Value[] {
  const node = expression && unwrap(expression);
  if (!node || STAYS_TRUE.test(node.type)) return [];
  if (node.type === 'TaggedTemplateExpression' && keyOf(node.tag) === 'raw') return [];
  if (node.type === 'ArrayExpression') {
    const hasSpread = node.elements.some((element) => element?.type === 'SpreadElement');
    const members = node.elements.flatMap((element, index) =>
      under(hasSpread ? undefined : String(index), valuesOf(element)),
    );
    const hasOnlyArrays = node.elements.every(
      (element) => element && unwrap(element).type === 'ArrayExpression',
    );
    return [{ kind: 'array', members, hasOnlyArrays }];
  }
  if (node.type !== 'ObjectExpression') return [UNKNOWN];
  const members = node.properties.flatMap((property) =>
    property.type === 'Property' && property.kind === 'init' && keyOf(property) !== '__proto__'
      ? under(keyOf(property), valuesOf(property.value))
      : under(undefined, [UNKNOWN]),
  );
  return [{ kind: 'object', members }];
}

function under(key: string | undefined, values: readonly Value[]): Value['members'] {
  return values.map((value) => [key, value]);
}

/** An array or an object that has `values` under keys that are not known. */
export function holding(kind: Value['kind'], values: readonly Value[]): Value[] {
  return [{ kind, members: under(undefined, values) }];
}

/** What may be under `key` in any of `values`. With no key, all their members. */
export function membersOf(values: readonly Value[], key?: string): Value[] {
  const found = new Set<Value>();
  for (const { kind, members } of values)
    for (const [name, value] of kind !== 'object' && key === 'length' ? [] : members)
      if (name === undefined || key === undefined || name === key) found.add(value);
  return [...found];
}

/** False if nothing that is done to `values` can change the table. */
export function matter(values: readonly Value[]): boolean {
  return values.some((value) => value.kind !== 'copy' || matter(membersOf([value])));
}
