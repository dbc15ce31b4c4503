import { chmodSync, readFileSync, statSync } from 'node:fs';
import { compile } from '@mdx-js/mdx';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fillRegion, findRegions } from '../../cli/embed/regions';
import { renderExcerpt } from '../../postreporters/markdown/render-excerpt';
import { viewExcerpts } from '../../views/excerpts/excerpt';
import { cli } from '../support/cli';
import { Folder } from '../support/folder';
import { awkwardText, check, feature, resultsOf, scenario, step } from '../support/models';
import { recorded } from '../support/reports';

const region = (name, text = '') => `<!-- living-docs: ${name} -->\n${text}<!-- /living-docs -->\n`;

/** `edit` changes the recorded run before it is saved. */
function embedIn(files, edit = () => {}) {
  const results = recorded('reference');
  edit(results, (title) =>
    results.features.flatMap(({ scenarios }) => scenarios).find((each) => each.title === title),
  );
  const folder = new Folder({ ...files, 'results.json': JSON.stringify(results) });
  const embed = (...flags) => {
    const { code, text } = cli(
      'embed',
      ...Object.keys(files).map((name) => folder.path(name)),
      '--results',
      folder.path('results.json'),
      ...flags,
    );
    return { code, text: text.replaceAll(`${folder.dir}/`, '') };
  };
  return { folder, embed };
}

function filled(name) {
  const { folder, embed } = embedIn({ 'a.md': region(name) });
  expect(embed().code).toBe(0);
  return folder.read('a.md').split('\n').slice(2, -3).join('\n');
}

const fenced = (...lines) => ['```js', ...lines, '```'].join('\n');
const IMPORT = "import { split } from 'shop';";

describe('A region shows', () => {
  it('a test with its import, the set-up that it uses, and what it checked', () => {
    expect(filled('halves')).toBe(
      fenced(
        IMPORT,
        '',
        'const bill = 10;',
        '',
        '// Two pay by default.',
        'split(bill);  // => [5, 5]',
        'expect(split(bill)).toHaveLength(2);',
      ),
    );
  });

  it('what a hook did before the test, and none of its clean-up', () => {
    expect(filled('Cart: "the basket" > refuses')).toBe(
      fenced(
        "import { Cart } from './src/cart.js';",
        '',
        'let cart;',
        'cart = new Cart();',
        '',
        "cart.add('thé'); cart.items;  // => ['thé']",
      ),
    );
  });

  it('a table by its title as written, with each row’s values put in', () => {
    expect(filled('split > shares by %i')).toBe(
      fenced(IMPORT, '', 'split(10, 4);  // => [3, 3, 2, 2]', 'split(10, 1);  // => [10]'),
    );
  });

  it('a subject before the suite of its name', () => {
    expect(filled('split')).toMatch(
      /function split\(cents, ways = 2\).*Splits a bill.*split\(10, 0\); +\/\/ throws 'nobody to pay'/s,
    );
  });

  it('a suite without its skipped test, and no value that may not have been checked', () => {
    const text = filled('money.test.js > split');
    expect(text).toContain('**with {nobody} & \\<no one> › refuses**');
    expect(text).not.toContain('warns');
    expect(text).toContain("expect(split(1)).toBe('never checked');");
  });

  it('a scenario with its background, and no heading', () => {
    const text = filled('Paying › Two friends');
    expect(text).toMatch(
      /^\*\*Background: A bill\*\*.*a bill of.*\*\*Scenario: Two friends\*\*.*\| Ada \| 5/s,
    );
    expect(text).not.toMatch(/^#|Alone/m);
  });
});

describe('A file', () => {
  const AROUND = `é\n\n\`\`\`\n${region('in a fence')}\`\`\`\n\n    <!-- living-docs: indented -->\n\n\`<!-- /living-docs -->\`\n\n`;
  const textWith = (content) =>
    `${AROUND}${region('Cart: "the basket" > refuses', content)}the end`;

  it.each([
    ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Latin-1 with CR', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1')],
  ])('in %s keeps its mode, and every byte outside the region', (_, encode) => {
    const { folder, embed } = embedIn({ 'a.md': encode(textWith('old\n')) });
    chmodSync(folder.path('a.md'), 0o640);
    expect(embed()).toEqual({ code: 0, text: 'Updated 1 region in 1 file.\n' });
    expect(readFileSync(folder.path('a.md'))).toEqual(
      encode(textWith(`\n${filled('Cart: "the basket" > refuses')}\n\n`)),
    );
    expect(statSync(folder.path('a.md')).mode & 0o777).toBe(0o640);
  });

  it('is shown as stale by --check and left alone, and is up to date once filled', () => {
    const text = `- item\n\n${region('money.test.js', 'old\n').replace(/^(?=.)/gm, '  ')}`;
    const { folder, embed } = embedIn({ 'a.md': text });
    expect(embed('--check')).toEqual({
      code: 1,
      text: expect.stringMatching(/- {2}old\n.*\+ {2}```js.*Out of date: 1 region/s),
    });
    expect(folder.read('a.md')).toBe(text);
    expect([embed().code, embed('--check').code]).toEqual([0, 0]);
  });

  it('in MDX has its own comments, and still compiles', async () => {
    const { folder, embed } = embedIn({
      'a.mdx': '{/* living-docs: money.test.js */}\n{/* /living-docs */}\n',
    });
    expect([embed().code, embed('--check').code]).toEqual([0, 0]);
    expect(String(await compile(folder.read('a.mdx')))).toContain('with {nobody}');
  });

  it('keeps one region, whatever a scenario in it says', () => {
    const text = fc
      .array(
        fc.oneof(
          awkwardText,
          fc.constantFrom(
            '<!-- /living-docs -->',
            '{/* /living-docs */}',
            '```',
            '~~~',
            '\n',
            '\r',
            '<pre>',
          ),
        ),
        { maxLength: 5 },
      )
      .map((parts) => parts.join('\n'));
    check(
      fc.property(text, fc.boolean(), fc.constantFrom('', '> '), (awkward, isMdx, prefix) => {
        const steps = [
          step(awkward, {
            docString: awkward,
            table: [[awkward]],
            valueSpans: [[0, awkward.length]],
          }),
        ];
        const results = resultsOf([
          feature({
            scenarios: [
              scenario({ keyword: 'Scenario', title: awkward, description: awkward, steps }),
            ],
          }),
        ]);
        const markdown = renderExcerpt(
          viewExcerpts(results)('a.test.ts', true).excerpt,
          isMdx ? 'mdx' : 'github',
          () => undefined,
        );
        const content = fillRegion({ prefix, lineEnd: '\n' }, markdown);
        const whole = `${prefix}<!-- living-docs: a -->\n${content}${prefix}<!-- /living-docs -->`;
        const { regions, problems } = findRegions(whole, isMdx);
        expect([regions.map(({ start, end }) => whole.slice(start, end)), problems]).toEqual([
          [content],
          [],
        ]);
      }),
    );
  });
});

it.each([
  [
    region('halfes'),
    'b.md:1: "halfes": No test, suite or subject has this name. The nearest are:\n  halves',
  ],
  [
    region('refuses'),
    'Choose one:\n  with {nobody} & <no one> > refuses\n  Cart: "the basket" > refuses',
  ],
  [`\n${region('warns')}`, 'b.md:2: "warns": "warns" was skipped'],
  [region('split'), '"shares by 4" failed'],
  [`<!-- living-docs: halves -->\nmine\n\n${region('halves')}`, 'b.md:1: The region is not closed'],
  ['<!-- /living-docs -->', 'b.md:1: No region is open'],
  ['see <!-- living-docs: halves -->', 'alone on its line'],
])('writes no file for %j', (text, problem) => {
  const { folder, embed } = embedIn({ 'a.md': region('halves'), 'b.md': text }, (_, test) => {
    test('shares by 4').status = 'failed';
  });
  expect(embed()).toEqual({ code: 2, text: expect.stringContaining(problem) });
  expect([folder.read('a.md'), folder.read('b.md')]).toEqual([region('halves'), text]);
});

it('keeps the regions of what a partial run left out, with a note for each', () => {
  const text = ['halves', 'in another file', 'Cart']
    .map((name) => region(name, 'old\n'))
    .join('\n');
  const { folder, embed } = embedIn({ 'a.md': text }, ({ run }, test) => {
    Object.assign(run, { partial: true, partialCauses: ['files', 'names'] });
    Object.assign(test('halves'), { status: 'pending', pendingReason: 'filtered' });
  });
  const { code, text: printed } = embed();
  expect([code, printed.match(/^a.md:\d+(?=: .*stays as it is)/gm)]).toEqual([
    0,
    ['a.md:1', 'a.md:5', 'a.md:9'],
  ]);
  expect(folder.read('a.md')).toBe(text);
});
