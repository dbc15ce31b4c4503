import type { TestContext } from 'vitest';
import { backgroundsOf, type ScenarioDefinition } from './scenario-definition.js';
import { ScenarioView } from './scenario-view.js';
import type { RunContext } from './types.js';
import { usageError } from './usage-error.js';

const OWN_NAMES = ['feature', 'specification', 'scenario', 'background', 'example', 'step', 'rule'];

const TEST = Symbol('test');

class BaseContext {
  declare [TEST]: TestContext;

  /** Vitest makes a test's `expect` when it is first asked for, so it is not copied. */
  get expect(): TestContext['expect'] {
    return this[TEST].expect;
  }
}

/** A copy of a context, with more in it. Inheriting from it would be several times slower. */
export function extend<Context extends object, More extends object>(
  context: Context,
  more: More,
): Context & More {
  return Object.assign(new BaseContext(), context, more);
}

/** It has all of the test's own context, fixtures included. */
export function createRunContext(
  definition: ScenarioDefinition,
  test: TestContext,
  signal: AbortSignal | undefined,
): RunContext {
  const taken = OWN_NAMES.find((name) => name in test);
  if (taken)
    throw usageError(
      `The fixture "${taken}"`,
      'steps already get something by that name. Rename the fixture.',
    );
  const { feature, row } = definition;
  const background = backgroundsOf(definition).at(-1);
  return extend(test, {
    [TEST]: test,
    world: (test as { world?: unknown }).world ?? {},
    feature,
    specification: feature,
    scenario: new ScenarioView(definition),
    background: background && new ScenarioView(background),
    example: row?.value,
    signal: signal ?? test.signal,
  }) as RunContext;
}

/** For after hooks, where skipping would erase the scenario's failure. */
export function withoutSkip(context: RunContext): RunContext {
  const skip = (): never => {
    throw usageError(
      'skip()',
      'the scenario has run already. Call it in a step or in beforeScenario.',
    );
  };
  return extend(context, { skip });
}
