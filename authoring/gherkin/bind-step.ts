import { getOrMake } from '../../helpers/memo.js';
import type { StepSource } from '../../model/protocol/task-meta.js';
import type { StepType } from '../../model/types.js';
import type { GherkinStep } from '../../syntax/gherkin/document.js';
import { callSite } from '../engine/call-site.js';
import { StepInfoImpl } from '../engine/context/step-info.js';
import type { Control } from '../engine/run/control.js';
import { errorAt, isPromiseLike, limitResult } from '../engine/run/time-limit.js';
import { allStepsOf } from '../engine/scopes/scenario-definition.js';
import type { Scope } from '../engine/scopes/scope.js';
import type { RunnableStep, StepBinding, StepContext, StepInfo } from '../engine/types.js';
import { checkDefinition } from './define-steps.js';
import { addWarning, warnOfLeniency } from './scenario-warnings.js';
import { ambiguousStepError, describeIgnoredReturn, undefinedStepError } from './step-errors.js';
import { libraryOf, type StepDefinition, type StepLibrary } from './step-library.js';
import type { MatchedArguments, StepPattern } from './step-pattern.js';
import type { ScopedSteps, Step } from './types.js';

/** The steps that `scopedGiven` handlers have defined in each attempt, by pattern. */
const scopedSteps = new WeakMap<object, Map<string, StepDefinition>>();

/** Wraps a Gherkin step. Its step definition is looked up when the step is about to run. */
export function gherkinStep(source: GherkinStep, file: string): RunnableStep {
  return { source, file, bind };
}

function bind(
  this: RunnableStep,
  step: StepInfo,
  scopes: readonly object[],
  attempt: object,
  isReached: boolean,
): StepBinding {
  const library = libraryOf(scopes[0] ?? attempt);
  // An unreached step may look undefined only because the `scopedGiven` handler that defines it never ran.
  if (!isReached && library.hasScopedGivens) return {};
  const text = step.displayTitle;
  const matching = matchingScoped(text, library, attempt) ?? library.matching(text, scopes);
  if (matching.length > 1) throw ambiguousStepError(text, matching);
  if (matching[0]) return bindingOf(matching[0], text, this.source, attempt, library);
  const scoped = [...(scopedSteps.get(attempt)?.values() ?? [])];
  const isCucumber = (scopes[0] as Scope).conventions !== undefined;
  throw undefinedStepError(
    step,
    library,
    scoped,
    isCucumber ? keywordFor(this, attempt as Control) : undefined,
  );
}

/** Cucumber has no `And` or `But` to define a step with, so such a step takes the keyword of the one above it. */
function keywordFor(step: RunnableStep, { definition }: Control): StepType {
  const steps = allStepsOf(definition);
  const types = steps.slice(0, steps.indexOf(step) + 1).map(({ source }) => source.type);
  return types.findLast((type) => type !== 'and' && type !== 'but') ?? 'given';
}

/** Finds matches among the steps that this attempt defined. Returns `undefined` if none matches. */
function matchingScoped(
  text: string,
  library: StepLibrary,
  attempt: object,
): StepDefinition[] | undefined {
  const scoped = scopedSteps.get(attempt);
  const matching = scoped && library.matchingAmong(text, [...scoped.values()]);
  return matching?.length ? matching : undefined;
}

function bindingOf(
  definition: StepDefinition,
  text: string,
  source: StepSource,
  attempt: object,
  library: StepLibrary,
): StepBinding {
  const { handler, style, timeout, declaredAt, invoke } = definition;
  const readArguments = (
    { world, step }: StepContext,
    edited = text,
  ): unknown[] | Promise<unknown[]> => {
    const pattern = definition.compiled as StepPattern;
    if (edited !== text && !pattern.regexp.test(edited))
      throw errorAt(
        declaredAt,
        'A hook changed the step’s text, and this definition no longer matches it.',
      );
    const found = pattern.argumentsIn(edited, world);
    const record = (values: unknown[]): unknown[] => {
      // The report shows the text as written, so the values of another text have no place in it.
      if (values.length > 0 && edited === text)
        recordArguments(step as StepInfoImpl, values, found);
      return values;
    };
    return found.values.some(invoke ? isPromiseLike : isPromise)
      ? Promise.all(found.values).then(record)
      : record(found.values);
  };
  const call = (values: unknown[], context: StepContext): unknown => {
    const args =
      style === 'plain'
        ? [...values, context]
        : [
            ...(style === 'scoping' ? [scopedDefiners(attempt)] : []),
            ...values,
            ...dataOf(source, context.step),
          ];
    const result = limitResult(handler?.apply(context.world, args), timeout, declaredAt);
    const check = (returned: unknown): void => checkReturned(returned, definition, context);
    return isPromiseLike(result) ? result.then(check) : check(result);
  };
  const run = (context: StepContext): unknown => {
    if (invoke) {
      warnOfLeniency(definition, library, context.task);
      return invoke((edited) => readArguments(context, edited), context);
    }
    const values = readArguments(context);
    return Array.isArray(values) ? call(values, context) : values.then((all) => call(all, context));
  };
  return { declaredAt, run: handler && run };
}

function checkReturned(returned: unknown, definition: StepDefinition, { task }: StepContext): void {
  if (returned === 'pending' || returned === 'skipped')
    addWarning(task, describeIgnoredReturn(returned, definition));
}

function dataOf({ table, docString }: StepSource, step: StepInfo): unknown[] {
  return table ? [step.dataTable] : docString !== undefined ? [step.docString] : [];
}

function isPromise(value: unknown): boolean {
  return value instanceof Promise;
}

function scopedDefiners(attempt: object): ScopedSteps {
  const steps = getOrMake(scopedSteps, attempt, () => new Map());
  const definer =
    (keyword: string): Step =>
    (pattern, handler) => {
      const definition: StepDefinition = {
        pattern,
        handler: handler as StepDefinition['handler'],
        style: 'scoped',
        declaredAt: callSite(),
      };
      checkDefinition(keyword, definition);
      steps.set(String(pattern), definition);
    };
  return new Proxy({} as ScopedSteps, {
    get: (_, name) => (typeof name === 'string' ? definer(name) : undefined),
  });
}

/**
 * Records the arguments for the report. A string, boolean or finite number is kept as it is, and
 * any other value is recorded as the text that matched.
 */
function recordArguments(
  step: StepInfoImpl,
  values: unknown[],
  { texts, spans }: MatchedArguments,
): void {
  const shown = values.map((value, index) => (isPlain(value) ? value : (texts[index] ?? null)));
  StepInfoImpl.setArguments(step, values, shown, spans);
}

function isPlain(value: unknown): value is string | boolean | number {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
