import type {
  Argument,
  CucumberExpression,
  Expression,
  Group,
  ParameterType,
  RegularExpression,
} from '@cucumber/cucumber-expressions';
import type { Span } from '../../model/types.js';

export interface MatchedArgument {
  type: ParameterType<unknown>;
  /** Nothing for an optional group that took no part in the match. */
  text: string | undefined;
  /** In the step's text, without the quotes of a `{string}`. */
  span: Span;
  /** What its type's transformer gets. */
  groups: string[];
}

/** The numbers of the capture groups of one argument. */
interface Slot {
  type: ParameterType<unknown>;
  whole: number;
  inner: number[];
}

/**
 * A Cucumber expression, made quick. Its own `match` builds a tree of groups each time, which costs more
 * than all the rest of a step. The tree is the same for every text, so it is asked for only once.
 */
export class StepPattern {
  /** Without indices, it is several times faster, and most patterns do not match. */
  readonly regexp: RegExp;
  readonly #expression: Expression;
  readonly #withIndices: RegExp;
  #slots: Slot[] | undefined;

  constructor(expression: Expression) {
    this.#expression = expression;
    this.regexp = (expression as CucumberExpression | RegularExpression).regexp;
    this.#withIndices = new RegExp(this.regexp, `${this.regexp.flags.replace('d', '')}d`);
  }

  /** For a text that `regexp` matches. */
  argumentsIn(text: string): MatchedArgument[] {
    this.#slots ??= slotsOf(this.#expression.match(text) ?? []);
    if (this.#slots.length === 0) return [];
    const match = this.#withIndices.exec(text) as RegExpExecArray;
    return this.#slots.map((slot) => readArgument(slot, match));
  }
}

function slotsOf(args: readonly Argument[]): Slot[] {
  let count = 0;
  const number = ({ children }: Group): Omit<Slot, 'type'> => {
    const whole = ++count;
    return { whole, inner: children?.map((child) => number(child).whole) ?? [whole] };
  };
  return args.map(({ group, parameterType }) => ({ type: parameterType, ...number(group) }));
}

function readArgument({ type, whole, inner }: Slot, match: RegExpExecArray): MatchedArgument {
  const place = match.indices?.[whole] ?? [0, 0];
  const quote = type.name === 'string' ? 1 : 0;
  return {
    type,
    text: match[whole],
    span: [place[0] + quote, place[1] - quote],
    groups: inner.map((group) => match[group] as string),
  };
}
