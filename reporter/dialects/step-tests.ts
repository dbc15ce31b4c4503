import { decidingError } from '../../model/problems.js';
import { isFailed, setState, stateOfSteps, sumDurations } from '../../model/statistics.js';
import type { ErrorInfo, Heading, Step } from '../../model/types.js';
import type { Runnable, RunResult } from './dialect.js';
import { isTest, type Outcome, type Suite, type Test } from './tasks.js';

/** Drafts the run of a suite that has one test for each of `steps`. */
export function runOfStepTests(
  suite: Suite,
  heading: Heading,
  steps: Step[],
  tests: readonly Test[] = suite.children.filter(isTest),
): Runnable {
  function result(): RunResult {
    const outcomes = tests.map((test, index) => applyOutcome(steps[index] as Step, test.outcome()));
    const hookErrors = suite.errors();
    const state = steps.length > 0 ? stateOfSteps(steps) : suite.stateWhenEmpty();
    const modeWhenEmpty = state.pendingReason === 'skipped' ? 'skipped' : 'todo';
    const declared =
      steps.length > 0 ? steps.every((step) => step.declared) && steps[0]?.declared : modeWhenEmpty;
    return {
      status: hookErrors.length > 0 ? 'failed' : state.status,
      pendingReason: hookErrors.length > 0 ? undefined : state.pendingReason,
      steps,
      errors: [...outcomes.flatMap(withStepIndex), ...hookErrors],
      duration: sumDurations(steps),
      flaky: outcomes.some((outcome) => outcome.flaky),
      attachments: [],
      notes: declared ? { declared } : {},
    };
  }
  return { heading, tasks: [suite], steps, result };
}

function applyOutcome(step: Step, outcome: Outcome): Outcome {
  setState(step, outcome);
  const { errors, duration, attachments, notes } = outcome;
  Object.assign(step, notes);
  step.duration = duration;
  step.attachments = attachments;
  const error = decidingError(errors, notes.retries);
  if (error && isFailed(step)) step.error = error;
  return outcome;
}

function withStepIndex({ errors }: Outcome, stepIndex: number): ErrorInfo[] {
  return errors.map((error) => ({ ...error, stepIndex }));
}
