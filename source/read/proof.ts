// Decides how much of a table the source proves. A row is proved if no code but its own test can change it.
import type { CallExpression, Node, Span } from 'oxc-parser';
import { getOrMake } from '../../helpers/memo.js';
import type { Slot } from '../declarations.js';
import { type AnyFunction, isFunction, isWithin } from '../tree/nodes.js';
import { type Scopes, variableOf } from '../tree/scopes.js';
import { constantOf, holderOf, isExported } from '../tree/variables.js';
import { Changes } from './changes.js';
import { hasDeclarations } from './slots.js';
import { suiteOf } from './test-api.js';
import { holding, type Value, valuesOf } from './values.js';

/** `length` proves how many rows there are, and not what is in them. */
export type Proved = 'rows' | 'length' | 'nothing';

export class Proof {
  readonly #changes: Changes;
  readonly #uses = new Map<Node, Uses>();
  readonly #file: string | undefined;

  constructor(scopes: Scopes, file?: string) {
    this.#file = file;
    this.#changes = new Changes(scopes);
  }

  /** `list` is a literal, or the name of its constant. A loop gives the rows to `patterns`, and declares `body` for each. */
  ofLoop(list: Node, patterns: readonly Node[], body: readonly Slot[]): Proved {
    const literal = constantOf(list);
    const { ofList, ofRows } = getOrMake(this.#uses, literal, () => this.#readUses(literal));
    const own = ofRows.get(list);
    if (!own || ofList) return 'nothing';
    for (const [use, changes] of ofRows) if (use !== list && changes.length > 0) return 'length';
    const test = runsOnce(list) ? onlyTestIn(body, this.#file) : undefined;
    return this.#areAllIn(test, own, patterns) ? 'rows' : 'length';
  }

  /** True if the arguments of a call are proved as a row. */
  ofCall(call: CallExpression, callee: AnyFunction, body: readonly Slot[]): boolean {
    const changes = this.#changes.ofCall(callee, call.arguments.map(valuesOf));
    return this.#areAllIn(onlyTestIn(body, this.#file), changes, callee.params);
  }

  #areAllIn(test: Span | undefined, changes: readonly Node[], patterns: readonly Node[]): boolean {
    return [...changes, ...this.#changes.ofVariables(patterns)].every(
      (change) => test !== undefined && isWithin(change, test),
    );
  }

  #readUses(literal: Node): Uses {
    const changes = this.#changes;
    const values =
      literal.type === 'TemplateLiteral'
        ? holding('array', holding('object', literal.expressions.flatMap(valuesOf)))
        : valuesOf(literal);
    const withoutRows = values.map((value): Value => ({ ...value, members: [] }));
    const holder = holderOf(literal);
    const uses = holder?.reads ?? [literal];
    return {
      ofList:
        (holder && (isExported(holder) || changes.ofVariables([holder.id]).length > 0)) ||
        uses.some((use) => changes.ofExpression(use, withoutRows).length > 0),
      ofRows: new Map(uses.map((use) => [use, changes.ofExpression(use, values)])),
    };
  }
}

/** False if a loop may run twice over the same rows, as it does inside another loop or a function. */
function runsOnce(list: Node): boolean {
  const block = variableOf(list)?.block;
  for (let node = list; block && node !== block; node = node.parent as Node) {
    const isOwnLoop = 'right' in node && isWithin(list, node.right);
    if (/^(?:For|While|DoWhile)/.test(node.type) && !isOwnLoop) return false;
    if (isFunction(node) && !suiteOf(node)) return false;
  }
  return true;
}

interface Uses {
  /** Some code can add, remove or replace a row. */
  ofList: boolean;
  /** For each reference to the list, the code that can change a row through it. */
  ofRows: Map<Node, Node[]>;
}

/** The code of the test that `slots` declare, if they declare no other test and that one only once, in `file`. */
function onlyTestIn(slots: readonly Slot[], file: string | undefined): Span | undefined {
  const [first, second] = slots.flatMap(({ choices, occurs }) =>
    choices.flatMap((choice) => (typeof choice === 'string' ? [] : { ...choice, occurs })),
  );
  if (!first || second || first.occurs === 'repeated') return undefined;
  if (first.declaration.file !== file) return undefined;
  const { contents, code } = first.declaration;
  return contents && hasDeclarations(contents.slots) ? onlyTestIn(contents.slots, file) : code;
}
