// The support-code API of @cucumber/cucumber, on this package's engine.

/** @internal */
export { declareModule as __declareModule } from '../gherkin/declare-features.js';
export { defineParameterType } from '../gherkin/define-steps.js';
/** @internal */
export { useSteps as __useSteps } from '../gherkin/load-once.js';
export { wrapPromiseWithTimeout } from './call-code.js';
export { DataTable } from './data-table.js';
export {
  After,
  AfterAll,
  AfterStep,
  Before,
  BeforeAll,
  BeforeStep,
  defineStep,
  Given,
  setDefaultTimeout,
  setDefinitionFunctionWrapper,
  setWorldConstructor,
  Then,
  When,
} from './define.js';
/** @internal The plugin's modules import these. */
export { loadSupport as __loadSupport, requireSupportFile as __require } from './load-support.js';
export { version } from './stand-in.js';
export {
  type IContext,
  type ITestCaseHookParameter,
  type ITestStepHookParameter,
  type IWorld,
  type IWorldOptions,
  StepStatus as Status,
} from './types.js';
export * from './unsupported.js';
export { context, World, world } from './world.js';

export const HookTarget = { WORKER: 'WORKER', COORDINATOR: 'COORDINATOR' } as const;
