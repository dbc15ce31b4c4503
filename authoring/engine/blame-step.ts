import type { TestError } from 'vitest';
import { FAILED_STEP_NOTE } from '../../model/task-meta.js';

const ENGINE_FRAME = /\n.*[\\/]dist[\\/]authoring[\\/].*/g;
const FRAME = /:\d+:\d+\)?$/;

export function isTimeout(error: TestError | undefined): boolean {
  return /^Test timed out in \d+ms/.test(String(error?.message));
}

/**
 * Makes an error that Vitest has recorded say which step it is from, for reporters that know nothing
 * of steps. One with no line of its own, such as a timeout, gets the line of the step.
 */
export function blameStep(error: TestError, stepText: string, declaredAt: Error): void {
  const message = String(error.message ?? '');
  const stack = typeof error.stack === 'string' ? error.stack.replace(ENGINE_FRAME, '') : '';
  const note = FAILED_STEP_NOTE + stepText.replace(/\n/g, ' ');
  error.message = message + note;
  if (isTimeout(error) || !stack.split('\n').some((line) => FRAME.test(line))) {
    // The first frame is that of the function that declares steps.
    const frames = (declaredAt.stack ?? '').split('\n').filter((line) => FRAME.test(line));
    error.stack = [`${error.name ?? 'Error'}: ${error.message}`, ...frames.slice(1)]
      .join('\n')
      .replace(ENGINE_FRAME, '');
    delete error.stacks;
  } else if (message) error.stack = stack.replace(message, () => message + note);
}
