import type { ExecutionResults } from '../../model/types.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from '../contract.js';
import { writeFileSafely } from '../write-file.js';
import { renderJson } from './render-json.js';

/** Writes the whole model to `json-output`, or else to `results.json` in `outputDir`. */
export class JsonReporter implements IPostReporter {
  execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): void {
    writeFileSafely(this.files(options)[0], renderJson(results));
  }

  files(options?: Partial<PostReporterOptions>): [string] {
    return [outputFile(options, 'json-output', 'results.json')];
  }
}
