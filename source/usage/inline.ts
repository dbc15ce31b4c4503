// Puts the values of a test's constants, and the cells of its row, in place of their names.
import type { Node } from 'oxc-parser';
import {
  type AnyFunction,
  around,
  hasDefaultsOrAliases,
  type Identifier,
  isFunction,
  isWithin,
  keyOf,
  namesBoundBy,
  placeOf,
  unwrap,
} from '../tree/nodes.js';
import { type Scopes, type Variable, variableOf } from '../tree/scopes.js';
import type { SourceText } from '../tree/source-text.js';
import { globalPathOf, isConstant, isExported } from '../tree/variables.js';
import type { Imports } from './imports.js';
import { type Edit, isPrimitive, isWhole, restate } from './restate.js';
import type { Part } from './usage.js';

export interface TestFile {
  source: SourceText;
  scopes: Scopes;
  imports: Imports;
}

const DEEPEST_CONSTANT = 5;
const TAKES_ANY_EXPRESSION = /^(?:Property|ArrayExpression|SpreadElement|VariableDeclarator)$/;

/** Restates the expressions of one statement of a test. An object is put in only if no other code can have changed it. */
export class Inliner {
  /** The values that have been put in. */
  readonly values = new Set<Node>();
  readonly #file: TestFile;
  readonly #test: AnyFunction;
  readonly #statement: Node;
  /** The variables of the nearest loop or function around the test, which get their values from its last row. */
  readonly #rowNames: Node[];
  #depth = 0;

  constructor(file: TestFile, test: AnyFunction, statement: Node) {
    this.#file = file;
    this.#test = test;
    this.#statement = statement;
    this.#rowNames = rowPatternsOf(test);
  }

  restate(node: Node): Part[] | undefined {
    if (this.#depth > DEEPEST_CONSTANT) return undefined;
    this.#depth++;
    const parts = restate(node, this.#file, (name, variable) => this.#replace(name, variable));
    this.#depth--;
    return parts;
  }

  #replace(name: Identifier, variable: Variable): Edit | undefined {
    const imported = this.#file.imports.at(name);
    if (imported) return { node: imported.node, parts: [imported.import] };
    if (variable.writes.length > 0) return undefined;
    const cell = this.#replaceCell(name, variable);
    const { declaration, id } = variable;
    if (cell || declaration.type !== 'VariableDeclarator' || !declaration.init) return cell;
    const value = unwrap(declaration.init);
    if (declaration.id.type === 'ArrayPattern' && id.parent === declaration.id) {
      const [, row, ...others] = this.restate(value) ?? [];
      const isCell = typeof row === 'object' && 'cell' in row && others.join('') === '';
      const keys = isCell && [...row.keys, String(declaration.id.elements.indexOf(id as never))];
      const isShared = this.#rivalsOf(name, variable.reads).length > 0;
      return keys
        ? { node: name, parts: [{ ...row, keys, isOperand: isOperand(name), isShared }] }
        : undefined;
    }
    // A function that is called where it is put in would be harder to read than the test.
    if (declaration.id !== id || !isConstant(variable) || (isFunction(value) && isOperand(name)))
      return undefined;
    if (!isPrimitive(value) && !this.#isUntouched(name, variable)) return undefined;
    const parts = this.restate(declaration.init);
    this.values.add(declaration.init);
    const isBare =
      !isOperand(name) || (isWhole(value) && declaration.init.type !== 'AwaitExpression');
    return parts && { node: name, parts: isBare ? parts : ['(', ...parts, ')'] };
  }

  /** An object from outside the test is as it was written only for the first code that reads it. */
  #isUntouched(name: Node, variable: Variable): boolean {
    const { id, reads, declaration } = variable;
    if (this.#rivalsOf(name, reads).length > 0 || this.#isInCallback(name)) return false;
    if (isWithin(id, this.#test)) return true;
    if (isFunction(unwrap((declaration as { init: Node }).init))) return true;
    const isFirst = reads.every(
      (read) => isWithin(read, this.#test) || (read.start > name.start && runsLater(read)),
    );
    return (
      isFirst && isWithin(name, this.#test) && this.#rowNames.length === 0 && !isExported(variable)
    );
  }

  /** A callback would make a new object each time that it is called. The one that `expect` gets is called once. */
  #isInCallback(name: Node): boolean {
    const outer = around(name, /Function/);
    const call = outer && placeOf(outer).parent;
    const isChecked = call?.type === 'CallExpression' && globalPathOf(call.callee) === 'expect';
    return outer !== undefined && !isWithin(this.#test, outer) && !isChecked;
  }

  /** The other reads in the test that may have got hold of the same object by the end of the statement. */
  #rivalsOf(use: Node, reads: readonly Node[]): Node[] {
    return reads.filter((read) => {
      if (isWithin(read, use) || !isWithin(read, this.#test) || read.start > this.#statement.end)
        return false;
      const { parent, part } = placeOf(pathFrom(read).node);
      // An assertion further up that only looked at the object did not change it.
      const isChecked =
        parent.type === 'CallExpression' &&
        parent.callee !== part &&
        globalPathOf(parent.callee) === 'expect';
      return !isChecked || isWithin(read, this.#statement);
    });
  }

  #replaceCell(name: Identifier, variable: Variable): Edit | undefined {
    const isOfRow = (each: Variable | undefined): boolean =>
      !this.#rowNames.some(hasDefaultsOrAliases) &&
      this.#rowNames
        .flatMap(namesBoundBy)
        .some((id) => id === each?.id && id.parent?.type !== 'RestElement');
    const { parent } = name;
    // A loop over the keys of a table has a cell for `table[key]`.
    const isLookUp =
      parent?.type === 'MemberExpression' &&
      parent.computed &&
      isOfRow(variableOf(parent.property));
    if (!isLookUp && !isOfRow(variable)) return undefined;
    const start = isLookUp && parent.object === name ? parent : name;
    const { node, keys } = pathFrom(start);
    const others = this.#rivalsOf(node, variable.reads).map((read) => pathFrom(read).keys);
    const overlaps = others.filter(
      (other) => start !== name || other.every((key, at) => key === (keys[at] ?? key)),
    );
    // Whoever got the object around a cell may have given the cell another value.
    if (overlaps.some((other) => other.length < keys.length)) return undefined;
    const cell = this.#file.source.of(start);
    return {
      node,
      parts: [
        {
          cell,
          keys,
          isOperand: isOperand(node),
          isShared: overlaps.length > 0 || this.#isInCallback(name),
        },
      ],
    };
  }
}

function rowPatternsOf(node: Node): Node[] {
  const patterns = isFunction(node)
    ? node.params
    : 'left' in node && 'body' in node
      ? [node.left]
      : [];
  const own = patterns
    .flatMap((each): Node[] =>
      each.type === 'VariableDeclaration' ? each.declarations.map(({ id }) => id) : [each],
    )
    .filter((each) => namesBoundBy(each).some(({ name }) => name !== 'expect'));
  return own.length > 0 || !node.parent ? own : rowPatternsOf(node.parent);
}

/** The keys that follow a name, as in `row.input[0]`, up to a method that is called. */
function pathFrom(start: Node): { node: Node; keys: string[] } {
  const { parent } = start;
  const key =
    parent?.type === 'MemberExpression' && parent.object === start ? keyOf(parent) : undefined;
  if (
    !parent ||
    key === undefined ||
    (parent.parent?.type === 'CallExpression' && parent.parent.callee === parent)
  )
    return { node: start, keys: [] };
  const { node, keys } = pathFrom(parent);
  return { node, keys: [key, ...keys] };
}

function isOperand(node: Node): boolean {
  const { parent, part } = placeOf(node);
  return 'callee' in parent ? parent.callee === part : !TAKES_ANY_EXPRESSION.test(parent.type);
}

/** True for a name in the function of a test. A hook or a helper that is written further down may still run first. */
function runsLater(name: Node): boolean {
  const outer = around(name, /Function/);
  const call = outer && placeOf(outer).parent;
  const isTest =
    call?.type === 'CallExpression' && /^(?:it|test)\b/.test(globalPathOf(call.callee));
  return isTest || (outer !== undefined && runsLater(outer));
}
