// Finds every place where a file names a variable, and the code around that place.
import type { Node, Program } from 'oxc-parser';
import { groupBy } from '../../helpers/lists.js';
import { getOrMake } from '../../helpers/memo.js';
import {
  type AnyFunction,
  childrenOf,
  type Identifier,
  isFunction,
  namesBoundBy,
  unwrap,
  withoutExport,
} from './nodes.js';

const NO_NAMES = new Set<string>();

export class Mentions {
  readonly #parents = new Map<Node, Node>();
  readonly #byName = new Map<string, Identifier[]>();
  readonly #byBlock = new Map<string, Map<Node | undefined, Identifier[]>>();
  readonly #targets = new WeakMap<Identifier[], Identifier[]>();
  readonly #declared = new Map<Node, Set<string>>();

  constructor(program: Program) {
    const nodes: Node[] = [program];
    for (const node of nodes) {
      if (node.type === 'Identifier') getOrMake(this.#byName, node.name, () => []).push(node);
      for (const child of childrenOf(node)) {
        this.#parents.set(child, node);
        nodes.push(child);
      }
    }
  }

  /** `node` and all that is around it, innermost first. */
  *lineageOf(node: Node): Generator<Node> {
    for (let each: Node | undefined = node; each; each = this.#parents.get(each)) yield each;
  }

  /** The code that receives the value of `node`, and the part of it that holds `node` in wrappers such as `as const`. */
  placeOf(node: Node): { parent: Node; part: Node } {
    const parent = this.#parents.get(node) as Node;
    return unwrap(parent) === parent ? { parent, part: node } : this.placeOf(parent);
  }

  /** The block, loop or function that declares a variable. Nothing for a global, an import or a `var`. */
  blockOf(variable: Identifier): Node | undefined {
    for (const node of this.lineageOf(variable))
      if (getOrMake(this.#declared, node, namesDeclaredIn).has(variable.name)) return node;
    return undefined;
  }

  named(name: string): Identifier[] {
    return this.#byName.get(name) ?? [];
  }

  /** All the mentions of a variable, with its declaration. */
  of(variable: Identifier): Identifier[] {
    const byBlock = getOrMake(this.#byBlock, variable.name, (name) =>
      groupBy(this.named(name), (each) => this.blockOf(each)),
    );
    return byBlock.get(this.blockOf(variable)) ?? [];
  }

  /** The mentions that give a variable a value, with its declaration. */
  targetsOf(variable: Identifier): Identifier[] {
    return getOrMake(this.#targets, this.of(variable), (all) =>
      all.filter((each) => this.isTarget(each)),
    );
  }

  /** True for the target of a declaration, an assignment, `++` or `delete`. */
  isTarget(node: Node): boolean {
    const { parent, part } = this.placeOf(node);
    switch (parent.type) {
      case 'AssignmentExpression':
      case 'AssignmentPattern':
      case 'ForOfStatement':
      case 'ForInStatement':
        return parent.left === part;
      case 'UnaryExpression':
        return parent.operator === 'delete';
      case 'Property':
        return parent.value === part && this.#parents.get(parent)?.type === 'ObjectPattern';
      case 'VariableDeclarator':
      case 'ClassDeclaration':
        return parent.id === part;
      default:
        return isFunction(parent)
          ? parent.body !== part
          : /^(?:UpdateExpression|ArrayPattern|RestElement|CatchClause)$/.test(parent.type);
    }
  }

  isExported(declared: Identifier): boolean {
    const block = this.blockOf(declared);
    const isOutermost = !block || block.type === 'Program';
    return (
      isOutermost && [...this.lineageOf(declared)].some(({ type }) => type.startsWith('Export'))
    );
  }

  /** The function that an expression is, or that a variable always holds. */
  functionOf(expression: Node): AnyFunction | undefined {
    const node = unwrap(expression);
    if (node.type !== 'Identifier') return isFunction(node) ? node : undefined;
    const [declared, assigned] = this.targetsOf(node);
    if (!declared || assigned || !this.blockOf(node)) return undefined;
    const parent = this.#parents.get(declared);
    if (isFunction(parent)) return parent.id === declared ? parent : undefined;
    const value = parent?.type === 'VariableDeclarator' && parent.init && unwrap(parent.init);
    return value && isFunction(value) ? value : undefined;
  }
}

/** A `var` is left out, so that it counts as one more assignment to any outer variable of its name. */
function namesDeclaredIn(node: Node): Set<string> {
  const lexical = (parts: readonly (Node | null)[]): Set<string> =>
    new Set(
      parts
        .map((part) => part && withoutExport(part))
        .filter((part) => part?.type !== 'VariableDeclaration' || part.kind !== 'var')
        .flatMap(namesBoundBy),
    );
  if (isFunction(node)) return lexical(node.params);
  switch (node.type) {
    case 'Program':
    case 'BlockStatement':
      return lexical(node.body);
    case 'SwitchStatement':
      return lexical(node.cases.flatMap(({ consequent }) => consequent));
    case 'ForOfStatement':
    case 'ForInStatement':
      return lexical(node.left.type === 'VariableDeclaration' ? [node.left] : []);
    case 'ForStatement':
      return lexical(node.init?.type === 'VariableDeclaration' ? [node.init] : []);
    default:
      return NO_NAMES;
  }
}
