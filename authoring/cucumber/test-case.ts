import { gather } from '../../helpers/lists.js';
import { getOrMake } from '../../helpers/memo.js';
import { plural } from '../../helpers/text.js';
import type { StepSource } from '../../model/protocol/task-meta.js';
import { type Control, controlOf } from '../engine/run/control.js';
import { throwAll } from '../engine/run/run-hooks.js';
import { errorAt } from '../engine/run/time-limit.js';
import { backgroundsOf } from '../engine/scopes/scenario-definition.js';
import type { Scope } from '../engine/scopes/scope.js';
import type { RunContext, RunnableStep, StepContext } from '../engine/types.js';
import { hasRetriesLeft, now } from '../engine/vitest/running-test.js';
import { addWarning } from '../gherkin/scenario-warnings.js';
import { createAttachers } from './attachments.js';
import { type CallSettings, type Code, callCode } from './call-code.js';
import { DataTable } from './data-table.js';
import { handedOutPickle, type Pickled, pickleOf } from './pickles.js';
import { endingOf, type Outcome, resultOf, SharedResult } from './results.js';
import { type Support, supportInForce, type TaggedCode } from './support.js';
import { type Pickle, type StepResult, StepStatus } from './types.js';
import { runWith, startTracking, World } from './world.js';

type PickleStep = Pickle['steps'][number];

const EDITED_STEP =
  'A hook edits the steps of its "pickle". The reports show each step as the feature file has it.';
const MILDER_STATUS =
  'A hook gave a milder "result.status" to a step that had ended, which has no effect on Vitest. Set it in that step’s AfterStep hook.';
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
    const { definition } = this.#control;
    this.#steps = gather([...backgroundsOf(definition), definition], ({ steps }) => steps);
    if (context.task.concurrent) startTracking();
    const parameters = structuredClone(this.#support.parameters ?? {});
    this.world = new (this.#support.World ?? World)({
      ...createAttachers(this.#control),
      parameters,
    });
  }

  async runBefore(hook: TaggedCode): Promise<void> {
    if (hook.appliesTo(this.#tags))
      this.#conclude([await this.#runHook(hook, {})], 'a Before hook');
  }

  async runAfter(hook: TaggedCode): Promise<void> {
    if (!hook.appliesTo(this.#tags)) return;
    const { result } = this.#share(resultOf(this.#control, this.#startedAt));
    const willBeRetried = result.status === StepStatus.FAILED && hasRetriesLeft(this.#context.task);
    const outcome = await this.#runHook(hook, {
      result,
      error: this.#errorOfLastStep,
      willBeRetried,
    });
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
      const edited = this.#editedStep(index);
      const call = (values: unknown[]): unknown => {
        const data = edited ? dataOfPickle(edited) : dataOf(step, this.#steps[index]?.source);
        const args = [...values, ...data];
        checkParameterCount(code, args.length);
        return callCode(code, this.world, args, this.#support);
      };
      own = await this.#attempt(() => {
        const values = readArguments(edited?.text);
        return Array.isArray(values) ? call(values) : values.then(call);
      });
      if (index === this.#steps.length - 1) this.#errorOfLastStep = own.errors[0];
    }
    const afterHooks = this.#support.afterStep.filter(applies).reverse();
    const shared = afterHooks.length > 0 && own ? this.#share(resultOf(own, startedAt)) : undefined;
    const facts = shared ? { result: shared.result, error: own?.errors[0] } : {};
    const ofAfterHooks: Outcome[] = [];
    for (const hook of afterHooks) ofAfterHooks.push(await this.#runHook(hook, facts, index));
    own = shared?.takeChange()?.outcome ?? own;
    if (this.#editedStep(index)) addWarning(this.#context.task, EDITED_STEP);
    this.#conclude([...outcomes, ...(own ? [own] : []), ...ofAfterHooks], `"${step.displayTitle}"`);
  }

  #share(result: StepResult): SharedResult {
    const shared = new SharedResult(result);
    this.#sharedResults.push(shared);
    return shared;
  }

  /** Cucumber takes a step's arguments from the pickle, so a hook can fill in its text, table or doc string. */
  #editedStep(index: number): PickleStep | undefined {
    const pickled = handedOutPickle(this.#control.definition);
    const step = pickled?.pickle.steps[index];
    const contentOf = (each?: PickleStep): string => JSON.stringify([each?.text, each?.argument]);
    return step && contentOf(step) !== contentOf(pickled?.written[index]) ? step : undefined;
  }

  /** What hooks have changed in the results of steps that are over. A recorded failure cannot be taken back. */
  #lateChanges(): Outcome[] {
    return gather(this.#sharedResults, (shared) => {
      const change = shared.takeChange();
      if (!change?.isMilder) return change && [change.outcome];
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

function dataOf(step: StepContext['step'], source: StepSource | undefined): unknown[] {
  return [
    ...(source?.table ? [new DataTable(step.dataTable.map((row) => [...row]))] : []),
    ...(source?.docString === undefined ? [] : [step.docString]),
  ];
}

function dataOfPickle({ argument }: PickleStep): unknown[] {
  const { dataTable, docString } = argument ?? {};
  return [
    ...(dataTable ? [new DataTable(dataTable)] : []),
    ...(docString ? [docString.content] : []),
  ];
}

function checkParameterCount({ run, declaredAt }: Code, count: number): void {
  if (run.length === count || run.length === count + 1) return;
  throw errorAt(
    declaredAt,
    `Its function has ${plural(run.length, 'parameter')}, and the step has ${plural(count, 'argument')}. Give it ${count}, or ${count + 1} to take a callback.`,
  );
}
