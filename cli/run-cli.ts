import { messageOf } from '../helpers/unknown.js';
import { lazyPackage } from '../system/lazy-package.js';
import { InputError } from '../system/read-text.js';
import { type Command, type Output, readArguments } from './arguments.js';
import { check } from './check.js';
import { diff } from './diff.js';
import { embed } from './embed/embed.js';
import { merge } from './merge.js';
import { render } from './render.js';
import { review } from './review.js';
import { show } from './show.js';

const COMMANDS = new Map<string, Command>(
  Object.entries({ show, embed, render, merge, review, diff, check }),
);

/** The column at which the help of each flag starts. */
const HELP_COLUMN = 26;

function formatHelp([name, { usage, help, flags }]: [string, Command]): string {
  const lines = Object.entries(flags).map(
    ([flag, { value = '', help: text }]) =>
      `  --${flag} ${value} `.padEnd(HELP_COLUMN) +
      text.replaceAll('\n', `\n${' '.repeat(HELP_COLUMN)}`),
  );
  return [`living-docs ${name} ${usage}`, `  ${help}`, ...lines].join('\n');
}

const HELP = `living-docs works on the results.json that vitest-living-docs saves. Only review needs none.

${[...COMMANDS].map(formatHelp).join('\n\n')}

living-docs --help, living-docs --version

Exit codes: 0 fine, 1 a finding of --fail-on, or pages or regions that are out of date, 2 wrong usage or input.
`;

const ownPackage = lazyPackage<{ version: string }>('vitest-living-docs/package.json');

/** Runs the command that `args` name, and returns the exit code. */
export function runCli(args: string[], output: Output): number {
  const [name = '', ...rest] = args;
  try {
    if (name === 'help' || args.includes('--help') || args.includes('-h')) output.out(HELP);
    else if (name === '--version' || name === '-v') output.out(`${ownPackage().version}\n`);
    else return runCommand(name, rest, output);
    return 0;
  } catch (error) {
    output.err(`living-docs: ${messageOf(error).replaceAll('\n', ' ')}\n`);
    return 2;
  }
}

function runCommand(name: string, args: string[], output: Output): number {
  const command = COMMANDS.get(name);
  if (command) return command.run(readArguments(args, command), output);
  const problem = name ? `There is no command "${name}".` : 'A command is missing.';
  throw new InputError(`${problem} Use ${[...COMMANDS.keys()].join(', ')} or --help.`);
}
