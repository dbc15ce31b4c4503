// Follows a table's objects through a file, to find the code that could change them.
// Only the uses that are listed here are known to read. Any other use counts as a change.
import type { CallExpression, Node } from 'oxc-parser';
import { type AnyFunction, isTarget, keyOf, namesBoundBy, placeOf, unwrap } from '../tree/nodes.js';
import { type Scopes, type Variable, variableOf } from '../tree/scopes.js';
import { fixedFunctionOf, globalPathOf, isExported } from '../tree/variables.js';
import { resolveApi } from './test-api.js';
import { holding, matter, membersOf, UNKNOWN, type Value } from './values.js';

const ONLY_READS =
  /^(?:(?:Unary|Binary)Expression|(?:Expression|If|ForIn|Switch)Statement|SwitchCase)$/;
const READING_FUNCTION =
  /^(?:String|Number|Boolean|structuredClone|JSON\.stringify|Array\.isArray|Object\.keys|console\.\w+)$/;
const ASSERTION = /^(?:expect|expectTypeOf|assert)\b/;
const READING_METHOD = /^(?:join|includes|indexOf)$/;
const VISITING_METHOD = /^(?:forEach|map|flatMap|some|every|filter|find|findIndex)$/;
const COPYING_METHOD = /^(?:filter|slice|concat|toReversed)$/;

/** Functions that pass a row to each other several times over could otherwise take exponential time. */
const MOST_STEPS = 200_000;

/** Each method gives the places where `values` may be changed, when the code that it is given receives them. */
export class Changes {
  readonly #scopes: Scopes;
  /** The variables that are being followed, so that recursion ends. */
  readonly #open = new Set<Variable>();
  #steps = 0;

  constructor(scopes: Scopes) {
    this.#scopes = scopes;
  }

  /** The places that give the variables of `patterns` another value. */
  ofVariables(patterns: readonly Node[]): Node[] {
    return patterns
      .flatMap(namesBoundBy)
      .flatMap((id) => variableOf(id) ?? [])
      .flatMap(({ writes, block }) => [...writes, ...this.#scopes.globalsIn(block, 'eval')]);
  }

  ofExpression(node: Node, values: readonly Value[]): Node[] {
    if (!matter(values)) return [];
    if (this.#steps++ > MOST_STEPS) return [node];
    const { parent, part } = placeOf(node);
    const members = (): Value[] => membersOf(values);
    switch (parent.type) {
      case 'MemberExpression':
        return parent.object === part ? this.#ofMember(parent, values) : [];
      case 'CallExpression':
        return parent.callee === part ? [node] : this.#ofArgument(parent, part, values);
      case 'TaggedTemplateExpression':
        return this.#ofTable(parent, parent.tag, values) ?? [node];
      case 'TemplateLiteral':
        return placeOf(parent).parent.type.startsWith('Tagged') ? [node] : [];
      case 'VariableDeclarator':
        return this.#ofPattern(parent.id, values);
      case 'ForOfStatement':
        return this.#ofPattern(parent.left, members());
      case 'SpreadElement': {
        const { parent: outer } = placeOf(parent);
        return outer.type === 'ArrayExpression'
          ? this.ofExpression(outer, holding('copy', members()))
          : lent(node, members());
      }
      case 'ConditionalExpression':
        return parent.test === part ? [] : this.ofExpression(parent, values);
      case 'LogicalExpression':
        return this.ofExpression(parent, values);
      default:
        return ONLY_READS.test(parent.type) ? [] : [node];
    }
  }

  /** `inputs` has the values of each argument. */
  ofCall(callee: AnyFunction, inputs: readonly (readonly Value[])[]): Node[] {
    return [
      ...this.#scopes.globalsIn(callee, 'arguments').flatMap((each) => lent(each, inputs.flat())),
      ...callee.params.flatMap((param, index) =>
        this.#ofPattern(
          param,
          param.type === 'RestElement' ? inputs.slice(index).flat() : (inputs[index] ?? []),
        ),
      ),
    ];
  }

  #ofPattern(pattern: Node | null, values: readonly Value[]): Node[] {
    if (pattern?.type === 'RestElement')
      return this.#ofPattern(pattern.argument, holding('array', values));
    if (!pattern || !matter(values)) return [];
    switch (pattern.type) {
      case 'Identifier':
        return this.#ofVariable(pattern, values);
      case 'VariableDeclaration':
        return pattern.declarations.flatMap(({ id }) => this.#ofPattern(id, values));
      case 'AssignmentPattern':
        return this.#ofPattern(pattern.left, values);
      case 'ArrayPattern':
        return pattern.elements.flatMap((element, index) =>
          this.#ofPattern(
            element,
            membersOf(values, element?.type === 'RestElement' ? undefined : String(index)),
          ),
        );
      case 'ObjectPattern':
        return pattern.properties.flatMap((property) =>
          this.#ofPattern(
            property.type === 'Property' ? property.value : property,
            membersOf(values, keyOf(property)),
          ),
        );
      default:
        return [pattern];
    }
  }

  #ofVariable(name: Node, values: readonly Value[]): Node[] {
    const variable = variableOf(name);
    if (!variable || this.#open.has(variable) || isExported(variable)) return [name];
    this.#open.add(variable);
    const found = variable.reads.flatMap((each) => this.ofExpression(each, values));
    this.#open.delete(variable);
    return found;
  }

  #ofMember(member: Node, values: readonly Value[]): Node[] {
    if (isTarget(member)) return [member];
    const key = keyOf(member);
    const { parent: call, part } = placeOf(member);
    if (call.type === 'TaggedTemplateExpression') return [member];
    if (call.type !== 'CallExpression' || call.callee !== part)
      return this.ofExpression(member, membersOf(values, key));
    if (key === 'toString') return [];
    // An object's own method gets the object as `this`.
    if (key === undefined || values.some(({ kind }) => kind === 'object')) return [member];
    if (READING_METHOD.test(key)) return [];
    const rows = membersOf(values);
    const result = COPYING_METHOD.test(key) ? holding('copy', rows) : key === 'find' ? rows : [];
    if (!VISITING_METHOD.test(key))
      return COPYING_METHOD.test(key) ? this.ofExpression(call, result) : [member];
    const [first = call] = call.arguments;
    const callback = fixedFunctionOf(first);
    const inCallback = callback ? this.ofCall(callback, [rows, [], values]) : [];
    // The third argument of a callback is the whole list, so no test may have it as its own.
    const mayReachList = callback
      ? this.ofCall(callback, [[], [], values]).length > 0
      : !READING_FUNCTION.test(globalPathOf(first));
    return [...(mayReachList ? [member] : inCallback), ...this.ofExpression(call, result)];
  }

  #ofArgument(call: CallExpression, argument: Node, values: readonly Value[]): Node[] {
    const index = call.arguments.indexOf(argument as never);
    const callee = fixedFunctionOf(call.callee);
    if (callee && call.arguments.every(({ type }) => type !== 'SpreadElement'))
      return this.ofCall(callee, [...Array.from({ length: index }, () => []), values]);
    const path = globalPathOf(call.callee);
    if (READING_FUNCTION.test(path) || ASSERTION.test(path)) return [];
    if (path === 'Object.values')
      return this.ofExpression(call, holding('copy', membersOf(values)));
    if (path !== 'Object.entries') return this.#ofTable(call, call.callee, values) ?? [argument];
    const entry: Value = { kind: 'array', members: membersOf(values).map((each) => ['1', each]) };
    return this.ofExpression(call, [
      { kind: 'copy', members: [[undefined, entry]], hasOnlyArrays: true },
    ]);
  }

  /** For `test.each(list)(title, body)` and its like. Nothing for any other call. */
  #ofTable(table: Node, callee: Node, lists: readonly Value[]): Node[] | undefined {
    const key = keyOf(unwrap(callee));
    const method = key === 'each' && resolveApi(callee)?.isEffect ? 'for' : key;
    const { parent: call, part } = placeOf(table);
    const isTable = method === 'each' || method === 'for';
    if (!isTable || call.type !== 'CallExpression' || call.callee !== part) return undefined;
    const rows = membersOf(lists);
    return call.arguments.slice(1).flatMap((argument) => {
      if (/^(?:Literal|ObjectExpression)$/.test(argument.type)) return [];
      const body = fixedFunctionOf(argument);
      if (!body) return lent(argument, rows);
      if (method === 'for') return this.ofCall(body, [rows]);
      // `.each` spreads the rows over the parameters if all of them are arrays, and else passes them whole.
      const whole = lists.every(({ hasOnlyArrays }) => hasOnlyArrays) ? [] : rows;
      const arrays = rows.filter((row) => row.kind === 'array' || row === UNKNOWN);
      const inputs = body.params.map((param, index) => [
        ...(index === 0 ? whole : []),
        ...membersOf(arrays, param.type === 'RestElement' ? undefined : String(index)),
      ]);
      return this.ofCall(body, [...inputs, [...whole, ...membersOf(arrays)]]);
    });
  }
}

/** The place where `values` go to code that we cannot see. */
function lent(node: Node, values: readonly Value[]): Node[] {
  return matter(values) ? [node] : [];
}
