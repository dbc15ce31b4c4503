// Follows a test's statements, and keeps track of what may stop each from running.
import type { Node } from 'oxc-parser';
import { joinFilled } from '../../helpers/text.js';
import { childrenOf, unwrap } from '../../source/tree/nodes.js';
import { Scope } from './scope.js';
import { type Context, guarded, guardOf } from './state.js';
import { importOf, literalOf, madeOf, UNDEFINED, type Value } from './values.js';
import { bind, valueToName } from './variables.js';

const HOOK = /^(?:(?:before|after|around)(?:Each|All)|onTest\w+)$/;
const FAILS = /^[\s{]*(?:throw\b|(?:expect\.|assert\.)?(?:fail|unreachable)\()/;

/** Gives a text for what the statements do, which is a part of their function's value. */
export function run(statements: readonly Node[], context: Context): string {
  for (const node of statements)
    if (node.type === 'FunctionDeclaration')
      bind(node.id, valueToName(node, context), 'constant', context);
  return joinFilled(
    statements.map((node) => runStatement(node, context)),
    '; ',
  );
}

function runStatement(node: Node, context: Context): string {
  const { state, evaluate, frame } = context;
  const inner = (part: Node | null | undefined): string =>
    part
      ? run(part.type === 'BlockStatement' ? part.body : [part], {
          ...context,
          scope: new Scope(context.scope),
        })
      : '';
  switch (node.type) {
    case 'FunctionDeclaration':
      return '';
    case 'ImportDeclaration':
      for (const each of node.specifiers) {
        const name =
          each.type === 'ImportSpecifier'
            ? context.code.textOf(each.imported)
            : each.type === 'ImportDefaultSpecifier'
              ? 'default'
              : '*';
        const value =
          state.helperOf(node.source.value, name) ??
          importOf(node.source.value, name, each.local.name);
        bind(each.local, value, 'constant', context);
      }
      return '';
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations)
        bind(
          id,
          init ? valueToName(init, context) : { text: 'unset' },
          node.kind === 'const' ? 'constant' : 'variable',
          context,
        );
      return '';
    case 'ClassDeclaration':
      state.reading.declared.add(node.id?.name ?? '');
      bind(node.id, madeOf(`Class${evaluate(node.body, context).text}`), 'constant', context);
      return '';
    case 'ExpressionStatement':
      return runEffect(node.expression, context);
    case 'BlockStatement':
      return inner(node);
    case 'IfStatement': {
      const test = evaluate(node.test, context);
      const depth = state.guards.length;
      const first = guarded(state, guardOf(test, true), () => inner(node.consequent));
      // A `return` in one branch does not guard the other.
      const exits = state.guards.splice(depth);
      const second = guarded(state, guardOf(test, false), () => inner(node.alternate));
      // A `return` after `fail()` is there only for the type checker.
      if (!FAILS.test(context.code.textOf(node.consequent))) state.guards.push(...exits);
      return `if (${test.text}) {${first}} {${second}}`;
    }
    case 'SwitchStatement':
      return node.cases
        .map((each) =>
          guarded(state, 'condition', () => inPass(context, (pass) => run(each.consequent, pass))),
        )
        .join('|');
    case 'TryStatement': {
      const { block, handler, finalizer } = node;
      const swallows =
        (handler && !handler.body.body.some((each) => FAILS.test(context.code.textOf(each)))) ||
        finalizer?.body.some(({ type }) => type === 'ReturnStatement');
      const tried = guarded(state, swallows ? 'catch' : undefined, () => inner(block));
      const scope = new Scope(context.scope);
      bind(handler?.param ?? null, { text: 'caught' }, 'constant', { ...context, scope });
      const caught = guarded(state, 'condition', () =>
        run(handler?.body.body ?? [], { ...context, scope }),
      );
      return `try {${tried}} {${caught}} {${inner(finalizer)}}`;
    }
    case 'ForOfStatement':
    case 'ForInStatement': {
      const list = evaluate(node.right, context);
      const keys = list.entries && [...list.entries.keys()].map(literalOf);
      const { left, body } = node;
      const pattern = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : left;
      return forEachOf(list, node.type === 'ForInStatement' ? keys : list.items, (item) =>
        inPass(context, (pass) => {
          bind(pattern ?? null, item, 'constant', pass);
          const isEmpty = node.right.type === 'ArrayExpression' && list.items?.length === 0;
          return guarded(
            state,
            isEmpty
              ? 'dead'
              : /\.(?:filter|slice)\([^.]*$/.test(list.text)
                ? 'condition'
                : undefined,
            () => run([body], pass),
          );
        }),
      );
    }
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return inPass(context, (pass) => run(childrenOf(node), pass));
    case 'ReturnStatement':
    case 'ContinueStatement':
    case 'BreakStatement': {
      const isReturn = node.type === 'ReturnStatement';
      const value = isReturn && node.argument ? evaluate(node.argument, context) : UNDEFINED;
      const around = state.guards.slice(frame.depth);
      if (around.includes('dead')) return '';
      if (isReturn) frame.returned.push(value);
      state.guards.push(
        ...(around.length > 0 ? (['return'] as const) : (['return', 'dead'] as const)),
      );
      return value.text;
    }
    default:
      return node.type.startsWith('TS') ? '' : evaluate(node, context).text;
  }
}

/** One pass of a loop, or one case of a `switch`. A jump in it guards no code outside. */
function inPass(context: Context, read: (pass: Context) => string): string {
  const { guards } = context.state;
  const depth = guards.length;
  const text = read({
    ...context,
    scope: new Scope(context.scope),
    frame: { ...context.frame, depth },
  });
  guards.length = depth;
  return text;
}

/** Reads a loop's body for each of its `items`, or once for any item if they are not known. */
export function forEachOf(
  list: Value,
  items: readonly Value[] | undefined,
  read: (item: Value, index: Value) => string,
): string {
  if (items?.length)
    return madeOf(items.map((item, index) => read(item, literalOf(index))).join('; ')).text;
  // A list that is written empty is often filled later.
  return read(madeOf(`each(${list.text})`), { text: 'index' });
}

/** Nothing waits for the value of a statement, so an assertion in it that takes time cannot fail the test. */
function runEffect(expression: Node, context: Context): string {
  const { checks, calls } = context.state.reading;
  const known = checks.length;
  const { text, trail } = context.evaluate(expression, context);
  const isHook = trail !== undefined && HOOK.test(trail.root);
  if (expression.type !== 'AwaitExpression' && !isHook)
    for (const check of checks.slice(known)) if (check.isAsync) check.guards.push('await');
  const call = trail?.links.at(-1);
  if (
    trail &&
    call?.args &&
    unwrap(expression).type === 'CallExpression' &&
    trail.root !== 'expect'
  )
    calls.push({
      name: call.key || trail.root,
      from: trail.from,
      text,
      args: call.args.map((each) => each.text),
    });
  return text;
}
