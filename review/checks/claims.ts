// Reads a condition as the matcher that says the same, so that `assert(a === 2)` can be ranked beside `expect(a).toBe(2)`.
import type { Claim, Value } from './values.js';

const OPERATORS: Record<string, string> = {
  '===': 'toBe',
  '==': 'toLooselyEqual',
  '>': 'toBeGreaterThan',
  '>=': 'toBeGreaterThanOrEqual',
  '<': 'toBeLessThan',
  '<=': 'toBeLessThanOrEqual',
  instanceof: 'toBeInstanceOf',
};

export function claimsOfOperator(operator: string, left: Value, right: Value): Claim[] | undefined {
  if (operator === '&&')
    return [left, right].flatMap(
      (actual) => actual.claims ?? { actual, matcher: 'toBeTruthy', args: [] },
    );
  const matcher = OPERATORS[operator.replace('!', '=')];
  return matcher
    ? [{ actual: left, matcher, args: [right], isNegated: operator.startsWith('!') }]
    : undefined;
}

export function claimsOfMethod(
  object: Value,
  method: string,
  [argument]: readonly Value[],
): Claim[] | undefined {
  if (!argument) return undefined;
  if (method === 'includes') return [{ actual: object, matcher: 'toContain', args: [argument] }];
  return method === 'test' && object.text.startsWith('/')
    ? [{ actual: argument, matcher: 'toMatch', args: [object] }]
    : undefined;
}
