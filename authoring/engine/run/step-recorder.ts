import type { TestContext, TestError } from 'vitest';
import { fromJsonText, toJsonText } from '../../../model/protocol/json-text.js';
import type {
  AttemptRecord,
  DeclaredMode,
  ScenarioMeta,
  StepEdit,
  StepRecord,
  TaskMeta,
} from '../../../model/protocol/task-meta.js';
import { roundDuration } from '../../../model/statistics.js';
import type { Attachment, Status } from '../../../model/types.js';
import { StepInfoImpl } from '../context/step-info.js';
import type { ExampleRow, RunnableStep } from '../types.js';
import { now } from '../vitest/running-test.js';
import { addStepToError } from './add-step-to-error.js';

export interface StartedStep {
  index: number;
  runnable: RunnableStep;
  info: StepInfoImpl;
  record: StepRecord;
  startedAt: number;
  /** How many errors the test had when the step started. */
  errorsBefore: number;
  declaredAt: Error | undefined;
}

const NO_ERRORS: readonly TestError[] = [];

/**
 * Records, for the reporter, the result of each step in one attempt and the step that each of the
 * test's errors came from.
 */
export class StepRecorder {
  readonly #task: TestContext['task'];
  readonly #meta: ScenarioMeta;
  readonly #record: AttemptRecord;
  #isClosed = false;

  constructor(task: TestContext['task']) {
    this.#task = task;
    this.#meta = (task.meta as Required<TaskMeta>).livingDocsScenario;
    this.#record = { retries: task.result?.retryCount ?? 0, steps: [] };
    const { attempt } = this.#meta;
    if (attempt && fromJsonText(attempt).hasFailed)
      this.#meta.failedAttempts = [...(this.#meta.failedAttempts ?? []), attempt];
  }

  /** The errors that Vitest has recorded for the test, over all attempts. */
  get errors(): readonly TestError[] {
    return this.#task.result?.errors ?? NO_ERRORS;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  get stepCount(): number {
    return this.#record.steps.length;
  }

  start(runnable: RunnableStep, row: ExampleRow | undefined): StartedStep {
    const record: StepRecord = { status: 'pending', duration: 0 };
    return {
      index: this.#record.steps.push(record) - 1,
      runnable,
      info: new StepInfoImpl(runnable.source, row?.cells, record, this),
      record,
      startedAt: now(),
      errorsBefore: this.errors.length,
      declaredAt: undefined,
    };
  }

  end({ record, startedAt }: StartedStep, status: Status, time = now()): void {
    record.status = status;
    record.duration = roundDuration(time - startedAt);
  }

  /** Attaches to a step, or with no step to the scenario. */
  attach(attachment: Attachment, step: StartedStep | undefined): void {
    const holder = step?.record ?? this.#record;
    holder.attachments = [...(holder.attachments ?? []), attachment];
    this.changed();
  }

  showEdits(edits: Record<number, StepEdit>): void {
    this.#record.edits = edits;
  }

  /** A callback of `onTestFailed` can still attach after the attempt has been written. */
  changed(): void {
    if (this.#isClosed) this.#meta.attempt = toJsonText(this.#record);
  }

  recordNotRun(steps: readonly RunnableStep[], mode: DeclaredMode): void {
    this.#record.steps.push(
      ...steps.map((): StepRecord => ({ status: 'pending', duration: 0, mode })),
    );
  }

  /** Assigns the test's errors from index `start` up to, but not including, `end` to a step. */
  assignErrors({ index }: StartedStep, start: number, end: number): void {
    this.#meta.stepOfError ??= {};
    for (let error = start; error < end; error++) this.#meta.stepOfError[error] = index;
  }

  /**
   * Writes the attempt to `task.meta`, and names the step in each error that is assigned to one of
   * the `failed` steps.
   */
  close(failed: readonly StartedStep[], facts: Pick<AttemptRecord, 'hasFailed' | 'ending'>): void {
    Object.assign(this.#record, facts);
    this.#isClosed = true;
    this.changed();
    if (failed.length === 0) return;
    for (const [index, error] of this.errors.entries()) {
      const step = failed.find(
        (each) => index >= each.errorsBefore && this.#meta.stepOfError?.[index] === each.index,
      );
      if (step)
        addStepToError(
          error,
          textOf(step, this.#record.edits?.[step.index]),
          step.runnable,
          step.declaredAt,
        );
    }
  }
}

export function textOf({ runnable, info }: StartedStep, edit?: StepEdit): string {
  return `${runnable.source.keyword} ${edit?.title ?? info.displayTitle}`;
}
