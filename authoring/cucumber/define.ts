// The functions that declare steps, hooks and settings.

import { parse } from '@cucumber/tag-expressions';
import { beforeAll } from 'vitest';
import { messageOf } from '../../helpers/unknown.js';
import { isBefore13 } from '../../model/protocol/cucumber-settings.js';
import { callSite } from '../engine/call-site.js';
import { runAll, throwAll } from '../engine/run/run-hooks.js';
import { fileScope, type Scope, scopeToChange } from '../engine/scopes/scope.js';
import type { Untyped } from '../engine/types.js';
import { usageError } from '../engine/usage-error.js';
import { isInsideTest } from '../engine/vitest/collector.js';
import { define } from '../gherkin/define-steps.js';
import { afterLastScenario } from '../gherkin/load-once.js';
import { addWarning } from '../gherkin/scenario-warnings.js';
import { type CallSettings, type Code, callCode } from './call-code.js';
import { cannotHonour } from './cannot-honour.js';
import { runDry } from './dry-run.js';
import { hasSupport, type Support, supportInForce, supportOf, type TaggedCode } from './support.js';
import { TestCase } from './test-case.js';
import type {
  DefineHook,
  DefineRunHook,
  DefineStep,
  HookOptions,
  ITestCaseHookParameter,
  ITestStepHookParameter,
  StepFunction,
  StepOptions,
} from './types.js';
import { runWith } from './world.js';

/** The support of the file, or of the steps that are loading. Its first use makes the scenarios Cucumber's. */
export function supportToChange(name: string): Support {
  if (isInsideTest())
    throw usageError(`${name}()`, 'it is inside a running test. Call it outside any step.');
  scopeToChange();
  const scope = fileScope();
  if (!hasSupport(scope)) {
    // Each step and hook has a time limit of its own, so the scenario has none.
    scope.conventions ??= { optionsFor: () => ({ timeout: 0 }) };
    scope.beforeScenario.unshift((context) => {
      const { settings, warning } = supportOf(scope);
      if (warning) addWarning(context.task, warning);
      if (settings?.dryRun) return runDry(context, settings.root);
      const testCase = TestCase.of(context);
      if (testCase) Object.assign(context, { world: testCase.world });
    });
  }
  return supportOf(scope);
}

/** Reads `(code)` or `(options, code)`. */
function readCode<Options extends object>(
  name: string,
  args: unknown[],
  declaredAt: Error,
): Code & Options {
  const [given, run] = typeof args[0] === 'function' ? [{}, args[0]] : args;
  if (typeof run !== 'function')
    throw usageError(`${name}()`, 'its last argument is not a function. Pass one.');
  const options = typeof given === 'string' ? { tags: given } : given;
  return { ...(options as Options), run: run as StepFunction<Untyped>, declaredAt };
}

function stepDefiner(name: string): DefineStep {
  return (pattern: string | RegExp, ...args: unknown[]) => {
    const code = readCode<StepOptions>(name, args, callSite());
    supportToChange(name);
    define(name, {
      pattern,
      handler: code.run,
      style: 'plain',
      declaredAt: code.declaredAt,
      invoke: (readArguments, context) =>
        TestCase.of(context)?.runStep(code, readArguments, context),
    });
  };
}

export const Given: DefineStep = stepDefiner('Given');
export const When: DefineStep = stepDefiner('When');
export const Then: DefineStep = stepDefiner('Then');
export const defineStep: DefineStep = stepDefiner('defineStep');

export function readTagExpression(place: string, tags = ''): (tags: string[]) => boolean {
  try {
    const expression = parse(tags);
    return (own) => expression.evaluate(own);
  } catch (error) {
    throw usageError(
      place,
      `${messageOf(error)} Write an expression such as "@cart and not @slow".`,
    );
  }
}

function hookDefiner<Parameter>(
  name: string,
  add: (hook: TaggedCode, support: Support, scope: Scope) => void,
): DefineHook<Parameter> {
  return (...args: unknown[]) => {
    const code = readCode<HookOptions>(name, args, callSite());
    add(
      { ...code, appliesTo: readTagExpression(`${name}()`, code.tags) },
      supportToChange(name),
      fileScope(),
    );
  };
}

export const Before: DefineHook<ITestCaseHookParameter> = hookDefiner('Before', (hook, _, scope) =>
  scope.beforeScenario.push((context) => TestCase.of(context)?.runBefore(hook)),
);
export const After: DefineHook<ITestCaseHookParameter> = hookDefiner('After', (hook, _, scope) =>
  scope.afterScenario.push((context) => TestCase.started(context)?.runAfter(hook)),
);
export const BeforeStep: DefineHook<ITestStepHookParameter> = hookDefiner(
  'BeforeStep',
  (hook, support) => support.beforeStep.push(hook),
);
export const AfterStep: DefineHook<ITestStepHookParameter> = hookDefiner(
  'AfterStep',
  (hook, support) => support.afterStep.push(hook),
);

function runHookDefiner(name: string, list: 'beforeAll' | 'afterAll'): DefineRunHook {
  return (...args: unknown[]) => {
    const code = readCode<{ on?: string }>(name, args, callSite());
    const support = supportToChange(name);
    // In a serial run, Cucumber's coordinator is its one worker.
    if (code.on === 'COORDINATOR' && (support.settings?.workers ?? 1) > 1)
      throw cannotHonour(
        'HookTarget.COORDINATOR in a parallel run',
        'Use Vitest’s globalSetup for work that is done once for all workers.',
      );
    if (support.settings?.dryRun) return;
    if (support.beforeAll.length + support.afterAll.length === 0) addRunHooks(support, fileScope());
    support[list].push(code);
  };
}

/** Every file asks for the `BeforeAll` hooks, and they run for the first. If they fail, they fail every file. */
function addRunHooks(support: Support, scope: Scope): void {
  let started: Promise<void> | undefined;
  const call = (hook: Code): unknown => {
    const inForce = supportInForce(scope);
    support.parameters ??= inForce.parameters ?? {};
    const context = { parameters: support.parameters };
    return runWith({ context }, () => callCode(hook, context, [], inForce));
  };
  const start = async (): Promise<void> => {
    const hooks = support.beforeAll.map((hook) => () => call(hook));
    if (isBefore13(support.settings)) for (const hook of hooks) await hook();
    else throwAll(await runAll(hooks, undefined));
  };
  beforeAll(() => {
    started ??= start();
    return started;
  }, 0);
  afterLastScenario(async () => {
    if (!started) return;
    started = undefined;
    const hooks = support.afterAll.map((hook) => () => call(hook)).reverse();
    throwAll(await runAll(hooks, undefined));
  });
}

export const BeforeAll: DefineRunHook = runHookDefiner('BeforeAll', 'beforeAll');
export const AfterAll: DefineRunHook = runHookDefiner('AfterAll', 'afterAll');

/** Sets the time limit of each step and hook, in milliseconds. A negative value turns it off. */
export function setDefaultTimeout(milliseconds: number): void {
  supportToChange('setDefaultTimeout').defaultTimeout = milliseconds;
}

export function setWorldConstructor(World: Untyped): void {
  supportToChange('setWorldConstructor').World = World;
}

export function setDefinitionFunctionWrapper(wrapper: NonNullable<CallSettings['wrapper']>): void {
  supportToChange('setDefinitionFunctionWrapper').wrapper = wrapper;
}
