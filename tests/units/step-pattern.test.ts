import {
  ExpressionFactory,
  ParameterType,
  ParameterTypeRegistry,
} from '@cucumber/cucumber-expressions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { StepPattern } from '../../authoring/gherkin/step-pattern';
import { check } from '../support/models';

const types = new ParameterTypeRegistry();
const list = (...groups) => groups;
types.defineParameterType(new ParameterType('point', /((\d)(\d)?),(?:-)?(\d)/, null, list));
types.defineParameterType(new ParameterType('size', [/s(m)?/, /(x)+l/], null, list));

/** Each piece of a pattern, with texts that it matches. */
const PIECES = {
  expression: {
    '{int}': ['0', '-12'],
    '{float}': ['.5', '1.25'],
    '{string}': ['""', '"a b"', "'it'", '"say \\"hi\\""'],
    '{word}': ['é'],
    '{point}': ['1,2', '12,-3'],
    '{size}': ['s', 'sm', 'xxl'],
    'book(s)': ['book', 'books'],
    'in/on': ['in', 'on'],
  },
  regexp: {
    '(\\d+)': ['7'],
    '(a(b(c))?(d))': ['ad', 'abcd'],
    '(?:x(y))?z': ['z', 'xyz'],
    '(?<name>[(])(?=!)!': ['(!'],
    '()\\(': ['('],
  },
};

describe('A step’s pattern', () => {
  it.each(Object.keys(PIECES))('gives the arguments that Cucumber’s own %s does', (kind) => {
    const pieces = fc.array(fc.constantFrom(...Object.keys(PIECES[kind])), {
      minLength: 1,
      maxLength: 5,
    });
    check(
      fc.property(pieces, fc.array(fc.nat(), { minLength: 2, maxLength: 4 }), (parts, choices) => {
        const source = parts.map((part, index) => part.replace('<name>', `<n${index}>`)).join(' ');
        const expression = new ExpressionFactory(types).createExpression(
          kind === 'regexp' ? new RegExp(`^${source}$`) : source,
        );
        const pattern = new StepPattern(expression);
        // What it learns from the first text must hold for the later ones.
        for (const choice of choices) {
          const text = parts
            .map((part, index) => PIECES[kind][part][(choice >> index) % PIECES[kind][part].length])
            .join(' ');
          const { values, texts, spans } = pattern.argumentsIn(text, null);
          const ours = values.map((value, index) => [value, texts[index], spans[index]]);
          const theirs = expression.match(text).map((argument) => {
            const { value, start = 0, end = 0 } = argument.group;
            const quote = argument.parameterType.name === 'string' ? 1 : 0;
            return [argument.getValue(null), value, [start + quote, end - quote]];
          });
          expect(ours).toEqual(theirs);
        }
      }),
    );
  });
});
