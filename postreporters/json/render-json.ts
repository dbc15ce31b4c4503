import type { ExecutionResults, RunInfo } from '../../model/types.js';
import { stringifyInPieces } from '../../system/large-json.js';
import { jsonOf } from '../feature-json.js';

/** Above this count, indenting would more than double a file that nobody reads by eye. */
const MOST_TO_INDENT = 5000;

/** The text of `results.json`, a feature at a time. */
export function* renderJson({ features, ...rest }: ExecutionResults): Generator<string> {
  const isSmall = rest.statistics.totalCount <= MOST_TO_INDENT;
  const { unfinished, failure, ...facts } = rest.run;
  const head = { ...rest, run: { unfinished, failure, ...facts } };
  yield `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "features": [`;
  for (const [index, feature] of features.entries()) {
    yield index > 0 ? ',\n    ' : '\n    ';
    yield* stringifyInPieces(feature, (value) =>
      isSmall
        ? JSON.stringify(value, null, 2).replaceAll('\n', '\n    ')
        : value === feature
          ? jsonOf(feature)
          : JSON.stringify(value),
    );
  }
  yield features.length > 0 ? '\n  ]\n}\n' : ']\n}\n';
}

/** How `renderJson` opens `run`: with the two keys that are looked for without parsing the file. */
export function renderStartOfRun({ unfinished, failure }: RunInfo): string {
  const lines = Object.entries({ unfinished, failure })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `\n    "${key}": ${JSON.stringify(value)},`);
  return `"run": {${lines.join('')}`;
}
