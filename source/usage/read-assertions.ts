// Reads the assertions of a test that a line such as `split(10); // => [5, 5]` can state exactly.
import { isDeepStrictEqual } from 'node:util';
import type { Node } from 'oxc-parser';
import { once } from '../../helpers/memo.js';
import type { SynopsisLine } from '../../model/types.js';
import { type AnyFunction, isFunction, keyOf, placeOf, unwrap } from '../tree/nodes.js';
import { variableOf } from '../tree/scopes.js';
import type { SourceText } from '../tree/source-text.js';
import { globalPathOf } from '../tree/variables.js';
import { Inliner, type TestFile } from './inline.js';
import { BUILT_IN } from './restate.js';
import type { Assertion, Part } from './usage.js';

const EQUALS =
  /^(?:toBe|to(?:Strict)?Equal|to\.(?:be\.)?(?:deep\.)?(?:equal|eql?)|assert\.(?:deepS|s)trictEqual)$/;
const IS_CONSTANT = /^(?:toBe(Null|Undefined|NaN)|to\.be\.(true|false|null|undefined|NaN))$/;
const THROWS = /^(?:toThrow(?:Error)?|to\.throw)$/;
const MOST_STATEMENTS = 24;
/** A synopsis takes six lines of a test, and some assertions give none. */
const MOST_ASSERTIONS = 8;

interface Check {
  actual: Node;
  /** The names after `expect(…)`, such as `resolves.toBe`. Empty where no value is checked. */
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
export function readAssertions(test: AnyFunction, file: TestFile): Assertion[] {
  const { body } = test;
  const statements: Node[] = body?.type === 'BlockStatement' ? body.body : body ? [body] : [];
  const assertions: Assertion[] = [];
  /** The code so far that calls something, and so may have had an effect. */
  const calls: { code: Node; parts(): Part[] | undefined }[] = [];
  const noteCalls = (code: Node, statement: Node): void => {
    if (callsOtherCode(code, file))
      calls.push({ code, parts: once(() => new Inliner(file, test, statement).restate(code)) });
  };
  for (const [index, statement] of statements.slice(0, MOST_STATEMENTS).entries()) {
    if (/^TS(?:TypeAlias|Interface)/.test(statement.type)) continue;
    // A call that the types forbid is no example to follow.
    const written = file.source.text.slice(statements[index - 1]?.end ?? test.start, statement.end);
    if (/@ts-(?:expect-error|ignore)/.test(written)) break;
    if (statement.type === 'VariableDeclaration' && statement.kind === 'const') {
      for (const { init } of statement.declarations)
        if (init && !isFunction(unwrap(init))) noteCalls(init, statement);
      continue;
    }
    const expression = expressionOf(statement);
    const check = expression && readCheck(unwrap(expression));
    if (!check) break;
    const isAwaited =
      statement.type !== 'ExpressionStatement' || expression.type === 'AwaitExpression';
    const inliner = new Inliner(file, test, statement);
    const assertion = state(check, isAwaited, inliner);
    // The line must repeat each earlier call, unless that only tried the same functions on other values.
    const isRepeated = ({ code, parts }: (typeof calls)[number]): boolean =>
      inliner.values.has(code) ||
      (parts()?.every(
        (part) => typeof part === 'string' || 'cell' in part || assertion?.call.includes(part),
      ) === true &&
        !isDeepStrictEqual(parts(), assertion?.call));
    if (assertion && calls.every(isRepeated)) assertions.push(assertion);
    if (statement.type === 'ReturnStatement') break;
    if (assertions.length === MOST_ASSERTIONS) break;
    noteCalls(onlyCallIn(check.actual) ?? check.actual, statement);
  }
  return assertions;
}

/** States one assertion in its own words, for an example that has the test's other statements around it. */
export function stateAsWritten(statement: Node, source: SourceText): SynopsisLine | undefined {
  const expression = expressionOf(statement);
  const check = expression && readCheck(unwrap(expression));
  const asWritten = {
    values: new Set<Node>(),
    restate: (node: Node) => [source.excerpt(node).text],
  };
  const isAwaited =
    statement.type !== 'ExpressionStatement' || expression?.type === 'AwaitExpression';
  const assertion = check && state(check, isAwaited, asWritten);
  const [call = '', outcome = ''] = [assertion?.call, assertion?.outcome].map((parts) =>
    parts?.join(''),
  );
  // A matcher inside the expected value is no value, and some expressions cannot start a statement.
  return assertion && !/\bexpect\./.test(outcome) && !/^(?:\{|function\b|class\b)/.test(call)
    ? { call, outcome }
    : undefined;
}

type Restater = Pick<Inliner, 'restate' | 'values'>;

function expressionOf(statement: Node): Node | undefined {
  if (statement.type === 'ExpressionStatement') return statement.expression;
  if (statement.type === 'ReturnStatement') return statement.argument ?? undefined;
  return statement.type.endsWith('Expression') ? statement : undefined;
}

/** False for code that calls nothing, or only the language's own functions. */
function callsOtherCode(code: Node, { scopes, source }: TestFile): boolean {
  const isBuiltIn = (name: Node & { name: string }): boolean =>
    !variableOf(name) && BUILT_IN.test(name.name);
  return /[(`]|^new /.test(source.of(code)) && !scopes.referencesIn(code).every(isBuiltIn);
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
  if (node.type !== 'CallExpression' || !node.arguments[0]) return undefined;
  const [path, actual] = [globalPathOf(node.callee), node.arguments[0]];
  // Only Chai's matchers check anything without being called.
  if (path === 'expectTypeOf' || (path === 'expect' && !call && names[0] !== 'to'))
    return { actual, matcher: '', expected };
  return /^expect(?:\.soft)?$/.test(path)
    ? { actual, matcher: names.join('.'), expected }
    : undefined;
}

function state(check: Check, isAwaited: boolean, inliner: Restater): Assertion | undefined {
  const [, settles = '', matcher = ''] =
    /^(?:(resolves|rejects)\.)?(.*)$/.exec(check.matcher) ?? [];
  const throws = THROWS.test(matcher);
  if (settles && (!isAwaited || throws !== (settles === 'rejects'))) return undefined;
  const actual = throws && !settles ? onlyCallIn(check.actual) : check.actual;
  const outcome = actual && readOutcome(matcher, check.expected, inliner);
  const call = outcome && inliner.restate(actual);
  // `rejects` calls a function that it is given, so the line would not say what ran.
  if (
    !call ||
    (settles && unwrap(check.actual).type !== 'CallExpression' && inliner.values.size === 0) ||
    [...inliner.values].some((value) => settles && isFunction(value))
  )
    return undefined;
  return { call: settles ? ['await ', ...call] : call, outcome };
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
  inliner: Restater,
): Part[] | undefined {
  const [, word, chaiWord] = IS_CONSTANT.exec(matcher) ?? [];
  if (chaiWord ?? word) return [`=> ${chaiWord ?? (word === 'NaN' ? word : word?.toLowerCase())}`];
  if (matcher === 'toMatchInlineSnapshot') return readSnapshot(expected);
  const throws = THROWS.test(matcher);
  if (throws && !expected) return ['throws'];
  if (!expected || (throws ? second : !EQUALS.test(matcher))) return undefined;
  const value = inliner.restate(expected);
  return value && [throws ? 'throws ' : '=> ', ...value];
}

/** Vitest escapes nothing in a snapshot, so only one that reads as JSON is sure to read as the same value. */
function readSnapshot(argument: Node | undefined): Part[] | undefined {
  if (argument?.type !== 'TemplateLiteral' || argument.quasis.length > 1) return undefined;
  const text = argument.quasis[0]?.value.cooked ?? '';
  try {
    JSON.parse(text.replace(/,(?=\n\s*[\]}])/g, ''));
    return text.includes('\\') ? undefined : ['=> ', text.trim()];
  } catch {
    return undefined;
  }
}
