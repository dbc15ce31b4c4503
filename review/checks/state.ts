// Where the reading of one test stands. The code is followed as it would run, and none of it is run.
import type { Node } from 'oxc-parser';
import type { AnyFunction } from '../../source/tree/nodes.js';
import type { Guard, Reading } from './check.js';
import type { Code } from './code.js';
import type { Binding, Scope } from './scope.js';
import type { Value } from './values.js';

export interface State {
  reading: Reading;
  values: Map<Binding, Value>;
  /** The cells of the test's row, by column. */
  row: ReadonlyMap<string, Value>;
  /** What stands between the start of the test and the code that is being read. */
  guards: Guard[];
  /** The functions that are being read, so that recursion ends. */
  open: AnyFunction[];
  stepsLeft: number;
  /** An imported function whose code is known. */
  helperOf(specifier: string, name: string): Value | undefined;
}

export interface Context {
  state: State;
  scope: Scope;
  code: Code;
  /** The function that is being read: the values that it returns, and how many guards it started with. */
  frame: { returned: Value[]; depth: number };
  /** Statements and expressions hold each other, and imports go only one way. */
  evaluate(node: Node, context: Context): Value;
  run(statements: readonly Node[], context: Context): string;
}

/** Ends the reading of a test whose loops and helpers would take too long to follow. */
export class TooLong extends Error {}

/** Reads some code under one more guard. A `return` in it goes on to guard what follows. */
export function guarded<Result>(
  { guards }: State,
  guard: Guard | undefined,
  read: () => Result,
): Result {
  if (!guard) return read();
  const at = guards.push(guard) - 1;
  const result = read();
  guards.splice(at, 1);
  return result;
}

/** The guard of a branch that runs when `test` is `wanted`. */
export function guardOf({ literal }: Value, wanted: boolean): Guard | undefined {
  if (!literal) return 'condition';
  return Boolean(literal.value) === wanted ? undefined : 'dead';
}
