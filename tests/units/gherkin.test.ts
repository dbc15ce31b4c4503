import * as cucumber from '@cucumber/gherkin';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allSteps, casesIn } from '../../reporter/dialects/libraries/cases';
import { GherkinError, scenariosIn } from '../../syntax/gherkin/document';
import { parseGherkin } from '../../syntax/gherkin/parse';
import { awkwardText, check } from '../support/models';

const parse = (text, form = 'feature') => parseGherkin(cucumber, text, form);
const FENCE = '```';

describe('A Gherkin document', () => {
  it('has the steps of Cucumber’s own pickles, whatever its cells hold', () => {
    const word = fc.constantFrom(
      'a',
      'b',
      '<a>',
      '<b>',
      '<a b>',
      'a b',
      '$&',
      '<x:y>',
      'a>',
      '{{a}}',
      '"',
    );
    const words = (length) => fc.array(word, { minLength: length, maxLength: length });
    check(
      fc.property(words(4), fc.array(words(2), { minLength: 1, maxLength: 4 }), (steps, rows) => {
        const text = `Feature: f\nBackground:\nGiven ${steps[0]}\nScenario Outline: s\nWhen ${steps.join(' ')}\nExamples:\n${rows.map((row) => `| ${row.join(' | ')} |`).join('\n')}`;
        const envelopes = cucumber.generateMessages(text, '', 'text/x.cucumber.gherkin+plain', {
          includePickles: true,
          newId: () => '',
        });
        expect(casesIn(parse(text)[0]).map((of) => allSteps(of).map((step) => step.text))).toEqual(
          envelopes.map(({ pickle }) => pickle.steps.map((step) => step.text)),
        );
      }),
    );
  });

  it('is read or refused with a place, whatever its lines are', () => {
    const known = [
      'Feature: f',
      '# Feature: f',
      'Scenario: s',
      '## Scenario: s',
      'Given g:',
      '  x: 1',
      '* Given g',
      '  | a |',
      '"""',
      `${FENCE}gherkin`,
      FENCE,
      '@t',
      '`@t`',
      'Examples:',
      '### Examples:',
      'Rule: r',
      '',
      '# language: xx',
    ];
    const lines = fc.array(
      fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...known) },
        { weight: 1, arbitrary: awkwardText },
      ),
    );
    check(
      fc.property(lines, fc.constantFrom('feature', 'story', 'markdown'), (all, form) => {
        const text = all.join('\n');
        try {
          for (const step of parse(text, form)
            .flatMap(scenariosIn)
            .flatMap(({ steps }) => steps))
            expect(text.split(/\r\n?|\n/)[step.line - 1]).toContain(step.keyword);
        } catch (error) {
          expect(error).toBeInstanceOf(GherkinError);
          expect(error.line).toBeGreaterThan(0);
        }
      }),
    );
  });

  it.each(Object.keys(cucumber.dialects))('is read in %s, with no language header', (language) => {
    const { feature, scenario, given, when, then } = cucumber.dialects[language];
    const steps = [given, when, then].map((keywords) => `${keywords.at(-1)}§`);
    const [parsed] = parse(`${feature[0]}: f\n${scenario[0]}: s\n${steps.join('\n')}`);
    expect(parsed.children[0].steps.map(({ title }) => title)).toEqual(['§', '§', '§']);
  });
});

describe('Gherkin in Markdown', () => {
  const outlineOf = (text) =>
    parse(text, 'markdown').map((feature) => [
      feature.title,
      ...scenariosIn(feature).flatMap(({ steps }) => steps.map(({ line }) => line)),
    ]);

  it.each([
    ['front matter', '---\nid: 1\n---\n\n# Feature: A\n## Scenario: s\n* Given g', [['A', 7]]],
    ['a plain title', '\n# A\n## Scenario: s\n- Given g', [['A', 4]]],
    ['no title', '## Scenario: s\n- Given g', [['', 2]]],
    [
      'a fence as a doc string',
      `# Feature: A\n## Scenario: s\n* Given g\n  ${FENCE}gherkin\n  Feature: B\n  ${FENCE}`,
      [['A', 3]],
    ],
    [
      'two features in fences',
      `# Feature: Both\n~~~gherkin\nFeature: A\n~~~\n${FENCE}js\nx\n${FENCE}\n${FENCE}gherkin\nFeature: B\nScenario: s\nGiven g\n${FENCE}`,
      [['A'], ['B', 11]],
    ],
    [
      'a fence inside a longer one',
      `\`${FENCE}md\n${FENCE}gherkin\nFeature: A\n${FENCE}\n\`${FENCE}`,
      [],
    ],
    ['no Gherkin', '# Read me\n\n* When you like', []],
  ])('with %s', (_, text, expected) => {
    expect(outlineOf(text)).toEqual(expected);
  });
});
