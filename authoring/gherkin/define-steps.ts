import { ParameterType } from '@cucumber/cucumber-expressions';
import { callSite } from '../engine/call-site.js';
import { fileScope, isLoadingOnce, scopeToChange } from '../engine/scopes/scope.js';
import type { Untyped } from '../engine/types.js';
import { usageError } from '../engine/usage-error.js';
import { isInsideTest } from '../engine/vitest/collector.js';
import { isSharedWorker } from '../engine/vitest/worker.js';
import { isSameDefinition, libraryOf, type StepDefinition } from './step-library.js';
import type {
  Arguments,
  DefineStep,
  ParameterTypeDefinition,
  Pattern,
  ScopedSteps,
} from './types.js';

export function checkDefinition(
  keyword: string,
  { pattern, handler, style }: StepDefinition,
): void {
  if (typeof pattern !== 'string' && !(pattern instanceof RegExp))
    throw usageError(
      `${keyword}()`,
      'its first argument is neither text nor a regular expression. Give it a pattern.',
    );
  if (typeof handler !== 'function' && (handler !== undefined || style !== 'plain'))
    throw usageError(
      `${keyword} "${pattern}"`,
      'its second argument is not a function. Give it a handler.',
    );
}

export function define(keyword: string, definition: StepDefinition): void {
  checkDefinition(keyword, definition);
  if (isInsideTest()) {
    const advice =
      'Define it outside any step, or through the first argument of a scopedGiven handler.';
    throw usageError(
      `${keyword} "${definition.pattern}"`,
      `it is inside a running test. ${advice}`,
    );
  }
  const scope = scopeToChange();
  const library = libraryOf(fileScope());
  definition.scope = isLoadingOnce() ? undefined : scope;
  // Without isolation, a module that both a setup file and a test file import runs twice.
  const isRepeat = (known: StepDefinition): boolean =>
    known.scope === scope && isSameDefinition(known, definition);
  if (isLoadingOnce() || !(isSharedWorker() && library.definitions.some(isRepeat)))
    library.define(definition);
}

function stepDefiner(keyword: string): DefineStep {
  return (pattern, handler, options) =>
    define(keyword, {
      pattern,
      handler: handler as StepDefinition['handler'],
      style: 'plain',
      timeout: typeof options?.timeout === 'number' ? options.timeout : undefined,
      declaredAt: callSite(),
    });
}

// As in Cucumber, the keyword plays no part in matching.
export const Given: DefineStep = stepDefiner('Given');
export const When: DefineStep = stepDefiner('When');
export const Then: DefineStep = stepDefiner('Then');
export const And: DefineStep = stepDefiner('And');
export const But: DefineStep = stepDefiner('But');

/**
 * Defines a step whose handler defines more steps. Those steps close over the handler's state, and
 * last for one scenario.
 */
export function scopedGiven<const Text extends Pattern>(
  pattern: Text,
  handler: (steps: ScopedSteps, ...args: Arguments<Text, [data: Untyped]>) => unknown,
): void {
  define('scopedGiven', {
    pattern,
    handler: handler as StepDefinition['handler'],
    style: 'scoping',
    declaredAt: callSite(),
  });
}

/**
 * Adds a `{name}` that patterns can use. It applies to the calling file, or to every file when
 * called from a steps file.
 */
export function defineParameterType(type: ParameterTypeDefinition): void {
  const {
    name,
    regexp,
    transformer,
    useForSnippets = true,
    preferForRegexpMatch = false,
  } = type ?? {};
  const place = `defineParameterType "${name}"`;
  if (typeof name !== 'string' || !regexp)
    throw usageError(place, 'it needs a name and a regexp. Give it both.');
  scopeToChange();
  const library = libraryOf(fileScope());
  const parameterType = new ParameterType(
    name,
    regexp,
    null,
    transformer,
    useForSnippets,
    preferForRegexpMatch,
  );
  if (!(isSharedWorker() && library.hasType(parameterType))) library.defineType(parameterType);
  else if (isLoadingOnce() && fileScope().conventions?.isCucumber) library.repeatedTypes.add(name);
}
