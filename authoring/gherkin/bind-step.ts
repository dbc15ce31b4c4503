import type { Argument } from '@cucumber/cucumber-expressions';
import type { MatchRecord, StepSource } from '../../model/task-meta.js';
import type { JsonValue } from '../../model/types.js';
import type { GherkinStep } from '../../syntax/gherkin/document.js';
import { callSite } from '../engine/call-site.js';

import type { StepBinding, StepContext, StepDefinition, StepInfo } from '../engine/types.js';
import { checkDefinition } from './define-steps.js';
import { ambiguousStepError, undefinedStepError } from './step-errors.js';
import { type Definition, libraryOf, type Match } from './step-library.js';
import type { ScopedSteps, Step } from './types.js';

type Run = NonNullable<StepBinding['run']>;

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
  const text = step.displayTitle;
  const ofAttempt = scopedSteps.get(attempt);
  const scoped = ofAttempt ? [...ofAttempt.values()] : [];
  const ofScenario = library.match(text, scoped);
  const matches = ofScenario.length > 0 ? ofScenario : library.find(text, scopes);
  const match = matches[0];
  // A step that was not reached may be one that a handler before it would have defined.
  if (!isReached && library.definitions.some(({ style }) => style === 'scoping')) return {};
  if (!match) throw undefinedStepError(step, library, scoped);
  if (matches.length > 1)
    throw ambiguousStepError(
      text,
      matches.map(({ definition }) => definition),
    );
  return { declaredAt: match.definition.declaredAt, run: runnerOf(match, this.source, attempt) };
}

function runnerOf(
  { definition: { handler, style }, args }: Match,
  source: StepSource,
  attempt: object,
): Run | undefined {
  if (!handler) return undefined;
  const call = (
    values: unknown[],
    context: StepContext,
    setArguments: Parameters<Run>[1],
  ): unknown => {
    const { step } = context;
    if (args.length > 0) setArguments(values, describeArguments(args, values));
    if (style === 'plain') return handler(...values, context);
    const data = source.table
      ? [step.dataTable]
      : source.docString !== undefined
        ? [step.docString]
        : [];
    return style === 'scoped'
      ? handler(...values, ...data)
      : handler(registrars(attempt), ...values, ...data);
  };
  return (context, setArguments) => {
    const values = args.map((argument) => argument.getValue(context.world));
    return values.some((value) => value instanceof Promise)
      ? Promise.all(values).then((settled) => call(settled, context, setArguments))
      : call(values, context, setArguments);
  };
}

function registrars(attempt: object): ScopedSteps {
  const steps = scopedSteps.get(attempt) ?? new Map<string, Definition>();
  scopedSteps.set(attempt, steps);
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
function describeArguments(args: readonly Argument[], values: readonly unknown[]): MatchRecord {
  const record: MatchRecord = { values: [], valueSpans: [] };
  for (let index = 0; index < args.length; index++) {
    const { group, parameterType } = args[index] as Argument;
    const value = values[index];
    const isPlain =
      typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    record.values.push(isPlain ? (value as JsonValue) : (group.value ?? null));
    const quote = parameterType.name === 'string' ? 1 : 0;
    const { start = 0, end = 0 } = group;
    if (end - start > 2 * quote) record.valueSpans.push([start + quote, end - quote]);
  }
  return record;
}
