import { performance } from 'node:perf_hooks';

const WATCH_MILLISECONDS = 2;
const SLICE_MILLISECONDS = 3;
/** A process that was busy for a larger share of the time is serving a worker. */
const MOST_BUSY = 0.2;

/** Work in short steps. A job only fills a cache, so it may be dropped at any step. */
export type IdleJob = Iterator<unknown>;

/**
 * Does jobs while the main process has nothing else to do. A worker waits for each module that it
 * asks for, so work at any other time makes the run longer.
 */
export class IdleWork {
  #jobs: IdleJob[] = [];
  #timer: NodeJS.Timeout | undefined;

  add(job: IdleJob): void {
    this.#jobs.push(job);
    this.#watch();
  }

  clear(): void {
    this.#jobs = [];
  }

  #watch(): void {
    if (this.#timer || this.#jobs.length === 0) return;
    const before = performance.eventLoopUtilization();
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (performance.eventLoopUtilization(before).utilization < MOST_BUSY) this.#work();
      this.#watch();
    }, WATCH_MILLISECONDS).unref();
  }

  #work(): void {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    for (let job = this.#jobs[0]; job && performance.now() < deadline; job = this.#jobs[0]) {
      try {
        if (job.next().done) this.#jobs.shift();
      } catch {
        // The same error comes again when the result is needed, and is reported there.
        this.#jobs.shift();
      }
    }
  }
}
