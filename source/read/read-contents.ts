// Walks the code that runs while Vitest collects a file, and lists the tasks that it may declare.
// The bodies of tests and hooks run later, so they are never walked.
import type { BlockStatement, CallExpression, Node, Program, SwitchCase } from 'oxc-parser';
import type { Contents, Declaration, Slot, SourceFile } from '../declarations.js';
import { isFunction, isInSourceBlock, keyOf, namesBoundBy, unwrap, waits } from '../tree/nodes.js';
import { hidingIn, type Scopes } from '../tree/scopes.js';
import type { SourceText } from '../tree/source-text.js';
import { resolveValue } from '../tree/variables.js';
import {
  calledWith,
  loopOfCallback,
  loopOfEach,
  loopOfStatement,
  repeat,
  seenFrom,
} from './loops.js';
import { Proof } from './proof.js';
import { functionOf, looksLikeDeclaration, readDeclaration } from './read-declaration.js';
import { noteLocalSetUp, noteSuiteSetUp, type Place, type ReadStatement } from './set-up.js';
import { ANYTHING, addVariables, hasDeclarations, optional, UNLIKELY } from './slots.js';
import { Strays } from './strays.js';
import { apiOf, resolveApi, type TestApi } from './test-api.js';

/** What an expression is there for. With `awaited`, nothing goes on until its promise has settled. */
type Use = 'value' | 'effect' | 'awaited';

interface Context extends Place {
  /** The suite that is being declared. */
  contents: Contents;
  /** The functions that are being read, so that recursion ends. */
  calls: readonly Node[];
  /** Set once a `break`, `continue` or `return` may have run. The code after that is optional. */
  jump: { leaves?: 'loop' | 'function' };
  /** What the function that is being read was called for, and so what its `return` is for. */
  use: Use;
  file: { strays: Strays; hasUnknownCalls: boolean; callsLeft: number };
}

/** Functions that call each other several times over could otherwise take exponential time to read. */
const MOST_CALLS_READ = 5000;
const CHANGES_A_LIST = /^(?:push|pop|shift|unshift|splice|reverse|sort|set|add|delete|log)$/;

export function readProgram(
  program: Program,
  source: SourceText,
  scopes: Scopes,
): Omit<SourceFile, 'language' | 'hasExactLines'> {
  // Around in-source tests, the rest of the file is the product, which is no set-up.
  const isInSource =
    source.text.includes('import.meta.vitest') && program.body.some(isInSourceBlock);
  const contents = emptyContents();
  const file = { strays: new Strays(), hasUnknownCalls: false, callsLeft: MOST_CALLS_READ };
  const blocks = isInSource ? [] : [{ node: program, depth: 0, isLocal: false, made: new Map() }];
  const place: Place = { source, scopes, proof: new Proof(scopes), depth: 0, blocks };
  const context: Context = { ...place, contents, calls: [], jump: {}, use: 'effect', file };
  // Setup files and imports run first, and may declare tests too.
  const statements = readStatements(program.body, context);
  if (!isInSource) noteSuiteSetUp(statements, contents, place);
  contents.slots = [UNLIKELY, ...statements.flatMap(({ slots }) => slots)];
  return { contents, hasStrays: file.strays.arePossible(), hasUnknownCalls: file.hasUnknownCalls };
}

function emptyContents(): Contents {
  return { slots: [], setUp: [], setUpIfIdle: [] };
}

function readStatements(statements: readonly Node[], context: Context): ReadStatement[] {
  return statements.map((node) => {
    const mayBeLeftOut = context.jump.leaves !== undefined;
    const slots = readStatement(node, context);
    return { node, slots: mayBeLeftOut ? optional(slots) : slots };
  });
}

function readBlock(
  node: BlockStatement | SwitchCase,
  context: Context,
  isSuiteBody = false,
): Slot[] {
  const block = { node, depth: context.depth, isLocal: !isSuiteBody, made: new Map() };
  const inner = { ...context, blocks: [block, ...context.blocks] };
  const statements = readStatements('body' in node ? node.body : node.consequent, inner);
  if (isSuiteBody) noteSuiteSetUp(statements, context.contents, inner);
  else noteLocalSetUp(statements, inner);
  const slots = statements.flatMap((statement) => statement.slots);
  addVariables(slots, hidingIn('body' in node ? node : (node.parent as Node)));
  return slots;
}

function readStatement(node: Node, context: Context): Slot[] {
  const read = (part: Node | null | undefined): Slot[] =>
    part ? readStatement(part, context) : [];
  const value = (part: Node | null): Slot[] => (part ? readExpression(part, context) : []);
  switch (node.type) {
    case 'ImportDeclaration':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return [];
    case 'ExportNamedDeclaration':
      return node.declaration ? read(node.declaration) : value(node);
    case 'ExpressionStatement':
      return readExpression(node.expression, context, 'effect');
    case 'VariableDeclaration':
      // Only a constant is known to hold `test` wherever it is used.
      return node.declarations.flatMap(({ init }) =>
        init && node.kind === 'const' && resolveApi(init) ? [] : value(init),
      );
    case 'BlockStatement':
    case 'SwitchCase':
      return readBlock(node, context);
    case 'IfStatement':
      if (isInSourceBlock(node))
        return node.consequent.type === 'BlockStatement'
          ? readBlock(node.consequent, context, true)
          : read(node.consequent);
      return [
        ...value(node.test),
        ...optional([...read(node.consequent), ...read(node.alternate)]),
      ];
    case 'SwitchStatement':
      return [...value(node.discriminant), ...optional(node.cases.flatMap(read))];
    case 'TryStatement':
      return optional([node.block, node.handler?.body, node.finalizer].flatMap(read));
    case 'LabeledStatement':
      return read(node.body);
    case 'ForOfStatement':
    case 'ForInStatement': {
      const pause = 'await' in node && node.await ? [UNLIKELY] : [];
      const body = [...pause, ...readLoopBody(node.body, context)];
      return [...value(node.right), ...repeat(body, loopOfStatement(node), context)];
    }
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return repeat(
        [UNLIKELY, ...readLoopBody(node.body, context)],
        loopOfStatement(node),
        context,
      );
    case 'BreakStatement':
    case 'ContinueStatement':
      context.jump.leaves = node.label ? 'function' : (context.jump.leaves ?? 'loop');
      return [];
    case 'ReturnStatement': {
      const slots = node.argument ? readResult(node.argument, context) : [];
      context.jump.leaves = 'function';
      return slots;
    }
    default:
      return readExpression(node, context);
  }
}

function readLoopBody(body: Node, context: Context): Slot[] {
  const jump: Context['jump'] = {};
  const slots = readStatement(body, { ...context, jump });
  if (jump.leaves === 'function') context.jump.leaves = 'function';
  return jump.leaves ? optional(slots) : slots;
}

function readResult(expression: Node, context: Context): Slot[] {
  return readExpression(expression, context, context.use === 'awaited' ? 'awaited' : 'effect');
}

function readExpression(expression: Node, context: Context, use: Use = 'value'): Slot[] {
  const node = unwrap(expression);
  const read = (part: Node): Slot[] => readExpression(part, context, use);
  // While the file waits, an imported function that was called earlier may go on.
  if (expression.type === 'AwaitExpression')
    return [...readExpression(node, context, use === 'value' ? use : 'awaited'), UNLIKELY];
  switch (node.type) {
    case 'CallExpression':
      return readCall(node, context, use);
    case 'ConditionalExpression':
      return [
        ...readExpression(node.test, context),
        ...optional([node.consequent, node.alternate].flatMap(read)),
      ];
    case 'LogicalExpression':
      return [...readExpression(node.left, context), ...optional(read(node.right))];
    case 'SequenceExpression':
      return node.expressions.flatMap((part) =>
        readExpression(part, context, use === 'value' ? use : 'effect'),
      );
    case 'AssignmentExpression':
      return optional(readExpression(node.right, context));
    default:
      return readUnknown(node, context, use !== 'value');
  }
}

/** `isStatement` is true when nothing uses the value, so that the code is there for what it does. */
function readUnknown(node: Node, { source, scopes, file }: Context, isStatement: boolean): Slot[] {
  const usesApi = file.strays.noteUnread(node, scopes);
  if (isFunction(node) || !/[(`]|\bnew /.test(source.of(node))) return [];
  file.hasUnknownCalls ||= isStatement;
  return [usesApi || isStatement ? ANYTHING : UNLIKELY];
}

function readCall(call: CallExpression, context: Context, use: Use): Slot[] {
  const isStatement = use !== 'value';
  const callee = unwrap(call.callee);
  const api = resolveApi(callee);
  if (api?.kind === 'other' || api?.method)
    return isStatement ? [] : readUnknown(call, context, false);
  if (api && api.kind !== 'module') return readTask(call, { ...api, kind: api.kind }, context);

  const [first] = call.arguments;
  const method = keyOf(callee) ?? '';
  const callback = first && resolveValue(first);
  if (
    callee.type === 'MemberExpression' &&
    /^(?:forEach|map)$/.test(method) &&
    first &&
    isFunction(callback)
  ) {
    const body = readFunction(first, context, isStatement ? 'effect' : 'value');
    const loop = repeat(body, loopOfCallback(callee.object, callback), context);
    return [...readExpression(callee.object, context), ...seenFrom(first, loop, context)];
  }
  const local = resolveValue(callee);
  if (isFunction(local) && isStatement) {
    const inputs = call.arguments.flatMap((argument) => readExpression(argument, context));
    const body = readFunction(callee, context, use);
    return [...inputs, ...seenFrom(callee, calledWith(body, call, local, context), context)];
  }
  if (isStatement && looksLikeDeclaration(call))
    return readTask(call, { ...apiOf('either', true), kind: 'either' }, context);
  return readUnknown(call, context, isStatement && !CHANGES_A_LIST.test(method));
}

/** Reads the function that `callee` stands for, as if its body stood where it is called. */
function readFunction(callee: Node, context: Context, use: Use, isSuite = false): Slot[] {
  const node = resolveValue(callee);
  if (!isFunction(node)) return [...readUnknown(callee, context, true), ANYTHING];
  const { file, calls } = context;
  const runsLater = node.generator || (node.async && use !== 'awaited' && waits(node));
  if (!node.body || runsLater || calls.includes(node) || (!isSuite && file.callsLeft-- < 0)) {
    file.strays.noteUnread(node, context.scopes);
    file.hasUnknownCalls = true;
    return [ANYTHING];
  }
  const inner: Context = { ...context, calls: [...calls, node], jump: {}, use };
  const slots =
    node.body.type === 'BlockStatement'
      ? readBlock(node.body, inner, isSuite)
      : readExpression(node.body, inner, use);
  return file.strays.noteCall(callee, node, hasDeclarations(slots)) ? slots : [ANYTHING];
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
        ...readExpression(api.table.list, context),
        ...repeat(once, loopOfEach(call.callee, api.table, params), context),
      ]
    : once;
  addVariables(once, params.flatMap(namesBoundBy));
  return argument ? seenFrom(argument, slots, context) : slots;
}
