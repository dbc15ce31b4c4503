import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { topicOf } from '../../helpers/paths';
import { carryOver } from '../../model/compare/carry-over';
import { countAssertions, normalizeCode } from '../../model/compare/code-tokens';
import { mergeResults } from '../../model/compare/merge';
import { snippetOf, withoutTestCode } from '../../model/snippets';
import { highlight } from '../../postreporters/html/highlight';
import { diffResults } from '../../review/compare';
import { describeChanges } from '../../views/changes';
import { RENDERERS, renderPage, textsOf } from '../support/markdown';
import { awkwardText, check, feature, resultsOf, scenario } from '../support/models';
import { replay } from '../support/replay';
import { htmlOf, markdownOf, recorded } from '../support/reports';

/** A feature of plain tests, each given as its title, its code and any other fields. */
function suite(tests, fields) {
  const location = { file: 'a.test.ts', line: 1 };
  const snippets = tests.map(([, text], index) => ({
    id: `c${index}`,
    language: 'ts',
    text,
    location,
    endLine: 1,
  }));
  const scenarios = tests.map(([title, , more], index) =>
    scenario({ id: `${title}${index}`, title, snippetId: `c${index}`, ...more }),
  );
  return feature({ id: 'f', snippets, scenarios, ...fields });
}
const runOf = (...tests) => resultsOf([suite(tests)]);

describe('A plain suite', () => {
  const results = recorded('generated');

  it('shows the code of a loop once, with a table of its rows', async () => {
    for (const page of [
      renderPage(markdownOf(results)),
      (await htmlOf(results)).querySelector('.folder'),
    ]) {
      const grid = [...page.querySelectorAll('table')].at(-1);
      const rows = [...grid.querySelectorAll('tr:not(:has([colspan]))')].map((row) =>
        textsOf(row, 'th, td:not(:has(.time))').join(' ').replace('❌', '✗').trimEnd(),
      );
      expect(rows).toEqual([' input out', "✓ '/' false", "✓ './a' true", "✗ '../a' true"]);
      expect(
        textsOf(page, 'pre').filter(
          (text) => text.trim() === 'expect(isRelative(t.input)).toBe(t.out)',
        ),
      ).toHaveLength(1);
    }
  });

  it('folds repeated titles into a count, and shows a failing one on its own', async () => {
    const titlesIn = (text) =>
      text
        .match(/[✓✗❌] ?is (?:never negative|capped)(?: × \d+)?/g)
        .map((line) => line.replace(/(.) ?/, '$1 ').replace('❌', '✗'))
        .sort();
    const html = (await htmlOf(results)).querySelector('.feature').textContent;
    for (const text of [replay(results), markdownOf(results), html])
      expect(titlesIn(text)).toEqual([
        '✓ is capped × 99',
        '✓ is never negative × 100',
        '✗ is capped',
      ]);
  });

  it('keeps an anchor in the HTML for every test and suite', async () => {
    const ids = new Set([...(await htmlOf(results)).querySelectorAll('[id]')].map(({ id }) => id));
    const nodes = results.features.flatMap((each) => [each, ...each.groups, ...each.scenarios]);
    expect([nodes.length, nodes.filter(({ id }) => !ids.has(`s-${id}`))]).toEqual([214, []]);
  });

  it("groups a file's suites under its subject", async () => {
    const suites = ['capitalize', 'chunk'].flatMap((name) =>
      ['data-first', 'data-last'].map((title) =>
        feature({ title, filename: `${name}.test.ts`, scenarios: [scenario()] }),
      ),
    );
    const alone = feature({
      title: 'data-first',
      filename: 'zip.test.ts',
      scenarios: [scenario()],
    });
    const grouped = resultsOf([...suites, alone]);
    const contents = [
      'capitalize',
      'data-first',
      'data-last',
      'chunk',
      'data-first',
      'data-last',
      'zip',
      'data-first',
    ];
    expect(textsOf(await htmlOf(grouped), 'nav a span')).toEqual(contents);
    expect(textsOf(renderPage(markdownOf(grouped)), 'h2, h3').slice(1)).toEqual(
      contents.map((name) => `✅ ${name}`),
    );
    expect(replay(grouped).match(/(?<=│ ✓ │ )\S+/g)).toEqual(['capitalize', 'chunk', 'zip']);
  });

  it.each([
    ['src/late-fees.test.ts', 'late-fees'],
    ['a.b.spec.tsx', 'a.b'],
    ['chunk.test-d.ts', 'chunk'],
    ['cart/__tests__/index.test.js', 'cart'],
    ['src/contest.ts', 'contest'],
    ['index.test.js', 'index'],
  ])('names the tests of %s "%s"', (file, subject) => {
    expect(topicOf(file)).toBe(subject);
  });

  it("shows a subject's type tests after its other tests", async () => {
    const names = ['add.test.ts', 'chunk.test-d.ts', 'chunk.test.ts', 'drop.test-d.ts'];
    const run = resultsOf(
      names.map((filename) => feature({ id: filename, filename, scenarios: [scenario()] })),
    );
    const expected = [names[0], names[2], names[1], names[3]];
    expect(textsOf(renderPage(markdownOf(run)), 'td code')).toEqual(expected);
    const { textContent } = (await htmlOf(run)).querySelector('.folder');
    expect(textContent.match(/(?:add|chunk|drop)\.test(?:-d)?\.ts/g)).toEqual(expected);
  });

  it('has no list of the slowest tests when none is slow', async () => {
    const listed = async (duration) => {
      const test = scenario();
      test.statistics.duration = duration;
      return textsOf(await htmlOf(resultsOf([feature({ scenarios: [test] })])), '.slowest li');
    };
    expect([await listed(49), await listed(50)]).toEqual([[], [expect.stringContaining('50 ms')]]);
  });

  it("has a file's path beside its subject", async () => {
    expect(replay(results)).toContain('late-fees  late-fees.test.js');
    expect(textsOf(await htmlOf(results), '.feature > .head > *').slice(0, 2)).toEqual([
      '✗late-fees 1 ms',
      'src/late-fees.test.js',
    ]);
  });

  it("sets backticks as code, and reads a title's later lines as its description", async () => {
    const titled = runOf(['returns `undefined` for a miss\n    - when empty\n    - when full', '']);
    for (const page of [
      renderPage(markdownOf(titled)),
      (await htmlOf(titled)).querySelector('.line'),
    ]) {
      expect(textsOf(page, 'code').at(-1)).toBe('undefined');
      expect(page.textContent).toContain('returns undefined for a miss');
      expect(textsOf(page, 'li').slice(-2)).toEqual(['when empty', 'when full']);
    }
    expect(markdownOf(titled)).not.toContain('&#32;');
  });

  it('has one console heading for each folder, and names a file that comes later by its path', () => {
    const files = ['x/1.test.js', 'y/2.test.js', 'x/3.test.js'].map((filename) =>
      feature({ filename, title: filename[2] }),
    );
    const text = replay({ ...resultsOf(files), features: files }, { detailLevel: 'spec+headers' });
    expect(text.match(/── \S+|\S+\.js/g)).toEqual([
      '── x/',
      '1.test.js',
      '── y/',
      '2.test.js',
      'x/3.test.js',
    ]);
  });
});

describe('Test code', () => {
  it('stays text in the HTML', () => {
    check(
      fc.property(awkwardText, fc.constantFrom('ts', 'tsx'), (code, language) => {
        const { document } = parseHTML(`<div>${highlight(code, language)}</div>`);
        expect(document.querySelector('div').textContent).toBe(code);
        expect(document.querySelectorAll('div :not(span)')).toHaveLength(0);
      }),
    );
    expect(highlight("if (a) 'b'; // c", 'ts')).toMatch(/"k">if<.*"s">'b'<.*"c">\/\/ c</);
  });

  it('stays text in Markdown, in a body and in a cell', () => {
    check(
      fc.property(awkwardText, (text) => {
        const [code, cell] = [`(${text})`, `(${text.replaceAll('\n', '')})`];
        const page = renderPage(
          markdownOf(runOf(['x', code, { data: { a: cell } }])),
          RENDERERS.micromark,
        );
        expect([textsOf(page, 'pre'), textsOf(page, 'li td code')]).toEqual([
          [`${code}\n`],
          [cell],
        ]);
      }),
      60,
    );
  });

  const three = () =>
    runOf(
      ['kept', 'keptCode()'],
      ['edited', 'newCode()'],
      ['red', 'redCode()', { status: 'failed', errors: [{ message: 'No' }] }],
    );

  it('is shown for failed and changed tests alone in a summary and a comment, and never in the console', () => {
    const results = three();
    results.run.changes = diffResults(
      runOf(['kept', 'keptCode()'], ['edited', 'oldCode()'], ['red', 'redCode()']),
      results,
    );
    for (const flavor of ['summary', 'comment']) {
      const code = textsOf(renderPage(markdownOf(results, { flavor })), 'pre .language-ts');
      expect(code).toEqual(['newCode()\n', 'redCode()\n']);
    }
    expect(replay(results)).not.toContain('Code()');
  });

  it('is the first thing that a byte budget leaves out', () => {
    const results = runOf(['a long test', 'step();\n'.repeat(100)]);
    const trimmed = markdownOf(results, { maxBytes: Buffer.byteLength(markdownOf(results)) - 1 });
    expect(trimmed).toContain('this report leaves out the test code.');
    expect(trimmed).toContain('a long test');
    expect(trimmed).not.toContain('step()');
  });

  it('is said to be missing for a test that was not paired', async () => {
    const results = runOf(['paired', 'a()'], ['unpaired', '', { snippetId: undefined }]);
    for (const text of [markdownOf(results), (await htmlOf(results)).textContent])
      expect(text).toContain('No code is shown for 1 test');
  });

  it('can be taken out of saved results', () => {
    for (const [name, code] of [
      ['generated', 'toHaveLength'],
      ['baseline', 'Math.abs(-1)'],
    ]) {
      expect(JSON.stringify(recorded(name))).toContain(code);
      expect(JSON.stringify(withoutTestCode(recorded(name)))).not.toContain(code);
    }
  });

  it('stays with its tests in a merge of packages', () => {
    const data = { id: '1', path: "'a'" };
    const packages = ['a', 'b'].map((root) =>
      resultsOf([suite([['x', root, { data }]], { setupIds: ['c0'] })], { root }),
    );
    const found = mergeResults(packages).features.map((each) => [
      snippetOf(each, each.scenarios[0].snippetId).text,
      snippetOf(each, each.setupIds[0]).text,
      each.scenarios[0].data,
    ]);
    expect(found).toEqual([
      ['a', 'a', data],
      ['b', 'b', data],
    ]);
  });

  it('that was edited does not keep its old pass in a filtered rerun', () => {
    const filtered = { status: 'pending', pendingReason: 'filtered' };
    const { features } = carryOver(
      [
        suite([
          ['same', 'a( )', filtered],
          ['edited', 'b(2)', filtered],
        ]),
      ],
      [
        suite([
          ['same', 'a()'],
          ['edited', 'b(1)'],
        ]),
      ],
    );
    expect(features[0].scenarios.map(({ status }) => status)).toEqual(['passed', 'pending']);
  });
});

describe('The diff', () => {
  it('reports changed code with its lines and its assertions, lost assertions first', () => {
    const changes = diffResults(
      runOf(
        ['grown', 'expect(a).toBe(1);'],
        ['weakened', 'expect(a).toBe(1);\nexpect(b).toBe(2);'],
        ['emptied', 'expect(1).toBe(1); expect(2).toBe(2);'],
      ),
      runOf(
        ['grown', 'expect(a).toBe(2);'],
        ['weakened', 'expect(a).toBe(1);\n// expect(b).toBe(2);'],
        ['emptied', ''],
      ),
    );
    expect(
      changes.codeChanged.map((each) => [each.title, each.assertionsBefore, each.assertionsAfter]),
    ).toEqual([
      ['emptied', 2, 0],
      ['weakened', 2, 1],
      ['grown', 1, 1],
    ]);
    expect(changes.codeChanged[1].lines.map(({ change }) => change)).toEqual([
      'same',
      'removed',
      'added',
    ]);
    expect(changes.unchanged).toBe(0);
  });

  it('reports a changed cell, and replaced set-up', () => {
    const withRow = (out) => runOf(['x', 'a()', { data: { out } }]);
    expect(diffResults(withRow('true'), withRow('false')).codeChanged[0].lines[1]).toEqual({
      change: 'added',
      text: 'out = false',
    });
    expect(
      diffResults(withSetUp(['const a = 1']), withSetUp(['const a = 2'])).codeChanged,
    ).toMatchObject([{ title: 'Set-up' }]);
  });

  /** A suite with one test. The set-up is the suite's, or with `isOwn` the test's. */
  function withSetUp(statements, { isOwn, ...fields } = {}) {
    const { snippets } = suite([['x', 'a()'], ...statements.map((text) => ['', text])]);
    const setupIds = snippets.slice(1).map(({ id }) => id);
    const test = ['x', 'a()', isOwn ? { setupIds } : {}];
    return resultsOf([suite([test], { snippets, ...(!isOwn && { setupIds }), ...fields })]);
  }
  const codeChangesOf = (before, after) =>
    diffResults(before, after).codeChanged?.map((each) => [
      each.title,
      each.assertionsBefore,
      each.assertionsAfter,
    ]);

  it('reports a hook that came or went, and no variable that did', () => {
    const hook = 'afterEach(() => expect(errors).toEqual([]))';
    expect([
      codeChangesOf(withSetUp([hook]), withSetUp([])),
      codeChangesOf(withSetUp([]), withSetUp([`vi.mock('./a')`])),
      codeChangesOf(withSetUp(['const a = 1']), withSetUp([])),
      codeChangesOf(withoutTestCode(withSetUp([hook])), withSetUp([hook])),
    ]).toEqual([[['Set-up', 1, 0]], [['Set-up', 0, 0]], undefined, undefined]);
  });

  it('reports the changed set-up of a suite that was renamed too', () => {
    const [before, after] = ['expect(v).toBe(1)', 'v'].map((code, index) =>
      withSetUp([`const check = (v) => ${code}`], { id: `f${index}`, title: `Name ${index}` }),
    );
    expect(codeChangesOf(before, after)).toEqual([['Set-up', 1, 0]]);
  });

  it('reports a change to a test’s own set-up, and a test that is now expected to fail', () => {
    const [before, after] = ['/^B$/', '/./'].map((cell) =>
      withSetUp([`it.each([...common, ${cell}])`], { isOwn: true }),
    );
    expect([
      codeChangesOf(before, after),
      codeChangesOf(runOf(['x', 'a()']), runOf(['x', 'a()', { expectedFailure: true }])),
    ]).toEqual([[['x', 0, 0]], [['x', 0, 0]]]);
  });

  it('says that code was not compared, whichever run lacks it', () => {
    const run = runOf(['x', 'a()']);
    const bare = withoutTestCode(run);
    const gap =
      ' The code of 1 test was not compared, as only one of the runs has it, or it is too long.';
    expect(
      [diffResults(run, bare), diffResults(bare, run), diffResults(run, run)].map(describeChanges),
    ).toEqual([gap, gap, ''].map((end) => `No changes; 1 unchanged.${end}`));
  });

  it('takes the same body under a new title for a rename', () => {
    const changes = diffResults(
      runOf(['old', 'a("x")'], ['gone', 'b()']),
      runOf(['new', "a('x')"], ['fresh', 'c()']),
    );
    expect(changes).toMatchObject({
      reworded: [{ title: 'new', previousTitle: 'old' }],
      added: [{ title: 'fresh' }],
      removed: [{ title: 'gone' }],
    });
  });

  it('tells namesakes apart by their code', () => {
    const changes = diffResults(runOf(['x', 'a()']), runOf(['x', 'b()'], ['x', 'a( )']));
    expect([changes.codeChanged, changes.added.map(({ id }) => id), changes.unchanged]).toEqual([
      undefined,
      ['x0'],
      1,
    ]);
  });

  it('reports no code changes against a baseline without code', () => {
    const changes = diffResults(withoutTestCode(runOf(['x', 'a()'])), runOf(['x', 'b()']));
    expect([changes.codeChanged, changes.unchanged]).toEqual([undefined, 1]);
  });

  it.each([
    [`a('x', "it's")`, "a(`x`, 'it\\'s') // why"],
    [
      'f(x => x, { a: 1.0, b: 1_000 })',
      'f(\n  (x) => x,\n  {\n    "a": 1,\n    b: 1000,\n  },\n);',
    ],
    [
      'const a = <b c="d">one two</b>\nrender(a)',
      "const a = (\n  <b c='d'>\n    one\n    two\n  </b>\n)\nrender(a)",
    ],
    ["type A = { 'x'?: number, 'y': 1 }", 'type A = { x?: number; y: 1 }'],
    ['[...await p, /a/ig]', '[...(await p), /a/gi]'],
    ['a as B | C', 'a as\n  | B\n  | C'],
    ['a.toMatchInlineSnapshot(`\n  b\n`)', 'a.toMatchInlineSnapshot(`\n    b\n  `)'],
    ['a = new B', '/* now */ a = new B();'],
  ])('sees no change from %s', (before, after) => {
    expect(normalizeCode(after, 'tsx')).toBe(normalizeCode(before, 'tsx'));
  });

  it.each([
    ['(a + b) * c', 'a + b * c'],
    ["f('a b')", "f('a  b')"],
    ["f('1')", 'f(1)'],
    ['f([a, ,])', 'f([a])'],
    ['f((a, b))', 'f(a, b)'],
    ['f(() => ({ id: 1 }))', 'f(() => { id: 1 })'],
    ['f(`a\n  b`)', 'f(`a\nb`)'],
    ['f(g())', 'f(g)'],
    ["f('// a')", "f('// b')"],
    ["x ? 'a' : b", 'x ? a : b'],
  ])('sees a change from %s to %s', (before, after) => {
    expect(normalizeCode(after, 'ts')).not.toBe(normalizeCode(before, 'ts'));
  });

  it.each([
    ['expect(a).toEqual(expect.any(B)); expect.soft(c).toBe("expect(d)");', 2],
    ['assert(a); assert.equal(b, c); expectTypeOf<D>().toBeString(); assertType(e);', 4],
    ['const expected = 1; expect.assertions(1);', 0],
  ])('counts the assertions in %s', (code, count) => {
    expect(countAssertions(code, 'ts')).toBe(count);
  });
});
