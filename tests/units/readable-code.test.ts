import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withoutIndirectCode } from '../../model/snippets';
import { Markup } from '../../postreporters/markdown/markup/markup';
import { renderFeature } from '../../postreporters/markdown/sections/render-feature';
import { maskSection } from '../../reporter/secrets/mask-nodes';
import { readEntries } from '../../source/snapshots/snapshot-text';
import { foldArrangement } from '../../views/arrangement';
import { viewFeature } from '../../views/feature';
import { viewOfPages } from '../../views/options';
import { viewTitle } from '../../views/title';
import { renderPage, textsOf } from '../support/markdown';
import { check, feature, resultsOf, scenario, section } from '../support/models';
import { htmlOf, markdownOf } from '../support/reports';

const snippet = (id, text, file = 'a.test.ts') => ({
  id,
  language: 'ts',
  text,
  location: { file, line: 7 },
  endLine: 7,
});
const lines = (count, line = '  1,') => Array(count).fill(line).join('\n');
const array = (name, size = 16) => `const ${name} = [\n${lines(size)}\n];`;
const withBody = (text, fields) =>
  feature({ snippets: [snippet('c', text)], scenarios: [scenario({ snippetId: 'c', ...fields })] });

async function bothOf(...features) {
  const results = resultsOf(features);
  return [renderPage(markdownOf(results)), (await htmlOf(results)).querySelector('main')];
}
const codeIn = (page, selector = 'pre') => textsOf(page, selector).map((text) => text.trim());

function pageOf(node, reference, options) {
  const md = new Markup({ flavor: 'github', links: { root: '.' }, isFrozen: !reference });
  const shown = reference ? node : withoutIndirectCode(node);
  return renderFeature(viewFeature(shown, { ...viewOfPages(true, reference), ...options }), 1, md);
}

describe('A long test', () => {
  const outline = (code) => foldArrangement(code, 'ts').map(({ text, summary }) => summary ?? text);
  const checked = 'const sum = add(items);\nexpect(sum).toBe(16);';

  it('folds only its arrangement, but whole on a page without the reference', async () => {
    const node = withBody(`${array('items')}\n${checked}`);
    for (const page of await bothOf(node)) {
      expect(codeIn(page)).toEqual([array('items'), checked]);
      expect(codeIn(page, 'details pre')).toEqual([array('items')]);
    }
    expect(pageOf(node, false)).toContain('<summary>Code, 20 lines</summary>');
  });

  it('shows a call that is far above the assertion of its result', () => {
    const end = 'const first = all[0];\nexpect(first).toEqual(wanted);';
    expect(outline(`const all = list();\n${array('wanted')}\n${end}`)).toEqual([
      'const all = list();',
      '18 lines with wanted',
      end,
    ]);
  });

  it('folds the arrangement inside a block, and the end of a long expected value', () => {
    const inside = `${array('items', 30)}\n${checked}`;
    expect(outline(`try {\n${inside}\n} finally { end(); }`)).toEqual([
      'try {',
      '32 lines with items',
      `${checked}\n} finally { end(); }`,
    ]);
    expect(outline(`expect(list()).toEqual([\n${lines(30)}\n]);`)).toEqual([
      `expect(list()).toEqual([\n${lines(8)}`,
      '22 more lines',
      ']);',
    ]);
  });

  it('loses and moves no line, whatever the code', () => {
    const piece = fc.constantFrom(
      '\n',
      '\n',
      '\r\n',
      lines(26),
      'expect(a)',
      'a = b.c(',
      '{',
      '}',
      ')',
      '`',
      '/*',
      '<p>',
      '// x',
    );
    check(
      fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
        const code = pieces.join('');
        expect(
          foldArrangement(code, 'tsx')
            .map(({ text }) => text)
            .join('\n'),
        ).toBe(code);
      }),
    );
  });
});

describe('Set-up', () => {
  it('has what the tests name first, and folds the rest when it is long', async () => {
    const hook = `beforeEach(() => {\n${lines(16, '  reset(db);')}\n});`;
    const texts = ['const db = open();', hook, 'const rate = 2;', 'const price = 5 * rate;'];
    const node = withBody('expect(price).toBe(10);');
    node.snippets.push(...texts.map((text, index) => snippet(`s${index}`, text)));
    node.setupIds = ['s0', 's1', 's2', 's3'];
    for (const page of await bothOf(node)) {
      expect(codeIn(page)[0]).toBe('const rate = 2;\nconst price = 5 * rate;');
      expect(codeIn(page, 'details pre')).toEqual([`const db = open();\n\n${hook}`]);
    }
    expect(codeIn(renderPage(pageOf(node, false)))[0]).toMatch(/^const db/);
  });
});

describe('A test with no code', () => {
  it('says so beside tests that have theirs, unless it is a todo', async () => {
    const others = () => [
      scenario({ title: 'lost' }),
      scenario({ title: 'described', description: 'Why.' }),
      scenario({ title: 'later', status: 'pending', pendingReason: 'todo' }),
    ];
    const notes = (page) => page.textContent.split('its code was not found').length - 1;
    const lost = feature({ filename: 'b.test.ts', title: 'b', scenarios: others() });
    expect((await bothOf(withBody('a()'), lost)).map(notes)).toEqual([2, 2]);
    expect((await bothOf(lost)).map(notes)).toEqual([0, 0]);
  });
});

describe('Titles', () => {
  it.each([
    ['billing/index.test.ts', 'billing', 'billing'],
    ['shop/billing/__tests__/index.test.ts', 'Billing', 'shop/Billing'],
    ['billing/index.test.ts', 'invoices', 'billing/invoices'],
  ])('name %s, with the suite %s, as %s in the tree', async (filename, title, name) => {
    const page = await htmlOf(
      resultsOf([withBody('a()'), feature({ filename, title, scenarios: [scenario()] })]),
    );
    expect(textsOf(page, 'nav a > span').at(-1)).toBe(name);
  });

  it.each([
    'if (a) {\n  b();\n}',
    'const a = 1;\nconst b = `*a*`;',
    'list\n  .map(f)',
    '<ul>\n  <li>a</li>\n</ul>',
  ])('keep the code %j whole', async (title) => {
    const node = withBody('a()', { title });
    for (const page of await bothOf(node)) expect(textsOf(page, 'code')).toContain(title);
    expect(textsOf(renderPage(pageOf(node, false)), 'code')).not.toContain(title);
  });

  it.each([
    'adds tax (at 5%)\nas the law says (see the act)',
    'calls save()\nwhen it is asked;\nand only then',
    'rounds,\nthen adds',
  ])('keep the description of the prose %j', (title) => {
    const [text, ...rest] = title.split('\n');
    expect(viewTitle({ keyword: '', title }, viewOfPages(true, true))).toEqual({
      keyword: '',
      text,
      description: rest.join('\n'),
    });
  });

  it.each([
    ['link("https://a.test/", "b")', 'https://a.test/'],
    ["link('https://a.test/','b')", 'https://a.test/'],
    ['opens it (see www.a.test/b?c=1).', 'www.a.test/b?c=1'],
    ['opens https://a.test/b_(c), too', 'https://a.test/b_(c)'],
  ])(
    'end the address in %s before its punctuation, but not on a page without the reference',
    (title, address) => {
      const [now, before] = [true, false].map((reference) =>
        renderPage(pageOf(feature({ title }), reference)),
      );
      expect([textsOf(now, 'h1'), textsOf(now, 'h1 code')]).toEqual([[title], [address]]);
      expect(textsOf(before, 'h1 code')[0].length).toBeGreaterThan(address.length);
    },
  );
});

describe("A helper's code", () => {
  const [body, setUp] = ['expect(store.size).toBe(0);', 'const store = make();'];
  const user = (filename, fields) =>
    feature({
      filename,
      title: filename,
      snippets: [snippet('c', body, 'contract.ts'), snippet('s', setUp, 'contract.ts')],
      setupIds: ['s'],
      scenarios: [scenario({ title: 'is empty', snippetId: 'c', isIndirect: true, ...fields })],
    });
  const deadLinks = (page) =>
    [...page.querySelectorAll('a[href^="#"]')]
      .map((link) => link.getAttribute('href').slice(1))
      .filter((id) => !page.querySelector(`[id="${id}"]`));
  const linksIn = (page) =>
    textsOf(page, 'a[href^="#"]').filter((text) => text === 'contract.ts:7');

  it.each([{}, { description: 'Why.' }, { data: { n: '1' } }])(
    'is shown once, with a link that lands from each other use: %j',
    async (fields) => {
      for (const page of await bothOf(
        user('a/b.test.ts', fields),
        user('b.test.ts', fields),
        user('c.test.ts', fields),
      )) {
        expect(codeIn(page)).toEqual([setUp, body]);
        expect([linksIn(page).length, deadLinks(page)]).toEqual([4, []]);
      }
    },
  );

  it('is shown at the first failed test in a comment', () => {
    const failed = { status: 'failed' };
    const results = resultsOf([
      user('a.test.ts'),
      user('b.test.ts', failed),
      user('c.test.ts', failed),
    ]);
    const page = renderPage(markdownOf(results, { flavor: 'comment' }));
    expect([codeIn(page), linksIn(page).length, deadLinks(page)]).toEqual([[body], 1, []]);
  });

  it('is on a committed page only with the reference', () => {
    const pages = [true, false].map((reference) => pageOf(user('a.test.ts'), reference));
    expect(pages.map((page) => page.includes(body))).toEqual([true, false]);
  });
});

describe('A node that is linked to', () => {
  it('has one anchor in Markdown, also as a row, a repeat or a folded group', () => {
    const groups = [1, 2].map(() =>
      section({ title: 'g', location: { file: 'a.test.ts', line: 1 } }),
    );
    const scenarios = [
      ...groups.map(({ id }) => scenario({ groupId: id })),
      ...['1', '2', '2'].map((n) => scenario({ title: 'row', snippetId: 'c', data: { n } })),
      ...['p', 'q'].map((title) => scenario({ title, snippetId: 'd' })),
      scenario({ description: 'Why.' }),
    ];
    const nodes = [...groups, ...scenarios];
    const node = feature({
      groups,
      scenarios,
      snippets: [snippet('c', 'c()'), snippet('d', 'd()')],
    });
    const page = renderPage(pageOf(node, true, { linkedIds: new Set(nodes.map(({ id }) => id)) }));
    const md = new Markup({ flavor: 'github', links: { root: '.' } });
    expect([...page.querySelectorAll('a[id]')].map(({ id }) => id).sort()).toEqual(
      nodes.map((each) => md.anchorOf(each)).sort(),
    );
  });
});

describe('A stored snapshot', () => {
  const stored = (text, hint) => ({ snapshots: [{ file: 'a.snap', text, hint }] });

  it('stands with its own row, and is folded when it is long', async () => {
    const scenarios = [stored('<b>short</b>'), stored(lines(20, 'x'), '<i>*all*')].map((fields) =>
      scenario({ snippetId: 'c', data: { n: '1' }, ...fields }),
    );
    const node = feature({ scenarios, snippets: [snippet('c', 'c()')] });
    for (const page of await bothOf(node)) {
      expect(codeIn(page)).toEqual(['c()', '<b>short</b>', lines(20, 'x')]);
      expect(textsOf(page, 'summary')).toContain('Snapshot "<i>*all*", 20 lines');
    }
    for (const text of [pageOf(node, false), markdownOf(resultsOf([node]), { flavor: 'comment' })])
      expect(text).not.toContain('Snapshot');
  });

  it('is masked again for a secret that became known late', () => {
    const node = scenario(stored('late', 'late'));
    const hide = (text) => text.replace('late', '*');
    maskSection(node, { scope: { secrets: { isOn: true } }, output: hide, title: hide });
    expect(node.snapshots).toEqual(stored('*', '*').snapshots);
  });

  it.each(['exports[`b 1`] = run();', `exports[\`b 1\`] = \`\${run()}\`;`, '<<<<<<< HEAD'])(
    'is not read from a file that holds %s',
    (more) => {
      const text = 'exports[`a 1`] = `1`;\n';
      expect([text, text + more].map((each) => readEntries(each).length)).toEqual([1, 0]);
    },
  );
});
