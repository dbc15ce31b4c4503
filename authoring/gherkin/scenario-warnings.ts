// Warnings that arise while a scenario runs.

import type { TaskMeta } from '../../model/protocol/task-meta.js';
import { fileScope } from '../engine/scopes/scope.js';
import type { RunContext } from '../engine/types.js';
import { describePattern } from './step-errors.js';
import { libraryOf, type StepDefinition, type StepLibrary } from './step-library.js';

/** Puts a warning into the reports, or prints it where this package's reporter may be missing. */
export function addWarning(task: RunContext['task'], warning: string): void {
  const meta = (task.meta as Required<TaskMeta>).livingDocsScenario;
  if (meta.warnings?.includes(warning)) return;
  meta.warnings = [...(meta.warnings ?? []), warning];
  if (libraryOf(fileScope()).printsWarnings) console.warn(warning);
}

const checked = new WeakSet<StepLibrary>();

/** Names the step definitions that this package accepts, and on which cucumber-js would fail. */
export function warnOfLeniency(
  definition: StepDefinition,
  library: StepLibrary,
  task: RunContext['task'],
): void {
  if (library.usesOurNumber(definition) && fileScope().conventions?.isCucumber)
    addWarning(
      task,
      `The step ${describePattern(definition.pattern)} would be undefined in cucumber-js, which has no {number}. Use {float}, or define that type.`,
    );
  if (checked.has(library)) return;
  checked.add(library);
  for (const name of library.repeatedTypes)
    addWarning(
      task,
      `The parameter type {${name}} is defined twice, and cucumber-js would not start with that. The first definition applies.`,
    );
  for (const { definition, reason } of library.listMalformed())
    addWarning(
      task,
      `The step ${describePattern(definition.pattern)} can match nothing, and cucumber-js would not start with it. ${reason.trim().split('\n').slice(-2).join(' ')}`,
    );
}
