import { renderReview } from '../postreporters/markdown/render-markdown.js';
import { Masker } from '../reporter/secrets/masker.js';
import { Secrets } from '../reporter/secrets/secrets.js';
import { Repository } from '../review/git/repository.js';
import { reviewChange } from '../review/git/review-change.js';
import { describeReview } from '../views/changes.js';
import type { Command } from './arguments.js';
import { GATE_FLAGS, printAndJudge } from './gate.js';

export const review: Command = {
  usage: '[REF]',
  help: 'Compares the tests in the working tree with those at the merge base with REF,\n  or with the default branch. It runs no test.',
  flags: GATE_FLAGS,
  files: { wanted: 'one branch or commit, or none', least: 0, most: 1 },
  run(args, output) {
    const repository = new Repository(process.cwd());
    const { ref, commit } = repository.mergeBase(args.files[0]);
    const secrets = new Secrets();
    secrets.addEnvironment(process.env);
    const masker = new Masker({ secrets, root: repository.folder, showsCode: true });
    const changes = reviewChange(repository, commit, (text) => masker.output(text));
    const markdown = (maxBytes?: number): string[] =>
      renderReview(describeReview(ref, commit), changes, maxBytes);
    return printAndJudge({ changes, root: repository.prefix, markdown }, args, output);
  },
};
