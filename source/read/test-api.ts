// Works out which of Vitest's functions an expression stands for.

import type { Node } from 'oxc-parser';
import type { Declaration } from '../declarations.js';
import { strongerSkip } from '../declarations.js';
import { isInSourceApi, keyOf, unwrap } from './nodes.js';
import type { Scope } from './scope.js';

export interface TestApi extends Pick<Declaration, 'isAssumed' | 'isOnly' | 'skip'> {
  /** `module` is Vitest's module itself. `other` is any part of it that declares no task, such as a hook. */
  kind: Declaration['kind'] | 'module' | 'other';
  /** A method such as `each` or `skipIf`, whose own call is still to come. */
  method?: string;
  table?: { method: 'each' | 'for'; node: Node; scope: Scope };
}

const MODIFIERS = /^(?:concurrent|sequential|shuffle|fails|only|skip|todo)$/;
const DECLARES_NOTHING =
  /^(?:(?:before|after|around)(?:Each|All)|vi|vitest|expect|scoped|override)$/;
const DEEPEST_ALIAS = 50;

export function apiOf(kind: TestApi['kind'], isAssumed = false): TestApi {
  return { kind, isAssumed, isOnly: false, skip: isAssumed ? 'maybe' : 'never' };
}

function apiNamed(name: string, isAssumed = false): TestApi | undefined {
  if (name === 'it' || name === 'test') return apiOf('test', isAssumed);
  if (name === 'describe' || name === 'suite') return apiOf('suite', isAssumed);
  return !isAssumed && DECLARES_NOTHING.test(name) ? apiOf('other') : undefined;
}

export function resolveApi(expression: Node, scope: Scope, depth = 0): TestApi | undefined {
  if (depth > DEEPEST_ALIAS) return undefined;
  const node = unwrap(expression);
  const resolve = (part: Node): TestApi | undefined => resolveApi(part, scope, depth + 1);
  switch (node.type) {
    case 'Identifier':
      return resolveName(node.name, scope, depth);
    case 'MemberExpression':
      return isInSourceApi(node) ? apiOf('module') : memberOf(resolve(node.object), keyOf(node));
    case 'ImportExpression':
      return isVitest(node.source) ? apiOf('module') : undefined;
    case 'CallExpression':
      return afterCall(resolve(node.callee), node.arguments[0], scope);
    case 'TaggedTemplateExpression':
      return afterCall(resolve(node.tag), node.quasi, scope);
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

function resolveName(name: string, scope: Scope, depth: number): TestApi | undefined {
  const binding = scope.find(name);
  if (!binding) return apiNamed(name);
  const { imported, value, key } = binding;
  if (imported?.from === 'vitest')
    return imported.name === '*' ? apiOf('module') : (apiNamed(imported.name) ?? apiOf('other'));
  // A `test` from another module is most often the result of `test.extend`.
  if (imported) return apiNamed(imported.name, true);
  const api = value && resolveApi(value, binding.scope, depth + 1);
  return key ? memberOf(api, key) : api;
}

function memberOf(api: TestApi | undefined, key: string | undefined): TestApi | undefined {
  if (!api || api.kind === 'other') return api;
  if (key === undefined || api.method) return undefined;
  if (api.kind === 'module') return apiNamed(key) ?? apiOf('other');
  if (!MODIFIERS.test(key))
    return apiNamed(key, api.isAssumed) ?? apiNamed(key) ?? { ...api, method: key };
  const isSkip = key === 'skip' || key === 'todo';
  return { ...api, isOnly: api.isOnly || key === 'only', skip: isSkip ? 'always' : api.skip };
}

function afterCall(
  api: TestApi | undefined,
  argument: Node | undefined,
  scope: Scope,
): TestApi | undefined {
  if (!api?.method) return undefined;
  const { method, ...rest } = api;
  if (method === 'extend') return rest;
  if (method === 'skipIf' || method === 'runIf')
    return { ...rest, skip: strongerSkip(rest.skip, 'maybe') };
  if ((method === 'each' || method === 'for') && argument)
    return { ...rest, table: { method, node: argument, scope } };
  return { ...rest, isAssumed: true, skip: strongerSkip(rest.skip, 'maybe') };
}
