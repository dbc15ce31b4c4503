// Reads one call of `test`, `describe` or their like.

import type { CallExpression, Node } from 'oxc-parser';
import type { Declaration, Excerpt } from '../declarations.js';
import { strongerSkip } from '../declarations.js';
import { isFunction, keyOf, unwrap } from '../tree/nodes.js';
import { resolveValue } from '../tree/variables.js';
import { type Place, setUpUsedIn, withUses } from './set-up.js';
import type { TestApi } from './test-api.js';
import { readTitlePattern } from './title-pattern.js';

/** The argument that is a test's or a suite's function. Options and a timeout may stand on either side of it. */
export function functionOf({ arguments: [, ...rest] }: CallExpression): Node | undefined {
  const written = rest.find((argument) => isFunction(resolveValue(argument)));
  if (written) return written;
  const candidates = rest.filter((argument) =>
    /^(?:Identifier|CallExpression|MemberExpression)$/.test(resolveValue(argument).type),
  );
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** True for a call such as `dbTest('a title', () => {})`, whose function is probably an extended `test`. */
export function looksLikeDeclaration(call: CallExpression): boolean {
  const [title, ...rest] = call.arguments;
  const hasTitle = title !== undefined && readTitlePattern(title, false).some(Boolean);
  return hasTitle && rest.some((argument) => isFunction(resolveValue(argument)));
}

export function readDeclaration(
  call: CallExpression,
  api: TestApi & Pick<Declaration, 'kind'>,
  place: Place,
): Declaration {
  const { source } = place;
  const [title = call, ...rest] = call.arguments;
  const own = functionOf(call);
  const options = rest
    .filter((argument) => argument !== own)
    .map((argument) => resolveValue(argument));
  const hasOption = (name: RegExp): boolean =>
    options.some((node) =>
      node.type === 'ObjectExpression'
        ? node.properties.some((property) => name.test(keyOf(property) ?? 'skip'))
        : node.type !== 'Literal' && name.test('skip'),
    );
  const isTest = api.kind !== 'suite';
  const callee = unwrap(call.callee);
  // A table's rows go to the parameters of its function, wherever that is written.
  const named = own && api.table && resolveValue(own);
  const code = isFunction(named) ? named : own;
  const parts = readTitlePattern(title, api.table !== undefined);
  return {
    kind: api.kind,
    title: api.addsToTitle ? [...parts, ''] : parts,
    file: place.path,
    start: call.start,
    // V8 places a call at the end of its callee: at the method's name, or at the bracket after `.each(…)`.
    line: source.lineAt(callee.end),
    firstLine: source.lineAt(call.start),
    lastLine: source.lineAt(call.end),
    isAssumed: api.isAssumed,
    isDoubtful: api.isDoubtful,
    isOnly: api.isOnly || hasOption(/^only$/),
    // The config can give a tag the option `skip`.
    skip: strongerSkip(api.skip, hasOption(/^(?:skip|todo|tags)$/) ? 'maybe' : 'never'),
    body: own && isTest ? bodyOf(unwrap(own), place) : undefined,
    code: code && isTest ? { start: code.start, end: code.end } : undefined,
    setUp: [
      ...(api.input ? withUses(api.input, place) : []),
      ...setUpUsedIn(callee, place),
      ...(own && isTest ? setUpUsedIn(own, place) : []),
    ],
    variables: [],
  };
}

/** A function's statements without their braces. Any other expression, such as a function's name, is shown whole. */
function bodyOf(node: Node, { source, path }: Place): Excerpt {
  const body = (isFunction(node) && node.body) || node;
  const isBlock = body.type === 'BlockStatement';
  const span = isBlock ? { start: body.start + 1, end: body.end - 1 } : body;
  return { ...source.excerpt(span), file: path, ...(!isBlock && { isReturned: true }) };
}
