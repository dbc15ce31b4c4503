// What an expression stands for, with its variables put in. So a text stays the same when a name or the layout changes.
import { hash } from '../../model/id.js';
import type { AnyFunction } from '../../source/tree/nodes.js';
import type { Code } from './code.js';
import type { Scope } from './scope.js';

export interface Value {
  text: string;
  /** Set for a primitive that is known. */
  literal?: { value: unknown };
  entries?: ReadonlyMap<string, Value>;
  items?: readonly Value[];
  /** A function that has a name, and so is read where it is used. */
  closure?: { node: AnyFunction; scope: Scope; code: Code };
  trail?: Trail;
  /** For a condition: what it says when it is true. */
  claims?: Claim[];
}

export interface Claim {
  actual: Value;
  matcher: string;
  args: Value[];
  isNegated?: boolean;
}

/** The way from an import or a global to a value, as in `expect(1).not.toBe(2)`. */
export interface Trail {
  /** The name that is exported. `*` is a whole module. */
  root: string;
  from?: string;
  links: readonly Link[];
}

/** A property, and the arguments that it was called with. A call of anything else has no `key`. */
export interface Link {
  key: string;
  args?: readonly Value[];
  types?: string;
}

/** A fixture, a cell of a computed table, or another parameter. */
export const UNKNOWN: Value = { text: '‹?›' };
export const UNDEFINED: Value = { text: 'undefined', literal: { value: undefined } };

const ASSERT_MODULE = /^(?:node:)?assert(\/strict)?$/;
const LONGEST_TEXT = 200;

export function literalOf(value: unknown): Value {
  const text =
    typeof value === 'string'
      ? JSON.stringify(value)
      : `${Object.is(value, -0) ? '-' : ''}${value}${typeof value === 'bigint' ? 'n' : ''}`;
  return { ...madeOf(text), literal: { value } };
}

/** A long text ends in a hash, as values that are made of each other would grow without bound. */
export function madeOf(text: string): Value {
  return {
    text: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT / 2)}…#${hash(text)}` : text,
  };
}

export function listOf(values: readonly Value[]): string {
  return values.map(({ text }) => text).join(', ');
}

export function arrayOf(items: readonly Value[]): Value {
  return { ...madeOf(`[${listOf(items)}]`), items };
}

export function objectOf(entries: ReadonlyMap<string, Value>): Value {
  const parts = [...entries].map(([key, { text }]) => `${key}: ${text}`).sort();
  return { ...madeOf(parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}'), entries };
}

export function globalOf(name: string): Value {
  return { text: name, trail: { root: name, links: [] } };
}

/** `local` names a default export. Every way to import Node's `assert` gives the same trail. */
export function importOf(from: string, name: string, local = name): Value {
  const [isAssert, strict] = ASSERT_MODULE.exec(from) ?? [];
  if (!isAssert) {
    const root = name === 'default' ? local : name;
    return { text: root, trail: { root, from, links: [] } };
  }
  const keys = [...(strict ? ['strict'] : []), ...(/^(?:default|\*)$/.test(name) ? [] : [name])];
  return { text: 'assert', trail: { root: 'assert', from, links: keys.map((key) => ({ key })) } };
}

export function memberOf(object: Value, key: string): Value {
  const { trail, entries, items } = object;
  const known = entries?.get(key) ?? (/^\d+$/.test(key) ? items?.[Number(key)] : undefined);
  if (known) return known;
  const isBare = trail?.links.length === 0;
  if (isBare && trail.from && trail.root === '*') return importOf(trail.from, key);
  // A test's context has these, and so has Chai's default export.
  if (
    (object === UNKNOWN || isBare || object.text === '$1') &&
    /^(?:expect|assert|skip)$/.test(key) &&
    trail?.root !== 'expect'
  )
    return globalOf(key);
  return {
    text: `${object.text}.${key}`,
    trail: trail && { ...trail, links: [...trail.links, { key }] },
  };
}

export function resultOf({ text, trail }: Value, args: readonly Value[], types?: string): Value {
  const result = madeOf(`${text}(${listOf(args)})`);
  if (!trail) return result;
  const last = trail.links.at(-1);
  const isMethod = last !== undefined && !last.args;
  const link = { key: isMethod ? last.key : '', args, types };
  return {
    ...result,
    trail: { ...trail, links: [...trail.links.slice(0, isMethod ? -1 : undefined), link] },
  };
}

/** A value's text for a reader. */
export function show(text: string): string {
  return text.replace(/…#[\da-f]{16}/g, '…');
}
