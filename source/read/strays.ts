// Finds out whether a file can declare a task from somewhere that we did not read, such as a callback or a timer.
// Such a task may turn up at any place in any suite.
import type { Node } from 'oxc-parser';
import type { Mentions } from './mentions.js';
import { type AnyFunction, isFunction, isWithin, unwrap } from './nodes.js';
import type { Scope } from './scope.js';
import { resolveApi } from './test-api.js';

const WORD = /(?<![\w$'"])[\w$]+/g;

export class Strays {
  readonly #mentions: () => Mentions;
  /** The functions that declare tasks, and any other code that does so and was not read. */
  readonly #declarers = new Set<Node>();
  /** The mentions of functions whose call was read where it stands. */
  readonly #followed = new Set<Node>();

  constructor(mentions: () => Mentions) {
    this.#mentions = mentions;
  }

  /** Notes code that is not read. Returns true if it uses `test`, `describe` or their like. */
  noteUnread(node: Node, scope: Scope): boolean {
    const usesApi = [...new Set(scope.source.of(node).match(WORD))].some((name) => {
      const kind = resolveApi({ type: 'Identifier', name } as Node, scope)?.kind;
      return kind !== undefined && kind !== 'other' && this.#isFreeIn(node, name);
    });
    if (usesApi) this.#declarers.add(node);
    return usesApi;
  }

  /** Notes that `callee` was read as a call of `target`. Returns false if its name can stand for another function. */
  noteCall(callee: Node, target: AnyFunction, declaresTasks: boolean): boolean {
    if (unwrap(callee) === target) return true;
    this.#followed.add(unwrap(callee));
    if (!declaresTasks) return true;
    this.#declarers.add(target);
    return this.#mentions().functionOf(callee) === target;
  }

  /** False if all the code that declares tasks is in functions whose every call was read. */
  arePossible(): boolean {
    return [...this.#declarers].some((node) => {
      const mentions = this.#mentions();
      const { parent } = mentions.placeOf(node);
      const holder = parent.type === 'VariableDeclarator' ? parent : node;
      const name = isFunction(node) && 'id' in holder ? holder.id : undefined;
      if (name?.type !== 'Identifier' || holder.type === 'FunctionExpression') return true;
      return (
        mentions.isExported(name) ||
        mentions.of(name).some((each) => each !== name && !this.#followed.has(each))
      );
    });
  }

  /** The search by words also finds those in strings, and variables that the code declares itself. */
  #isFreeIn(code: Node, name: string): boolean {
    const mentions = this.#mentions();
    return mentions.named(name).some((each) => {
      if (!isWithin(each, code)) return false;
      const block = mentions.blockOf(each);
      return !block || !isWithin(block, code) || block.type === 'Program';
    });
  }
}
