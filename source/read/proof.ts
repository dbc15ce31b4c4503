// Decides how much of a table the source proves. A row is proved if no code but its own test can change it.
import type { CallExpression, Node, Program, Span } from 'oxc-parser';
import { getOrMake, once } from '../../helpers/memo.js';
import type { Slot } from '../declarations.js';
import { Changes } from './changes.js';
import { Mentions } from './mentions.js';
import { type AnyFunction, isFunction, isWithin, keyOf, unwrap } from './nodes.js';
import { hasDeclarations } from './slots.js';
import { holding, type Value, valuesOf } from './values.js';

/** `length` proves how many rows there are, and not what is in them. */
export type Proved = 'rows' | 'length' | 'nothing';

export class Proof {
  /** Finding the mentions takes a walk of the whole file, which most files never need. */
  readonly mentions: () => Mentions;
  readonly #changes = once(() => new Changes(this.mentions()));
  readonly #uses = new Map<Node, Uses>();

  constructor(program: Program) {
    this.mentions = once(() => new Mentions(program));
  }

  /**
   * `list` is `literal` itself, or the name of its constant. A loop gives the rows to `patterns`,
   * and declares `body` for each.
   */
  ofLoop(list: Node, literal: Node, patterns: readonly Node[], body: readonly Slot[]): Proved {
    const { ofList, ofRows } = getOrMake(this.#uses, literal, () => this.#readUses(literal));
    // A mention that is missing belongs to another variable of the same name.
    const own = ofRows.get(list);
    if (!own || ofList) return 'nothing';
    for (const [use, changes] of ofRows) if (use !== list && changes.length > 0) return 'length';
    const test = this.#runsOnce(list) ? onlyTestIn(body) : undefined;
    return this.#areAllIn(test, own, patterns) ? 'rows' : 'length';
  }

  /** True if the arguments of a call are proved as a row. */
  ofCall(call: CallExpression, callee: AnyFunction, body: readonly Slot[]): boolean {
    const changes = this.#changes().ofCall(callee, call.arguments.map(valuesOf));
    return this.#areAllIn(onlyTestIn(body), changes, callee.params);
  }

  #areAllIn(test: Span | undefined, changes: readonly Node[], patterns: readonly Node[]): boolean {
    return [
      ...changes,
      ...patterns.flatMap((pattern) => this.#changes().ofVariables(pattern)),
    ].every((change) => test !== undefined && isWithin(change, test));
  }

  #readUses(literal: Node): Uses {
    const [mentions, changes] = [this.mentions(), this.#changes()];
    const values =
      literal.type === 'TemplateLiteral'
        ? holding('array', holding('object', literal.expressions.flatMap(valuesOf)))
        : valuesOf(literal);
    const withoutRows = values.map((value): Value => ({ ...value, members: [] }));
    const { parent } = mentions.placeOf(literal);
    const isNamed = parent.type === 'VariableDeclarator';
    const declared = isNamed && parent.id.type === 'Identifier' ? parent.id : undefined;
    const uses = declared ? mentions.of(declared).filter((each) => each !== declared) : [literal];
    return {
      ofList:
        (declared && (mentions.isExported(declared) || changes.ofVariables(declared).length > 0)) ||
        uses.some((use) => changes.ofExpression(use, withoutRows).length > 0),
      ofRows: new Map(uses.map((use) => [use, changes.ofExpression(use, values)])),
    };
  }

  /** False if a loop may run twice over the same rows, as it does inside another loop or a function. */
  #runsOnce(list: Node): boolean {
    if (list.type !== 'Identifier') return true;
    const mentions = this.mentions();
    const block = mentions.blockOf(list);
    for (const node of mentions.lineageOf(list)) {
      if (node === block) return true;
      const isOwnLoop = 'right' in node && isWithin(list, node.right);
      if (/^(?:For|While|DoWhile)/.test(node.type) && !isOwnLoop) return false;
      if (isFunction(node) && !isSuiteCall(mentions.placeOf(node).parent)) return false;
    }
    return false;
  }
}

interface Uses {
  /** Some code can add, remove or replace a row. */
  ofList: boolean;
  /** For each mention of the list, the code that can change a row through it. */
  ofRows: Map<Node, Node[]>;
}

function isSuiteCall(node: Node): boolean {
  if (node.type !== 'CallExpression') return false;
  let callee = unwrap(node.callee);
  while (callee.type === 'MemberExpression' && keyOf(callee)) callee = unwrap(callee.object);
  return callee.type === 'Identifier' && /^(?:describe|suite)$/.test(callee.name);
}

/** The code of the test that `slots` declare, if they declare no other test and that one only once. */
function onlyTestIn(slots: readonly Slot[]): Span | undefined {
  const [first, second] = slots.flatMap(({ choices, occurs }) =>
    choices.flatMap((choice) => (typeof choice === 'string' ? [] : { ...choice, occurs })),
  );
  if (!first || second || first.occurs === 'repeated') return undefined;
  const { contents, code } = first.declaration;
  return contents && hasDeclarations(contents.slots) ? onlyTestIn(contents.slots) : code;
}
