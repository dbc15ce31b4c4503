import type { TestContext } from 'vitest';
import type { StepEdit } from '../../../model/protocol/task-meta.js';
import type { Attachment } from '../../../model/types.js';
import { afterContextOf, createRunContext, extend } from '../context/run-context.js';
import {
  afterHooksOf,
  allStepsOf,
  backgroundsOf,
  beforeHooksOf,
  type ScenarioDefinition,
} from '../scopes/scenario-definition.js';
import type {
  BackgroundDefinition,
  ExampleRow,
  Hook,
  RunContext,
  RunnableStep,
  StepBinding,
} from '../types.js';
import { bindValues } from '../values/bind-values.js';
import { errorCountOf, now, onFinished, undoSkip, wasSkipped } from '../vitest/running-test.js';
import { isTimeout } from './add-step-to-error.js';
import type { Control, Ending } from './control.js';
import { runAll, throwAll } from './run-hooks.js';
import { type StartedStep, StepRecorder, textOf } from './step-recorder.js';

/** Never resolves, so that Vitest's timeout ends the attempt. `#finish` then cleans up. */
function never(): Promise<void> {
  return new Promise(() => {});
}

/**
 * One try at running a scenario. Vitest cannot stop a test function after a timeout, so the attempt
 * checks for the timeout itself.
 */
export class Attempt implements Control {
  readonly definition: ScenarioDefinition;
  readonly #backgrounds: BackgroundDefinition[];
  readonly #test: TestContext;
  readonly #recorder: StepRecorder;
  readonly #context: RunContext;
  /** The time of the timeout. A step that blocks can overrun it before Vitest's timer can fire. */
  readonly #deadline: number;
  readonly #errorsBefore: number;
  /** Replaces the test's abort signal, which Vitest 3 and 4 leave aborted on a retry. */
  readonly #retryController: AbortController | undefined;
  /** The step that is running, or the step that failed. */
  #step: StartedStep | undefined;
  /** The after hooks that have not started yet. */
  readonly #afterHooks: Hook<RunContext>[];
  /** What the failed step threw. The errors are held until the after hooks have run. */
  #thrownByStep: unknown[] = [];
  /** The errors of steps that were not reached, and that are undefined or ambiguous. */
  readonly #bindErrors = new Map<StartedStep, unknown>();
  readonly #thrownByHooks: unknown[] = [];
  /** Set when a step, a hook or a background has ended the attempt without an error. `reason` is the note for `skip()`. */
  #end: { ending: Ending; reason: string | undefined } | undefined;
  #areStepsOver = false;
  #hasThrown = false;
  #isOver = false;

  constructor(definition: ScenarioDefinition, test: TestContext) {
    const { task } = test;
    this.definition = definition;
    this.#backgrounds = backgroundsOf(definition);
    this.#test = test;
    this.#recorder = new StepRecorder(task);
    this.#deadline = now() + (task.timeout || Number.POSITIVE_INFINITY);
    this.#errorsBefore = this.#recorder.errors.length;
    this.#retryController = test.signal.aborted ? new AbortController() : undefined;
    this.#afterHooks = afterHooksOf(definition);
    this.#context = createRunContext(
      definition,
      this.#backgrounds.at(-1),
      test,
      this.#retryController?.signal,
      this,
    );
  }

  get stepIndex(): number | undefined {
    return this.#runningStep?.index;
  }

  get errors(): unknown[] {
    return [
      ...this.#recorder.errors.slice(this.#errorsBefore),
      // What `skip()` throws is no error.
      ...(this.#wasSkipped ? [] : this.#thrownByStep),
      ...this.#bindErrors.values(),
      ...this.#thrownByHooks,
    ];
  }

  get ending(): Ending | undefined {
    return this.#end?.ending ?? (this.#wasSkipped ? 'skipped' : undefined);
  }

  get isClosed(): boolean {
    return this.#recorder.isClosed;
  }

  end(ending: Ending, reason?: string): void {
    const step = this.#runningStep;
    if (step) {
      step.record.mode = ending;
      this.#step = undefined;
    }
    if (this.#end?.ending !== 'todo') this.#end = { ending, reason };
  }

  pardon(ending: Ending | undefined): boolean {
    const step = this.#step;
    if (!step || this.#isOver || this.errors.length !== this.#thrownByStep.length) return false;
    Object.assign(step.record, ending ? { status: 'pending', mode: ending } : { status: 'passed' });
    this.#thrownByStep = [];
    this.#step = undefined;
    // The steps after it did not run.
    if (ending || step.index < allStepsOf(this.definition).length - 1)
      this.end(ending ?? 'skipped');
    return true;
  }

  showEdits(edits: Record<number, StepEdit>): void {
    this.#recorder.showEdits(edits);
  }

  attach(attachment: Attachment): void {
    this.#recorder.attach(attachment, this.#runningStep);
  }

  get #runningStep(): StartedStep | undefined {
    return this.#areStepsOver ? undefined : this.#step;
  }

  async run(): Promise<void> {
    // Vitest runs these callbacks in reverse order, and records what one throws before it calls the
    // next.
    const cancelFinish = onFinished(
      this.#test,
      [() => this.#close(), () => this.#finish()],
      this.#afterHooks.length > 0 && Number.isFinite(this.#deadline),
    );
    const thrown: unknown[] = [];
    try {
      await this.#runScenario();
    } catch (error) {
      thrown.push(error);
    }
    if (this.#hasTimedOut || (thrown.length === 0 && now() > this.#deadline)) return never();
    this.#thrownByStep = thrown;
    this.#areStepsOver = true;
    const step = this.#step;
    if (step && !this.#wasSkipped) {
      this.#recorder.end(step, 'failed');
      this.#recorder.assignErrors(step, step.errorsBefore, this.#recorder.errors.length);
    }
    const checksSkipped = this.definition.scopes[0]?.conventions?.checksSkippedSteps;
    const isChecked = step || this.#end?.ending === 'todo' || (this.#end && checksSkipped);
    if (isChecked && !this.#wasSkipped) this.#checkLaterSteps();
    while (this.#afterHooks.length > 0) {
      await this.#runNextAfterHook();
      if (this.#hasTimedOut) return never();
    }
    // The skip is undone, because Vitest would drop the error of a hook that fails after a skip.
    if (this.#thrownByHooks.length > 0 && undoSkip(this.#test.task)) {
      if (step) step.record.mode = 'skipped';
      this.#step = undefined;
      this.#thrownByStep = [];
    }
    this.#throwHeldErrors();
    // The skip comes last, because Vitest drops every error of a skipped test.
    if (this.#end && !this.#wasSkipped && this.#recorder.errors.length === this.#errorsBefore)
      this.#test.skip(this.#end.reason);
    if (step) return;
    cancelFinish();
    this.#close();
  }

  get #wasSkipped(): boolean {
    return wasSkipped(this.#test.task);
  }

  /** True once Vitest has ended the attempt because of its timeout. */
  get #hasTimedOut(): boolean {
    return this.#isOver || this.#recorder.errors.findLastIndex(isTimeout) >= this.#errorsBefore;
  }

  /** The error count is checked because a soft assertion adds an error without throwing. */
  #mustStop(time: number): boolean {
    return (
      this.#recorder.errors.length > this.#errorsBefore ||
      this.#wasSkipped ||
      this.#end !== undefined ||
      this.#isOver ||
      time > this.#deadline
    );
  }

  async #runScenario(): Promise<void> {
    const definition = this.definition;
    for (const hook of beforeHooksOf(definition)) {
      await hook.call(this.#context.world, this.#context);
      if (this.#mustStop(now())) return;
    }
    for (const { steps, mode } of this.#backgrounds) {
      if (!mode && !(await this.#runSteps(steps, undefined))) return;
      if (mode) this.#recorder.recordNotRun(steps, mode);
      if (mode === 'todo' && steps.length > 0) {
        this.end('todo', 'its background is to do');
        return;
      }
    }
    if ((await this.#runSteps(definition.steps, definition.row)) && definition.run)
      await definition.run.call(this.#context.world, this.#context);
  }

  /** Resolves to true if every step passed. */
  async #runSteps(steps: readonly RunnableStep[], row: ExampleRow | undefined): Promise<boolean> {
    for (let index = 0; index < steps.length; index++) {
      await this.#startStep(steps[index] as RunnableStep, row);
      if (!this.#passStep()) return false;
    }
    return true;
  }

  /** Starts a step, and returns whatever the step's code returns. */
  #startStep(runnable: RunnableStep, row: ExampleRow | undefined): unknown {
    const step = this.#recorder.start(runnable, row);
    this.#step = step;
    const binding: StepBinding =
      runnable.bind?.(step.info, this.definition.scopes, this, true) ?? runnable;
    if (!binding.run) return this.end('todo', `"${textOf(step)}" has no body yet`);
    step.declaredAt = binding.declaredAt;
    if (runnable.bindings) step.record.bound = bindValues(runnable);
    return binding.run.call(this.#context.world, extend(this.#context, { step: step.info }));
  }

  /** Records the current step as passed. Returns false instead if the scenario must stop here. */
  #passStep(): boolean {
    const time = now();
    if (!this.#step || this.#mustStop(time)) return false;
    this.#recorder.end(this.#step, 'passed', time);
    this.#step = undefined;
    return true;
  }

  /**
   * As in Cucumber, an undefined or ambiguous step fails even if the scenario stops before that
   * step.
   */
  #checkLaterSteps(): void {
    const { steps, row, scopes } = this.definition;
    if (!steps.some(({ bind }) => bind)) return;
    for (const runnable of allStepsOf(this.definition).slice(this.#recorder.stepCount)) {
      const step = this.#recorder.start(runnable, steps.includes(runnable) ? row : undefined);
      try {
        runnable.bind?.(step.info, scopes, this, false);
      } catch (error) {
        step.record.status = 'failed';
        this.#bindErrors.set(step, error);
      }
    }
  }

  async #runNextAfterHook(): Promise<void> {
    this.#thrownByHooks.push(
      ...(await runAll(
        this.#afterHooks.splice(0, 1),
        afterContextOf(this.#context),
        this.#context.world,
      )),
    );
  }

  #throwHeldErrors(): void {
    if (this.#thrownByStep.length + this.#bindErrors.size + this.#thrownByHooks.length === 0)
      return;
    const ofStep = this.#thrownByStep.splice(0);
    // Vitest has not recorded the held errors yet. It will append them, starting at index `next`.
    const next = this.#recorder.errors.length;
    if (this.#step?.record.status === 'failed')
      this.#recorder.assignErrors(this.#step, next, next + errorCountOf(ofStep));
    const bindErrors = this.#hasThrown ? [] : [...this.#bindErrors];
    this.#hasThrown = true;
    for (const [offset, [step]] of bindErrors.entries()) {
      const index = next + errorCountOf(ofStep) + offset;
      this.#recorder.assignErrors(step, index, index + 1);
    }
    throwAll([
      ...ofStep,
      ...bindErrors.map(([, error]) => error),
      ...this.#thrownByHooks.splice(0),
    ]);
  }

  /** Ends the step and runs the after hooks when a timeout has kept `run` from doing so. */
  async #finish(): Promise<void> {
    this.#isOver = true;
    this.#areStepsOver = true;
    const step = this.#step;
    const errors = this.#recorder.errors;
    if (step?.record.status === 'pending' && !this.#wasSkipped) {
      this.#retryController?.abort(errors.at(-1));
      this.#recorder.end(step, 'failed');
      const timeout = errors.findIndex(
        (error, index) => index >= step.errorsBefore && isTimeout(error),
      );
      this.#recorder.assignErrors(step, step.errorsBefore, timeout + 1);
    }
    while (this.#afterHooks.length > 0) await this.#runNextAfterHook();
    this.#throwHeldErrors();
  }

  #close(): void {
    this.#recorder.close(
      this.#step ? [this.#step, ...this.#bindErrors.keys()] : [...this.#bindErrors.keys()],
      {
        hasFailed: this.#recorder.errors.length > this.#errorsBefore || undefined,
        ending: this.#end?.ending,
      },
    );
  }
}
