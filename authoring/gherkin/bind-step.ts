import { getOrMake } from '../../model/memo.js';
import type { StepSource } from '../../model/task-meta.js';
import { tidySpans } from '../../model/text-parts.js';
import type { JsonValue } from '../../model/types.js';
import type { GherkinStep } from '../../syntax/gherkin/document.js';
import { callSite } from '../engine/call-site.js';
import { StepView } from '../engine/step-view.js';
import type { StepBinding, StepContext, StepDefinition, StepInfo } from '../engine/types.js';
import { checkDefinition } from './define-steps.js';
import { ambiguousStepError, undefinedStepError } from './step-errors.js';
import { type Definition, libraryOf } from './step-library.js';
import type { MatchedArgument } from './step-pattern.js';
import type { ScopedSteps, Step } from './types.js';

/** The steps that `scopedGiven` handlers have defined in each attempt, by pattern. */
const scopedSteps = new WeakMap<object, Map<string, Definition>>();

/** A step whose definition is looked for when its turn comes. */
export function gherkinStep(source: GherkinStep, file: string): StepDefinition {
  return { source, file, bind };
}

function bind(
  this: StepDefinition,
  step: StepInfo,
  scopes: readonly object[],
  attempt: object,
  isReached: boolean,
): StepBinding {
  const library = libraryOf(scopes[0] ?? attempt);
  // A step that was not reached may be one that a handler before it would have defined.
  if (!isReached && library.definitions.some(({ style }) => style === 'scoping')) return {};
  const text = step.displayTitle;
  const ofAttempt = scopedSteps.get(attempt);
  const scoped = ofAttempt ? [...ofAttempt.values()] : undefined;
  const ofScenario = scoped && library.matching(text, scoped, scopes);
  const matching = ofScenario?.length
    ? ofScenario
    : library.matching(text, library.definitions, scopes);
  const definition = matching[0];
  if (!definition) throw undefinedStepError(step, library, scoped ?? []);
  if (matching.length > 1) throw ambiguousStepError(text, matching);
  const { declaredAt, handler } = definition;
  if (!handler) return { declaredAt };
  return new BoundStep(definition, library.argumentsOf(text, definition), this.source, attempt);
}

/** A step with the one definition that matches it. */
class BoundStep implements StepBinding {
  readonly declaredAt: Error;
  readonly #definition: Definition;
  readonly #args: readonly MatchedArgument[];
  readonly #source: StepSource;
  readonly #attempt: object;

  constructor(
    definition: Definition,
    args: readonly MatchedArgument[],
    source: StepSource,
    attempt: object,
  ) {
    this.declaredAt = definition.declaredAt;
    this.#definition = definition;
    this.#args = args;
    this.#source = source;
    this.#attempt = attempt;
  }

  run(context: StepContext): unknown {
    const values = this.#args.map(({ type, groups }) => type.transform(context.world, groups));
    return values.some(isPromise)
      ? Promise.all(values).then((settled) => this.#call(settled, context))
      : this.#call(values, context);
  }

  #call(values: unknown[], context: StepContext): unknown {
    const { handler, style } = this.#definition;
    const { step } = context;
    if (values.length > 0) recordArguments(step as StepView, this.#args, values);
    if (style === 'plain') return handler?.(...values, context);
    const { table, docString } = this.#source;
    const data = table ? [step.dataTable] : docString !== undefined ? [step.docString] : [];
    return style === 'scoped'
      ? handler?.(...values, ...data)
      : handler?.(registrars(this.#attempt), ...values, ...data);
  }
}

function isPromise(value: unknown): boolean {
  return value instanceof Promise;
}

function registrars(attempt: object): ScopedSteps {
  const steps = getOrMake(scopedSteps, attempt, () => new Map());
  const registrar =
    (keyword: string): Step =>
    (pattern, handler) => {
      const definition: Definition = {
        pattern,
        handler: handler as Definition['handler'],
        style: 'scoped',
        declaredAt: callSite(),
      };
      checkDefinition(keyword, definition);
      steps.set(String(pattern), definition);
    };
  return new Proxy({} as ScopedSteps, {
    get: (_, name) => (typeof name === 'string' ? registrar(name) : undefined),
  });
}

/** The report gets a value that is a plain number or text as it is, and any other as it was written. */
function recordArguments(
  step: StepView,
  args: readonly MatchedArgument[],
  values: unknown[],
): void {
  const shown = values.map((value, index) => {
    const isPlain =
      typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    return isPlain ? (value as JsonValue) : (args[index]?.text ?? null);
  });

  const spans = args.map(({ span }) => span);
  StepView.setArguments(step, { values, spans }, { values: shown, valueSpans: tidySpans(spans) });
}
