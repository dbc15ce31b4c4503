import type { ExecutionResults } from '../../model/types.js';
import { writeFileSafely } from '../../system/write-file.js';
import { REPORT } from '../built-in-report.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from '../contract.js';
import { ReportFile } from '../report-file.js';
import { dropLastFinished, isResults, keepLastFinished } from './last-finished.js';
import { renderJson, renderStartOfRun } from './render-json.js';

/** Writes the whole model to `json-output`, or else to `results.json` in `outputDir`. */
export class JsonReporter implements IPostReporter {
  /** @internal */
  readonly [REPORT] = new ReportFile({
    fileOf: (options) => this.files(options)[0],
    isReport: isResults,
    verdictPieces: ({ run }) => [renderStartOfRun(run)],
    write(file, results) {
      if (results.run.unfinished) keepLastFinished(file);
      writeFileSafely(file, renderJson(results));
      if (!results.run.unfinished) dropLastFinished(file);
    },
  });

  execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): void {
    this[REPORT].write(results, options);
  }

  files(options?: Partial<PostReporterOptions>): [string] {
    return [outputFile(options, 'json-output', 'results.json')];
  }
}
