import { existsSync } from 'node:fs';
import type { Flags } from '../helpers/flags.js';
import type { ExecutionResults } from '../model/types.js';
import { readResults } from '../postreporters/json/read-results.js';
import { InputError } from '../system/read-text.js';

export const RESULTS_FLAG: Flags = {
  results: { value: 'FILE', help: 'by default, living-docs/results.json' },
};

export function readLastResults(file = 'living-docs/results.json'): ExecutionResults {
  if (!existsSync(file))
    throw new InputError(
      `${file} does not exist. Run the tests first, or name the results with --results FILE.`,
    );
  return readFinishedResults(file);
}

export function readFinishedResults(file: string): ExecutionResults {
  const results = readResults(file);
  if (results.run.unfinished)
    throw new InputError(`${file} is of a run that did not finish. Run the tests again.`);
  return results;
}
