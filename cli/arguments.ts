import { existsSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { FlagRule, Flags, GivenFlags } from '../helpers/flags.js';
import type { ExecutionResults } from '../model/types.js';
import { InputError } from '../system/read-text.js';

export interface Output {
  out(text: string): void;
  err(text: string): void;
  /** Writes a workflow command for GitHub Actions, which `out` and `err` would disarm. */
  annotate(command: string): void;
}

export interface Arguments extends GivenFlags {
  files: string[];
}

export interface Command {
  /** The words that the help puts after the command's name, and its sentence about the command. */
  usage: string;
  help: string;
  flags: Flags;
  /** The arguments that are not flags: what they are, and how many there may be. */
  files: { wanted: string; least: number; most: number };
  /** Returns the exit code: 0 when all is well, 1 for a finding, 2 for wrong input. */
  run(args: Arguments, output: Output): 0 | 1 | 2;
}

export const ONE_FILE = { wanted: 'one results.json', least: 1, most: 1 };

export function readArguments(args: string[], { flags, files }: Command): Arguments {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value }]) => [
      name,
      { type: value ? 'string' : 'boolean' } as const,
    ]),
  );
  // The errors of the strict mode name no cure, so the checks are made here.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const values: GivenFlags['values'] = {};
  const switches = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, value } = token;
    checkFlag(flags, name, value);
    if (value === undefined) switches.add(name);
    else values[name] = value;
  }
  if (positionals.length < files.least || positionals.length > files.most)
    throw new InputError(`Give ${files.wanted}. See living-docs --help.`);
  return { files: positionals, values, switches };
}

function checkFlag(flags: Flags, name: string, value: string | undefined): void {
  const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
  if (!flag) {
    const known = Object.keys(flags).map((each) => `--${each}`);
    throw new InputError(`There is no option --${name} here. Use ${known.join(', ')}.`);
  }
  if (!flag.value && value !== undefined) throw new InputError(`--${name} takes no value.`);
  if (flag.value && (!value || value.startsWith('--')))
    throw new InputError(`--${name} needs a value.`);
  if (flag.rule) checkValue(name, value, flag.rule);
}

export function checkValue(
  name: string,
  value: string | undefined,
  [isValid, expected]: FlagRule,
): void {
  if (value !== undefined && !isValid(value))
    throw new InputError(`--${name} cannot be "${value}". Use ${expected}.`);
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
