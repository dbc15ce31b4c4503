import path from 'node:path';
import { mergeResults } from '../model/compare/merge.js';
import {
  HISTORY_LIMITS,
  isHistoryLimit,
  keepHistory,
} from '../postreporters/history/keep-history.js';
import { readResults } from '../postreporters/json/read-results.js';
import { renderJson } from '../postreporters/json/render-json.js';
import { InputError } from '../system/read-text.js';
import { writeFileSafely } from '../system/write-file.js';
import { describeGaps, describeWarnings } from '../views/run.js';
import { type Command, readArguments } from './arguments.js';

export const merge: Command = (args, output) => {
  const wanted = { wanted: 'the results files to join', least: 1, most: Number.POSITIVE_INFINITY };
  const { files, options } = readArguments(
    args,
    ['json-output', 'history', 'history-limit'],
    wanted,
  );
  if (!options['json-output'])
    throw new InputError('Say where the merged results go, with --json-output FILE.');
  const merged = mergeResults(files.map(readResults));
  const { history } = options;
  const limit = readHistoryLimit(options['history-limit']);
  if (
    history &&
    [...files, options['json-output']].some((file) => path.resolve(file) === path.resolve(history))
  )
    throw new InputError(`${history} cannot be both results and the history. Choose another file.`);
  if (history) keepHistory(merged, { root: '.', file: history, limit });
  writeFileSafely(options['json-output'], renderJson(merged));
  for (const caveat of [...describeGaps(merged), ...describeWarnings(merged.run)])
    output.err(`${caveat}\n`);
  return 0;
};

function readHistoryLimit(value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (isHistoryLimit(Number(value))) return Number(value);
  throw new InputError(`--history-limit cannot be "${value}". Use ${HISTORY_LIMITS}.`);
}
