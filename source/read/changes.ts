// Follows a table's objects through a file, to find the code that could change them.
// Only the uses that are listed here are known to read. Any other use counts as a change.
import type { CallExpression, Node } from 'oxc-parser';
import type { Mentions } from './mentions.js';
import {
  type AnyFunction,
  type Identifier,
  isWithin,
  keyOf,
  unwrap,
  variablesOf,
} from './nodes.js';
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
  readonly #mentions: Mentions;
  /** The variables that are being followed, so that recursion ends. */
  readonly #open = new Set<Node>();
  #steps = 0;

  constructor(mentions: Mentions) {
    this.#mentions = mentions;
  }

  /** The places that give the variables of a pattern another value. */
  ofVariables(pattern: Node): Node[] {
    return variablesOf(pattern).flatMap((variable) => [
      ...this.#mentions.targetsOf(variable).filter((each) => each !== variable),
      ...this.#namedIn('eval', this.#mentions.blockOf(variable)),
    ]);
  }

  ofExpression(node: Node, values: readonly Value[]): Node[] {
    if (!matter(values)) return [];
    if (this.#steps++ > MOST_STEPS) return [node];
    const { parent, part } = this.#mentions.placeOf(node);
    const members = (): Value[] => membersOf(values);
    switch (parent.type) {
      case 'MemberExpression':
        return parent.object === part ? this.#ofMember(parent, values) : [];
      case 'CallExpression':
        return parent.callee === part ? [node] : this.#ofArgument(parent, part, values);
      case 'TaggedTemplateExpression':
        return this.#ofTable(parent, parent.tag, values) ?? [node];
      case 'TemplateLiteral':
        return this.#mentions.placeOf(parent).parent.type.startsWith('Tagged') ? [node] : [];
      case 'VariableDeclarator':
        return this.#ofPattern(parent.id, values);
      case 'ForOfStatement':
        return this.#ofPattern(parent.left, members());
      case 'SpreadElement': {
        const { parent: outer } = this.#mentions.placeOf(parent);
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
      ...this.#namedIn('arguments', callee).flatMap((each) => lent(each, inputs.flat())),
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

  #ofVariable(variable: Identifier, values: readonly Value[]): Node[] {
    if (this.#open.has(variable) || this.#mentions.isExported(variable)) return [variable];
    this.#open.add(variable);
    const found = this.#mentions
      .of(variable)
      .flatMap((each) => (this.#mentions.isTarget(each) ? [] : this.ofExpression(each, values)));
    this.#open.delete(variable);
    return found;
  }

  #ofMember(member: Node, values: readonly Value[]): Node[] {
    if (this.#mentions.isTarget(member)) return [member];
    const key = keyOf(member);
    const { parent: call, part } = this.#mentions.placeOf(member);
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
    const callback = this.#mentions.functionOf(first);
    const inCallback = callback ? this.ofCall(callback, [rows, [], values]) : [];
    // The third argument of a callback is the whole list, so no test may have it as its own.
    const mayReachList = callback
      ? this.ofCall(callback, [[], [], values]).length > 0
      : !READING_FUNCTION.test(this.#globalPathOf(first));
    return [...(mayReachList ? [member] : inCallback), ...this.ofExpression(call, result)];
  }

  #ofArgument(call: CallExpression, argument: Node, values: readonly Value[]): Node[] {
    const index = call.arguments.indexOf(argument as never);
    const callee = this.#mentions.functionOf(call.callee);
    if (callee && call.arguments.every(({ type }) => type !== 'SpreadElement'))
      return this.ofCall(callee, [...Array.from({ length: index }, () => []), values]);
    const path = this.#globalPathOf(call.callee);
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
    const method = keyOf(unwrap(callee));
    const { parent: call, part } = this.#mentions.placeOf(table);
    const isTable = method === 'each' || method === 'for';
    if (!isTable || call.type !== 'CallExpression' || call.callee !== part) return undefined;
    const rows = membersOf(lists);
    return call.arguments.slice(1).flatMap((argument) => {
      if (/^(?:Literal|ObjectExpression)$/.test(argument.type)) return [];
      const body = this.#mentions.functionOf(argument);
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

  /** A callee such as `JSON.stringify` or `expect.toBe`, without arguments. Empty if it starts at a variable of the file. */
  #globalPathOf(expression: Node): string {
    const node = unwrap(expression);
    if (node.type === 'CallExpression') return this.#globalPathOf(node.callee);
    if (node.type === 'MemberExpression')
      return `${this.#globalPathOf(node.object)}.${keyOf(node)}`;
    if (node.type !== 'Identifier') return '';
    // A test may take `expect` from its context.
    const isOwn = ASSERTION.test(node.name)
      ? this.#mentions.functionOf(node)
      : this.#mentions.blockOf(node);
    return isOwn ? '' : node.name;
  }

  #namedIn(name: string, code: Node | undefined): Node[] {
    return this.#mentions.named(name).filter((each) => !code || isWithin(each, code));
  }
}

/** The place where `values` go to code that we cannot see. */
function lent(node: Node, values: readonly Value[]): Node[] {
  return matter(values) ? [node] : [];
}
