import { isFailed, setState, stateOfSteps, sumDurations } from '../../../model/statistics.js';
import type { StepSource } from '../../../model/task-meta.js';
import type { ErrorInfo, Heading, Step } from '../../../model/types.js';
import { readStepName } from '../../../syntax/keywords.js';
import { type Row, rowFiller } from '../../../syntax/placeholders.js';
import { createStep } from '../../../syntax/step.js';
import { readStepBlock } from '../../../syntax/title-block.js';
import type { Runnable, RunResult } from '../dialect.js';
import { isTest, type Outcome, type Suite, type Test } from '../tasks.js';

export function isStepLike(test: Test): boolean {
  return readStepName(test.name) !== undefined;
}

export function readStepSource(test: Test): StepSource {
  const {
    type = 'and',
    keyword = '',
    text = test.name.trimStart(),
  } = readStepName(test.name) ?? {};
  const block = readStepBlock(text);
  return { type, keyword, ...block, tags: [...block.tags, ...test.tags] };
}

/** Reads a suite whose tests are steps. `titles` gives them the wording of an outline's template. */
export function readStepSuite(
  suite: Suite,
  heading: Heading,
  row?: Row,
  titles?: string[],
): Runnable {
  const pairs = suite.children.filter(isTest).map((test, index) => {
    const source = readStepSource(test);
    const step = createStep(
      { ...source, title: titles?.[index] ?? source.title },
      row && rowFiller(row),
    );
    if (test.location) step.location = test.location;
    return { test, step };
  });
  const steps = pairs.map(({ step }) => step);

  function result(): RunResult {
    const outcomes = pairs.map(({ test, step }) => settleStep(step, test.outcome()));
    const hookErrors = suite.errors();
    const state = steps.length > 0 ? stateOfSteps(steps) : suite.idleState();
    const idle = state.pendingReason === 'skipped' ? 'skipped' : 'todo';
    const declared =
      steps.length > 0 ? steps.every((step) => step.declared) && steps[0]?.declared : idle;
    return {
      ...(hookErrors.length > 0 ? { status: 'failed' } : state),
      steps,
      errors: [...outcomes.flatMap(pinErrors), ...hookErrors],
      duration: sumDurations(steps),
      flaky: outcomes.some((outcome) => outcome.flaky),
      attachments: [],
      notes: declared ? { declared } : {},
    };
  }
  return { heading, tasks: [suite], steps, result };
}

function settleStep(step: Step, outcome: Outcome): Outcome {
  const { errors, notes, duration, attachments } = outcome;
  setState(step, outcome);
  Object.assign(step, notes, { duration, attachments });
  // After retries, the last error is the one that decided.
  const error = notes.retries ? errors.at(-1) : errors[0];
  if (error && isFailed(step)) step.error = error;
  return outcome;
}

function pinErrors({ errors }: Outcome, stepIndex: number): ErrorInfo[] {
  return errors.map((error) => ({ ...error, stepIndex }));
}
