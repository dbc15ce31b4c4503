// Reads the assertions of a test that a line such as `split(10); // => [5, 5]` can state exactly.
import type { CallExpression, Node } from 'oxc-parser';
import { type AnyFunction, isFunction, keyOf, placeOf, unwrap } from '../tree/nodes.js';
import { globalPathOf } from '../tree/variables.js';
import { type Reading, restate } from './restate.js';
import type { Assertion, Part } from './usage.js';

const EQUALS =
  /^(?:toBe|to(?:Strict)?Equal|to\.(?:be\.)?(?:deep\.)?(?:equal|eql?)|assert\.(?:deepS|s)trictEqual)$/;
const IS_CONSTANT = /^(?:toBe(Null|Undefined|NaN)|to\.be\.(true|false|null|undefined|NaN))$/;
const THROWS = /^(?:toThrow(?:Error)?|to\.throw|assert\.throws)$/;
const MOST_ASSERTIONS = 12;

interface Check {
  actual: Node;
  /** The names after `expect(…)`, such as `resolves.toBe`. */
  matcher: string;
  expected: readonly Node[];
}

/** The value that an assertion checks, if `name` is the `expect` or `assert` that starts one. */
export function checkedBy(name: Node & { name: string }): Node | undefined {
  if (!/^(?:expect|assert)/.test(name.name)) return undefined;
  let { parent } = placeOf(name);
  if (parent.type === 'MemberExpression' && (name.name === 'assert' || keyOf(parent) === 'soft'))
    ({ parent } = placeOf(parent));
  return parent.type === 'CallExpression' ? parent.arguments[0] : undefined;
}

/**
 * Only a statement of the test's own block is sure to run. The reading ends at the first statement
 * that is neither an assertion nor a constant, as what follows may depend on what that did.
 */
export function readAssertions(
  test: AnyFunction,
  file: Omit<Reading, 'test' | 'until'>,
): Assertion[] {
  const { body } = test;
  const statements: Node[] = body?.type === 'BlockStatement' ? body.body : body ? [body] : [];
  const assertions: Assertion[] = [];
  const calls: Node[] = [];
  let previousEnd = test.start;
  for (const statement of statements.slice(0, 3 * MOST_ASSERTIONS)) {
    const reading = { ...file, test, until: statement.end };
    // A call that the types forbid is no example to follow.
    const isMisuse = /@ts-(?:expect-error|ignore)/.test(
      file.source.text.slice(previousEnd, statement.end),
    );
    previousEnd = statement.end;
    if (statement.type === 'VariableDeclaration' && statement.kind === 'const') {
      if (isMisuse) break;
      for (const { init } of statement.declarations)
        if (init && usesImport(init, reading) && !isFunction(unwrap(init))) calls.push(init);
      continue;
    }
    const expression = expressionOf(statement);
    const check = expression && readCheck(unwrap(expression));
    if (!check) break;
    const isAwaited =
      statement.type !== 'ExpressionStatement' || expression.type === 'AwaitExpression';
    const inlined = new Set<Node>();
    const assertion = !isMisuse && state(check, isAwaited, reading, inlined);
    // A call that made a constant may have had an effect too, so the line must repeat it.
    if (assertion && calls.every((call) => inlined.has(call) || isAlike(call, assertion, reading)))
      assertions.push(assertion);
    if (statement.type === 'ReturnStatement') break;
  }
  return assertions.slice(0, MOST_ASSERTIONS);
}

function expressionOf(statement: Node): Node | undefined {
  if (statement.type === 'ExpressionStatement') return statement.expression;
  if (statement.type === 'ReturnStatement') return statement.argument ?? undefined;
  return statement.type.endsWith('Expression') ? statement : undefined;
}

/** True if `node` calls anything but the language's own functions. */
function usesImport(node: Node, { scopes, source }: Reading): boolean {
  const isBuiltIn = (name: Node & { name: string }): boolean =>
    /^[A-Z]/.test(globalPathOf(name)) && scopes.globalsIn(name, name.name).length > 0;
  return /[(`]|^new /.test(source.of(node)) && !scopes.referencesIn(node).every(isBuiltIn);
}

/** True if `call` is only another call of what the assertion calls, as when a test makes two results and then checks each. */
function isAlike(call: Node, { head }: Assertion, reading: Reading): boolean {
  const parts = restate(call, { ...reading, until: call.end }, new Set());
  return (
    parts?.every((part) => typeof part === 'string' || 'cell' in part || part === head) ?? false
  );
}

function readCheck(expression: Node): Check | undefined {
  const call = expression.type === 'CallExpression' ? expression : undefined;
  const names: string[] = [];
  let node = call ? unwrap(call.callee) : expression;
  for (; node.type === 'MemberExpression'; node = unwrap(node.object))
    names.unshift(keyOf(node) ?? '');
  const expected = call?.arguments ?? [];
  if (globalPathOf(node) === 'assert' && expected[0])
    return {
      actual: expected[0],
      matcher: `assert.${names.join('.')}`,
      expected: expected.slice(1),
    };
  const actual = isExpect(node) ? node.arguments[0] : undefined;
  return actual && { actual, matcher: names.join('.'), expected };
}

function isExpect(node: Node): node is CallExpression {
  return (
    node.type === 'CallExpression' && /^expect(?:\.soft|TypeOf)?$/.test(globalPathOf(node.callee))
  );
}

function state(
  check: Check,
  isAwaited: boolean,
  reading: Reading,
  inlined: Set<Node>,
): Assertion | undefined {
  const [, settles = '', matcher = ''] =
    /^(?:(resolves|rejects)\.)?(.*)$/.exec(check.matcher) ?? [];
  const throws = THROWS.test(matcher);
  const isExact = throws ? settles !== 'resolves' : settles !== 'rejects';
  // `expectTypeOf` has matchers of the same names, and checks no value.
  const isOfTypes = reading.source.of(placeOf(check.actual).parent).startsWith('expectTypeOf');
  if (!isExact || isOfTypes || (settles && !isAwaited)) return undefined;
  const actual = throws && !settles ? onlyCallIn(check.actual) : check.actual;
  const written = actual && restate(actual, reading, inlined);
  const outcome = written && readOutcome(matcher, check.expected, reading, inlined);
  const head = written?.find(
    (part) => typeof part !== 'string' || /[^\s(]/.test(part.replace(/\b(?:new|await)\b/g, '')),
  );
  if (!written || !outcome || typeof head !== 'object' || 'cell' in head) return undefined;
  return { head, call: settles ? ['await ', ...written] : written, outcome };
}

/** The call in `() => split(10, 0)`. */
function onlyCallIn(argument: Node): Node | undefined {
  const node = unwrap(argument);
  if (!isFunction(node) || node.async || node.params.length > 0 || !node.body) return undefined;
  if (node.body.type !== 'BlockStatement') return node.body;
  const [only, second] = node.body.body;
  return only && !second ? expressionOf(only) : undefined;
}

function readOutcome(
  matcher: string,
  [expected, second]: readonly Node[],
  reading: Reading,
  inlined: Set<Node>,
): Part[] | undefined {
  const [, word, chaiWord] = IS_CONSTANT.exec(matcher) ?? [];
  if (chaiWord ?? word) return [`=> ${chaiWord ?? (word === 'NaN' ? word : word?.toLowerCase())}`];
  if (matcher === 'toMatchInlineSnapshot') return readSnapshot(expected);
  const throws = THROWS.test(matcher);
  if (throws && !expected) return ['throws'];
  // The text that Node's `assert.throws` takes is its own message, and is not compared.
  if (!expected || (throws ? second || matcher.startsWith('assert') : !EQUALS.test(matcher)))
    return undefined;
  const value = restate(expected, reading, inlined);
  return value && [throws ? 'throws ' : '=> ', ...value];
}

/** Vitest escapes nothing in a snapshot, so only one that reads as JSON is sure to read as the same value. */
function readSnapshot(argument: Node | undefined): Part[] | undefined {
  if (argument?.type !== 'TemplateLiteral' || argument.quasis.length > 1) return undefined;
  const text = argument.quasis[0]?.value.cooked ?? '';
  try {
    if (text.includes('\\')) return undefined;
    JSON.parse(text.replace(/,(?=\n\s*[\]}])/g, ''));
    return ['=> ', text.trim()];
  } catch {
    return undefined;
  }
}
