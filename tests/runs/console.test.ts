import { execFileSync } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'string-width';
import { describe, expect, it } from 'vitest';
import {
  ANY_VITEST,
  config,
  configWith,
  Project,
  run,
  SHARED_WORKER,
  scenariosOf,
} from '../support/project';

const SPEC = {
  'specs/pay/card.test.js': `describe('Feature: Paying\\n@billing\\nCards only.', () => {
  describe('Background:', () => { it('Given a till', () => {}) });
  describe('Scenario: Declined', () => {
    it('Given a basket of "2"\\n| item | price |\\n| tea | 1.50 |', () => {});
    it('Then the slip reads\\n"""\\nNo\\n"""', () => {
      expect('Yes').toBe('No');
    });
  });
  describe('Scenario Outline: Tips\\nExamples:\\n| tip |\\n| 1 |\\n| 20 |', () => {
    describe('Example: a', () => { it('When I tip 1', () => {}) });
    describe.skip('Example: b', () => { it('When I tip 20', () => {}) });
  });
});`,
};

const withoutTimes = (text) =>
  text.replace(/ +[\d.]+ m?s\b/g, ' TIME').replace(/Vitest \d\S+/, 'Vitest');

/** One run with a reporter for each set of options, each keeping a copy of what it printed. */
async function printWith(files, optionSets, env) {
  const reporters = optionSets.map(
    (options, index) =>
      `new docs.LiveDocSpec(${JSON.stringify({ ...options, output: `out/${index}.txt` })})`,
  );
  const { project } = await run(
    { ...files, 'vitest.config.js': configWith(reporters.join(), '', SHARED_WORKER) },
    [],
    env,
  );
  return optionSets.map((_, index) => project.read(`out/${index}.txt`));
}

describe('The console', () => {
  it('prints the specification, then the table, the failures and the verdict', async () => {
    const { stdout } = await run(SPEC, [], { COLUMNS: '60' });
    const [story, table, failures, summary] = withoutTimes(stdout).split(
      /(?=── (?:Summary|Failures|In brief))/,
    );
    expect(story + failures).toMatchInlineSnapshot(`
      "
      shop  Vitest

      ── specs/pay/ ──────────────────────────────────────────────

      Feature: Paying  @billing  card.test.js
        Cards only.

        ✓ Background:
          ✓ Given a till

        ✗ Scenario: Declined
          ✓ Given a basket of "2"
              ┌──────┬───────┐
              │ item │ price │
              ├──────┼───────┤
              │ tea  │  1.50 │
              └──────┴───────┘
          ✗  Then the slip reads
              """
              No
              """

        Scenario Outline: Tips
          When I tip <tip>
          Examples:
          ┌───┬─────┬───────────┐
          │   │ tip │           │
          ├───┼─────┼───────────┤
          │ ✓ │   1 │           │
          │ ○ │  20 │ (skipped) │
          └───┴─────┴───────────┘

      ── Failures ────────────────────────────────────────────────

      ✗ Paying › Declined  specs/pay/card.test.js

        at step: Then the slip reads
        AssertionError: expected 'Yes' to be 'No' // Object.is
        equality

        Expected: "No"
        Received: "Yes"

          4 |   it('Given a basket of "2"\\n| item | price |\\n| ...
          5 |   it('Then the slip reads\\n"""\\nNo\\n"""', () => {
        > 6 |     expect('Yes').toBe('No');
            |                   ^
          7 |   });
          8 | });
        at specs/pay/card.test.js:6:21

        To run it again:
        npx vitest run specs/pay/card.test.js -t \\
          'Background:|Scenario: Declined'

      "
    `);
    expect(table).toMatch(/│ ✗ │ Paying +│ 1 │ 1 │ 1 │ TIME │/);
    expect(summary).toContain('✗ Paying › Declined: AssertionError: expected');
    expect(summary).toContain(
      '✗ Failed: 1 failed, 1 passed, 1 pending\n  3 scenarios in 1 feature · 1 of 1 file failed · TIME\n',
    );
  });

  it('follows each detailLevel flag, and only silent hides failures', ANY_VITEST, async () => {
    const levels = [
      'spec',
      'list',
      'summary',
      'spec+headers',
      'summary+headers',
      'auto',
      'silent+spec',
    ];
    const prints = await printWith(
      SPEC,
      levels.map((detailLevel) => ({ detailLevel, removeHeaderText: 'specs/' })),
    );
    const parts = {
      steps: '✓ Given a basket',
      scenarios: '✗ Scenario: Declined',
      table: '│ Feature',
      folders: / pay\/ /,
      failures: 'AssertionError',
    };
    const found = prints.map((text) =>
      Object.keys(parts)
        .filter((part) => text.match(parts[part]))
        .join(' '),
    );
    expect(found).toEqual([
      'steps scenarios failures',
      'scenarios failures',
      'table failures',
      'steps scenarios folders failures',
      'table folders failures',
      'steps scenarios failures',
      '',
    ]);
    expect(prints.at(-1)).toBe('');
  });

  it('gives a large run a summary under auto', async () => {
    const many = `for (let n = 0; n < 60; n++) it('case ' + n, () => {})`;
    const [print] = await printWith({ 'a.test.js': many, 'b.test.js': many }, [
      { detailLevel: 'auto' },
    ]);
    expect(print).toContain('│ Feature');
    expect(print).not.toContain('case 1');
  });

  it('takes its marks from the theme', ANY_VITEST, async () => {
    const [ascii, custom] = await printWith(SPEC, [
      { theme: 'ascii' },
      { theme: { extends: 'high-contrast', symbols: { failed: 'NO' } } },
    ]);
    expect(ascii).toMatch(/^[ -~\n]+$/);
    expect(ascii).toContain('x Scenario: Declined');
    expect(custom).toContain('NO Scenario: Declined');
  });

  it.each([
    [{}, { FORCE_COLOR: '1' }, true],
    [{ colors: false }, { FORCE_COLOR: '1' }, false],
    [{ colors: true }, { NO_COLOR: '1' }, true],
  ])('with %j and %j, has colour: %s', ANY_VITEST, async (options, env, hasColour) => {
    const { stdout, project } = await run(
      { ...SPEC, 'vitest.config.js': config({ ...options, output: 'copy.txt' }) },
      [],
      env,
    );
    expect(stdout.includes('\u001b[')).toBe(hasColour);
    expect(stripVTControlCharacters(stdout).split('  Wrote')[0]).toBe(project.read('copy.txt'));
  });

  it('fits 60 columns, loses nothing, and lets no text move the cursor', ANY_VITEST, async () => {
    const long = '0123456789'.repeat(20);
    const { stdout } = await run(
      {
        [`${'folder/'.repeat(12)}a.test.js`]: `describe('Feature: ${'長い名前'.repeat(20)}\\n@${'t'.repeat(90)}\\n${'prose '.repeat(30)}', () => {
          describe('Scenario: \\u001b]8;;http://a.b\\u0007${'linked '.repeat(15)}\\u001b]8;;\\u0007 \\u001b[2J\\b', () => {
            it('Given "${long}"\\n| 日本語 | 👨‍👩‍👧 | abc |\\n| ${'語'.repeat(40)} | ${'🫠'.repeat(30)} | x |', () => console.log('${long}\\r'));
            it('Then wide\\n${`|${' column |'.repeat(15)}\\n`.repeat(2)}', () => expect('${long}').toBe('日本語'));
          });
          let nest = () => it('at the bottom of it all', () => {});
          for (let depth = 0; depth < 40; depth++) { const inner = nest; nest = () => describe('level', inner) }
          nest();
        })`,
      },
      [],
      { COLUMNS: '60', FORCE_COLOR: '1' },
    );
    const plain = stripVTControlCharacters(stdout);
    const tableLines = plain
      .split('\n')
      .filter((line) => /[語🫠]/u.test(line) && line.endsWith('│'));
    expect(stdout.split('\n').filter((line) => stringWidth(line) > 60)).toEqual([]);
    expect(new Set(tableLines.map((line) => stringWidth(line))).size).toBe(1);
    expect(plain.match(/🫠/gu).length).toBeGreaterThanOrEqual(30);
    expect(plain.replace(/\s/g, '')).toContain(`Given"${long}"`);
    expect(plain).toContain('␛[2J␈');
    for (const control of ['\u001b[2J', '\b', '\r']) expect(stdout).not.toContain(control);
  });

  it('gives each failure a command that reruns just that', async () => {
    const project = new Project({
      'vitest.config.js': undefined,
      'other.config.js': config(),
      "it's a (file).test.js": `describe('cart', () => {
        describe('a', () => { it('same', () => { throw 1 }) });
        describe('b', () => { it('same', () => {}); it("-costs $5 (it's \`a\` \\"lot\\") ${'long '.repeat(12)}", () => { throw 2 }) });
      });
      describe('Feature: x\\n@tag', () => {
        describe('Background:', () => { it('Given a', () => {}) });
        describe('Scenario: pay\\nwith a card', () => { it('When b', () => {}); it('Then c', () => { throw 3 }) });
        describe('Scenario: pay twice', () => { it('When b', () => {}) });
      })`,
    });
    const { stdout } = await project.run(['--config', 'other.config.js'], { COLUMNS: '60' });
    const commands = [...stdout.matchAll(/npx vitest run((?:.*\\\n)*.*)/g)].map(([, rest]) => rest);
    const reran = [];
    for (const command of commands) {
      const args = execFileSync('sh', ['-c', `printf '%s\\n' ${command}`], { encoding: 'utf8' })
        .slice(0, -1)
        .split('\n');
      const ran = scenariosOf((await project.run(args)).results).filter(
        (node) => node.status !== 'pending',
      );
      reran.push(
        ran.map((node) => [
          node.errors[0]?.message,
          ...[...node.backgroundSteps, ...node.steps].map((step) => step.status),
        ]),
      );
    }
    expect(reran).toEqual([[['1']], [['2']], [['3', 'passed', 'passed', 'failed']]]);
  });

  it('still writes the reports when its pipe is closed', async () => {
    const project = new Project({ 'a.test.js': `it('works', () => {})` });
    const { child, ended } = project.start('vitest/vitest.mjs', ['run']);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
    expect(project.results().status).toBe('passed');
    for (const name of ['report.md', 'index.html'])
      expect(project.read(`living-docs/${name}`), name).toContain('works');
  });

  it('counts snapshots', async () => {
    const { stdout } = await run({
      'a.test.js': `it('a', () => { expect(1).toMatchSnapshot(); expect(2).toMatchSnapshot() })`,
      '__snapshots__/a.test.js.snap':
        '// Vitest Snapshot v1\nexports[`a 1`] = `1`;\nexports[`gone 1`] = `1`;',
    });
    expect(stdout).toContain('Snapshots: 1 matched, 1 written, 1 obsolete');
  });
});

describe('The tests’ own output', () => {
  // The words are joined at run time, so that a code frame is not mistaken for output.
  const files = {
    'a.test.js': `console.log('say:' + 'import');
      describe('suite', () => {
        beforeAll(() => console.log('say:' + 'before'));
        afterAll(() => console.log('say:' + 'after'));
        it('passes', () => console.log('say:' + 'passing'));
        it('fails', () => { console.error('say:' + 'failing'); throw 1 });
      })`,
  };
  const said = (text) => [...text.matchAll(/^ *│ say:(\w+)/gm)].map(([, word]) => word);

  it('is shown once and in order, at any detail level', async () => {
    const prints = await printWith(files, [
      {},
      { detailLevel: 'list' },
      { detailLevel: 'summary' },
    ]);
    for (const print of prints)
      expect(said(print)).toEqual(['import', 'before', 'passing', 'failing', 'after']);
  });

  it('is dropped from every report by --silent', async () => {
    const { stdout, project } = await run(files, ['--silent']);
    const reports = [stdout, ...Object.values(project.tree('living-docs'))];
    expect(reports.map((text) => [text.includes('passes'), text.match(/say:\w+/g)])).toEqual(
      Array(4).fill([true, null]),
    );
  });

  it('is kept only for failures by --silent=passed-only', async () => {
    const { stdout } = await run(files, ['--silent=passed-only']);
    expect(said(stdout).sort()).toEqual(['after', 'before', 'failing', 'import']);
  });

  it('goes through onConsoleLog', async () => {
    const filter = `export default { test: { globals: true, reporters: ['vitest-living-docs/reporter'],
      onConsoleLog: (text, stream, entity) => stream === 'stderr' || entity.name === 'passes' } }`;
    const { stdout } = await run({ ...files, 'vitest.config.js': filter });
    expect(said(stdout)).toEqual(['passing', 'failing']);
  });
});
