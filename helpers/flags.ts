/** A test of a flag's value, and the words for what passes it. */
export type FlagRule = [isValid: (value: string) => boolean, expected: string];

/** A flag of the command line. */
export interface Flag {
  /** What the help calls the flag's value, such as `FILE`. A flag without one is a switch. */
  value?: string;
  help: string;
  rule?: FlagRule;
}

/** Flags by name, without the dashes. */
export type Flags = Record<string, Flag>;

export interface GivenFlags {
  values: Partial<Record<string, string>>;
  switches: ReadonlySet<string>;
}

export function choiceOf(choices: readonly string[]): FlagRule {
  return [(value) => choices.includes(value), `one of: ${choices.join(', ')}`];
}

export function wholeNumberFrom(least: number): FlagRule {
  return [
    (value) => /^\d+$/.test(value) && Number(value) >= least,
    `a whole number, ${least} or more`,
  ];
}

export function numberOf(value: string | undefined): number | undefined {
  return value === undefined ? undefined : Number(value);
}
