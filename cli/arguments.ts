import { existsSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { ExecutionResults } from '../model/types.js';
import { InputError } from '../system/read-text.js';

export interface Output {
  out(text: string): void;
  err(text: string): void;
}

/** A command returns the exit code: 0 when all is well, 1 for a finding. */
export type Command = (args: string[], output: Output) => 0 | 1;

/** `files` describes the arguments that are not options, and how many there may be. */
export function readArguments<Name extends string>(
  args: string[],
  names: readonly Name[],
  files: { wanted: string; least: number; most: number },
): { files: string[]; options: Partial<Record<Name, string>> } {
  const options = Object.fromEntries(names.map((name) => [name, { type: 'string' as const }]));
  const { values, positionals } = parseArgs({
    args,
    options,
    allowPositionals: true,
    strict: false,
  });
  for (const [name, value] of Object.entries(values)) {
    if (!Object.hasOwn(options, name)) {
      throw new InputError(
        `There is no option --${name} here. Use ${names.map((each) => `--${each}`).join(', ')}.`,
      );
    }
    if (typeof value !== 'string' || value === '' || value.startsWith('--'))
      throw new InputError(`--${name} needs a value.`);
  }
  if (positionals.length < files.least || positionals.length > files.most) {
    throw new InputError(`Give ${files.wanted}. See living-docs --help.`);
  }
  return { files: positionals, options: values as Partial<Record<Name, string>> };
}

export const ONE_FILE = { wanted: 'one results.json', least: 1, most: 1 };

export function readChoice<Choice extends string>(
  name: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === value);
  if (value !== undefined && !choice)
    throw new InputError(`--${name} cannot be "${value}". Use one of: ${choices.join(', ')}.`);
  return choice;
}

export function readBytes(value: string | undefined, least: number): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
  throw new InputError(`--max-bytes cannot be "${value}". Use a whole number, ${least} or more.`);
}

/**
 * The folder that the results' file names start from: the working directory, or the package in a
 * repository above.
 */
export function findRoot({ run, features }: ExecutionResults): string {
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    const root = path.resolve(folder, run.root);
    if (features.some(({ filename }) => existsSync(path.resolve(root, filename)))) return root;
    if (folder === path.dirname(folder)) return process.cwd();
  }
}
