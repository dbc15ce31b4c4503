import path from 'node:path';
import { numberOf } from '../helpers/flags.js';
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
import type { Command } from './arguments.js';

export const merge: Command = {
  usage: 'a.json b.json ... --json-output FILE',
  help: 'Joins shards and packages.',
  flags: {
    'json-output': { value: 'FILE', help: 'the merged results' },
    history: { value: 'FILE', help: 'add the merged run to this history' },
    'history-limit': {
      value: 'N',
      help: 'how many runs the history keeps',
      rule: [(value) => isHistoryLimit(Number(value)), HISTORY_LIMITS],
    },
  },
  files: { wanted: 'the results files to join', least: 1, most: Number.POSITIVE_INFINITY },
  run({ files, values }, output) {
    const { 'json-output': target, history } = values;
    if (!target) throw new InputError('Say where the merged results go, with --json-output FILE.');
    const merged = mergeResults(files.map(readResults));
    if (history && [...files, target].some((file) => path.resolve(file) === path.resolve(history)))
      throw new InputError(
        `${history} cannot be both results and the history. Choose another file.`,
      );
    if (history)
      keepHistory(merged, { root: '.', file: history, limit: numberOf(values['history-limit']) });
    writeFileSafely(target, renderJson(merged));
    for (const caveat of [...describeGaps(merged), ...describeWarnings(merged.run)])
      output.err(`${caveat}\n`);
    return 0;
  },
};
