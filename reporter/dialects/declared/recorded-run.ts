import { decidingError, withoutStepIndex } from '../../../model/problems.js';
import { fromJsonText } from '../../../model/protocol/json-text.js';
import {
  type AttemptRecord,
  type DeclaredScenario,
  FAILED_STEP_NOTE,
  type ScenarioMeta,
  type StepEdit,
  type StepRecord,
  type StepSource,
} from '../../../model/protocol/task-meta.js';
import { tidySpans } from '../../../model/spans.js';
import {
  isFailed,
  pending,
  type State,
  setState,
  stateOfSteps,
} from '../../../model/statistics.js';
import type { Attachment, ErrorInfo, JsonValue, Span, Step } from '../../../model/types.js';
import { codeFiller, fillerOf, type Row } from '../../../syntax/placeholders.js';
import { createStep } from '../../../syntax/step.js';
import type { RunResult } from '../dialect.js';
import { isSuite, type Outcome, type Task, type Test } from '../tasks.js';
import { resultOfSteps } from '../without-test.js';

interface Recorded {
  meta: ScenarioMeta | undefined;
  /**
   * The test's outcome. Each error's `stepIndex` counts from the first step of the first
   * background.
   */
  outcome: Outcome;
  records: readonly StepRecord[];
  /** The attempt that `records` are from. */
  attempt: AttemptRecord | undefined;
  /** The attempts that failed before a retry. */
  retried: readonly AttemptRecord[];
}

/** Joins the step records of one test with Vitest's result, which wins where the two disagree. */
export class RecordedRun {
  readonly #test: Test;
  readonly #holder: Task;
  readonly #declared: DeclaredScenario;
  #recorded: Recorded | undefined;

  constructor(test: Test, holder: Task, declared: DeclaredScenario) {
    this.#declared = declared;
    this.#test = test;
    this.#holder = holder;
  }

  resultOfBackground(sources: readonly StepSource[], offset: number): RunResult {
    const { records } = this.#read();
    const steps = sources.map((source, index) =>
      this.#applyRecord(
        withBoundValues(
          createStep(source, fillerOf(source), this.#test.location?.file),
          source,
          {},
          records[offset + index]?.bound,
        ),
        offset + index,
      ),
    );
    const errors = this.#errorsOfSteps(offset, steps.length);
    return { ...resultOfSteps(steps), errors, neverStarted: records.length <= offset };
  }

  resultOfScenario(declared: readonly Step[], offset: number): RunResult {
    const { meta, outcome, records } = this.#read();
    const steps = declared.map((step, index) => {
      const bound = records[offset + index]?.bound;
      return this.#applyRecord(
        withBoundValues(step, this.#declared.steps[index], this.#declared.row?.example, bound),
        offset + index,
      );
    });
    const mode = meta?.mode === 'filtered' ? undefined : meta?.mode;
    const declaredMode = mode ?? declared.find((step) => step.declared)?.declared;
    const outsideSteps = outcome.errors.filter((error) => error.stepIndex === undefined);
    const { status, pendingReason } =
      outcome.status === 'passed' && steps.length > 0 ? stateOfSteps(steps) : this.#state();
    const { duration, flaky, failureAttachments, notes, settings } = outcome;
    const ofHooks = this.#attachmentsOf((attempt) => attempt.attachments);
    const attachments = ofHooks ? [...ofHooks, ...outcome.attachments] : outcome.attachments;
    if (declaredMode) notes.declared = declaredMode;
    const errors = [...this.#errorsOfSteps(offset, steps.length), ...outsideSteps];
    return {
      status,
      pendingReason,
      steps,
      errors,
      duration,
      flaky,
      attachments,
      failureAttachments,
      notes,
      settings,
    };
  }

  #read(): Recorded {
    this.#recorded ??= readRecorded(this.#test, this.#holder);
    return this.#recorded;
  }

  /** Vitest reports a scenario that stopped at a step with no body as skipped, but it is to do. */
  #state(): State {
    const { outcome, attempt, records } = this.#read();
    if (outcome.status !== 'pending') return { status: outcome.status };
    const isTodo = attempt?.ending === 'todo' || records.some(({ mode }) => mode === 'todo');
    return pending(isTodo ? 'todo' : outcome.pendingReason);
  }

  /** What `pick` finds in each attempt, oldest first. Nothing if there is none. */
  #attachmentsOf(
    pick: (attempt: AttemptRecord) => Attachment[] | undefined,
  ): Attachment[] | undefined {
    const { attempt, retried } = this.#read();
    const own = attempt && pick(attempt);
    if (retried.length === 0) return own;
    const earlier = retried.flatMap((each) =>
      (pick(each) ?? []).map((attachment) => ({ ...attachment, attempt: each.retries + 1 })),
    );
    return [...earlier, ...(own ?? [])];
  }

  #errorsOfSteps(offset: number, count: number): ErrorInfo[] {
    return this.#read().outcome.errors.flatMap((error) => {
      const stepIndex = (error.stepIndex ?? -1) - offset;
      return stepIndex >= 0 && stepIndex < count ? { ...error, stepIndex } : [];
    });
  }

  #applyRecord(written: Step, index: number): Step {
    const { outcome, records, attempt } = this.#read();
    const edit = attempt?.edits?.[index];
    const step = edit ? withEdit(written, edit) : written;
    const record = records[index];
    if (!isFailed(outcome) || !this.#failStep(step, index)) setState(step, this.#stateOf(record));
    // The values that were matched may be from the text before its edit.
    if (record?.values && !edit) applyMatch(step, record.values, record.spans ?? []);
    step.duration = record?.duration ?? 0;
    step.attachments =
      this.#attachmentsOf(({ steps }) => steps[index]?.attachments) ?? step.attachments;
    return step;
  }

  /** Marks the step as failed if the test's failure came from it. Returns false otherwise. */
  #failStep(step: Step, index: number): boolean {
    const { outcome, records } = this.#read();
    const { retries } = outcome.notes;
    const error = decidingError(
      outcome.errors.filter(({ stepIndex }) => stepIndex === index),
      retries,
    );
    if (records[index]?.status !== 'failed') return false;
    setState(step, { status: 'failed' });
    if (error) step.error = withoutStepIndex(error);
    return true;
  }

  #stateOf(record: StepRecord | undefined): State {
    if (record?.status === 'passed') return { status: 'passed' };
    return pending(
      record?.mode ?? (isFailed(this.#read().outcome) ? 'blocked' : this.#state().pendingReason),
    );
  }
}

/** A hook may edit a step to hide a password, so nothing of the written text is kept. */
function withEdit({ type, keyword, docStringType, location }: Step, edit: StepEdit): Step {
  const source = { type, keyword, docStringType, line: location?.line, ...edit };
  return createStep(source, undefined, location?.file);
}

function applyMatch(step: Step, values: JsonValue[], spans: readonly Span[]): void {
  const written = step.valueSpans;
  const valueSpans = tidySpans(spans);
  const isWritten = (span: Span, index: number): boolean =>
    written[index]?.[0] === span[0] && written[index]?.[1] === span[1];
  step.values = values;
  if (written.length === valueSpans.length && valueSpans.every(isWritten)) return;
  step.unbound = { displayTitle: step.displayTitle, valueSpans: written };
  step.valueSpans = valueSpans;
}

function withBoundValues(
  step: Step,
  source: StepSource | undefined,
  row: Row | undefined,
  bound: Row | undefined,
): Step {
  if (!source || !bound) return step;
  const { displayTitle, valueSpans, docString } = step;
  const unbound = { displayTitle, valueSpans, ...(docString !== undefined && { docString }) };
  return { ...createStep(source, codeFiller(row, bound)), unbound };
}

function readRecorded(test: Test, holder: Task): Recorded {
  const meta = test.meta().livingDocsScenario;
  const outcome = test.outcome();
  const hookErrors = isSuite(holder) ? holder.errors() : [];
  const errors = outcome.errors.map((error, index) =>
    withStepIndex(error, meta?.stepOfError?.[index]),
  );
  const last = meta?.attempt === undefined ? undefined : fromJsonText(meta.attempt);
  const earlier = meta?.failedAttempts?.map((each) => fromJsonText(each)) ?? [];
  // With `repeats`, the first round that failed fails the test, whatever the later ones did.
  const failedRound = isFailed(outcome) && !outcome.notes.retries ? earlier[0] : undefined;
  const attempt = failedRound ?? last;
  // A retry that failed in a hook or a fixture never reached the steps, so the records are those of
  // an earlier attempt.
  const isStale = isFailed(outcome) && attempt?.retries !== (outcome.notes.retries ?? 0);
  outcome.errors = [...errors, ...hookErrors];
  if (hookErrors.length > 0) outcome.status = 'failed';
  const retried = outcome.notes.retries ? [...earlier, ...(isStale && last ? [last] : [])] : [];
  const current = isStale ? undefined : attempt;
  return { meta, outcome, attempt: current, records: current?.steps ?? [], retried };
}

function withStepIndex(error: ErrorInfo, stepIndex: number | undefined): ErrorInfo {
  if (stepIndex === undefined) return error;
  const note = error.message.lastIndexOf(FAILED_STEP_NOTE);
  const message = note < 0 ? error.message : error.message.slice(0, note);
  // A thrown object with no message of its own has only its other properties to show.
  if (message === '' && !error.name && error.details) {
    const { details, ...rest } = error;
    return { ...rest, message: details, stepIndex };
  }
  return { ...error, message, stepIndex };
}
