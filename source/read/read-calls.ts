// Reads one call: a declaration, a loop with a callback, or a function whose body can be read in its place.
import type { CallExpression, Node } from 'oxc-parser';
import type { Declaration, Slot } from '../declarations.js';
import { moduleOf, originOf } from '../tree/modules.js';
import {
  hasDefaultsOrAliases,
  isFunction,
  keyOf,
  namesBoundBy,
  placeOf,
  unwrap,
  waits,
} from '../tree/nodes.js';
import { resolveValue } from '../tree/variables.js';
import { type Context, emptyContents, readUnknown, type Use } from './context.js';
import { declaredBy, mayDeclare, placeIn } from './helpers.js';
import { calledWith, loopOfCallback, loopOfEach, repeat, seenFrom } from './loops.js';
import { functionOf, looksLikeDeclaration, readDeclaration } from './read-declaration.js';
import { withUses } from './set-up.js';
import { ANYTHING, addSetUp, addVariables, hasDeclarations } from './slots.js';
import { apiOf, resolveApi, type TestApi } from './test-api.js';

const CHANGES_A_LIST = /^(?:push|pop|shift|unshift|splice|reverse|sort|set|add|delete|log)$/;

export function readCall(call: CallExpression, context: Context, use: Use): Slot[] {
  const { file, readExpression } = context;
  const isStatement = use !== 'value';
  const callee = unwrap(call.callee);
  const api = resolveApi(callee);
  const [first, second] = call.arguments;
  if (api?.kind === 'other' || api?.method) {
    // A method that Vitest does not have, with a title and a function, is a wrapper's.
    const isWrapper = api.kind !== 'other' && api.method !== 'extend' && functionOf(call);
    if (isWrapper && !file.isWide) context.contents.hasWrappers = true;
    if (!isWrapper || !file.isWide) return isStatement ? [] : readUnknown(call, context, false);
    const own =
      api.method === 'prop' ? { ...api, kind: 'test' as const, input: second } : undefined;
    return readTask(call, own ?? { ...api, ...apiOf('either', true), kind: 'either' }, context);
  }
  // `test.scoped({…})` is Vitest's own, and sets fixtures.
  if (api?.isEffect && !second) return [];
  if (api?.isLayer && first && !second) {
    const slots = readFunction(first, context, 'effect');
    addSetUp(slots, withUses(callee, context));
    return seenFrom(first, slots, context);
  }
  if (api && api.kind !== 'module') return readTask(call, { ...api, kind: api.kind }, context);

  const method = keyOf(callee) ?? '';
  const callback = first && resolveValue(first);
  if (
    callee.type === 'MemberExpression' &&
    /^(?:forEach|map)$/.test(method) &&
    first &&
    (isFunction(callback) || isHelper(first, context))
  ) {
    const body = readFunction(first, context, isStatement ? 'effect' : 'value');
    const loop = loopOfCallback(callee.object, isFunction(callback) ? callback.params : []);
    const slots = repeat(body, loop, context);
    return [...readExpression(callee.object, context), ...seenFrom(first, slots, context)];
  }
  const readInputs = (): Slot[] => call.arguments.flatMap((each) => readExpression(each, context));
  const local = resolveValue(callee);
  if (isFunction(local) && isStatement) {
    const inputs = readInputs();
    const body = readFunction(callee, context, use);
    return [...inputs, ...seenFrom(callee, calledWith(body, call, local, context), context)];
  }
  const isTitled = isStatement && looksLikeDeclaration(call);
  // A helper that is given a title and more declarations is taken for a `describe`.
  const wrapsTasks = (): boolean => isTitled && mayDeclare(functionOf(call) as Node);
  if (isHelper(callee, context) && (isStatement || mayDeclare(callee)) && !wrapsTasks())
    return [...readInputs(), ...readFunction(callee, context, use)];
  if (!isTitled) return readUnknown(call, context, isStatement && !CHANGES_A_LIST.test(method));
  const assumed = { ...apiOf('either', true), kind: 'either' as const };
  if (!file.isWide) return readTask(call, assumed, context);
  const isDoubtful = callee.type === 'MemberExpression' && !mayDeclare(call);
  return readTask(call, { ...assumed, isDoubtful, table: tableOf(callee) }, context);
}

/** The table of `dbTest.for(rows)`, for a `dbTest` that cannot be read, as from a package. */
function tableOf(callee: Node): TestApi['table'] {
  if (callee.type !== 'CallExpression') return undefined;
  const [method, [list]] = [keyOf(unwrap(callee.callee)), callee.arguments];
  return list && (method === 'each' || method === 'for') ? { method, list } : undefined;
}

/** True for a function of another file. */
function isHelper(callee: Node, { file }: Context): boolean {
  const origin = file.isWide ? originOf(callee) : undefined;
  return isFunction(origin) && moduleOf(origin) !== moduleOf(callee);
}

/** Reads the function that `callee` stands for, as if its body stood where it is called. */
function readFunction(callee: Node, context: Context, use: Use, isSuite = false): Slot[] {
  const isImported = isHelper(callee, context);
  const node = isImported ? originOf(callee) : resolveValue(callee);
  if (!isFunction(node)) return [...readUnknown(callee, context, true), ANYTHING];
  const { file, calls } = context;
  const runsLater = node.generator || (node.async && use !== 'awaited' && waits(node));
  if (!node.body || runsLater || calls.includes(node) || (!isSuite && file.callsLeft-- < 0)) {
    file.strays.noteUnread(file.isWide ? callee : node, context.scopes);
    file.hasUnknownCalls = true;
    return [ANYTHING];
  }
  const helper = isImported ? moduleOf(node) : undefined;
  const place = helper && placeIn(helper, context);
  const inner: Context = { ...context, ...place, calls: [...calls, node], jump: {}, use };
  const slots =
    node.body.type === 'BlockStatement'
      ? context.readBlock(node.body, inner, isSuite)
      : context.readExpression(node.body, inner, use);
  if (!file.strays.noteCall(callee, node, hasDeclarations(slots))) return [ANYTHING];
  if (!helper) return slots;
  for (const param of node.params.filter(hasDefaultsOrAliases))
    addSetUp(slots, withUses(param, inner));
  return declaredBy(placeOf(callee).parent, slots, helper, context);
}

function readTask(
  call: CallExpression,
  api: TestApi & Pick<Declaration, 'kind'>,
  context: Context,
): Slot[] {
  const declaration = readDeclaration(call, api, context);
  const argument = functionOf(call);
  const own = argument && resolveValue(argument);
  const params = isFunction(own) ? own.params : [];
  if (api.kind !== 'test') {
    const contents = emptyContents();
    const inner = { ...context, contents, depth: context.depth + 1 };
    const { hasUnknownCalls } = context.file;
    const slots = argument ? readFunction(argument, inner, 'awaited', true) : [ANYTHING];
    // A function that declares nothing is the body of a test, and its calls come after all declarations.
    if (api.kind === 'either' && !hasDeclarations(slots))
      context.file.hasUnknownCalls = hasUnknownCalls;
    // A function of the user's own may add tasks of its own to the suite.
    contents.slots = api.isAssumed ? [ANYTHING, ...slots, ANYTHING] : slots;
    declaration.contents = contents;
  }
  const once: Slot[] = [{ choices: [{ declaration, rows: [] }], occurs: 'once' }];
  const slots = api.table
    ? [
        ...context.readExpression(api.table.list, context),
        ...repeat(once, loopOfEach(call.callee, api.table, params), context),
      ]
    : once;
  addVariables(once, params.flatMap(namesBoundBy));
  return argument ? seenFrom(argument, slots, context) : slots;
}
