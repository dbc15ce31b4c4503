import path from 'node:path';
import { toForwardSlashes } from '../../helpers/paths.js';
import { messageOf } from '../../helpers/unknown.js';
import { StepInfoImpl } from '../engine/context/step-info.js';
import { controlOf } from '../engine/run/control.js';
import { allStepsOf } from '../engine/scopes/scenario-definition.js';
import type { RunContext } from '../engine/types.js';
import { addWarning } from '../gherkin/scenario-warnings.js';

/** Skips a scenario, and names its undefined and ambiguous steps. As in Cucumber, those do not fail a dry run. */
export function runDry(context: RunContext, root: string): void {
  const control = controlOf(context);
  const { steps, row, scopes } = control.definition;
  let reason = 'dry run';
  for (const step of allStepsOf(control.definition)) {
    const info = new StepInfoImpl(step.source, steps.includes(step) ? row?.cells : undefined);
    try {
      step.bind?.(info, scopes, control, false);
    } catch (error) {
      const warning = `${step.file}:${step.source.line}: ${messageOf(error)}`;
      addWarning(context.task, warning.replaceAll(`${toForwardSlashes(root, path.sep)}/`, ''));
      reason = 'dry run, with a step that is undefined or ambiguous';
    }
  }
  control.end('skipped', reason);
}
