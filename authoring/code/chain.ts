import { test as baseTest, type TestAPI } from 'vitest';
import type { Options } from '../engine/types.js';

export type Declare = (args: unknown[], modifiers: Options, test: TestAPI) => void;

/** Gives `declare` the modifiers that Vitest's `test` has, in any order and number. */
export function chain<Api>(
  declare: Declare,
  modifiers: Options = {},
  test: TestAPI = baseTest,
): Api {
  const withOptions = (added: Options): Api => chain(declare, { ...modifiers, ...added }, test);
  const api = Object.assign((...args: unknown[]) => declare(args, modifiers, test), {
    skipIf: (condition: unknown) => withOptions(condition ? { skip: true } : {}),
    runIf: (condition: unknown) => withOptions(condition ? {} : { skip: true }),
    extend: (fixtures: object) => chain(declare, modifiers, test.extend(fixtures) as TestAPI),
    using: (extended: TestAPI) => chain(declare, modifiers, extended),
  });
  for (const name of ['skip', 'only', 'todo', 'concurrent']) {
    Object.defineProperty(api, name, { get: () => withOptions({ [name]: true }) });
  }
  return api as Api;
}
