import { readBaseline } from '../postreporters/json/baseline.js';
import { readResults } from '../postreporters/json/read-results.js';
import { renderDiffComment } from '../postreporters/markdown/render-markdown.js';
import { diffInCheckout } from '../review/compare.js';
import { type Command, findRoot } from './arguments.js';
import { GATE_FLAGS, printAndJudge } from './gate.js';

export const diff: Command = {
  usage: 'base.json head.json',
  help: 'Prints what changed between two runs, for a pull request comment.',
  flags: GATE_FLAGS,
  files: { wanted: 'two results files, the base and then the head', least: 2, most: 2 },
  run(args, output) {
    const [baseFile = '', headFile = ''] = args.files;
    const base = readBaseline(baseFile);
    const head = readResults(headFile);
    const changes = diffInCheckout(base, head, findRoot(head));
    const markdown = (maxBytes?: number): string[] => renderDiffComment(head, changes, maxBytes);
    return printAndJudge({ changes, root: head.run.root, markdown }, args, output);
  },
};
