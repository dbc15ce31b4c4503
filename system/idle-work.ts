import { performance } from 'node:perf_hooks';

/** A worker that loads a file leaves shorter pauses than this between its requests. */
const WATCH_MILLISECONDS = 4;
export const SLICE_MILLISECONDS = 1;
const OVERDUE_SLICE_MILLISECONDS = 3;
/** A process that was busy for a larger share of the time is serving a worker. */
const MOST_BUSY = 0.2;
/** A turn of the event loop that takes longer than this has done something else. */
const EMPTY_TURN_MILLISECONDS = 0.15;

/** Work in short steps, which may be dropped at any step. A job that yields a promise goes on once that has settled. */
export type IdleJob = Iterator<unknown>;

interface Queued {
  job: IdleJob;
  /** From this time on, the job no longer waits for an idle moment. */
  dueAt: number;
}

/**
 * Does jobs while the main process has nothing else to do. A worker waits for each module that it
 * asks for, so work at any other time makes the run longer.
 */
export class IdleWork {
  #queue: Queued[] = [];
  /** A timer or an immediate will call `#goOn`. */
  #isScheduled = false;

  /** A job with a `patience` goes first, and after that many milliseconds it runs in a busy process too. */
  add(job: IdleJob, patience = Number.POSITIVE_INFINITY): void {
    this.#enqueue({ job, dueAt: performance.now() + patience });
  }

  clear(): void {
    this.#queue = [];
  }

  #enqueue(queued: Queued): void {
    if (Number.isFinite(queued.dueAt)) this.#queue.unshift(queued);
    else this.#queue.push(queued);
    this.#watch();
  }

  #isDue(): boolean {
    return performance.now() > (this.#queue[0]?.dueAt ?? Number.POSITIVE_INFINITY);
  }

  #watch(): void {
    if (this.#isScheduled || this.#queue.length === 0) return;
    this.#isScheduled = true;
    const before = performance.eventLoopUtilization();
    setTimeout(() => {
      this.#goOn(performance.eventLoopUtilization(before).utilization < MOST_BUSY);
    }, WATCH_MILLISECONDS).unref();
  }

  #goOn(isIdle: boolean): void {
    this.#isScheduled = this.#queue.length > 0 && (isIdle || this.#isDue());
    if (this.#isScheduled) {
      this.#work();
      const pausedAt = performance.now();
      setImmediate(() => this.#goOn(performance.now() - pausedAt < EMPTY_TURN_MILLISECONDS));
    } else this.#watch();
  }

  #work(): void {
    const deadline =
      performance.now() + (this.#isDue() ? OVERDUE_SLICE_MILLISECONDS : SLICE_MILLISECONDS);
    const queue = this.#queue;
    for (let queued = queue[0]; queued && performance.now() < deadline; queued = queue[0]) {
      const { done, value } = stepOf(queued.job);
      if (done || value instanceof Promise) queue.splice(queue.indexOf(queued), 1);
      const resume = (): unknown => queue === this.#queue && this.#enqueue(queued);
      if (value instanceof Promise) value.then(resume, () => {});
    }
  }
}

function stepOf(job: IdleJob): IteratorResult<unknown> {
  try {
    return job.next();
  } catch {
    // The same error comes again when the result is needed, and is reported there.
    return { done: true, value: undefined };
  }
}
