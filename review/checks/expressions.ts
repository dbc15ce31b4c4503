// Works out the value of an expression, and notes the assertions in it.
import type { CallExpression, NewExpression, Node } from 'oxc-parser';
import { normalizeCode } from '../../model/compare/code-tokens.js';
import { childrenOf, isFunction, keyOf, unwrap } from '../../source/tree/nodes.js';
import { claimsOfMethod, claimsOfOperator } from './claims.js';
import { callFunction } from './functions.js';
import { noteAssertions, noteCall, noteResponseCheck } from './notes.js';
import { type Context, guarded, guardOf, TooLong } from './state.js';
import { forEachOf } from './statements.js';
import {
  arrayOf,
  importOf,
  listOf,
  literalOf,
  madeOf,
  objectOf,
  resultOf,
  UNKNOWN,
  type Value,
} from './values.js';
import { bind, lookUp, propertyOf, valueToName } from './variables.js';

export function evaluate(expression: Node, context: Context): Value {
  const node = unwrap(expression);
  const value = evaluateLink(node, context);
  if (value.closure) return { text: callFunction(value, undefined, context).text };
  if (value.trail && /^(?:Call|Member)Expression$/.test(node.type))
    noteAssertions(value.trail, node, context);
  return value;
}

/** Leaves an assertion unnoted, as more of its chain may follow. */
function evaluateLink(expression: Node, context: Context, isCalled = false): Value {
  const node = unwrap(expression);
  const { state, code } = context;
  const read = (part: Node): Value => evaluate(part, context);
  if (state.stepsLeft-- < 0) throw new TooLong();
  if (isFunction(node)) return valueToName(node, context);
  switch (node.type) {
    case 'Identifier':
      return lookUp(node.name, context, isCalled);
    case 'Literal':
      return 'regex' in node ? madeOf(code.textOf(node)) : literalOf(node.value);
    case 'TemplateLiteral':
      return node.quasis
        .flatMap(({ value }, index) => [
          literalOf(value.cooked ?? value.raw),
          ...node.expressions.slice(index, index + 1).map(read),
        ])
        .reduce(joined);
    case 'TaggedTemplateExpression': {
      const [only, more] = node.quasi.quasis;
      if (keyOf(node.tag) === 'raw' && only && !more) return literalOf(only.value.raw);
      return resultOf(read(node.tag), [read(node.quasi)]);
    }
    case 'ArrayExpression':
      return arrayOf(readList(node.elements, read));
    case 'ObjectExpression':
      return objectOf(
        new Map(
          node.properties.flatMap((property): [string, Value][] => {
            if (property.type === 'Property')
              return [[keyOf(property) ?? `[${read(property.key).text}]`, read(property.value)]];
            const spread = read(property.argument);
            return [...(spread.entries ?? [[`...${spread.text}`, spread]])];
          }),
        ),
      );
    case 'MemberExpression': {
      const object = evaluateLink(node.object, context);
      // A loop over a table's keys has a column for what it looks up.
      const cell = object === UNKNOWN && state.row.get(code.textOf(node));
      const key = node.computed ? read(node.property) : literalOf(keyOf(node));
      return (
        cell ||
        propertyOf(object, key.literal ? String(key.literal.value) : `[${key.text}]`, context)
      );
    }
    case 'CallExpression':
    case 'NewExpression':
      return evaluateCall(node, context);
    case 'ImportExpression':
      return importOf(String(read(node.source).literal?.value), '*');
    case 'AssignmentExpression': {
      const isName = !/Member|^TS/.test(node.left.type) && node.operator === '=';
      const value = isName ? valueToName(node.right, context) : read(node.right);
      if (isName) bind(node.left, value, undefined, context);
      return value.closure ? { text: value.text } : madeOf(`${node.operator} ${value.text}`);
    }
    case 'ConditionalExpression': {
      const test = read(node.test);
      const first = guarded(state, guardOf(test, true), () => read(node.consequent));
      const second = guarded(state, guardOf(test, false), () => read(node.alternate));
      if (test.literal) return test.literal.value ? first : second;
      return madeOf(`(${test.text} ? ${first.text} : ${second.text})`);
    }
    case 'LogicalExpression': {
      const left = read(node.left);
      const guard = node.operator === '??' ? 'condition' : guardOf(left, node.operator === '&&');
      const right = guarded(state, guard, () => read(node.right));
      return node.operator === '||' && right.literal?.value === true
        ? right
        : operated(left, node.operator, right);
    }
    case 'BinaryExpression': {
      const [left, right] = [read(node.left), read(node.right)];
      const isText = [left, right].some(({ literal }) => typeof literal?.value === 'string');
      return node.operator === '+' && isText
        ? joined(left, right)
        : operated(left, node.operator, right);
    }
    case 'UnaryExpression': {
      const { text, literal } = read(node.argument);
      if (node.operator === 'typeof') return { text: `(typeof ${text})` };
      if (literal && node.operator === '!') return literalOf(!literal.value);
      const isNumber = node.operator === '-' && typeof literal?.value === 'number';
      return isNumber
        ? literalOf(-(literal.value as number))
        : madeOf(`(${node.operator} ${text})`);
    }
    case 'JSXClosingElement':
      return { text: '' };
    case 'JSXIdentifier':
      return /^[A-Z]/.test(node.name) ? lookUp(node.name, context) : { text: node.name };
    case 'JSXText':
      return madeOf(code.textOf(node).replace(/\s+/g, ' ').trim());
    default: {
      const parts = childrenOf(node).filter(
        ({ type }) => !type.startsWith('TS') || type.endsWith('Expression'),
      );
      const texts = parts.map((part) =>
        /Statement$/.test(part.type) ? context.run([part], context) : read(part).text,
      );
      return madeOf(`(${texts.filter(Boolean).join(' ')})`);
    }
  }
}

function operated(left: Value, operator: string, right: Value): Value {
  return {
    ...madeOf(`(${left.text} ${operator} ${right.text})`),
    claims: claimsOfOperator(operator, left, right),
  };
}

function joined(left: Value, right: Value): Value {
  if (left.literal && right.literal)
    return literalOf(`${left.literal.value}${right.literal.value}`);
  return madeOf([left.text, right.text].filter((text) => text !== '""').join(' + '));
}

function readList(nodes: readonly (Node | null)[], read: (node: Node) => Value): Value[] {
  return nodes.flatMap((node) => {
    if (node?.type !== 'SpreadElement') return node ? read(node) : literalOf(undefined);
    const spread = read(node.argument);
    return spread.items ?? madeOf(`...${spread.text}`);
  });
}

const DECLARES_TESTS = /^(?:it|test|describe|suite)$/;
const CALLS_BACK_LATER = /^(?:then|catch|finally|waitFor\w*|waitUntil)$/;

function evaluateCall(node: CallExpression | NewExpression, context: Context): Value {
  const { state, code } = context;
  const target = unwrap(node.callee);
  const key = keyOf(target);
  const known = state.reading.checks.length;
  const object =
    target.type === 'MemberExpression' && key ? evaluateLink(target.object, context) : undefined;
  const callee = object
    ? propertyOf(object, key as string, context)
    : evaluateLink(target, context, true);
  const [first] = node.arguments;
  if (callee.trail && DECLARES_TESTS.test(callee.trail.root) && callee.trail.links.length === 0)
    return UNKNOWN;
  if (object && key === 'forEach' && first) {
    const body = evaluateLink(first, context);
    const each = (item: Value, index: Value): string =>
      callFunction(body, [item, index], context).text;
    if (body.closure) return madeOf(forEachOf(object, object.items, each));
  }
  const name = key ?? callee.text;
  const before = state.reading.checks.length;
  const args = guarded(
    state,
    /^set(?:Timeout|Interval|Immediate)$/.test(name) ? 'timer' : undefined,
    () =>
      // A helper of the file's own says itself whether, and how, it calls a function that it is given.
      readList(node.arguments, (each) =>
        callee.closure && isFunction(unwrap(each))
          ? valueToName(each, context)
          : evaluate(each, context),
      ),
  );
  if (callee.closure) return callFunction(callee, args, context);
  const { checks } = state.reading;
  if (CALLS_BACK_LATER.test(name)) for (const check of checks.slice(before)) check.isAsync = true;
  if (name === 'allSettled' || (callee.text === 'expect' && callee.trail))
    for (const check of checks.slice(before)) check.guards.push('catch');
  if (key === 'catch' && !/\bthrow\b/.test(first ? code.textOf(first) : ''))
    for (const check of checks.slice(known, before)) check.guards.push('catch');
  if (object && key === 'expect' && callee.trail?.root !== 'expect')
    return noteResponseCheck(object, args, node, context);
  if (name === 'require' && args[0]?.literal) return importOf(String(args[0].literal.value), '*');
  if (callee.text === 'Object.entries' && args[0]?.entries)
    return arrayOf([...args[0].entries].map(([each, value]) => arrayOf([literalOf(each), value])));
  const types =
    node.typeArguments && JSON.parse(normalizeCode(code.textOf(node.typeArguments), 'ts')).join('');
  const result = resultOf(callee, args, types || undefined);
  if (result.trail) noteCall(result.trail, node, context);
  if (node.type === 'NewExpression') return madeOf(`new ${callee.text}(${listOf(args)})`);
  return { ...result, claims: object && claimsOfMethod(object, name, args) };
}
