import { shellQuote } from '../helpers/commands.js';
import { showControls } from '../helpers/text.js';
import { lookUp } from '../views/look-up.js';
import { describeGaps } from '../views/run.js';
import type { Command } from './arguments.js';
import { RESULTS_FLAG, readLastResults } from './last-results.js';
import { formatTopic } from './manual-page.js';

export const show: Command = {
  usage: 'NAME',
  help: 'Prints a subject, a member of a class or a feature, as a manual page.',
  flags: RESULTS_FLAG,
  files: { wanted: 'the name to show', least: 1, most: Number.POSITIVE_INFINITY },
  run({ files: words, values }, output) {
    const results = readLastResults(values.results);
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
