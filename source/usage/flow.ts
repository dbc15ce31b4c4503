// Follows a test's values back to the imports that they come from.
import type { Node, Span } from 'oxc-parser';
import { firstAtLeast } from '../../helpers/lists.js';
import { getOrMake } from '../../helpers/memo.js';
import { MOST_SET_UP } from '../declarations.js';
import { type Identifier, isFunction, isWithin, unwrap } from '../tree/nodes.js';
import { type Scopes, type Variable, variableOf } from '../tree/scopes.js';
import { globalPathOf } from '../tree/variables.js';
import type { Imports } from './imports.js';
import type { Head } from './usage.js';

/** These only put their argument in a form that can be compared. */
const CONVERTS =
  /^(?:String|Number|Boolean|JSON\.\w+|Array\.(?:from|fromAsync)|Object\.(?:keys|values|entries|fromEntries))$/;
/** Variables that refer to each other would otherwise be followed for ever. */
const MOST_STEPS = 40;

export class Flow {
  readonly #scopes: Scopes;
  readonly #imports: Imports;
  /** The functions of the file's tests, in source order. */
  readonly #tests: readonly Span[];
  readonly #starts: number[];
  readonly #values = new Map<Variable, Node[]>();

  constructor(scopes: Scopes, imports: Imports, tests: readonly Span[]) {
    this.#scopes = scopes;
    this.#imports = imports;
    this.#tests = tests.toSorted((a, b) => a.start - b.start);
    this.#starts = this.#tests.map(({ start }) => start);
  }

  /** The names in `code`, and in the variables and functions that it refers to. */
  reach(code: Span): Identifier[] {
    const names: Identifier[] = [];
    const pieces = new Set([code]);
    for (const piece of pieces)
      for (const name of this.#scopes.referencesIn(piece)) {
        names.push(name);
        const variable = variableOf(name);
        if (!variable || this.#imports.at(name)) continue;
        for (const value of this.#valuesFor(variable, code))
          if (!isWithin(value, code) && pieces.size <= 2 * MOST_SET_UP) pieces.add(value);
      }
    return names;
  }

  /** The import that the value of `expression` comes from, in the test whose function is `test`. */
  headOf(expression: Node, test: Span): Head | undefined {
    let calls = 0;
    let isInstance = false;
    let isHeldResult = false;
    let next: Node | undefined = expression;
    for (let steps = 0; next && steps < MOST_STEPS; steps++) {
      const node = unwrap(next);
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
        const found = this.#imports.at(node as Identifier);
        // `const response = app.request()` tells of what the instance hosts, and `expect(cart.total())` of the class.
        if (found)
          return { import: found.import, isDirect: calls <= 1 && !(isInstance && isHeldResult) };
        const variable = variableOf(node);
        next = variable && this.#valuesFor(variable, test).findLast(startsBefore(node, test));
        isHeldResult ||=
          calls === 0 && next !== undefined && unwrap(next).type === 'CallExpression';
      } else if (node.type === 'CallExpression' && CONVERTS.test(globalPathOf(node.callee)))
        next = node.arguments[0];
      else {
        isInstance ||= node.type === 'NewExpression';
        if (node.type === 'CallExpression') calls++;
        next = partBefore(node);
      }
    }
    return undefined;
  }

  /** What a variable is declared with or given. What another test gives it is left out. */
  #valuesFor(variable: Variable, test: Span): Node[] {
    const values = getOrMake(this.#values, variable, valuesOf);
    if (variable.writes.length === 0) return values;
    return values.filter((value) => {
      const owner = this.#tests[firstAtLeast(this.#starts, value.start + 1) - 1];
      return !owner || !isWithin(value, owner) || isWithin(test, owner);
    });
  }
}

function valuesOf({ declaration, id, writes }: Variable): Node[] {
  const declared = declaration.type === 'VariableDeclarator' ? declaration.init : declaration;
  const isOwn = declared !== declaration || ('id' in declaration && declaration.id === id);
  const assigned = writes.flatMap((write) => {
    let node: Node | null | undefined = write.parent;
    while (node && /Pattern$|^Property$/.test(node.type)) node = node.parent;
    return node?.type === 'AssignmentExpression' ? node.right : [];
  });
  return [...(declared && isOwn ? [declared] : []), ...assigned];
}

/** A value that the test assigns further down is not the one that `name` has. */
function startsBefore(name: Span, test: Span): (value: Node) => boolean {
  return (value) => !isWithin(value, test) || value.start < name.start;
}

/** The part of an expression that its value is made from. */
function partBefore(node: Node): Node | undefined {
  if (isFunction(node)) return node.body ?? undefined;
  switch (node.type) {
    case 'CallExpression':
    case 'NewExpression':
      return node.callee;
    case 'TaggedTemplateExpression':
      return node.tag;
    case 'MemberExpression':
    case 'JSXMemberExpression':
      return node.object;
    case 'JSXElement':
      return node.openingElement.name;
    case 'BlockStatement':
      return node.body.at(-1);
    case 'ExpressionStatement':
      return node.expression;
    case 'ReturnStatement':
    case 'SpreadElement':
    case 'UnaryExpression':
      return node.argument ?? undefined;
    case 'ArrayExpression':
      return (node.elements.length === 1 && node.elements[0]) || undefined;
    default:
      return undefined;
  }
}
