import type { TestContext, TestError } from 'vitest';
import { roundDuration } from '../../model/statistics.js';
import type { AttemptRecord, ScenarioMeta, StepRecord, TaskMeta } from '../../model/task-meta.js';
import type { Status } from '../../model/types.js';
import { bindValues } from './bind-values.js';
import { blameStep, isTimeout } from './blame-step.js';
import { createRunContext, extend, withoutSkip } from './run-context.js';
import { errorCountOf, now, onFinished, undoSkip, wasSkipped } from './runtime.js';
import { afterHooksOf, backgroundsOf, type ScenarioDefinition } from './scenario-definition.js';
import { runAll, throwAll } from './scope.js';
import { StepView } from './step-info.js';
import type { ExampleRow, Hook, RunContext, StepBinding, StepDefinition } from './types.js';

interface StartedStep {
  index: number;
  definition: StepDefinition;
  view: StepView;
  record: StepRecord;
  startedAt: number;
  /** How many errors the test had before it. */
  errorsBefore: number;
  declaredAt: Error | undefined;
}

/** Returned to leave the end of an attempt to Vitest's timer. `finish` then cleans up. */
function never(): Promise<void> {
  return new Promise(() => {});
}

/** One try at a scenario. Vitest cannot stop it after a timeout, so it checks for that itself. */
export class Attempt {
  readonly #definition: ScenarioDefinition;
  readonly #test: TestContext;
  readonly #meta: ScenarioMeta;
  readonly #record: AttemptRecord;
  readonly #context: RunContext;
  readonly #deadline: number;
  readonly #errorsBefore: number;
  /** Stands in for the test's signal, which Vitest 3 and 4 leave aborted on a retry. */
  readonly #spareController: AbortController | undefined;
  /** The step that is running, or the one that failed. */
  #step: StartedStep | undefined;
  /** Those that have yet to start. */
  readonly #afterHooks: Hook<RunContext>[];
  /** Held until the after hooks have run. */
  #thrownByStep: unknown[] = [];
  /** Steps that were not reached, and that have no one definition to run. */
  readonly #unbound = new Map<StartedStep, unknown>();
  readonly #thrownByHooks: unknown[] = [];
  /** Says what has no body yet, if the attempt stopped at that. */
  #unwritten: string | undefined;
  #hasThrown = false;
  #isOver = false;

  constructor(definition: ScenarioDefinition, test: TestContext) {
    const { task } = test;
    this.#definition = definition;
    this.#test = test;
    this.#meta = (task.meta as Required<TaskMeta>).livingDocsScenario;
    this.#record = { retries: task.result?.retryCount ?? 0, steps: [] };
    this.#deadline = now() + (task.timeout || Number.POSITIVE_INFINITY);
    this.#errorsBefore = this.#errors.length;
    this.#spareController = test.signal.aborted ? new AbortController() : undefined;
    this.#afterHooks = afterHooksOf(definition);
    this.#context = createRunContext(definition, test, this.#spareController?.signal);
  }

  async run(): Promise<void> {
    // Vitest runs these last first, and records what one throws before it calls the next.
    const cancelFinish = onFinished(this.#test, [() => this.#close(), () => this.#finish()]);
    const thrown = await runAll([() => this.#runScenario()], undefined);
    if (this.#isCutOff || (thrown.length === 0 && this.#isLate)) return never();
    this.#thrownByStep = thrown;
    const step = this.#step;
    if (step && !this.#wasSkipped) {
      this.#endStep(step, 'failed');
      this.#pin(step, step.errorsBefore, this.#errors.length);
    }
    if ((step || this.#unwritten) && !this.#wasSkipped) this.#checkLaterSteps();
    while (this.#afterHooks.length > 0) {
      await this.#runNextAfterHook();
      if (this.#isCutOff) return never();
    }
    // Vitest would drop the error of a hook that fails after a skip.
    if (this.#thrownByHooks.length > 0 && undoSkip(this.#test.task)) {
      if (step) step.record.mode = 'skipped';
      this.#step = undefined;
      this.#thrownByStep = [];
    }
    this.#throwHeldErrors();
    // Last of all, as Vitest drops every error of a test that is skipped.
    if (this.#unwritten && this.#errors.length === this.#errorsBefore)
      this.#test.skip(this.#unwritten);
    if (step) return;
    cancelFinish();
    this.#close();
  }

  get #errors(): readonly TestError[] {
    return this.#test.task.result?.errors ?? [];
  }

  get #wasSkipped(): boolean {
    return wasSkipped(this.#test.task);
  }

  /** Vitest has ended the attempt for its timeout. */
  get #isCutOff(): boolean {
    return this.#isOver || this.#errors.findLastIndex(isTimeout) >= this.#errorsBefore;
  }

  /** A step that blocks can pass the deadline before Vitest's timer gets its turn. */
  get #isLate(): boolean {
    return now() > this.#deadline;
  }

  /** A soft assertion does not throw: it only adds to the test's errors. */
  get #mustStop(): boolean {
    return (
      this.#errors.length > this.#errorsBefore || this.#wasSkipped || this.#isOver || this.#isLate
    );
  }

  async #runScenario(): Promise<void> {
    const definition = this.#definition;
    for (const hook of definition.scopes.flatMap((scope) => scope.beforeScenario)) {
      await hook(this.#context);
      if (this.#mustStop) return;
    }
    for (const { steps, mode } of backgroundsOf(definition)) {
      if (!mode && !(await this.#runSteps(steps, undefined))) return;
      if (mode)
        this.#record.steps.push(
          ...steps.map((): StepRecord => ({ status: 'pending', duration: 0, mode })),
        );
      if (mode === 'todo' && steps.length > 0) {
        this.#unwritten = 'its background is to do';
        return;
      }
    }
    if (!(await this.#runSteps(definition.steps, definition.row))) return;
    await definition.run?.(this.#context);
  }

  /** True if they all passed. */
  async #runSteps(steps: readonly StepDefinition[], row: ExampleRow | undefined): Promise<boolean> {
    for (const definition of steps) {
      const step = this.#startStep(definition, row);
      const { view, record } = step;
      this.#step = step;
      const { run, declaredAt }: StepBinding =
        definition.bind?.(view, this.#definition.scopes, this, true) ?? definition;
      if (!run) {
        record.mode = 'todo';
        this.#unwritten = `"${textOf(step)}" has no body yet`;
        this.#step = undefined;
        return false;
      }
      step.declaredAt = declaredAt;
      if (definition.bindings) record.bound = bindValues(definition);
      const context = extend(this.#context, { step: view });
      await (definition.bind
        ? run(context, (values, match) => StepView.setArguments(view, values, match))
        : definition.run?.(context));
      if (this.#mustStop) return false;
      this.#endStep(step, 'passed');
      this.#step = undefined;
    }
    return true;
  }

  #startStep(definition: StepDefinition, row: ExampleRow | undefined): StartedStep {
    const record: StepRecord = { status: 'pending', duration: 0 };
    return {
      index: this.#record.steps.push(record) - 1,
      definition,
      view: new StepView(definition.source, row?.cells, record),
      record,
      startedAt: now(),
      errorsBefore: this.#errors.length,
      declaredAt: undefined,
    };
  }

  /** As in Cucumber, a step that is undefined or ambiguous fails even if the scenario stops before it. */
  #checkLaterSteps(): void {
    const { steps, row, scopes } = this.#definition;
    if (!steps.some(({ bind }) => bind)) return;
    const all = [...backgroundsOf(this.#definition).flatMap((each) => each.steps), ...steps];
    for (const definition of all.slice(this.#record.steps.length)) {
      const step = this.#startStep(definition, steps.includes(definition) ? row : undefined);
      try {
        definition.bind?.(step.view, scopes, this, false);
      } catch (error) {
        step.record.status = 'failed';
        this.#unbound.set(step, error);
      }
    }
  }

  #endStep({ record, startedAt }: StartedStep, status: Status): void {
    record.status = status;
    record.duration = roundDuration(now() - startedAt);
  }

  #pin({ index }: StartedStep, start: number, end: number): void {
    this.#meta.stepOfError ??= {};
    for (let error = start; error < end; error++) this.#meta.stepOfError[error] = index;
  }

  async #runNextAfterHook(): Promise<void> {
    this.#thrownByHooks.push(
      ...(await runAll(this.#afterHooks.splice(0, 1), withoutSkip(this.#context))),
    );
  }

  #throwHeldErrors(): void {
    const ofStep = this.#thrownByStep.splice(0);
    // Vitest has yet to record these, and will put them next.
    const next = this.#errors.length;
    if (this.#step?.record.status === 'failed')
      this.#pin(this.#step, next, next + errorCountOf(ofStep));
    const unbound = this.#hasThrown ? [] : [...this.#unbound];
    this.#hasThrown = true;
    for (const [offset, [step]] of unbound.entries()) {
      const index = next + errorCountOf(ofStep) + offset;
      this.#pin(step, index, index + 1);
    }
    throwAll([...ofStep, ...unbound.map(([, error]) => error), ...this.#thrownByHooks.splice(0)]);
  }

  /** After a timeout, this does what `run` no longer can. */
  async #finish(): Promise<void> {
    this.#isOver = true;
    const step = this.#step;
    const errors = this.#errors;
    if (step?.record.status === 'pending' && !this.#wasSkipped) {
      this.#spareController?.abort(errors.at(-1));
      this.#endStep(step, 'failed');
      const timeout = errors.findIndex(
        (error, index) => index >= step.errorsBefore && isTimeout(error),
      );
      this.#pin(step, step.errorsBefore, timeout + 1);
    }
    while (this.#afterHooks.length > 0) await this.#runNextAfterHook();
    this.#throwHeldErrors();
  }

  #close(): void {
    this.#meta.attempt = JSON.stringify(this.#record);
    const steps = [...(this.#step ? [this.#step] : []), ...this.#unbound.keys()];
    for (const [index, error] of this.#errors.entries()) {
      const step = steps.find(
        (each) => index >= each.errorsBefore && this.#meta.stepOfError?.[index] === each.index,
      );
      if (step) blameStep(error, textOf(step), step.definition, step.declaredAt);
    }
  }
}

function textOf({ definition, view }: StartedStep): string {
  return `${definition.source.keyword} ${view.displayTitle}`;
}
