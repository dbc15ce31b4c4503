import type { Node } from 'oxc-parser';
import { Scope } from './scope.js';
import type { Context } from './state.js';
import { arrayOf, madeOf, UNKNOWN, type Value } from './values.js';
import { bind } from './variables.js';

/**
 * Reads a function's body in the place of its call. Without `args`, the function was handed to code that we
 * cannot see, which is taken to call it, and the value is that of the function itself.
 */
export function callFunction(
  { closure }: Value,
  args: readonly Value[] | undefined,
  outer: Context,
): Value {
  const { state } = outer;
  if (!closure?.node.body || state.open.includes(closure.node)) return UNKNOWN;
  const { node, code } = closure;
  const [depth, known] = [state.guards.length, state.reading.checks.length];
  const context: Context = {
    ...outer,
    code,
    scope: new Scope(closure.scope),
    frame: { returned: [], depth },
  };
  const given = args ?? node.params.map((_, index) => ({ text: `$${index + 1}` }));
  bind(
    { type: 'ArrayPattern', elements: node.params } as Node,
    arrayOf(given),
    'constant',
    context,
  );
  state.open.push(node);
  const body = closure.node.body;
  const isBlock = body.type === 'BlockStatement';
  const text = context.run(
    isBlock ? body.body : [{ ...body, type: 'ReturnStatement', argument: body } as Node],
    context,
  );
  state.open.pop();
  state.guards.length = depth;
  if (node.async) for (const check of state.reading.checks.slice(known)) check.isAsync = true;
  const [returned, other] = context.frame.returned;
  if (!args) return madeOf(`() => ${text}`);
  return returned && !other ? returned : madeOf(`{${text}}`);
}
