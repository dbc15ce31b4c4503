import type { Node, Program } from 'oxc-parser';
import { getOrMake } from '../../helpers/memo.js';
import { functionOf } from '../read/read-declaration.js';
import { resolveApi } from '../read/test-api.js';
import { childrenOf, isFunction, isInSourceBlock, keyOf, placeOf } from '../tree/nodes.js';
import { type Scopes, variableOf } from '../tree/scopes.js';
import type { SourceText } from '../tree/source-text.js';
import { globalPathOf, resolveValue } from '../tree/variables.js';
import { Flow } from './flow.js';
import { type ImportedName, Imports } from './imports.js';
import { checkedBy, readAssertions } from './read-assertions.js';
import type { TestUsage, Usage, Use } from './usage.js';

const MOCK =
  /\b(?:vi|vitest)\s*\.\s*(?:doM|m)ock\s*(?:<[^(]*>)?\(\s*(?:import\(\s*)?['"`]([^'"`\n]+)/g;
const SPY = /^(?:vi\.)?spyOn\(\s*[\w$]+\s*,\s*['"`]([\w$]+)/;
export const STUBS = /\bvi\.(?:spyOn|stub|useFakeTimers|setSystemTime)/;
const LOADS_FOR_EFFECT = /^import ['"][.@#~](?![^'"]*(?:\.s?css|\/vitest|jest-dom)['"])/m;

export function mocksIn(code: string): string[] {
  return Array.from(code.matchAll(MOCK), ([, specifier = '']) => specifier);
}

export function readUsage(program: Program, source: SourceText, scopes: Scopes): Usage {
  const imports = new Imports(program.body.some(isInSourceBlock));
  const useAt = new Map<Node, Usage['references'][number]>();
  for (const name of scopes.referencesIn(program)) {
    const found = imports.at(name);
    if (found) useAt.set(name, readUse(found));
  }
  const functions = new Map<number, Node>();
  const effects = new Map<number, number>();
  if (useAt.size > 0) findTests(program, functions, effects);
  const flow = new Flow(scopes, imports, [...functions.values()]);
  const usesIn = (names: readonly Node[]): Use[] => names.flatMap((name) => useAt.get(name) ?? []);

  function readTest(test: Node): TestUsage {
    const names = flow.reach(test);
    const own = scopes.referencesIn(test);
    return {
      uses: usesIn(names),
      heads: names.flatMap((name) => {
        const value = checkedBy(name);
        return (value && flow.headOf(value, test)) ?? [];
      }),
      properties: [...new Set(names.flatMap((name) => propertyAfter(name)?.name ?? []))],
      methods: own.flatMap((name) => {
        const property = propertyAfter(name);
        if (!property?.isCalled || checkedBy(name)) return [];
        return { name: property.name, of: usesIn(flow.reach(name)).map((use) => use.import) };
      }),
      assertions: isFunction(test) ? readAssertions(test, { source, scopes, imports }) : [],
    };
  }

  const read = new Map<Node, TestUsage>();
  const code = source.of(program);
  const mocks = mocksIn(code);
  // A variable that no test uses is no test's set-up, though the call that makes it has run.
  const prepares = (node: Node): boolean =>
    node.type === 'VariableDeclaration' &&
    node.declarations.some(({ id, init }) => {
      if (!init || isFunction(init)) return false;
      const isUnused = variableOf(id)?.reads.length === 0;
      return (
        STUBS.test(source.of(init)) ||
        (isUnused && usesIn(scopes.referencesIn(init)).some(({ isCalled }) => isCalled))
      );
    });
  return {
    imports: imports.all,
    mocks,
    isPrepared: mocks.length > 0 || LOADS_FOR_EFFECT.test(code) || program.body.some(prepares),
    spies: [...useAt.keys()].flatMap((name) => SPY.exec(source.of(name.parent as Node))?.[1] ?? []),
    references: [...useAt.values()],
    effects,
    tests: new Map([...functions].map(([start, test]) => [start, getOrMake(read, test, readTest)])),
  };
}

function readUse({ import: imported, node }: ImportedName): Usage['references'][number] {
  const { parent, part } = placeOf(node);
  const isCalled =
    ('callee' in parent && parent.callee === part) ||
    ('tag' in parent && parent.tag === part) ||
    ('superClass' in parent && parent.superClass === part) ||
    parent.type === 'JSXOpeningElement' ||
    parent.type === 'Decorator';
  const isEffect = isCalled && placeOf(parent).parent.type === 'ExpressionStatement';
  return { import: imported, isCalled, isEffect, start: node.start };
}

/** The property in `cart.add` or `new Cart().add`. */
function propertyAfter(name: Node): { name: string; isCalled: boolean } | undefined {
  let { parent, part } = placeOf(name);
  if ('callee' in parent && parent.callee === part) ({ parent, part } = placeOf(parent));
  const key = parent.type === 'MemberExpression' && parent.object === part && keyOf(parent);
  const after = key && placeOf(parent);
  return after
    ? { name: key, isCalled: 'callee' in after.parent && after.parent.callee === after.part }
    : undefined;
}

/** Notes every function that may be a test's, by the offset that its declaration will have for it, and the statements around them. */
function findTests(node: Node, found: Map<number, Node>, effects: Usage['effects']): void {
  const runsAfter =
    node.type === 'ExpressionStatement' &&
    /^after(?:Each|All)$/.test(globalPathOf(node.expression));
  if (node.type.endsWith('Statement') && !runsAfter) effects.set(node.start, node.end);
  if (/^(?:Import|TS(?:Interface|TypeAlias)|Class)|^ObjectExpression$/.test(node.type)) return;
  const argument = node.type === 'CallExpression' && functionOf(node);
  const kind = argument && resolveApi(node.callee)?.kind;
  if (argument && kind !== 'suite' && kind !== 'other') {
    const value = resolveValue(argument);
    if (kind || isFunction(value)) found.set(argument.start, value).set(value.start, value);
    // A wrapper's function may hold tests of its own, but that of Vitest's `test` holds none.
    if (kind === 'test' && !value.type.includes('Call')) return;
  }
  for (const child of childrenOf(node)) findTests(child, found, effects);
}
