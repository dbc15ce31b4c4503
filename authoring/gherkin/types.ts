import type { StepContext, Untyped } from '../engine/types.js';

/** What a handler gets for each `{name}`. Augment it with the types that you define. */
export interface ParameterTypes {
  int: number;
  float: number;
  number: number;
  double: number;
  byte: number;
  short: number;
  long: number;
  biginteger: bigint;
  bigdecimal: string;
  string: string;
  word: string;
  '': string;
}

export type Pattern = string | RegExp;

type ArgumentsIn<Text extends string> = Text extends `${infer Before}{${infer Name}}${infer After}`
  ? Before extends `${string}\\`
    ? ArgumentsIn<After>
    : [Name extends keyof ParameterTypes ? ParameterTypes[Name] : Untyped, ...ArgumentsIn<After>]
  : [];

/** The arguments in a pattern, and then `Rest`. Those of a regular expression are not known. */
export type Arguments<Text extends Pattern, Rest extends unknown[]> = Text extends string
  ? string extends Text
    ? Untyped[]
    : [...ArgumentsIn<Text>, ...Rest]
  : Untyped[];

/** Defines a step. One with no handler is to do. */
export type DefineStep = <const Text extends Pattern>(
  pattern: Text,
  handler?: (...args: Arguments<Text, [context: StepContext]>) => unknown,
) => void;

/** Defines a step for one scenario. After its arguments, it gets its data table or doc string. */
export type Step = <const Text extends Pattern>(
  pattern: Text,
  handler: (...args: Arguments<Text, [data: Untyped]>) => unknown,
) => void;

/** Under `noUncheckedIndexedAccess`, any other name has to be asserted. */
type CommonKeyword =
  | 'Step'
  | 'Given'
  | 'When'
  | 'Then'
  | 'And'
  | 'But'
  | 'Soit'
  | 'Quand'
  | 'Alors'
  | 'Et'
  | 'Mais'
  | 'Angenommen'
  | 'Wenn'
  | 'Dann'
  | 'Und'
  | 'Aber'
  | 'Dado'
  | 'Cuando'
  | 'Entonces'
  | 'Y'
  | 'Pero';

/** Every name is a `Step`, so that steps can be defined in the feature's own language. */
export interface ScopedSteps extends Record<CommonKeyword, Step> {
  [keyword: string]: Step;
}

export interface ParameterTypeDefinition {
  /** Used in a pattern as `{name}`. */
  name: string;
  regexp: RegExp | string | readonly (RegExp | string)[];
  /** Gets the text of each capture group, or else the whole match. It may be async. */
  transformer?(...texts: string[]): unknown;
  /** @default true */
  useForSnippets?: boolean;
  /** Use it for a capture group of a regular expression that has the same source. */
  preferForRegexpMatch?: boolean;
}
