import { choiceOf, numberOf } from '../helpers/flags.js';
import { diffResults } from '../model/compare/diff.js';
import { readBaseline } from '../postreporters/json/baseline.js';
import { readResults } from '../postreporters/json/read-results.js';
import { MAX_BYTES } from '../postreporters/markdown/markdown-renderer.js';
import { renderDiffComment } from '../postreporters/markdown/render-markdown.js';
import type { Command } from './arguments.js';

export const diff: Command = {
  usage: 'base.json head.json',
  help: 'Prints what changed, for a pull request comment.',
  flags: {
    format: { value: 'NAME', help: 'markdown or json', rule: choiceOf(['markdown', 'json']) },
    'max-bytes': MAX_BYTES,
  },
  files: { wanted: 'two results files, the base and then the head', least: 2, most: 2 },
  run({ files: [baseFile = '', headFile = ''], values }, output) {
    const base = readBaseline(baseFile);
    const head = readResults(headFile);
    const changes = diffResults(base, head);
    output.out(
      values.format === 'json'
        ? `${JSON.stringify(changes, null, 2)}\n`
        : renderDiffComment(head, changes, numberOf(values['max-bytes'])).join(''),
    );
    return 0;
  },
};
