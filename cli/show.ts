import { existsSync } from 'node:fs';
import { shellQuote } from '../helpers/commands.js';
import { showControls } from '../helpers/text.js';
import { readResults } from '../postreporters/json/read-results.js';
import { InputError } from '../system/read-text.js';
import { lookUp } from '../views/look-up.js';
import { describeGaps } from '../views/run.js';
import type { Command } from './arguments.js';
import { formatTopic } from './manual-page.js';

export const show: Command = {
  usage: 'NAME',
  help: 'Prints a subject, a member of a class or a feature, as a manual page.',
  flags: { results: { value: 'FILE', help: 'by default, living-docs/results.json' } },
  files: { wanted: 'the name to show', least: 1, most: Number.POSITIVE_INFINITY },
  run({ files: words, values: { results: file = 'living-docs/results.json' } }, output) {
    if (!existsSync(file))
      throw new InputError(
        `${file} does not exist. Run the tests first, or name the results with --results FILE.`,
      );
    const results = readResults(file);
    if (results.run.unfinished)
      throw new InputError(`${file} is of a run that did not finish. Run the tests again.`);
    const name = words.join(' ');
    const found = lookUp(results, name);
    const gaps = describeGaps(results);
    if ('topic' in found) {
      output.out(formatTopic(found.topic, gaps));
      return 0;
    }
    const names = 'choices' in found ? found.choices : found.nearest;
    const problem =
      'choices' in found
        ? `"${name}" has several meanings. Choose one:`
        : `No subject or feature is called "${name}".${names.length > 0 ? ' The nearest are:' : ''}`;
    const commands = names.map((each) => `  living-docs show ${shellQuote(each)}`);
    output.err(showControls(`living-docs: ${[problem, ...commands, ...gaps].join('\n')}\n`));
    return 2;
  },
};
