// Calls one step or hook as Cucumber does: with a callback if it takes one, and within a time limit.

import { errorAt, isPromiseLike, withTimeLimit } from '../engine/run/time-limit.js';
import type { Untyped } from '../engine/types.js';
import type { StepFunction } from './types.js';
import { startTracking } from './world.js';

export interface Code {
  run: StepFunction<Untyped>;
  timeout?: number;
  wrapperOptions?: unknown;
  declaredAt: Error;
  /** `run` inside the wrapper of `setDefinitionFunctionWrapper`, made on first use. */
  wrapped?: StepFunction<Untyped>;
}

export interface CallSettings {
  defaultTimeout: number;
  wrapper?: (code: StepFunction<Untyped>, options: Untyped) => StepFunction<Untyped>;
}

function ignore(): void {}

export function callCode(
  code: Code,
  receiver: object,
  args: unknown[],
  settings: CallSettings,
): unknown {
  const { run, declaredAt } = code;
  const given = code.timeout ?? settings.defaultTimeout;
  // To Cucumber only a negative value means no limit.
  const timeout = given === 0 ? 1 : given;
  code.wrapped ??= settings.wrapper?.(run, code.wrapperOptions) ?? run;
  const takesCallback = run.length === args.length + 1;
  const result = takesCallback
    ? callWithCallback(code.wrapped, receiver, args, declaredAt)
    : // Cucumber always passes a callback, which fills a parameter that has a default value.
      code.wrapped.call(receiver, ...args, ignore);
  if (!isPromiseLike(result)) return result;
  return waitFor(result, timeout, () => {
    const what = takesCallback ? 'Its callback was not called' : 'Its promise did not settle';
    return errorAt(
      declaredAt,
      `Timed out. ${what} within ${given} ms. Raise its "timeout" option, or call setDefaultTimeout.`,
    );
  });
}

function callWithCallback(
  run: StepFunction<Untyped>,
  receiver: object,
  args: unknown[],
  declaredAt: Error,
): Promise<unknown> {
  let callback: unknown;
  const called = new Promise((resolve, reject) => {
    callback = (error: unknown, result: unknown) =>
      error == null ? resolve(result) : reject(error);
  });
  // Nothing awaits the callback if the call below throws.
  called.catch(() => {});
  const returned = run.call(receiver, ...args, callback);
  if (!isPromiseLike(returned)) return called;
  returned.then(undefined, () => {});
  throw errorAt(
    declaredAt,
    'It takes a callback and also returns a promise. Remove its last parameter, or return nothing.',
  );
}

export const UNCAUGHT = ['uncaughtException', 'unhandledRejection'];

/**
 * Waits for a step or a hook. An error that nothing catches meanwhile fails it, as Vitest leaves such an error
 * alone while another listener is there.
 */
async function waitFor(
  work: PromiseLike<unknown>,
  timeout: number,
  createError: () => Error,
): Promise<unknown> {
  let isSettled = false;
  const settled = Promise.resolve(work);
  const note = (): void => {
    isSettled = true;
  };
  settled.then(note, note);
  // An async step that awaits nothing has settled by now, and needs no timer and no listeners.
  await undefined;
  if (isSettled) return settled;
  let fail: (error: unknown) => void = note;
  const uncaught = new Promise((_, reject) => {
    fail = reject;
  });
  for (const event of UNCAUGHT) process.on(event, fail);
  try {
    return await withTimeLimit(Promise.race([settled, uncaught]), timeout, createError);
  } finally {
    for (const event of UNCAUGHT) process.off(event, fail);
    if (!isSettled) startTracking();
  }
}

export function wrapPromiseWithTimeout<Value>(
  promise: Promise<Value>,
  milliseconds: number,
  message = `Action did not complete within ${milliseconds} milliseconds`,
): Promise<Value> {
  return withTimeLimit(promise, Math.max(milliseconds, 1), () => new Error(message));
}
