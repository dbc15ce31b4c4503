import { gather } from '../../helpers/lists.js';
import { getOrMake } from '../../helpers/memo.js';
import { plural } from '../../helpers/text.js';
import type { StepEdit } from '../../model/protocol/task-meta.js';
import { type Control, controlOf } from '../engine/run/control.js';
import { throwAll } from '../engine/run/run-hooks.js';
import { errorAt } from '../engine/run/time-limit.js';
import { allStepsOf } from '../engine/scopes/scenario-definition.js';
import type { Scope } from '../engine/scopes/scope.js';
import type { RunContext, RunnableStep, StepContext } from '../engine/types.js';
import { mapValues } from '../engine/values/coerce.js';
import { hasRetriesLeft, now } from '../engine/vitest/running-test.js';
import { addWarning } from '../gherkin/scenario-warnings.js';
import { createAttachers } from './attachments.js';
import { type CallSettings, type Code, callCode } from './call-code.js';
import { handedOutPickle, type Pickled, pickleOf } from './pickles.js';
import { endingOf, type Outcome, SharedResult } from './results.js';
import { asText, dataArguments, editsIn } from './step-data.js';
import { type Support, supportInForce, type TaggedCode } from './support.js';
import { StepStatus } from './types.js';
import { runWith, startTracking, World } from './world.js';

const EDITED_ROW =
  'A hook edits the steps of an Examples row. The reports also show the outline and its table, as the feature file has them.';
const MILDER_STATUS =
  'A hook gave a milder "result.status" to a hook or a step that had ended, which has no effect here. Set it in that step’s AfterStep hook.';
const TOO_MANY_PARAMETERS =
  'A hook’s function has too many parameters. Give it none or one, or two to take a callback.';

const testCases = new WeakMap<Control, TestCase>();

/** Cucumber's side of one attempt: its World, and the calls of its steps and hooks. */
export class TestCase {
  readonly world: object;
  readonly #context: RunContext;
  readonly #control: Control;
  readonly #support: Support & CallSettings;
  readonly #tags: string[];
  /** Those of the backgrounds too. */
  readonly #steps: RunnableStep[];
  readonly #startedAt = now();
  /** An `After` hook gets the error of the last step only. */
  #errorOfLastStep: unknown;
  readonly #sharedResults: SharedResult[] = [];

  /** Nothing for a scenario that is written in code, which Cucumber's hooks leave alone. */
  static of(context: RunContext): TestCase | undefined {
    const control = controlOf(context);
    if (control.definition.line === undefined) return undefined;
    return getOrMake(testCases, control, () => new TestCase(context));
  }

  /** Nothing if the World's constructor threw, as a hook would then have no `this`. */
  static started(context: RunContext): TestCase | undefined {
    return testCases.get(controlOf(context));
  }

  private constructor(context: RunContext) {
    this.#context = context;
    this.#control = controlOf(context);
    this.#support = supportInForce(this.#control.definition.scopes[0] as Scope);
    this.#tags = context.scenario.inheritedTags.map((tag) => `@${tag}`);
    this.#steps = allStepsOf(this.#control.definition);
    if (context.task.concurrent) startTracking();
    const parameters = structuredClone(this.#support.parameters ?? {});
    this.world = new (this.#support.World ?? World)({
      ...createAttachers(this.#control),
      parameters,
    });
  }

  async runBefore(hook: TaggedCode): Promise<void> {
    if (!hook.appliesTo(this.#tags)) return;
    const outcome = await this.#runHook(hook, {});
    this.#showEdits();
    this.#conclude([outcome], 'a Before hook');
  }

  async runAfter(hook: TaggedCode): Promise<void> {
    if (!hook.appliesTo(this.#tags)) return;
    const { result } = this.#share(this.#control, this.#startedAt);
    const willBeRetried = result.status === StepStatus.FAILED && hasRetriesLeft(this.#context.task);
    const outcome = await this.#runHook(hook, {
      result,
      error: this.#errorOfLastStep,
      willBeRetried,
    });
    this.#showEdits();
    this.#conclude([outcome], 'an After hook');
  }

  /** `readArguments` runs the transformers, which Cucumber does after the `BeforeStep` hooks. */
  async runStep(
    code: Code,
    readArguments: (text?: string) => unknown[] | Promise<unknown[]>,
    { step }: StepContext,
  ): Promise<void> {
    const index = this.#control.stepIndex ?? 0;
    // Cucumber chooses the step hooks by the pickle's tags, to which a Before hook can add.
    const pickled = handedOutPickle(this.#control.definition);
    const applies = (hook: TaggedCode): boolean =>
      hook.appliesTo(this.#tags.concat(pickled?.pickle.tags.map(({ name }) => name) ?? []));
    const outcomes: Outcome[] = [];
    for (const hook of this.#support.beforeStep.filter(applies))
      outcomes.push(await this.#runHook(hook, {}, index));
    const startedAt = now();
    let own: Outcome | undefined;
    if (outcomes.every(({ errors }) => errors.length === 0)) {
      const edited = editsIn(handedOutPickle(this.#control.definition))[index];
      const { source } = this.#steps[index] as RunnableStep;
      const call = (values: unknown[]): unknown => {
        const data = edited ?? {
          table: source.table && step.dataTable,
          docString: source.docString && step.docString,
        };
        const args = [...values, ...dataArguments(data, source)];
        checkParameterCount(code, args.length);
        return callCode(code, this.world, args, this.#support);
      };
      own = await this.#attempt(() => {
        const values = readArguments(edited?.title);
        return Array.isArray(values) ? call(values) : values.then(call);
      });
      if (index === this.#steps.length - 1) this.#errorOfLastStep = own.errors[0];
    }
    const afterHooks = this.#support.afterStep.filter(applies).reverse();
    const shared = afterHooks.length > 0 && own ? this.#share(own, startedAt) : undefined;
    const facts = shared ? { result: shared.result, error: own?.errors[0] } : {};
    const ofAfterHooks: Outcome[] = [];
    for (const hook of afterHooks) ofAfterHooks.push(await this.#runHook(hook, facts, index));
    own = shared?.takeChange()?.outcome ?? own;
    this.#conclude(
      [...outcomes, ...(own ? [own] : []), ...ofAfterHooks],
      `"${this.#showEdits()[index]?.title ?? step.displayTitle}"`,
    );
  }

  #share(outcome: Outcome, startedAt: number): SharedResult {
    const shared = new SharedResult(outcome, startedAt);
    this.#sharedResults.push(shared);
    return shared;
  }

  /** Cucumber's reports show the pickle, so a hook can edit a step there to hide a password. */
  #showEdits(): Record<number, StepEdit> {
    const { definition } = this.#control;
    const edits = editsIn(handedOutPickle(definition));
    if (Object.keys(edits).length === 0) return edits;
    this.#control.showEdits(mapValues(edits, asText));
    if (definition.row) addWarning(this.#context.task, EDITED_ROW);
    return edits;
  }

  /** What hooks have changed in the results of steps that are over. */
  #lateChanges(): Outcome[] {
    return gather(this.#sharedResults, (shared) => {
      const change = shared.takeChange();
      if (!change?.isMilder) return change && [change.outcome];
      if (change.outcome.errors.length > 0 || !this.#control.pardon(change.outcome.ending))
        addWarning(this.#context.task, MILDER_STATUS);
      return undefined;
    });
  }

  #runHook(hook: Code, facts: object, stepIndex?: number): Promise<Outcome> {
    const { task } = this.#context;
    const pickled = (): Pickled => pickleOf(this.#control.definition, this.#support.settings);
    const testCaseStartedId = `${task.id}-${task.result?.repeatCount ?? 0}-${task.result?.retryCount ?? 0}`;
    const parameter = {
      get gherkinDocument() {
        return pickled().gherkinDocument;
      },
      get pickle() {
        return pickled().pickle;
      },
      testCaseStartedId,
      ...facts,
    };
    if (stepIndex !== undefined)
      Object.defineProperties(parameter, {
        pickleStep: { enumerable: true, get: () => pickled().pickle.steps[stepIndex] },
        testStepId: { enumerable: true, value: `${task.id}-${stepIndex}` },
      });
    return this.#attempt(() => {
      if (hook.run.length > 2) throw errorAt(hook.declaredAt, TOO_MANY_PARAMETERS);
      return callCode(hook, this.world, [parameter], this.#support);
    });
  }

  async #attempt(call: () => unknown): Promise<Outcome> {
    try {
      return { errors: [], ending: endingOf(await runWith({ world: this.world }, call)) };
    } catch (error) {
      return { errors: [error ?? new Error('A promise was rejected without a reason.')] };
    }
  }

  /** Hands the worst of `outcomes` to the engine. */
  #conclude(given: readonly Outcome[], subject: string): void {
    const outcomes = [...given, ...this.#lateChanges()];
    throwAll(gather(outcomes, ({ errors }) => errors));
    const endings = outcomes.map(({ ending }) => ending);
    if (endings.includes('todo')) this.#control.end('todo', `${subject} is pending`);
    else if (endings.includes('skipped')) this.#control.end('skipped');
  }
}

function checkParameterCount({ run, declaredAt }: Code, count: number): void {
  if (run.length === count || run.length === count + 1) return;
  throw errorAt(
    declaredAt,
    `Its function has ${plural(run.length, 'parameter')}, and the step has ${plural(count, 'argument')}. Give it ${count}, or ${count + 1} to take a callback.`,
  );
}
