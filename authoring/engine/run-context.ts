import type { TestContext } from 'vitest';
import { ScenarioView } from './contexts.js';
import { backgroundsOf, type ScenarioDefinition } from './scenario-definition.js';
import type { RunContext } from './types.js';
import { usageError } from './usage-error.js';

const OWN_NAMES = ['feature', 'specification', 'scenario', 'background', 'example', 'step', 'rule'];

/** It inherits from the test's context, so fixtures and `expect` are there, and stay lazy. */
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
  return Object.assign(Object.create(test), {
    world: (test as { world?: unknown }).world ?? {},
    feature,
    specification: feature,
    scenario: new ScenarioView(definition),
    background: background && new ScenarioView(background),
    example: row?.value,
    ...(signal && { signal }),
  });
}

/** For after hooks, where skipping would erase the scenario's failure. */
export function withoutSkip(context: RunContext): RunContext {
  const skip = (): never => {
    throw usageError(
      'skip()',
      'the scenario has run already. Call it in a step or in beforeScenario.',
    );
  };
  return Object.assign(Object.create(context), { skip });
}
