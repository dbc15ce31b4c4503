// Walks the code that runs while Vitest collects a file, and lists the tasks that it may declare.
// The bodies of tests and hooks run later, so they are never walked.
import type { BlockStatement, Node, Program, Span, SwitchCase } from 'oxc-parser';
import type { Contents, SetUp, Slot, SourceFile } from '../declarations.js';
import { MOST_SET_UP } from '../declarations.js';
import { importsOf, moduleOf, type Tree } from '../tree/modules.js';
import { type AnyFunction, isInSourceBlock, unwrap } from '../tree/nodes.js';
import { hidingIn } from '../tree/scopes.js';
import { type Context, emptyContents, readUnknown, type Use } from './context.js';
import { declaredBy, placeIn } from './helpers.js';
import { loopOfStatement, repeat } from './loops.js';
import { Proof } from './proof.js';
import { readCall } from './read-calls.js';
import {
  noteLocalSetUp,
  noteSuiteSetUp,
  type Place,
  type ReadStatement,
  setUpUsedIn,
} from './set-up.js';
import { addVariables, hasDeclarations, optional, UNLIKELY } from './slots.js';
import { StraysInFile, straysAcrossFiles } from './strays.js';
import { resolveApi } from './test-api.js';

/** Functions that call each other several times over could otherwise take exponential time to read. */
const MOST_CALLS_READ = 5000;

/** Takes every table at its word. */
const TRUSTING: Place['proof'] = { ofLoop: () => 'rows', ofCall: () => true };

/** The reading is wide if the tree is linked to the files that it imports. */
export function readProgram(
  tree: Tree,
  proof: Place['proof'] = new Proof(tree.scopes),
): SourceFile {
  const { program, source, language, hasExactLines } = tree;
  const context = openFile(tree, proof);
  const { contents, file } = context;
  const imported = readImports(program, context);
  const statements = readStatements(program.body, context);
  const isInSource = context.blocks.length === 0;
  if (!isInSource) noteSuiteSetUp(statements, contents, context);
  // Setup files and imports run first, and may declare tests too.
  contents.slots = [UNLIKELY, ...imported, ...statements.flatMap(({ slots }) => slots)];
  const { hasUnknownCalls } = file;
  const hasStrays = file.strays.arePossible();
  const imports = isInSource
    ? []
    : importsOf(program).flatMap(({ node }) =>
        node.type === 'ImportDeclaration' ? source.of(node).replace(/\s+/g, ' ') : [],
      );
  return { language, hasExactLines, contents, hasStrays, hasUnknownCalls, imports };
}

/** For a file that has not run: its rows need no proof, and a function that nothing here calls can be read too. */
export function readAsWritten(tree: Tree) {
  const outside = (): Context => openFile(tree, TRUSTING);
  return {
    ...readProgram(tree, TRUSTING),
    setUpUsedIn: (code: Span): SetUp[] => setUpUsedIn(code, outside()),
    readFunction({ body }: AnyFunction): Contents {
      const context = outside();
      const slots =
        body?.type === 'BlockStatement'
          ? readBlock(body, context)
          : body
            ? readExpression(body, context, 'effect')
            : [];
      return { ...context.contents, slots };
    },
  };
}

function openFile({ program, source, scopes }: Tree, proof: Place['proof']): Context {
  // Around in-source tests, the rest of the file is the product, which is no set-up.
  const isInSource =
    source.text.includes('import.meta.vitest') && program.body.some(isInSourceBlock);
  const isWide = moduleOf(program) !== undefined;
  const file: Context['file'] = {
    isWide,
    strays: isWide ? straysAcrossFiles() : new StraysInFile(),
    hasUnknownCalls: false,
    callsLeft: MOST_CALLS_READ,
    loaded: new Set([program]),
  };
  const blocks = isInSource ? [] : [{ node: program, depth: 0, isLocal: false, made: new Map() }];
  // A review reads only the files of a change, and must see all that a test relies on.
  const mostSetUp = proof === TRUSTING ? Number.POSITIVE_INFINITY : MOST_SET_UP;
  const place: Place = { source, scopes, proof, mostSetUp, depth: 0, blocks };
  const start = { contents: emptyContents(), calls: [], jump: {}, use: 'effect' as const };
  return { ...place, ...start, file, readBlock, readExpression };
}

/** The tasks that files declare as they are imported. Without isolation, an earlier test file may have loaded them. */
function readImports(program: Program, context: Context): Slot[] {
  const { isWide, loaded } = context.file;
  return (isWide ? importsOf(program) : []).flatMap(({ node, specifier }) => {
    const module = moduleOf(program)?.imported(specifier);
    if (!module || loaded.has(module.program)) return [];
    loaded.add(module.program);
    const inner = { ...context, ...placeIn(module, context) };
    const imported = readImports(module.program, inner);
    const body = module.program.body.filter((each) => !isInSourceBlock(each));
    const statements = readStatements(body, inner);
    noteLocalSetUp(statements, inner);
    const slots = [...imported, UNLIKELY, ...statements.flatMap((each) => each.slots), UNLIKELY];
    return hasDeclarations(slots) ? optional(declaredBy(node, slots, module, context)) : [];
  });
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
      if (node.declaration) return read(node.declaration);
      return context.file.isWide ? [] : value(node);
    case 'ExportDefaultDeclaration':
      if (!context.file.isWide) return value(node);
      return resolveApi(node.declaration) ? [] : value(node.declaration);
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
