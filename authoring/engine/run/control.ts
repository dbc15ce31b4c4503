import type { StepEdit } from '../../../model/protocol/task-meta.js';
import type { Attachment } from '../../../model/types.js';
import type { ScenarioDefinition } from '../scopes/scenario-definition.js';
import type { RunContext } from '../types.js';

/** How a scenario that threw nothing may still end without passing. */
export type Ending = 'skipped' | 'todo';

/** What a front end of the engine may ask of the attempt that is running. Users never see it. */
export interface Control {
  readonly definition: ScenarioDefinition;
  /** The place of the running step among the steps of the backgrounds and the scenario. */
  readonly stepIndex: number | undefined;
  /** What has gone wrong in this attempt so far, in order. */
  readonly errors: readonly unknown[];
  readonly ending: Ending | undefined;
  /** True once the attempt's last hook has ended. */
  readonly isClosed: boolean;
  /** Ends the scenario once the running step or hook returns. The after hooks still run. */
  end(ending: Ending, reason?: string): void;
  /** Takes back the failure of the step that ended the scenario. False if anything else has failed too. */
  pardon(ending: Ending | undefined): boolean;
  /** Has the reports show these texts for the steps at these places. */
  showEdits(edits: Record<number, StepEdit>): void;
  /** Attaches to the running step, or else to the scenario. */
  attach(attachment: Attachment): void;
}

export const CONTROL = Symbol('control');

export function controlOf(context: RunContext): Control {
  return (context as RunContext & { [CONTROL]: Control })[CONTROL];
}
