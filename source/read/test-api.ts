// Works out which of Vitest's functions an expression stands for.

import type { Node } from 'oxc-parser';
import type { Declaration } from '../declarations.js';
import { strongerSkip } from '../declarations.js';
import { exportNamedBy, moduleOf } from '../tree/modules.js';
import { isFunction, isInSourceApi, keyOf, placeOf, unwrap } from '../tree/nodes.js';
import { variableOf } from '../tree/scopes.js';
import { holderOf, isConstant } from '../tree/variables.js';

export interface TestApi extends Pick<Declaration, 'isAssumed' | 'isDoubtful' | 'isOnly' | 'skip'> {
  /** `module` is Vitest's module itself. `other` is any part of it that declares no task, such as a hook. */
  kind: Declaration['kind'] | 'module' | 'other';
  /** A method such as `each` or `skipIf`, whose own call is still to come. */
  method?: string;
  table?: { method: 'each' | 'for'; list: Node };
  /** The `.each` of `it.effect` and its like passes a row whole, as `.for` does. */
  isEffect?: boolean;
  /** `layer(…)` makes a suite if it is given a title, and else only calls its function. */
  isLayer?: boolean;
  /** `test.prop(…)` adds its seed to the title. */
  addsToTitle?: boolean;
  /** The code that says what a wrapper gives its tests, such as a layer or arbitraries. */
  input?: Node;
}

const MODIFIERS = /^(?:concurrent|sequential|shuffle|fails|only|skip|todo)$/;
const DECLARES_NOTHING =
  /^(?:(?:before|after|around)(?:Each|All)|vi|vitest|expect|scoped|override)$/;
/** The wide reading also knows the packages that wrap Vitest's functions. */
const WRAPPER_PACKAGE = /^@(?:effect|fast-check)\/vitest$/;
const RUNS_AN_EFFECT = /^(?:effect|live|scoped|scopedLive)$/;
const DEEPEST_ALIAS = 50;

export function apiOf(kind: TestApi['kind'], isAssumed = false): TestApi {
  return { kind, isAssumed, isOnly: false, skip: isAssumed ? 'maybe' : 'never' };
}

function apiNamed(name: string, isAssumed = false): TestApi | undefined {
  if (name === 'it' || name === 'test') return apiOf('test', isAssumed);
  if (name === 'describe' || name === 'suite') return apiOf('suite', isAssumed);
  return !isAssumed && DECLARES_NOTHING.test(name) ? apiOf('other') : undefined;
}

/** True for `test`, `describe` and their like, and for Vitest's module. */
export function isTestApi(name: Node): boolean {
  return (resolveApi(name)?.kind ?? 'other') !== 'other';
}

export function resolveApi(expression: Node, depth = 0): TestApi | undefined {
  if (depth > DEEPEST_ALIAS) return undefined;
  const node = unwrap(expression);
  const resolve = (part: Node): TestApi | undefined => resolveApi(part, depth + 1);
  switch (node.type) {
    case 'Identifier':
      return resolveName(node, depth + 1);
    case 'MemberExpression':
      if (isInSourceApi(node)) return apiOf('module');
      return memberOf(resolve(node.object), keyOf(node), node) ?? resolveImport(node, depth + 1);
    case 'ImportExpression':
      return isVitest(node.source) ? apiOf('module') : undefined;
    case 'CallExpression':
      return afterCall(resolve(node.callee), node.arguments[0], node);
    case 'TaggedTemplateExpression':
      return afterCall(resolve(node.tag), node.quasi, node);
    case 'ConditionalExpression': {
      const [a, b] = [resolve(node.consequent), resolve(node.alternate)];
      if (!a || a.kind !== b?.kind || a.method || b.method || a.table || b.table) return undefined;
      return {
        ...a,
        isAssumed: a.isAssumed || b.isAssumed,
        isOnly: a.isOnly || b.isOnly,
        skip: 'maybe',
      };
    }
    default:
      return undefined;
  }
}

function isVitest(source: Node): boolean {
  return source.type === 'Literal' && source.value === 'vitest';
}

/** A fixture from another file. One that has its table or its input already has them in that file, and is left unknown. */
function resolveImport(node: Node, depth: number): TestApi | undefined {
  const exported = exportNamedBy(node);
  const api = exported && resolveApi(exported, depth);
  return api?.table || api?.input ? undefined : api;
}

function resolveName(reference: Node & { name: string }, depth: number): TestApi | undefined {
  const variable = variableOf(reference);
  if (!variable) return apiNamed(reference.name);
  const { id, declaration } = variable;
  if (declaration.parent?.type === 'ImportDeclaration') {
    const { source } = declaration.parent;
    const isWrapper = WRAPPER_PACKAGE.test(source.value) && moduleOf(id) !== undefined;
    const isFromVitest = isWrapper || isVitest(source);
    if (declaration.type === 'ImportNamespaceSpecifier')
      return isFromVitest ? apiOf('module') : undefined;
    const { name } =
      'imported' in declaration && 'name' in declaration.imported ? declaration.imported : id;
    if (isWrapper && name === 'describeWrapped') return apiOf('suite');
    if (isWrapper && (RUNS_AN_EFFECT.test(name) || name === 'layer' || name === 'prop'))
      return memberOf(apiOf('test'), name, id);
    if (isFromVitest) return apiNamed(name) ?? apiOf('other');
    // A `test` from another module is most often the result of `test.extend`.
    return resolveImport(reference, depth) ?? apiNamed(name, true);
  }
  if (isFunction(declaration) && declaration.params[0] === id)
    return getsTest(declaration, depth) ? apiOf('test') : undefined;
  if (declaration.type !== 'VariableDeclarator' || !declaration.init || !isConstant(variable))
    return undefined;
  const api = resolveApi(declaration.init, depth);
  if (declaration.id === id) return api;
  const key = id.parent?.parent === declaration.id ? keyOf(id.parent) : undefined;
  return key ? memberOf(api, key, id) : undefined;
}

/** Vitest passes `test` to the function of a suite that has no table. */
function getsTest(body: Node, depth: number): boolean {
  const uses = holderOf(body)?.reads ?? [body];
  return uses.length > 0 && uses.every((use) => suiteOf(use, depth)?.isAssumed === false);
}

/** The `describe` that is given `argument`, unless it has a table and so may call its function many times. */
export function suiteOf(argument: Node, depth = 0): TestApi | undefined {
  const { parent: call, part } = placeOf(argument);
  const isArgument = call.type === 'CallExpression' && call.callee !== part;
  const api = isArgument ? resolveApi(call.callee, depth) : undefined;
  return api?.kind === 'suite' && !api.table && !api.method ? api : undefined;
}

function memberOf(
  api: TestApi | undefined,
  key: string | undefined,
  at: Node,
): TestApi | undefined {
  if (!api || api.kind === 'other') return api;
  if (key === undefined || api.method) return undefined;
  if (api.kind === 'module') return apiNamed(key) ?? apiOf('other');
  if (RUNS_AN_EFFECT.test(key) && moduleOf(at)) return { ...api, isEffect: true };
  if (!MODIFIERS.test(key))
    return apiNamed(key, api.isAssumed) ?? apiNamed(key) ?? { ...api, method: key };
  const isSkip = key === 'skip' || key === 'todo';
  return { ...api, isOnly: api.isOnly || key === 'only', skip: isSkip ? 'always' : api.skip };
}

function afterCall(
  api: TestApi | undefined,
  argument: Node | undefined,
  call: Node,
): TestApi | undefined {
  if (!api?.method) return undefined;
  const { method, ...rest } = api;
  if (method === 'extend') return rest;
  if (method === 'skipIf' || method === 'runIf')
    return { ...rest, skip: strongerSkip(rest.skip, 'maybe') };
  if ((method === 'each' || method === 'for') && argument)
    return { ...rest, table: { method: api.isEffect ? 'for' : method, list: argument } };
  if (method === 'prop' && moduleOf(call)) return { ...rest, addsToTitle: true, input: call };
  if (method === 'layer' && moduleOf(call))
    return { ...apiOf('suite'), skip: rest.skip, isLayer: true, input: call };
  return { ...rest, isAssumed: true, skip: strongerSkip(rest.skip, 'maybe') };
}
