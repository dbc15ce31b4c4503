import { gather } from '../../../helpers/lists.js';
import type { Heading } from '../../../model/types.js';
import type {
  BackgroundDefinition,
  ExampleRow,
  FeatureInfo,
  Hook,
  RunContext,
  RunnableStep,
} from '../types.js';
import type { Scope } from './scope.js';

export interface ScenarioDefinition {
  heading: Heading;
  feature: FeatureInfo;
  /** The scenario's line in a Gherkin document, or 0 if unknown. A scenario in code has none. */
  line?: number;
  /** The enclosing scopes, from the file's scope to the scenario's own. */
  scopes: readonly Scope[];
  steps: RunnableStep[];
  row?: ExampleRow;
  /** The whole body of a scenario that has no steps, such as a `rule`. */
  run?: Hook<RunContext>;
}

/**
 * Lists a scenario's backgrounds, outermost first. They are looked up at run time, so a background
 * may be declared below the scenario.
 */
export function backgroundsOf({ scopes }: ScenarioDefinition): BackgroundDefinition[] {
  return gather(scopes, ({ background }) => background && [background]);
}

export function beforeHooksOf({ scopes }: ScenarioDefinition): Hook<RunContext>[] {
  return gather(scopes, (scope) => scope.beforeScenario);
}

export function afterHooksOf({ scopes }: ScenarioDefinition): Hook<RunContext>[] {
  const ofBackgrounds = gather(scopes, ({ background }) =>
    background?.mode ? undefined : background?.afterHooks,
  );
  return ofBackgrounds.concat(gather(scopes, (scope) => scope.afterScenario)).reverse();
}

/** Lists every user function that an attempt may call. */
export function stepsAndHooksOf(definition: ScenarioDefinition): Hook<never>[] {
  const backgrounds = backgroundsOf(definition).filter(({ mode }) => !mode);
  return [
    ...beforeHooksOf(definition),
    ...[...backgrounds, definition].flatMap(({ steps }) => steps.flatMap((step) => step.run ?? [])),
    ...(definition.run ? [definition.run] : []),
    ...afterHooksOf(definition),
  ];
}

/** The steps of the backgrounds, and then the scenario's own. */
export function allStepsOf(definition: ScenarioDefinition): RunnableStep[] {
  return gather([...backgroundsOf(definition), definition], ({ steps }) => steps);
}
