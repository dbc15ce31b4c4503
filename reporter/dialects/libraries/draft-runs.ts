// Turns each kind of run of a case into a draft: its content from the feature, its states from Vitest.

import { once } from '../../../model/memo.js';
import { describeStep } from '../../../model/phrases.js';
import { isFailed, pending, setState, stateOfSteps } from '../../../model/statistics.js';
import type { ErrorInfo, Heading, Step } from '../../../model/types.js';
import type { GherkinStep, Written } from '../../../syntax/gherkin/document.js';
import { fillAt, gherkinFiller } from '../../../syntax/placeholders.js';
import { createStep } from '../../../syntax/step.js';
import type { Runnable, RunResult } from '../dialect.js';
import { idleRun, resultOfSteps } from '../idle-run.js';
import { readLoneTest } from '../plain.js';
import { runOfStepTests } from '../step-tests.js';
import type { Suite, Test, TestFile } from '../tasks.js';
import { allSteps, backgroundsOf, type Case, ownSteps } from './cases.js';
import { type Inference, inferSteps } from './infer-steps.js';
import type { CaseRun, OneTestRun, StepTestsRun } from './library.js';
import { placeError } from './place-error.js';

export interface Origin {
  file: TestFile;
  /** The feature's file. None for a feature that is known from its tasks' names alone. */
  path: string | undefined;
}

export function headingOfNode(
  { keyword, title, description, tags, line }: Written,
  { path }: Origin,
): Heading {
  return { keyword, title, description, tags, ...(path && { location: { file: path, line } }) };
}

export function stepsOf(
  sources: readonly GherkinStep[],
  { path }: Origin,
  cells?: Record<string, string>,
): Step[] {
  return sources.map((source) => createStep(source, gherkinFiller(cells), path));
}

function headingOfCase({ scenario, row, oddity }: Case, origin: Origin): Heading {
  if (!row) return headingOfNode(scenario, origin);
  const title = fillAt('title', scenario.title, gherkinFiller(row.cells));
  if (oddity) return headingOfNode({ ...scenario, title }, origin);
  return headingOfNode(
    { keyword: 'Example', title, description: '', tags: [], line: row.line },
    origin,
  );
}

/** With no `run`, the case is in the file but never ran. */
export function draftCase(of: Case, run: CaseRun | undefined, origin: Origin): Runnable {
  const heading = headingOfCase(of, origin);
  const steps = stepsOf(ownSteps(of), origin, of.row?.cells);
  if (!run) return { ...idleRun(heading, steps), backgrounds: draftBackgrounds(of, [], origin) };
  const draft =
    'test' in run
      ? draftOneTest(run, heading, steps, origin)
      : draftStepTests(run, heading, steps, origin);
  if (!of.oddity) return draft;
  const result = (): RunResult => {
    const { notes, ...rest } = draft.result();
    if (rest.status === 'pending') return { ...rest, notes };
    const annotations = [
      { type: 'warning', message: of.oddity ?? '' },
      ...(notes.annotations ?? []),
    ];
    return { ...rest, notes: { ...notes, annotations } };
  };
  return { ...draft, result };
}

function draftStepTests(
  { of, suite, backgrounds }: StepTestsRun,
  heading: Heading,
  steps: Step[],
  origin: Origin,
): Runnable {
  return {
    ...runOfTests(suite, heading, steps, origin),
    backgrounds: draftBackgrounds(of, backgrounds, origin),
  };
}

function runOfTests(suite: Suite, heading: Heading, steps: Step[], origin: Origin): Runnable {
  const run = runOfStepTests(suite, heading, steps);
  const result = (): RunResult => {
    const settled = run.result();
    return { ...settled, errors: placeErrors(settled.errors, steps, origin) };
  };
  return { ...run, result };
}

function draftBackgrounds(
  of: Case,
  runs: readonly (Suite | undefined)[],
  origin: Origin,
): Runnable['backgrounds'] {
  return backgroundsOf(of).map((background, index) => {
    const heading = headingOfNode(background, origin);
    const steps = stepsOf(background.steps, origin);
    const run = runs[index];
    return {
      owner: background,
      run: run ? runOfTests(run, heading, steps, origin) : idleRun(heading, steps),
    };
  });
}

/** Adds its step's line to each error, and gives a failed step the error that decided it. */
function placeErrors(
  errors: readonly ErrorInfo[],
  steps: readonly Step[],
  { file }: Origin,
): ErrorInfo[] {
  return errors.map((error) => {
    const step = steps[error.stepIndex ?? -1];
    const placed = placeError(error, step?.location, file);
    const { stepIndex, ...own } = placed;
    if (step && isFailed(step)) step.error = own;
    return placed;
  });
}

function draftOneTest(run: OneTestRun, written: Heading, own: Step[], origin: Origin): Runnable {
  const { of, test, tags, opaque } = run;
  const heading = tags ? { ...written, tags: ownTags(of, tags) } : written;
  if (opaque) return draftOpaque(test, heading, own, opaque);
  const backgrounds = backgroundsOf(of).map((owner) => ({
    owner,
    steps: stepsOf(owner.steps, origin),
  }));
  const steps = [...backgrounds.flatMap((each) => each.steps), ...own];
  let errors: ErrorInfo[] | undefined;
  const outcome = once(test.outcome);
  const errorsOf = (part: readonly Step[]): ErrorInfo[] => {
    errors ??= settle(steps, inferSteps(run, allSteps(of), outcome()), origin);
    return errors.flatMap((error) => {
      const stepIndex = part.indexOf(steps[error.stepIndex ?? -1] as Step);
      if (stepIndex >= 0) return { ...error, stepIndex };
      return part === own && error.stepIndex === undefined ? error : [];
    });
  };
  const resultOfPart = (part: Step[]): RunResult => {
    const ofPart = errorsOf(part);
    const neverStarted = part.every(({ status }) => status === 'pending');
    return { ...resultOfSteps(part), errors: ofPart, neverStarted };
  };
  return {
    heading,
    tasks: [test],
    steps: own,
    backgrounds: backgrounds.map(({ owner, steps: part }) => ({
      owner,
      run: {
        heading: headingOfNode(owner, origin),
        tasks: [],
        within: test,
        steps: part,
        result: () => resultOfPart(part),
      },
    })),
    result() {
      const result = { ...outcome(), errors: errorsOf(own), steps: own };
      if (result.status === 'passed') setState(result, stateOfSteps(own));
      return result;
    },
  };
}

function settle(
  steps: readonly Step[],
  { states, errors }: Inference,
  origin: Origin,
): ErrorInfo[] {
  for (const [index, step] of steps.entries()) {
    setState(step, states[index] ?? pending(undefined));
    step.inferred = true;
  }
  return placeErrors(errors, steps, origin);
}

function ownTags({ sections }: Case, all: readonly string[]): string[] {
  return all.filter((tag) => !sections.some(({ tags }) => tags.includes(tag)));
}

/** A scenario passes only if its steps did. Where that is not known, they are shown as text. */
function draftOpaque(test: Test, heading: Heading, steps: readonly Step[], why: string): Runnable {
  const list = steps.map((step) => `    ${describeStep(step)}`).join('\n');
  const description = [heading.description, why, list].filter(Boolean).join('\n\n');
  return readLoneTest(test, { ...heading, description });
}
