import type { TestContext, TestError } from 'vitest';
import { roundDuration } from '../../model/statistics.js';
import type { AttemptRecord, ScenarioMeta, StepRecord, TaskMeta } from '../../model/task-meta.js';
import type { Status } from '../../model/types.js';
import { bindValues } from './bind-values.js';
import { blameStep, isTimeout } from './blame-step.js';
import { ScenarioView } from './contexts.js';
import { errorCountOf, now, wasSkipped } from './runtime.js';
import { afterHooksOf, backgroundsOf, type ScenarioDefinition } from './scenario-definition.js';
import { runAll, throwAll } from './scope.js';
import { StepView } from './step-info.js';
import type { ExampleRow, RunContext, StepContext, StepDefinition } from './types.js';

interface StartedStep {
  index: number;
  definition: StepDefinition;
  view: StepView;
  record: StepRecord;
  startedAt: number;
  /** How many errors the test had before it. */
  errorsBefore: number;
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
  #hasCleanedUp = false;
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
    this.#context = this.#createContext();
  }

  async run(): Promise<void> {
    this.#meta.attempt = this.#record;
    this.#test.onTestFinished(() => this.#finish());
    const thrown = await runAll([() => this.#runScenario()], undefined);
    // Vitest's timer ends the attempt, and `finish` then cleans up.
    if (this.#hasTimedOut) return new Promise(() => {});
    const step = this.#step;
    if (step) this.#endStep(step, this.#wasSkipped ? 'pending' : 'failed');
    const softErrorsEnd = this.#errors.length;
    const ofHooks = await this.#cleanUp();
    if (step?.record.status === 'failed') {
      this.#pin(step, step.errorsBefore, softErrorsEnd);
      // Vitest has yet to record these, and will put them next.
      this.#pin(step, this.#errors.length, this.#errors.length + errorCountOf(thrown));
    }
    throwAll([...thrown, ...ofHooks]);
  }

  get #errors(): readonly TestError[] {
    return this.#test.task.result?.errors ?? [];
  }

  get #wasSkipped(): boolean {
    return wasSkipped(this.#test.task);
  }

  get #hasTimedOut(): boolean {
    return (
      this.#isOver ||
      now() > this.#deadline ||
      this.#errors.slice(this.#errorsBefore).some(isTimeout)
    );
  }

  /** A soft assertion does not throw: it only adds to the test's errors. */
  get #mustStop(): boolean {
    return this.#errors.length > this.#errorsBefore || this.#wasSkipped || this.#hasTimedOut;
  }

  /** It inherits from the test's context, so fixtures and `expect` are there, and stay lazy. */
  #createContext(): RunContext {
    const { feature, row } = this.#definition;
    const background = backgroundsOf(this.#definition).at(-1);
    return Object.assign(Object.create(this.#test), {
      world: (this.#test as { world?: unknown }).world ?? {},
      feature,
      specification: feature,
      scenario: new ScenarioView(this.#definition),
      background: background && new ScenarioView(background),
      example: row?.value,
      ...(this.#spareController && { signal: this.#spareController.signal }),
    });
  }

  async #runScenario(): Promise<void> {
    const definition = this.#definition;
    for (const hook of definition.scopes.flatMap((scope) => scope.beforeScenario)) {
      await hook(this.#context);
      if (this.#mustStop) return;
    }
    for (const { steps, mode } of backgroundsOf(definition)) {
      if (mode)
        this.#record.steps.push(
          ...steps.map((): StepRecord => ({ status: 'pending', duration: 0, mode })),
        );
      else if (!(await this.#runSteps(steps, undefined))) return;
    }
    if (!(await this.#runSteps(definition.steps, definition.row))) return;
    // `file:line` makes Vitest run even a scenario that has nothing in it yet.
    if (!definition.run && definition.steps.length === 0) this.#test.skip();
    await definition.run?.(this.#context);
  }

  /** True if they all passed. */
  async #runSteps(steps: readonly StepDefinition[], row: ExampleRow | undefined): Promise<boolean> {
    for (const definition of steps) {
      const record: StepRecord = { status: 'pending', duration: 0 };
      const view = new StepView(definition.source, row?.cells, record);
      const index = this.#record.steps.push(record) - 1;
      const step = {
        index,
        definition,
        view,
        record,
        startedAt: now(),
        errorsBefore: this.#errors.length,
      };
      this.#step = step;
      if (definition.bindings) record.bound = bindValues(definition);
      if (!definition.run) {
        record.mode = 'todo';
        this.#test.skip(`"${textOf(step)}" has no body yet`);
      }
      const context: StepContext = Object.assign(Object.create(this.#context), { step: view });
      const { run } = definition;
      await run?.(context);
      if (this.#mustStop) return false;
      this.#endStep(step, 'passed');
      this.#step = undefined;
    }
    return true;
  }

  #endStep({ record, startedAt }: StartedStep, status: Status): void {
    record.status = status;
    record.duration = roundDuration(now() - startedAt);
  }

  #pin({ index }: StartedStep, start: number, end: number): void {
    this.#meta.stepOfError ??= {};
    for (let error = start; error < end; error++) this.#meta.stepOfError[error] = index;
  }

  #cleanUp(): Promise<unknown[]> {
    const hooks = this.#hasCleanedUp ? [] : afterHooksOf(this.#definition);
    this.#hasCleanedUp = true;
    return runAll(hooks, this.#context);
  }

  /** Runs once Vitest has recorded the attempt's errors, a timeout included. */
  async #finish(): Promise<void> {
    this.#isOver = true;
    const step = this.#step;
    const errors = this.#errors;
    if (step && !this.#hasCleanedUp && !this.#wasSkipped) {
      this.#spareController?.abort(errors.at(-1));
      this.#endStep(step, 'failed');
      const timeout = errors.findIndex(
        (error, index) => index >= step.errorsBefore && isTimeout(error),
      );
      this.#pin(step, step.errorsBefore, timeout + 1);
    }
    for (const [index, error] of errors.entries()) {
      const isOfStep =
        step && index >= step.errorsBefore && this.#meta.stepOfError?.[index] === step.index;
      if (isOfStep) blameStep(error, textOf(step), step.definition.declaredAt);
    }
    throwAll(await this.#cleanUp());
  }
}

function textOf({ definition, view }: StartedStep): string {
  return `${definition.source.keyword} ${view.displayTitle}`;
}
