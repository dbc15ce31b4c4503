import { shellQuote } from '../helpers/commands.js';
import { joinFilled, plural } from '../helpers/text.js';
import type { Section } from '../model/types.js';

export interface RerunView {
  /** The variables before the command, as a shell takes them. */
  variables: string[];
  /** The command's words, before any quoting. */
  words: string[];
  /** The whole command, on one line. */
  command: string;
  /** What else the command runs, as a sentence. Empty for most. */
  note: string;
}

export function viewRerun({ rerun, rerunScope = {} }: Section): RerunView | undefined {
  if (!rerun) return undefined;
  const { env = {}, otherTests, otherFiles = [], isWholeFile } = rerunScope;
  const variables = Object.entries(env).map(
    ([name, value]) => `${name.replace(/\W/g, '')}=${shellQuote(value)}`,
  );
  const words = ['npx', 'vitest', 'run', ...rerun];
  const inFile = isWholeFile
    ? 'the rest of its file'
    : otherTests
      ? `${plural(otherTests, 'other test')} with a name like this one's`
      : '';
  const others = joinFilled([inFile, otherFiles.join(', ')], ', and ');
  return {
    variables,
    words,
    command: [...variables, ...words.map(shellQuote)].join(' '),
    note: others && `This also runs ${others}.`,
  };
}
