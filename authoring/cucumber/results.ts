import { partsOf } from '../../helpers/unknown.js';
import { framesIn } from '../engine/call-site.js';
import type { Ending } from '../engine/run/control.js';
import { now } from '../engine/vitest/running-test.js';
import { type StepResult, StepStatus } from './types.js';

/** What came of calling a step or a hook. */
export interface Outcome {
  errors: readonly unknown[];
  ending?: Ending;
}

export function endingOf(returned: unknown): Ending | undefined {
  if (returned === 'pending') return 'todo';
  return returned === 'skipped' ? 'skipped' : undefined;
}

const MILDEST_FIRST = Object.values(StepStatus);

const ERROR_NAMES: Partial<Record<StepStatus, string>> = {
  UNDEFINED: 'UndefinedStepError',
  AMBIGUOUS: 'AmbiguousStepError',
};

function statusOfError(error: unknown): StepStatus {
  const { name = 'Error' } = Object(error);
  return MILDEST_FIRST.find((status) => ERROR_NAMES[status] === name) ?? StepStatus.FAILED;
}

function isMilder(status: StepStatus, than: StepStatus): boolean {
  return MILDEST_FIRST.indexOf(status) < MILDEST_FIRST.indexOf(than);
}

/** A result that hooks were given. Cucumber reads that same object afterwards, so a hook can change the status. */
export class SharedResult {
  readonly result: StepResult;
  readonly #error: unknown;
  #status: StepStatus;
  #message: string | undefined;

  constructor(outcome: Outcome, startedAt: number) {
    this.result = resultOf(outcome, startedAt);
    this.#status = this.result.status;
    this.#message = this.result.message;
    this.#error = outcome.errors.find((each) => statusOfError(each) === this.#status);
  }

  /** What hooks have made of the result since the last call, if they have set another of Cucumber's statuses. */
  takeChange(): { outcome: Outcome; isMilder: boolean } | undefined {
    const { status, message, exception } = this.result;
    const before = this.#status;
    if (status === before && message !== this.#message) reword(this.#error, String(message ?? ''));
    this.#message = message;
    if (status === before || !MILDEST_FIRST.includes(status)) return undefined;
    this.#status = status;
    const reason = message ?? exception?.message;
    const text = `A hook set the status to ${status}${reason ? `: ${reason}` : '.'}`;
    const fails = isMilder(StepStatus.PENDING, status);
    const name = ERROR_NAMES[status] ?? 'Error';
    // The error has no stack frames, as none of the user's is known.
    const errors = fails
      ? [Object.assign(new Error(text), { name, stack: `${name}: ${text}` })]
      : [];
    return {
      outcome: { errors, ending: endingOf(status.toLowerCase()) },
      isMilder: isMilder(status, before),
    };
  }
}

/** Gives an error the text that a hook has made of its stack. The hook may have hidden something that a diff would show. */
function reword(error: unknown, text: string): void {
  if (!(error instanceof Error)) return;
  const frames = framesIn(text);
  const lines = text.split('\n').filter((line) => !frames.includes(line));
  const message = lines.join('\n').replace(/^\w*Error(?: \[\w+\])?: /, '');
  if (!message.includes(error.message))
    for (const key of ['actual', 'expected']) Reflect.set(error, key, undefined);
  const below = frames.length > 0 ? frames : framesIn(error.stack);
  Reflect.set(error, 'message', message);
  Reflect.set(error, 'stack', [`${error.name}: ${message}`, ...below].join('\n'));
}

/** The worst result of a step or of a whole attempt, in Cucumber's form. */
function resultOf({ errors, ending }: Outcome, startedAt: number): StepResult {
  const elapsed = now() - startedAt;
  const duration = {
    seconds: Math.floor(elapsed / 1000),
    nanos: Math.floor((elapsed % 1000) * 1e6),
  };
  const status = MILDEST_FIRST.findLast((each) =>
    errors.some((error) => statusOfError(error) === each),
  );
  if (!status)
    return {
      status: ending
        ? ({ todo: StepStatus.PENDING, skipped: StepStatus.SKIPPED } as const)[ending]
        : StepStatus.PASSED,
      duration,
    };
  if (status === StepStatus.UNDEFINED) return { status, duration };
  const error = errors.find((each) => statusOfError(each) === status);
  const { name: type, message, stack } = partsOf(error);
  const exception = status === StepStatus.FAILED && {
    exception: { type, message, stackTrace: stack },
  };
  return { status, duration, message: stack ?? message, ...exception };
}
