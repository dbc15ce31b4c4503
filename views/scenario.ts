import { gather, groupBy } from '../helpers/lists.js';
import { stepOfError } from '../model/problems.js';
import { isFailed } from '../model/statistics.js';
import type { Background, Scenario, Step } from '../model/types.js';
import { type CountedError, countErrors } from './error.js';
import { type NodeView, viewNode } from './node.js';
import { NO_NOTES, type NoteView, viewNotes } from './notes.js';
import type { ViewOptions } from './options.js';
import type { StateView } from './state.js';
import { type StepView, viewStep } from './step.js';

export interface ScenarioView {
  kind: 'scenario';
  node: NodeView;
  /** The steps of its backgrounds that are worth showing again. */
  repeatedSteps: StepView[];
  steps: StepView[];
  /** The errors to show below the steps, in a report that shows errors in place. */
  otherErrors: readonly CountedError[];
}

export interface BackgroundView {
  node: NodeView;
  steps: StepView[];
}

/** `above` is the state that the scenario's heading gives, which no step repeats. */
export function viewScenario(
  scenario: Scenario,
  options: ViewOptions,
  above?: StateView,
): ScenarioView {
  const node = viewNode(scenario, options);
  const repeated = backgroundToRepeat(scenario, options);
  const errorsOf = groupBy(options.showsErrorsInPlace ? scenario.errors : [], (error) =>
    stepOfError(scenario, error),
  );
  const toView = (step: Step): StepView =>
    viewStep(step, options, above ?? node.state, errorsOf.get(step));
  return {
    kind: 'scenario',
    node,
    repeatedSteps: repeated.map(toView),
    steps: scenario.steps.map(toView),
    otherErrors: countErrors(errorsOf.get(undefined) ?? []),
  };
}

/**
 * A background is shown once, above its scenarios. A scenario repeats only what was special to its
 * own run.
 */
function backgroundToRepeat(scenario: Scenario, options: ViewOptions): Step[] {
  const { backgroundSteps, errors } = scenario;
  if (!options.showsResults || backgroundSteps.length === 0) return [];
  if (!options.showsErrorsInPlace) return backgroundSteps.filter(isFailed);
  // An error or a note makes sense only after the steps that led to it, so all of them are repeated.
  const hasNews =
    backgroundSteps.some((step) => isFailed(step) || viewNotes(step, options).length > 0) ||
    errors.some(({ stepIndex }) => stepIndex !== undefined && stepIndex < backgroundSteps.length);
  return hasNews ? backgroundSteps : [];
}

/** Where scenarios repeat their background with its notes, the background itself shows none. */
export function viewBackground(background: Background, options: ViewOptions): BackgroundView {
  const node = viewNode(background, options);
  const steps = background.steps.map((step) => viewStep(step, options, node.state));
  if (options.showsErrorsInPlace) for (const { body } of steps) if (body) body.notes = NO_NOTES;
  return { node, steps };
}

/** The notes of a scenario and of its steps, for a place that does not show the steps. */
export function viewAllNotes(scenario: Scenario, options: ViewOptions): NoteView[] {
  return gather([scenario, ...scenario.steps], (node) => viewNotes(node, options));
}
