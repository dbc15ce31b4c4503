import type { TestCase, TestModule, TestSuite } from 'vitest/node';
import { pending, roundDuration, type State } from '../../../model/statistics.js';
import type { PendingReason } from '../../../model/types.js';
import type { Outcome } from '../../dialects/tasks.js';
import { cleanText } from '../clean-text.js';
import { type ErrorContext, readError } from '../errors/read-error.js';
import { declaredMode, errorsPerAttempt, skippedItself } from '../versions.js';
import { readAnnotations, readAttachments } from './read-attachments.js';
import { readSettings } from './read-settings.js';

export interface ModuleContext extends ErrorContext {
  /** Distinguishes a filtered test from one declared with `.skip`. Vitest marks both the same. */
  skipReason(test: TestCase): PendingReason | undefined;
}

export function readOutcome(test: TestCase, context: ModuleContext): Outcome {
  const result = test.result();
  const {
    duration = 0,
    retryCount = 0,
    repeatCount = 0,
    flaky = false,
    heap,
  } = test.diagnostic() ?? {};
  const errors = (result.errors ?? []).map((error) => readError(error, context));
  if (result.state === 'failed' && errors.length === 0) {
    errors.push({ message: 'Vitest failed this test, and gave no error for it.' });
  }
  const notes: Outcome['notes'] = {};
  if (result.state === 'skipped' && result.note)
    notes.note = cleanText(String(result.note), context);
  if (test.options.fails) notes.expectedFailure = true;
  if (retryCount > 0) {
    notes.retries = retryCount;
    const counts = errorsPerAttempt(test);
    if (counts.some((count) => count > 1)) notes.errorsPerAttempt = counts;
  }
  if (repeatCount > 0) notes.repeats = repeatCount;
  if (heap !== undefined) notes.heap = heap;
  const annotations = readAnnotations(test, context);
  if (annotations.length > 0) notes.annotations = annotations;
  const ran = result.state === 'passed' || result.state === 'failed';
  const reason = ran ? undefined : pendingReason(test, context);
  if (reason === 'todo' || (reason === 'skipped' && !skippedItself(test))) notes.declared = reason;
  const { attachments, failureAttachments } = readAttachments(test, context);
  // This object has no spreads: it is built for every test, and a literal is many times faster.
  return {
    status: ran ? result.state : 'pending',
    pendingReason: reason,
    errors,
    duration: roundDuration(duration),
    // A `test.fails` test is retried for the very throw that makes it pass.
    flaky: flaky && !test.options.fails,
    attachments,
    failureAttachments,
    notes,
    settings: readSettings(test, context),
  };
}

function pendingReason(test: TestCase, context: ModuleContext): PendingReason | undefined {
  if (declaredMode(test) === 'todo') return 'todo';
  if (skippedItself(test)) return 'skipped';
  if (test.result().state === 'skipped' && isBlocked(test)) return 'blocked';
  return declaredMode(test) === 'skip' ? context.skipReason(test) : 'cancelled';
}

function isBlocked(test: TestCase): boolean {
  return declaredMode(test) !== 'skip' && hasErrorsAbove(test);
}

function hasErrorsAbove({ parent }: TestCase | TestSuite): boolean {
  return parent.errors().length > 0 || (parent.type === 'suite' && hasErrorsAbove(parent));
}

/** True for a test that was stopped from outside. The cause is known only when its suite ends. */
export function awaitsItsSuite(test: TestCase): boolean {
  const { state } = test.result();
  if (state === 'pending') return true;
  const mode = declaredMode(test);
  return state === 'skipped' && mode !== 'skip' && mode !== 'todo' && !skippedItself(test);
}

export function stateWhenEmpty(suite: TestSuite | TestModule): State {
  const state = suite.state();
  if (state === 'pending' || state === 'queued') return pending('cancelled');
  return pending(suite.type === 'suite' && suite.options.mode === 'skip' ? 'skipped' : 'todo');
}
