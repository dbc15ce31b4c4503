// Walks the code that runs while Vitest collects a file, and lists the tasks that it may declare.
// The bodies of tests and hooks run later, so they are never walked.
import type { CallExpression, Node, Program } from 'oxc-parser';
import type { Contents, Declaration, Slot, SourceFile } from '../declarations.js';
import { calledWith, headOf, loopOfCallback, loopOfEach, loopOver, repeat } from './loops.js';
import {
  type AnyFunction,
  isFunction,
  isInSourceApi,
  keyOf,
  unwrap,
  withoutExport,
} from './nodes.js';
import { functionOf, readDeclaration } from './read-declaration.js';
import { resolveValue, Scope } from './scope.js';
import { ANYTHING, optional, UNLIKELY } from './slots.js';
import type { SourceText } from './source-text.js';
import { noteLocalSetUp, noteSuiteSetUp, type ReadStatement } from './statements.js';
import { apiOf, resolveApi, type TestApi } from './test-api.js';
import { readTitlePattern } from './title-pattern.js';

interface Context {
  scope: Scope;
  /** The suite that is being declared. */
  contents: Contents;
  /** How many suites are open. A function that is declared outside them has a smaller depth in its scope. */
  depth: number;
  /** The functions that are being read, so that recursion ends. */
  calls: readonly Node[];
  /** Set once a `break`, `continue` or `return` may have run. The code after that is optional. */
  jump: { leaves?: 'loop' | 'function' };
  file: { hasDeclaringFunctions: boolean; callsLeft: number };
}

/** Functions that call each other several times over could otherwise take exponential time to read. */
const MOST_CALLS_READ = 5000;
const CHANGES_A_LIST = /^(?:push|pop|shift|unshift|splice|reverse|sort|set|add|delete|log)$/;
const USED_NAME = /(?<![\w$.'"])[\w$]+(?=\s*[.(,)}`])/g;

export function readProgram(
  program: Program,
  source: SourceText,
): Omit<SourceFile, 'language' | 'hasExactLines'> {
  const scope = new Scope(source, program);
  // Around in-source tests, the rest of the file is the product, which is no set-up.
  const isInSource =
    source.text.includes('import.meta.vitest') && program.body.some(isInSourceBlock);
  scope.declare(program.body, !isInSource);
  const contents = emptyContents();
  const file = { hasDeclaringFunctions: false, callsLeft: MOST_CALLS_READ };
  const context: Context = { scope, contents, depth: 0, calls: [], jump: {}, file };
  // Setup files and imports run first, and may declare tests too.
  const statements = readStatements(program.body, context);
  if (!isInSource) noteSuiteSetUp(statements, contents, scope);
  contents.slots = [UNLIKELY, ...statements.flatMap(({ slots }) => slots)];
  return { contents, hasDeclaringFunctions: file.hasDeclaringFunctions };
}

function emptyContents(): Contents {
  return { slots: [], setUp: [], setUpIfIdle: [] };
}

function isInSourceBlock(node: Node): boolean {
  return node.type === 'IfStatement' && isInSourceApi(unwrap(node.test));
}

function readStatements(statements: readonly Node[], context: Context): ReadStatement[] {
  return statements.map((node) => {
    const mayBeLeftOut = context.jump.leaves !== undefined;
    const slots = readStatement(withoutExport(node), context);
    return { node, slots: mayBeLeftOut ? optional(slots) : slots };
  });
}

function readBlock(node: Node, context: Context, isSuiteBody = false): Slot[] {
  if (node.type !== 'BlockStatement') return readStatement(node, context);
  const scope = isSuiteBody ? context.scope.suiteBody(node) : context.scope.inner(node);
  scope.declare(node.body);
  const statements = readStatements(node.body, { ...context, scope });
  if (isSuiteBody) noteSuiteSetUp(statements, context.contents, scope);
  else noteLocalSetUp(statements, scope);
  return statements.flatMap(({ slots }) => slots);
}

function readStatement(node: Node, context: Context): Slot[] {
  const { scope } = context;
  const read = (part: Node | null | undefined): Slot[] =>
    part ? readStatement(part, context) : [];
  const value = (part: Node | null): Slot[] => (part ? readExpression(part, context, false) : []);
  switch (node.type) {
    case 'ImportDeclaration':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return [];
    case 'ExpressionStatement':
      return readExpression(node.expression, context, true);
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ init }) => value(init));
    case 'BlockStatement':
      return readBlock(node, context);
    case 'IfStatement':
      if (isInSourceBlock(node)) return readBlock(node.consequent, context, true);
      return [
        ...value(node.test),
        ...optional([...read(node.consequent), ...read(node.alternate)]),
      ];
    case 'SwitchStatement':
      return [
        ...value(node.discriminant),
        ...optional(
          node.cases.flatMap(({ consequent: body }) =>
            read({ ...node, type: 'BlockStatement', body }),
          ),
        ),
      ];
    case 'TryStatement':
      return optional([node.block, node.handler?.body, node.finalizer].flatMap(read));
    case 'LabeledStatement':
      return read(node.body);
    case 'ForOfStatement':
    case 'ForInStatement': {
      const body = readLoopBody(node, [node.left], context);
      return [...value(node.right), ...repeat(body, loopOver(node, scope), scope)];
    }
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement': {
      const patterns = node.type === 'ForStatement' && node.init ? [node.init] : [];
      const body = [UNLIKELY, ...readLoopBody(node, patterns, context)];
      return repeat(body, { head: headOf(node), patterns }, scope);
    }
    case 'BreakStatement':
    case 'ContinueStatement':
      context.jump.leaves = node.label ? 'function' : (context.jump.leaves ?? 'loop');
      return [];
    case 'ReturnStatement': {
      const slots = node.argument ? readExpression(node.argument, context, true) : [];
      context.jump.leaves = 'function';
      return slots;
    }
    default:
      return readExpression(node, context, false);
  }
}

function readLoopBody(
  loop: Node & { body: Node },
  variables: readonly Node[],
  context: Context,
): Slot[] {
  const jump: Context['jump'] = {};
  const slots = readStatement(loop.body, {
    ...context,
    jump,
    scope: context.scope.inner(loop, variables),
  });
  if (jump.leaves === 'function') context.jump.leaves = 'function';
  return jump.leaves ? optional(slots) : slots;
}

/** `isStatement` is true when nothing uses the value, so that the expression is there for what it does. */
function readExpression(expression: Node, context: Context, isStatement: boolean): Slot[] {
  const node = unwrap(expression);
  const read = (part: Node): Slot[] => readExpression(part, context, isStatement);
  if (!isStatement && resolveApi(node, context.scope)) return [];
  switch (node.type) {
    case 'CallExpression':
      return readCall(node, context, isStatement);
    case 'ConditionalExpression':
      return [
        ...readExpression(node.test, context, false),
        ...optional([node.consequent, node.alternate].flatMap(read)),
      ];
    case 'LogicalExpression':
      return [...readExpression(node.left, context, false), ...optional(read(node.right))];
    case 'SequenceExpression':
      return node.expressions.flatMap(read);
    case 'AssignmentExpression':
      return readExpression(node.right, context, false);
    default:
      return readUnknown(node, context, isStatement);
  }
}

function readUnknown(node: Node, { scope, file }: Context, isStatement: boolean): Slot[] {
  const code = scope.source.of(node);
  const namesApi = [...new Set(code.match(USED_NAME))].some((name) => {
    const kind = resolveApi({ type: 'Identifier', name } as Node, scope)?.kind;
    return kind !== undefined && kind !== 'other';
  });
  if (namesApi) file.hasDeclaringFunctions = true;
  if (isFunction(node) || !/[(`]|\bnew /.test(code)) return [];
  return [namesApi || isStatement ? ANYTHING : UNLIKELY];
}

function readCall(call: CallExpression, context: Context, isStatement: boolean): Slot[] {
  const { scope } = context;
  const callee = unwrap(call.callee);
  const api = resolveApi(callee, scope);
  if (api?.kind === 'other' || api?.method)
    return isStatement ? [] : readUnknown(call, context, false);
  if (api && api.kind !== 'module') return readTask(call, { ...api, kind: api.kind }, context);

  const [first] = call.arguments;
  const method = keyOf(callee) ?? '';
  const callback = first && resolveValue(first, scope);
  if (
    callee.type === 'MemberExpression' &&
    /^(?:forEach|map)$/.test(method) &&
    callback &&
    isFunction(callback.node)
  ) {
    const body = readCallee(callback.node, callback.scope, context, isStatement);
    const loop = loopOfCallback(callee, callback.node, scope);
    return [...readExpression(callee.object, context, false), ...repeat(body, loop, scope)];
  }
  const local = resolveValue(callee, scope);
  if (isFunction(local.node) && isStatement) {
    const inputs = call.arguments.flatMap((argument) => readExpression(argument, context, false));
    const body = readCallee(local.node, local.scope, context, true);
    return [...inputs, ...calledWith(body, call, local.node, scope)];
  }
  if (isStatement && looksLikeDeclaration(call, scope))
    return readTask(call, { ...apiOf('either', true), kind: 'either' }, context);
  return readUnknown(call, context, isStatement && !CHANGES_A_LIST.test(method));
}

/** True for a call such as `dbTest('a title', () => {})`, whose function is probably an extended `test`. */
function looksLikeDeclaration(call: CallExpression, scope: Scope): boolean {
  const [title, ...rest] = call.arguments;
  const hasTitle = title !== undefined && readTitlePattern(title, false).some(Boolean);
  return hasTitle && rest.some((argument) => isFunction(resolveValue(argument, scope).node));
}

/**
 * Reads a function as if its body stood where it is called. `scope` has its parameters.
 * `use` says what the function is called for.
 */
function readFunction(
  node: AnyFunction,
  scope: Scope,
  context: Context,
  use: 'value' | 'effect' | 'suite',
): Slot[] {
  if (!node.body || node.generator || context.calls.includes(node)) return [ANYTHING];
  if (use !== 'suite' && context.file.callsLeft-- < 0) return [ANYTHING];
  const inner: Context = { ...context, scope, calls: [...context.calls, node], jump: {} };
  return node.body.type === 'BlockStatement'
    ? readBlock(node.body, inner, use === 'suite')
    : readExpression(node.body, inner, use !== 'value');
}

function readCallee(
  node: AnyFunction,
  closure: Scope,
  context: Context,
  isStatement: boolean,
): Slot[] {
  const scope = closure.inner(node, node.params, context.depth);
  return readFunction(node, scope, context, isStatement ? 'effect' : 'value');
}

function readSuiteBody(node: AnyFunction, closure: Scope, context: Context, api: TestApi): Slot[] {
  const scope = closure.inner(node, node.params, context.depth);
  // Vitest passes `test` to the function of a suite that has no table.
  const [first] = node.params;
  if (first?.type === 'Identifier' && !api.table && !api.isAssumed)
    scope.bind(first.name, { imported: { name: 'test', from: 'vitest' } });
  return readFunction(node, scope, context, 'suite');
}

function readTask(
  call: CallExpression,
  api: TestApi & Pick<Declaration, 'kind'>,
  context: Context,
): Slot[] {
  const { scope } = context;
  const declaration = readDeclaration(call, api, scope);
  const argument = functionOf(call, scope);
  const own = argument && resolveValue(argument, scope);
  const body = own && isFunction(own.node) ? own.node : undefined;
  if (api.kind !== 'test') {
    const contents = emptyContents();
    const inner = { ...context, contents, depth: context.depth + 1 };
    const slots = own && body ? readSuiteBody(body, own.scope, inner, api) : [ANYTHING];
    // A function of the user's own may add tasks of its own to the suite.
    contents.slots = api.isAssumed ? [ANYTHING, ...slots, ANYTHING] : slots;
    declaration.contents = contents;
  }
  const once: Slot[] = [{ choices: [{ declaration, rows: [] }], occurs: 'once' }];
  if (!api.table) return once;
  return [
    ...readExpression(api.table.node, context, false),
    ...repeat(once, loopOfEach(call, api.table, body?.params ?? []), scope),
  ];
}
