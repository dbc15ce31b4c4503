// The data that the scenario engine leaves in Vitest's `task.meta` for the reporter. It must be
// plain data: a single function would stop a whole file's results from leaving the worker.

import type {
  Attachment,
  ExamplesTable,
  Heading,
  JsonValue,
  Span,
  Status,
  Step,
  StepType,
} from '../types.js';
import type { GherkinWarning } from './gherkin-warning.js';
import type { JsonText } from './json-text.js';

export interface TaskMeta {
  /** Vitest copies a suite's keys to the tests in it, so suites and tests have a key each. */
  livingDocsSuite?: SuiteMeta;
  livingDocsScenario?: ScenarioMeta;
  /** On a suite: what the engine could not tell, as a part of Vitest that it reads is missing. */
  livingDocsLosses?: string[];
}

export type SuiteMeta =
  | { kind: 'section'; heading: Heading; background?: BackgroundMeta; warnings?: GherkinWarning[] }
  /** `steps` is the outline's template. It is set only when the rows do not carry the template. */
  | { kind: 'outline'; heading: Heading; tables: ExamplesTable[]; steps?: StepSource[] }
  /** A suite around one scenario, so that the Vitest hooks in its body apply to no other test. */
  | { kind: 'hooks' };

export interface BackgroundMeta {
  heading: Heading;
  line?: number;
  steps: StepSource[];
}

/** A step as written, with its placeholders unfilled. */
export interface StepSource {
  type: StepType;
  keyword: string;
  title: string;
  table?: string[][];
  docString?: string;
  docStringType?: string;
  /** The doc string stands above the table. */
  isDocStringFirst?: true;
  description?: string;
  tags?: string[];
  /** Set if the step has no body, or is in a background that is skipped or to do. */
  declared?: Step['declared'];
  /**
   * The step's line in a Gherkin document, or 0 if unknown. A step written in code has no `line`.
   */
  line?: number;
}

/** A scenario's part of `task.meta`. `json-text.ts` says why the large fields are JSON text. */
export interface ScenarioMeta {
  declared: JsonText<DeclaredScenario>;
  /** Why the scenario was declared not to run. A skipped test with no `mode` was filtered out. */
  mode?: DeclaredMode;
  /** The record of the last attempt that ended. */
  attempt?: JsonText<AttemptRecord>;
  /** The records of the failed attempts before it, oldest first. */
  failedAttempts?: JsonText<AttemptRecord>[];
  /** What a reader should know of how the scenario's steps are written. */
  warnings?: string[];
  /** Maps an index in the test's errors, over all attempts, to the index of the step's record. */
  stepOfError?: Record<number, number>;
}

export interface DeclaredScenario {
  heading: Heading;
  steps: StepSource[];
  row?: { example: Record<string, string>; tableIndex: number };
}

export type DeclaredMode = 'skipped' | 'todo' | 'filtered';

export interface AttemptRecord {
  /** How many retries came before this attempt. */
  retries: number;
  /** The steps that were reached: each background's, outermost first, then the scenario's own. */
  steps: StepRecord[];
  hasFailed?: true;
  /** How a step or a hook ended the scenario without an error. */
  ending?: 'skipped' | 'todo';
  /** What Cucumber's hooks made of the steps that they edited, by the step's place. */
  edits?: Record<number, StepEdit>;
  /** What the hooks attached. */
  attachments?: Attachment[];
}

export type StepEdit = Pick<StepSource, 'title' | 'table' | 'docString'>;

export interface StepRecord {
  status: Status;
  duration: number;
  /** Why the step did not run, if it was skipped or is to do. */
  mode?: DeclaredMode;
  /** The text that was bound to each `{{name}}`. */
  bound?: Record<string, string>;
  /**
   * The arguments that the step definition matched. `spans` has their positions in the step's text.
   */
  values?: JsonValue[];
  spans?: Span[];
  attachments?: Attachment[];
}

/**
 * The engine adds this note to an error's message for other reporters, which know nothing of steps.
 */
export const FAILED_STEP_NOTE = '\nFailed step: ';

/** The plugin's notice for a strict Cucumber run starts with this, and the reporter puts it in the verdict. */
export const PENDING_FAILS = 'Pending steps fail a strict Cucumber run';

/** The size limit, in bytes, for an attachment that has no file of its own. */
export const ATTACHMENT_LIMIT = 10_000_000;

export const ATTACHMENT_CUT_NOTE = `left out: larger than ${ATTACHMENT_LIMIT / 1_000_000} MB`;

/** The warning for an undocumented part of Vitest that is gone. */
export function cannotTell(loss: string): string {
  return `With this version of Vitest, vitest-living-docs cannot tell ${loss}. Look for a newer release of vitest-living-docs.`;
}
