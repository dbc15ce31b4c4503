import type { ExecutionResults } from '../../model/types.js';
import { REPORT } from '../built-in-report.js';
import type { IPostReporter, PostReporterOptions } from '../contract.js';
import { JobReport } from './job-report.js';

/**
 * On GitHub Actions, adds the report to the job summary and annotates failures. Elsewhere it does
 * nothing.
 */
export class GitHubReporter implements IPostReporter {
  /** @internal */
  readonly [REPORT] = new JobReport();

  execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): void {
    this[REPORT].write(results, options);
  }
}
