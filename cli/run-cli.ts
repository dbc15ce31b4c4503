import { messageOf } from '../helpers/unknown.js';
import { lazyPackage } from '../system/lazy-package.js';
import { InputError } from '../system/read-text.js';
import type { Command, Output } from './arguments.js';
import { check } from './check.js';
import { diff } from './diff.js';
import { merge } from './merge.js';
import { render } from './render.js';

const COMMANDS = new Map<string, Command>(Object.entries({ render, merge, diff, check }));

const HELP = `living-docs works on the results.json that vitest-living-docs saves.

living-docs render results.json
  Writes reports. With no output option, it prints the Markdown.
  --md-output FILE        the Markdown report
  --html-output FILE      the HTML report
  --cucumber-output FILE  Cucumber JSON
  --ctrf-output FILE      CTRF
  --folder-readmes        show folders' README.md files in the HTML
  --introduction FILE     the Markdown that opens the HTML and the pages
  --pages DIR             an index, and a page for each feature
  --flavor NAME           github; comment or summary for a report;
                          mdx or vitepress for pages
  --max-bytes N           the most that the Markdown report may take
  --exclude-tags A,B    tags to leave out of the pages
  --test-code             show the tests' code in the pages too
  --no-test-code          show no test code anywhere
  --baseline FILE         results to compare with
  --history FILE          a history to show, and not to add to

living-docs merge a.json b.json ... --json-output FILE
  Joins shards and packages.
  --history FILE          add the merged run to this history
  --history-limit N       how many runs the history keeps

living-docs diff base.json head.json
  Prints what changed, for a pull request comment.
  --format NAME           markdown or json
  --max-bytes N           the most that the Markdown may take

living-docs check results.json --pages DIR
  Shows how the pages differ from what these results would give.

living-docs --help, living-docs --version

Exit codes: 0 fine, 1 the pages are out of date, 2 wrong usage or input.
`;

const ownPackage = lazyPackage<{ version: string }>('vitest-living-docs/package.json');

/** Runs the command that `args` name, and returns the exit code. */
export function runCli(args: string[], output: Output): number {
  const [name = '', ...rest] = args;
  try {
    if (name === 'help' || args.includes('--help') || args.includes('-h')) output.out(HELP);
    else if (name === '--version' || name === '-v') output.out(`${ownPackage().version}\n`);
    else return commandNamed(name)(rest, output);
    return 0;
  } catch (error) {
    output.err(`living-docs: ${messageOf(error).replaceAll('\n', ' ')}\n`);
    return 2;
  }
}

function commandNamed(name: string): Command {
  const command = COMMANDS.get(name);
  if (command) return command;
  const problem = name ? `There is no command "${name}".` : 'A command is missing.';
  throw new InputError(`${problem} Use ${[...COMMANDS.keys()].join(', ')} or --help.`);
}
