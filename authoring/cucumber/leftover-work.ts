// Cucumber's process lives until its event loop is empty, so work that a step did not await can still fail it.
// Vitest stops a worker at once.

import { partsOf } from '../../helpers/unknown.js';
import { realTimers } from '../engine/vitest/running-test.js';
import { UNCAUGHT } from './call-code.js';

const LONGEST_WAIT = 1000;
const PAUSE = 20;
const WORK = /^(?:Timeout|TCPSocketWrap|ProcessWrap|FSReq\w+|GetAddrInfoReqWrap|ConnectWrap)$/;

const ADVICE =
  'This came after the last scenario. Await the work that threw it, or set "forceExit" in Cucumber’s config.';

function listWork(): string[] {
  return process.getActiveResourcesInfo().filter((kind) => WORK.test(kind));
}

/** Waits a moment for timers, requests and child processes, and throws the first error that nothing catches meanwhile. */
export async function awaitLeftoverWork(): Promise<void> {
  // One timer is usually Vitest's own, which spaces out its reports. Waiting for it would slow every run.
  if (['', 'Timeout'].includes(listWork().join())) return;
  const thrown: unknown[] = [];
  const note = (error: unknown): void => void thrown.push(error);
  const { setTimeout } = realTimers;
  for (const event of UNCAUGHT) process.on(event, note);
  for (let waited = 0; waited < LONGEST_WAIT && thrown.length === 0; waited += PAUSE) {
    await new Promise((resolve) => setTimeout(resolve, PAUSE));
    if (listWork().length === 0) break;
  }
  for (const event of UNCAUGHT) process.off(event, note);
  if (thrown.length === 0) return;
  const { name, message, stack } = partsOf(thrown[0]);
  throw { name, message: `${message}\n${ADVICE}`, stack };
}
