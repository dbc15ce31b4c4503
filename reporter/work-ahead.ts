import { createResults } from '../model/results.js';
import type { ExecutionResults, RunInfo } from '../model/types.js';
import type { IdleJob } from '../system/idle-work.js';
import type { Reference } from './vitest/run/reference.js';
import type { KnownFile } from './vitest/run/vitest-run.js';

export interface Ahead {
  reference: Reference;
  run: RunInfo;
  render(part: ExecutionResults): void;
}

/** Finds the subjects of a file that has ended, and has it rendered, while other files still run. */
export function* workAhead(file: KnownFile, { reference, run, render }: Ahead): IdleJob {
  yield reference
    .linkFile(file)
    .then(({ subjects }) => render(createResults(file.features, [], run, subjects)))
    // The same error comes again at the run's end, and is reported there.
    .catch(() => {});
}
