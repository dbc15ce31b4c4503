// Notes the calls that matter to a review: assertions, mocks, skips, and the use of imports.
import type { CallExpression, NewExpression, Node } from 'oxc-parser';
import { keyOf, unwrap } from '../../source/tree/nodes.js';
import { type Assertion, readAssertions } from './assertions.js';
import { otherOf } from './patterns.js';
import type { Context } from './state.js';
import { listOf, type Trail, type Value } from './values.js';

export function noteAssertions(trail: Trail, node: Node, context: Context): void {
  for (const assertion of readAssertions(trail)) {
    const isSilenced =
      trail.root === 'expectTypeOf' &&
      /@ts-(?:expect-error|ignore).*\n\s*$/.test(
        context.code.textOf({ start: Math.max(node.start - 300, 0), end: node.start }),
      );
    const isCaught = isSilenced || trail.links.some(({ key }) => key === 'catch');
    note(assertion, node, firstCallOf(node), context, isCaught);
  }
}

/** supertest's `.expect(200)` returns its request, so each of several stands alone. */
export function noteResponseCheck(
  request: Value,
  args: readonly Value[],
  node: CallExpression | NewExpression,
  context: Context,
): Value {
  const resolved = `expect(${listOf(args)})`;
  const { object } = unwrap(node.callee) as { object: Node };
  note(
    { actual: request.text, pattern: otherOf(resolved), resolved, isAsync: true, at: 1 },
    node,
    object,
    context,
  );
  return request;
}

/** `start` is the part of the assertion that gives its actual value. */
function note(
  { at, ...assertion }: Assertion,
  node: Node,
  start: Node | undefined,
  { state, code }: Context,
  isCaught = false,
): void {
  const written = code.textOf(node);
  const { actual, pattern } = assertion;
  const [given] = start?.type === 'CallExpression' ? start.arguments : [];
  const isLiteral =
    given && /^(?:Literal|LogicalExpression)$/.test(given.type) && /^(?:[\w.]+|".*")$/.test(actual);
  // A variable may have been changed since it got its value, unless that is a call's result or is written in place.
  const isItself =
    actual === pattern.text && (/^\w+\(|^\{ /.test(actual) || given?.type === 'ArrayExpression');
  const isVacuous = isLiteral || (isItself && pattern.kind === 'equals');
  state.reading.checks.push({
    ...assertion,
    guards: [...state.guards, ...(isCaught ? (['catch'] as const) : [])],
    written,
    matcher:
      at > 0 && start
        ? code.textOf({ start: start.end, end: node.end }).replace(/^[\s)]*\./, '')
        : written,
    snippet: code.snippet,
    line: code.lineOf(node),
    isVacuous: isVacuous && assertion.pattern.family === 'value',
  });
}

function firstCallOf(expression: Node): Node | undefined {
  const node = unwrap(expression);
  if (node.type === 'MemberExpression') return firstCallOf(node.object);
  return node.type === 'CallExpression' ? (firstCallOf(node.callee) ?? node) : undefined;
}

export function noteCall(
  { root, from, links }: Trail,
  node: CallExpression | NewExpression,
  { state, code }: Context,
): void {
  const { reading } = state;
  const [{ key = '', args = [] } = {}] = links;
  if (from) reading.imports.set(root, from);
  if (root === 'expect' && /^(?:assertions|hasAssertions)$/.test(key)) reading.isCounted = true;
  if (root === 'skip' && !state.guards.includes('dead')) reading.skips = true;
  if (!/^(?:vi|vitest|jest)$/.test(root)) return;
  const [target, second] = args;
  if (/^(?:doM|m)ock$/.test(key) && keyOf(unwrap(node.callee)) === key) {
    const [, factory] = node.arguments;
    const mocked = target?.trail?.from ?? String(target?.literal?.value);
    if (!second?.entries?.has('spy'))
      reading.mocks.push({ from: mocked, factory: factory ? code.textOf(factory) : '' });
  }
  const replaces = links.some((link) => /^mock(?:Impl|Return|Resolve|Reject)/.test(link.key));
  // A spy on a whole module replaces one of its exports.
  if (key === 'spyOn' && replaces && target?.trail?.root === '*')
    reading.stubs.push(String(second?.literal?.value));
}
