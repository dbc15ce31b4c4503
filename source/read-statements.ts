import type { ImportDeclaration, Node } from 'oxc-parser';
import type { CodeReading, Statement } from '../model/statements.js';
import { type Language, parseTree } from './parse.js';
import { type Identifier, isFunction } from './tree/nodes.js';
import { variableOf } from './tree/scopes.js';
import type { SourceText } from './tree/source-text.js';
import { stateAsWritten } from './usage/read-assertions.js';

const HOOK = /^(?:before|after)(?:Each|All)$/;

/** Reads a saved piece of a test file: a test's body, a statement of set-up, or an import. */
export function readStatements(code: string, language: string): CodeReading {
  const isImport = /^import\b(?!\s*[(.])/.test(code);
  // A body may return or await.
  const tree = parseTree(
    isImport ? code : `async function body() {\n${code}\n}`,
    language as Language,
  );
  const [first] = tree?.program.body ?? [];
  if (!tree || !first)
    return { statements: [{ lead: '', text: code }], freeNames: [], imports: [] };
  const { source } = tree;
  if (first.type === 'ImportDeclaration')
    return { statements: [], freeNames: [], imports: readImport(first, source) };
  const block = (first as Node & { body: Node & { body: Node[] } }).body;
  let end = block.start + 1;
  let mayHaveLeft = false;
  const statements = block.body.map((node): Statement => {
    const statement = {
      lead: source.text.slice(end, node.start),
      text: source.text.slice(node.start, node.end),
      example: mayHaveLeft ? undefined : stateAsWritten(node, source),
      hook: readHook(node, source),
    };
    end = node.end;
    mayHaveLeft ||=
      !node.type.endsWith('Declaration') &&
      node.type !== 'ExpressionStatement' &&
      /\breturn\b/.test(source.of(node));
    return statement;
  });
  const isFree = (name: Identifier): boolean =>
    !variableOf(name) &&
    !(name.name in globalThis) &&
    name.name !== 'arguments' &&
    !name.parent?.type.startsWith('TS');
  const freeNames = tree.scopes
    .referencesIn(first)
    .filter(isFree)
    .map(({ name }) => name);
  return { statements, freeNames: [...new Set(freeNames)], imports: [] };
}

function readHook(statement: Node, source: SourceText): Statement['hook'] {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (call?.type !== 'CallExpression' || !HOOK.test(source.of(call.callee))) return undefined;
  const [handler] = call.arguments;
  const body = handler && isFunction(handler) ? handler.body : undefined;
  const isBlock = body?.type === 'BlockStatement';
  // What a hook returns is its clean-up.
  const kept = isBlock ? body.body.filter(({ type }) => type !== 'ReturnStatement') : [];
  const text = isBlock
    ? kept.map((each) => source.excerpt(each).text).join('\n')
    : `${body ? source.excerpt(body).text : `${handler && source.of(handler)}()`};`;
  return { name: source.of(call.callee), body: text };
}

function readImport(
  { specifiers, source: from, start }: ImportDeclaration,
  source: SourceText,
): CodeReading['imports'] {
  const module = from.value;
  if (specifiers.length === 0) return [{ clause: '', module }];
  return specifiers.map((each) => ({
    name: each.local.name,
    clause:
      (source.text.startsWith('import type ', start) ? 'type ' : '') +
      (each.type === 'ImportSpecifier' ? `{ ${source.of(each)} }` : source.of(each)),
    module,
  }));
}
