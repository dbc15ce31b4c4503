// vitest-story and LiveDoc are not on the registry. These runs build the trees that each is known to make.
import { beforeAll, describe, expect, it } from 'vitest';
import { REPORTER, run, scenariosOf, stateOf, stepStatesOf } from '../support/project';

const states = (results) =>
  scenariosOf(results).map((node) => `${node.title}: ${stateOf(node)} (${stepStatesOf(node)})`);

describe('A tree shaped as vitest-story makes it', () => {
  // Top-level tests with bare titles. A failure is a new error that quotes its step.
  const library = `import { test } from 'vitest';
    export const story = ([text]) => () => {
      for (const [, title, body] of text.matchAll(/Scenario: (.*)((?:\\n(?!\\s*Scenario).*)*)/g)) {
        test(title, () => {
          const [, jammed] = /^\\s*(.* jams):?$/m.exec(body) ?? [];
          if (jammed) throw new Error('Step failed: "' + jammed + '"\\nPaper is stuck');
          if (body.includes('I fly')) throw new Error('No matching step found for: "When I fly"');
          if (body.includes('unwritten')) throw new Error('Step not implemented yet: "Then it is unwritten" at line 3');
        });
      }
    };`;
  let results;
  beforeAll(async () => {
    ({ results } = await run({
      'node_modules/vitest-story/package.json':
        '{"name":"vitest-story","type":"module","main":"index.js"}',
      'node_modules/vitest-story/index.js': library,
      'vitest.config.js': `const transform = (text, id) => id.endsWith('.story') ? \`import { story } from 'vitest-story'; story([\${JSON.stringify(text)}])();\` : undefined;
        export default { plugins: [{ name: 'story', transform }], test: { globals: true, include: ['*.spec.js', '*.story'], reporters: ['${REPORTER}'] } };`,
      'a.spec.js': `import { story } from 'vitest-story';
        it('is plain', () => {});
        story\`
          @desk
          Feature: The desk
            Background:
              Given it is open
            Scenario: Scanning
              Given these books:
                - title: Emma
                  copies: 2
              When the scanner jams
              Then it beeps
            Scenario: Waiting
              Given a queue
              Then it is unwritten
            Scenario Outline: Unknown to it
              Given <n> books
              Examples:
                | n |
                | 1 |
        \`();
        story\`
          Background:
            Given it is open
          Scenario: Alone
            Given a desk
        \`();`,
      'b.story':
        "Feature: A file\nScenario: Reading\nGiven a desk\nWhen it jams:\n  '''yaml\n  tray: 2\n  '''\nScenario: Flying\nGiven a desk\nWhen I fly",
    }));
  });

  it('gives each story its feature, and each failure its step', () => {
    expect(results.features.map(({ title, tags }) => [title, tags])).toEqual([
      ['The desk', ['desk']],
      ['a.spec.js', []],
      ['a.spec.js', []],
      ['A file', []],
    ]);
    expect(states(results)).toEqual([
      'Scanning: failed (passed passed failed blocked)',
      'Waiting: failed (passed passed failed)',
      'Unknown to it: not-run (not-run not-run)',
      'Alone: passed (not-run passed)',
      'is plain: passed ()',
      'Reading: failed (passed failed)',
      'Flying: failed (passed failed)',
    ]);
    expect(results.run.warnings).toBeUndefined();
  });

  it('keeps YAML as a doc string without its marks, and the lines of the spec', () => {
    expect(results.features[3].scenarios[0].steps[1]).toMatchObject({
      docString: 'tray: 2',
      docStringType: 'yaml',
    });
    expect(results.features[0].scenarios[0].steps.slice(0, 2)).toMatchObject([
      {
        docString: '- title: Emma\n  copies: 2',
        docStringType: 'yaml',
        location: { file: 'a.spec.js', line: 9 },
      },
      { location: { line: 12 }, error: { message: 'Paper is stuck' } },
    ]);
  });
});

describe('A tree shaped as LiveDoc makes it', () => {
  const spec = `
    const step = (name, step = {}, more = {}) => it(name, { meta: { livedoc: { kind: 'step', step, ...more } } }, () => {
      if (name.includes('jams')) throw Object.assign(new Error('Paper is stuck'), { code: '() => {\\n  jam();\\n}' });
    });
    const tables = [
      { name: 'Early', description: 'Cheap.', dataTable: [['days late', 'fee'], ['1', '0.20']] },
      { name: '', description: '', dataTable: [['days late', 'fee'], ['jams', '1.50']] },
    ];
    const outline = (sequence) => ({ title: 'Fees', description: 'By the day.', tags: ['money'], tables, example: { sequence } });
    describe('Feature: Lending\\n    @lending\\n    For **members**.', () => {
      describe('Background: Opening', () => step('given it is open'));
      describe('Scenario: Borrowing\\n      @smoke', () => {
        step('given these books\\n          | title |\\n          | Emma |', { dataTable: [['title'], ['Emma']] });
        step('  and a slip\\n          """\\n          a\\n          b\\n          """', {
          docStringRaw: 'a\\n  b',
          attachments: [{ kind: 'file', title: 'GherkinWarning', mimeType: 'text/plain', base64: 'aGk=' }],
        });
      });
      describe('Scenario: Scanning', () => { step('given a desk'); step('when it jams'); step('then it beeps'); });
      describe('Scenario: Fees', () => {
        for (const [index, days] of ['1', 'jams'].entries()) {
          describe('Example ' + (index + 1) + ': Fees', () => step('when it is ' + days + ' late', { rawTitle: 'it is <days late> late' }, { scenarioOutline: outline(index + 1) }));
        }
      });
    });
    describe('Feature: Locked', () => {
      describe('Background: Door', () => step('given the door jams'));
      describe('Scenario: Entering', () => step('when I enter'));
    });
    describe('Specification: Fees\\n    @money', () => {
      it('Rule: None on time\\n      Not a cent.', { meta: { livedoc: { kind: 'rule', rule: {} } } }, () => {});
      describe('Rule Outline: <fee> is due', () => {
        it('Example 1: 0.20 is due', { meta: { livedoc: { kind: 'ruleExample', ruleOutline: outline(1) } } }, () => {});
      });
    });`;
  let results;
  beforeAll(async () => {
    ({ results } = await run({ 'a.spec.js': spec }));
  });

  it('has each result, and blames neither the background nor the first step when it may have been either', () => {
    expect(states(results)).toEqual([
      'Borrowing: passed (passed passed passed)',
      'Scanning: failed (passed passed failed passed)',
      'Fees: passed (passed passed)',
      'Fees: failed (pending pending)',
      'Entering: failed (failed passed)',
      'None on time: passed ()',
      '0.20 is due: passed ()',
      '1.50 is due: not-run ()',
    ]);
    expect(
      results.features[0].scenarios.map(({ backgroundSteps }) => backgroundSteps[0].inferred),
    ).toEqual([undefined, true]);
  });

  it('gives a rule its timeout, and none of LiveDoc’s own meta', () => {
    const [{ timeout, meta }] = results.features[2].scenarios;
    expect([timeout, meta]).toEqual([5000, undefined]);
  });

  it('has the text, the tables and the attachments', () => {
    const [lending, , fees] = results.features;
    expect(lending).toMatchObject({
      description: 'For **members**.',
      tags: ['lending'],
      background: { title: 'Opening', status: 'passed' },
      scenarios: [
        {
          tags: ['smoke'],
          steps: [
            { keyword: 'Given', table: [['title'], ['Emma']] },
            {
              keyword: 'And',
              docString: 'a\n  b',
              attachments: [{ title: 'GherkinWarning', base64: 'aGk=' }],
            },
          ],
        },
        { errors: [expect.not.objectContaining({ details: expect.anything() })] },
      ],
      scenarioOutlines: [
        {
          keyword: 'Scenario Outline',
          description: 'By the day.',
          tags: ['money'],
          steps: [{ title: 'it is <days late> late' }],
          tables: [{ title: 'Early', description: 'Cheap.' }, { title: '' }],
          examples: [{ steps: [{ displayTitle: 'it is 1 late' }] }, { tableIndex: 1 }],
        },
      ],
    });
    expect(fees).toMatchObject({
      keyword: 'Specification',
      scenarios: [{ keyword: 'Rule', description: 'Not a cent.' }],
    });
  });
});
