// Gives names their values, and looks them up.
import type { Node } from 'oxc-parser';
import { isFunction, keyOf, unwrap } from '../../source/tree/nodes.js';
import type { Context } from './state.js';
import {
  arrayOf,
  globalOf,
  literalOf,
  memberOf,
  UNDEFINED,
  UNKNOWN,
  type Value,
} from './values.js';

/** How a pattern gets its value. Without a declaration, it is assigned. */
export type Declares = 'constant' | 'variable' | undefined;

const LITERALS = new Map<string, unknown>([
  ['undefined', undefined],
  ['NaN', Number.NaN],
  ['Infinity', Number.POSITIVE_INFINITY],
]);
const KNOWN_GLOBAL =
  /^(?:[A-Z]|(?:expect|expectTypeOf|assert|vi|vitest|jest|it|test|describe|document|window|console|process|globalThis)$)/;

/** A name that nothing declares is a parameter, whose name means nothing, unless it is called or is a well-known global. */
export function lookUp(name: string, { scope, state }: Context, isCalled = false): Value {
  const binding = scope.find(name);
  if (!binding) {
    if (LITERALS.has(name)) return literalOf(LITERALS.get(name));
    return isCalled || KNOWN_GLOBAL.test(name) ? globalOf(name) : UNKNOWN;
  }
  const value = state.values.get(binding) ?? UNKNOWN;
  if (value.trail?.from) state.reading.imports.set(value.trail.root, value.trail.from);
  // A callback may have changed a variable, so a condition on it is never decided.
  return binding.isConstant || !value.literal ? value : { text: value.text };
}

/** The code of a test leaves out its parameter, so an unknown thing's property may be a column of the row. */
export function propertyOf(object: Value, key: string, { state }: Context): Value {
  return (object === UNKNOWN && state.row.get(key)) || memberOf(object, key);
}

/** A function that gets a name is read where it is used, and not where it is written. */
export function valueToName(expression: Node, context: Context): Value {
  const node = unwrap(expression);
  const { scope, code } = context;
  return isFunction(node)
    ? { text: 'function', closure: { node, scope, code } }
    : context.evaluate(node, context);
}

export function bind(
  pattern: Node | null,
  value: Value,
  declares: Declares,
  context: Context,
): void {
  const { scope, state } = context;
  switch (pattern?.type) {
    case 'Identifier': {
      const binding = declares
        ? scope.declare(pattern.name, declares === 'constant')
        : scope.find(pattern.name);
      if (binding) state.values.set(binding, value);
      if (declares && value.closure) state.reading.declared.add(pattern.name);
      return;
    }
    case 'AssignmentPattern': {
      const isMissing = value.text === UNDEFINED.text;
      bind(
        pattern.left,
        isMissing ? context.evaluate(pattern.right, context) : value,
        declares,
        context,
      );
      return;
    }
    case 'ObjectPattern':
      for (const property of pattern.properties) {
        const key = keyOf(property) ?? '…';
        const isMissing = value.entries && !value.entries.has(key) && property.type === 'Property';
        const target = property.type === 'Property' ? property.value : property.argument;
        bind(target, isMissing ? UNDEFINED : propertyOf(value, key, context), declares, context);
      }
      return;
    case 'ArrayPattern':
      for (const [index, element] of pattern.elements.entries()) {
        const isRest = element?.type === 'RestElement';
        const rest = value.items?.slice(index);
        const known = rest && (isRest ? arrayOf(rest) : (rest[0] ?? UNDEFINED));
        bind(
          isRest ? element.argument : element,
          known ?? memberOf(value, `${index}`),
          declares,
          context,
        );
      }
  }
}
