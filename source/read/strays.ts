// Finds out whether a file can declare a task from somewhere that we did not read, such as a callback or a timer.
// Such a task may turn up at any place in any suite.
import type { Node } from 'oxc-parser';
import { originOf } from '../tree/modules.js';
import { type AnyFunction, isFunction, unwrap } from '../tree/nodes.js';
import type { Scopes } from '../tree/scopes.js';
import { fixedFunctionOf, holderOf, isExported } from '../tree/variables.js';
import { isOnlyNamed, mayDeclare } from './helpers.js';
import { isTestApi } from './test-api.js';

export type Strays = Pick<StraysInFile, keyof StraysInFile>;

/** The wide reading knows all that a name leads to, so only unread code that can run makes a stray. */
export function straysAcrossFiles(): Strays {
  let arePossible = false;
  return {
    noteUnread(node) {
      const declares = !isOnlyNamed(node) && mayDeclare(node);
      arePossible ||= declares;
      return declares;
    },
    noteCall: (callee, target, declaresTasks) => !declaresTasks || originOf(callee) === target,
    arePossible: () => arePossible,
  };
}

export class StraysInFile {
  /** The functions that declare tasks, and any other code that does so and was not read. */
  readonly #declarers = new Set<Node>();
  /** The references to functions whose call was read where it stands. */
  readonly #followed = new Set<Node>();

  /** Notes code that is not read. Returns true if it uses `test`, `describe` or their like. */
  noteUnread(node: Node, scopes: Scopes): boolean {
    const usesApi = scopes.referencesIn(node).some(isTestApi);
    if (usesApi) this.#declarers.add(node);
    return usesApi;
  }

  /** Notes that `callee` was read as a call of `target`. Returns false if its name can stand for another function. */
  noteCall(callee: Node, target: AnyFunction, declaresTasks: boolean): boolean {
    if (unwrap(callee) === target) return true;
    this.#followed.add(unwrap(callee));
    if (!declaresTasks) return true;
    this.#declarers.add(target);
    return fixedFunctionOf(callee) === target;
  }

  /** False if all the code that declares tasks is in functions whose every call was read. */
  arePossible(): boolean {
    return [...this.#declarers].some((node) => {
      const holder = isFunction(node) ? holderOf(node) : undefined;
      if (!holder || isExported(holder) || holder.writes.length > 0) return true;
      return holder.reads.some((each) => !this.#followed.has(each));
    });
  }
}
