import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runCli } from '../../cli/run-cli';
import { mergeResults } from '../../model';
import { HtmlReporter, MarkdownPagesReporter, MarkdownReporter } from '../../postreporters';
import { firstSentence } from '../../postreporters/html/readmes';
import { downloadName, harmlessName, identifyMedia } from '../../postreporters/media/media-types';
import { isRightToLeft } from '../../views/direction';
import { findMeantBreaks } from '../../views/line-breaks';
import { viewTable } from '../../views/table';
import { Folder } from '../support/folder';
import { RENDERERS, renderPage, textsOf } from '../support/markdown';
import { awkwardText, check, feature, resultsOf, scenario, step } from '../support/models';
import { replay } from '../support/replay';
import { htmlOf, markdownOf } from '../support/reports';

const STORY = 'In order to get paid\nAs a shopkeeper\nI want to send invoices';
const described = (description, run) =>
  resultsOf(
    [feature({ id: 'f', filename: 'specs/pay/a.feature', description, scenarios: [scenario()] })],
    run,
  );
const withStep = (text, fields) =>
  resultsOf([
    feature({
      id: 'f',
      scenarios: [scenario({ keyword: 'Scenario', steps: [step(text, fields)] })],
    }),
  ]);
const cellsOf = (text) => text.split(' / ').map((row) => row.split(', '));

function pagesOf(folder, results, settings, options) {
  new MarkdownPagesReporter({ dir: 'docs/spec', ...settings }).execute(results, {
    root: folder.dir,
    ...options,
  });
  return folder.tree('docs/spec');
}

describe('The lines of a description', () => {
  it.each([
    STORY,
    'as a guest\ni want to look around\nso that I can decide',
    `As a customer who has been with the shop for a very long time indeed, and who pays\nI want a discount`,
    'Als Kunde\nMöchte ich bezahlen\nDamit ich gehen kann',
    'Owner: billing\nSince: 2029',
  ])('are kept in %j', (text) => {
    expect(findMeantBreaks(text.split('\n')).slice(1)).not.toContain(false);
  });

  it.each([
    'A fee is charged\nfor each late day.',
    'A missing value is treated\nas a string.',
    'Fees are charged in\nEuro.',
    'A member who returns a book late pays a fee, which is worked out for each day by\nSunday at the latest.',
  ])('flow in %j', (text) => {
    expect(findMeantBreaks(text.split('\n'))).toEqual([false, false]);
  });

  it.each(['github', 'comment', 'summary'])(
    'break once each in %s Markdown, in a list too',
    (flavor) => {
      const markdown = markdownOf(described(`${STORY}\n\n- ${STORY}\n\nIt wraps\nhere.`), {
        flavor,
      });
      expect(markdown.match(/<br \/>\n?/g)).toEqual(
        Array(4).fill(flavor === 'github' ? '<br />\n' : '<br />'),
      );
    },
  );
});

describe('A data table', () => {
  it.each([
    'name, age / Ann, 40',
    'Title, Price / Emma, 4',
    'firstName, lastName / Ann, Lee',
    'Produkt, Menge, Preis / Tee, 2, 4',
    '商品, 数量, 价格 / 茶, 2, 4',
    'SKU, price, stock / A1, 2, 3',
    'email / ann@a.example',
    ', small, large / tea, 2, 3',
  ])('has a header in "%s"', (text) => {
    expect(viewTable(cellsOf(text)).header).toEqual(cellsOf(text)[0]);
  });

  it.each([
    'name, age',
    'name, Ann / age, 40',
    'Name, Ann / Age, 40 / Height, 170',
    'name, ann / role, admin',
    'name, Ann, Bob / age, 40, 41',
    'name, Blue Label / price, 90',
    'Ann / Bob',
    '1, 2, 3 / 4, 5, 6',
    'x, o, x / o, x, o',
  ])('has none in "%s"', (text) => {
    expect(viewTable(cellsOf(text))).toEqual({ rows: cellsOf(text) });
  });

  it('without a header has all its rows as data in the Markdown and the console', () => {
    const results = withStep('x', { table: cellsOf('name, Ann / age, 40') });
    const page = renderPage(markdownOf(results));
    expect([textsOf(page, 'li th'), textsOf(page, 'li td')]).toEqual([
      ['', ''],
      ['name', 'Ann', 'age', '40'],
    ]);
    expect(replay(results)).toMatch(/name.*Ann.*\n.*age.*40/);
  });

  it('sets a cell with a run of spaces as code in Markdown, where hosts keep spaces', () => {
    const page = renderPage(markdownOf(withStep('x', { table: [['a    b', 'a b']] })));
    expect(textsOf(page, 'li td code')).toEqual(['a    b']);
  });
});

describe('Direction', () => {
  it.each([
    ['Visa של הלקוח בתוקף', true],
    ['العميل "John Quincy Adams" يدفع', true],
    ['the greeting is "שלום לכל העולם"', false],
    ['the word שלום is a greeting', false],
  ])('of %s is right to left: %s', (text, expected) => {
    expect(isRightToLeft(text)).toBe(expected);
  });

  it.each([
    ['בהינתן', 'בהינתן Visa של הלקוח'],
    ['Given', 'Visa של הלקוח'],
  ])('is marked in Markdown after the keyword %s', (keyword, marked) => {
    const page = renderPage(markdownOf(withStep('Visa של הלקוח', { keyword })));
    expect(textsOf(page, '[dir=rtl]')).toEqual([marked]);
  });
});

describe('Pictures, links and fences in Markdown', () => {
  const DESCRIPTION =
    '![flow](my%20flow.png) ![lost](gone.png) [terms](../terms.md#late) [top](#top)';
  const run = { root: 'web', sourceUrl: 'https://git.example/o/r/blob/abc' };
  const targetsIn = (markdown) =>
    [...renderPage(markdown).querySelectorAll('p > img, p > a:not(:has(code)), p > em')]
      .map((each) => each.getAttribute('src') ?? each.getAttribute('href') ?? each.textContent)
      .filter((target) => /flow|gone|terms|#top/.test(target));

  it('lead from the report’s own folder, with a note for a missing picture', () => {
    const folder = new Folder({ 'specs/pay/my flow.png': 'x' });
    new MarkdownReporter().execute(described(DESCRIPTION), {
      root: folder.dir,
      outputDir: 'out/docs',
    });
    expect(targetsIn(folder.read('out/docs/report.md'))).toEqual([
      '../../specs/pay/my%20flow.png',
      '(lost: the picture gone.png is missing or outside the project)',
      '../../specs/terms.md#late',
      '#top',
    ]);
  });

  it('lead from a page’s own folder', () => {
    const pages = Object.values(pagesOf(new Folder(), described(DESCRIPTION)));
    expect(targetsIn(pages.at(-1))[0]).toBe('../../../../specs/pay/my%20flow.png');
  });

  it('lead to the commit in a job summary, and are notes where that is unknown', () => {
    const inSummary = (info) =>
      targetsIn(markdownOf(described(DESCRIPTION, info), { flavor: 'summary' }));
    expect(inSummary(run).slice(0, 3)).toEqual([
      'https://git.example/o/r/raw/abc/web/specs/pay/my%20flow.png',
      'https://git.example/o/r/raw/abc/web/specs/pay/gone.png',
      'https://git.example/o/r/blob/abc/web/specs/terms.md#late',
    ]);
    expect(inSummary({})[0]).toBe('(flow: see specs/pay/my flow.png)');
  });

  it('keep a description’s mermaid fence, while a doc string stays text', () => {
    expect(markdownOf(described('```mermaid\nA-->B\n```'))).toContain('```mermaid\nA-->B\n```');
    expect(
      markdownOf(withStep('x', { docString: 'A-->B', docStringType: 'mermaid' })),
    ).not.toContain('mermaid');
  });
});

describe('The introduction', () => {
  const README = `---\nlayout: home\n---\n<p align="center"><img src="https://a.example/logo.png"></p>\n\n# Shop\n\nWe sell <b>tea</b>: see [terms](terms.md).\n\n<!-- draft -->\n\n# Delivery\n\n<script>x</script>\n`;

  it.each([
    ['UTF-8', README],
    ['UTF-16 with CRLF', Buffer.from(`\ufeff${README.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ])('opens the pages’ index, from %s', (_, text) => {
    const folder = new Folder({ 'about/intro.md': text });
    const pages = pagesOf(folder, described(''), {}, { introduction: 'about/intro.md' });
    for (const render of Object.values(RENDERERS)) {
      const page = renderPage(pages['README.md'], render);
      expect(textsOf(page, 'h1, h2, p').slice(0, 5)).toEqual([
        'shop',
        'We sell tea: see terms.',
        'Delivery',
        '<script>x</script>',
        'specs/pay',
      ]);
      expect(page.querySelector('p a').getAttribute('href')).toBe('../../about/terms.md');
    }
  });

  it('comes before the verdict of a passing run, and is folded from a heading on when it is long', async () => {
    const text = `${'Tea. '.repeat(150)}\n\n## More\n\n${'Coffee. '.repeat(300)}`;
    const page = await htmlOf(described('', { introduction: { file: 'a.md', text } }));
    expect(
      [...page.querySelectorAll('#front > :not([hidden])')].map(
        ({ className }) => className.split(' ')[0],
      ),
    ).toEqual(['', 'introduction', 'verdict', 'map']);
    expect(textsOf(page, '.introduction details :is(summary, h2)')).toEqual([
      'Read the rest',
      'More',
    ]);
  });

  it('is a warning beside all the results when its file is missing', async () => {
    const folder = new Folder();
    await new HtmlReporter().execute(described(''), { root: folder.dir, introduction: 'intro.md' });
    const html = folder.read('living-docs/index.html');
    expect(html).toContain(
      'The introduction is left out: intro.md does not exist. Check the path.',
    );
    expect(html).toContain('1 passed');
  });

  it('survives a merge of shards, but not one of packages', () => {
    const part = (root, filename) =>
      resultsOf([feature({ filename })], { root, introduction: { file: 'a.md', text: root } });
    expect(mergeResults([part('a', 'x'), part('a', 'y')]).run.introduction).toEqual({
      file: 'a.md',
      text: 'a',
    });
    expect(mergeResults([part('a', 'x'), part('b', 'y')]).run.introduction).toBeUndefined();
  });
});

it('lets `check` accept a story on one line, as earlier releases wrote it, but no other story', () => {
  const results = described(STORY);
  const folder = new Folder({ 'results.json': JSON.stringify(results) });
  const [name, text] = Object.entries(pagesOf(folder, results)).at(-1);
  const checkWith = (page) => {
    let printed = '';
    folder.write({ [path.join('docs/spec', name)]: page });
    const print = (more) => {
      printed += more;
    };
    const code = runCli(
      ['check', folder.path('results.json'), '--pages', folder.path('docs/spec')],
      { out: print, err: print },
    );
    return [code, printed.includes('laid out by an earlier release: 1 page')];
  };
  const earlier = text.replaceAll('<br />', '');
  expect([text, earlier, earlier.replace('paid', 'rich')].map(checkWith)).toEqual([
    [0, false],
    [0, true],
    [1, false],
  ]);
});

describe('The map', () => {
  it.each([
    [
      '# Billing\n\n[![ci](https://a.example/a.svg)](https://a.example)\n\nSends `invoices`\nby mail. Monthly.',
      'Sends invoices by mail.',
    ],
    ['Takes cards, e.g. Visa, from v1.2 on! More.', 'Takes cards, e.g. Visa, from v1.2 on!'],
    ['支払いを扱う。請求も。', '支払いを扱う。'],
    ['# Only a heading', ''],
  ])('takes the first sentence of %j', (markdown, sentence) => {
    expect(firstSentence(markdown)).toBe(sentence);
  });

  it('has areas that hold every scenario once, and links that all have a target', async () => {
    const filename = fc
      .array(fc.constantFrom('a', 'b', 'c'), { maxLength: 3 })
      .map((names) => [...names, 'x.test.js'].join('/'));
    for (const files of fc.sample(fc.uniqueArray(filename, { minLength: 1, maxLength: 20 }), {
      seed: 2026,
      numRuns: 25,
    })) {
      const page = await htmlOf(
        resultsOf(files.map((file) => feature({ filename: file, scenarios: [scenario()] }))),
      );
      const sum = (selector) =>
        textsOf(page, selector).reduce((total, text) => total + Number.parseInt(text, 10), 0);
      expect([
        sum('.area > .meta'),
        sum('nav > ul > li > a > small, nav > ul > li > details > summary > small'),
      ]).toEqual([files.length, files.length]);
      for (const link of page.querySelectorAll('[href^="#"], [data-for]'))
        expect(
          page.querySelector(link.getAttribute('href') ?? `#${link.dataset.for}`),
          files.join(),
        ).not.toBeNull();
    }
  });

  it('counts a missing module as one cause, and equal assertions in two places as two', async () => {
    const failing = (error, line) =>
      scenario({ status: 'failed', errors: [{ ...error, location: { file: 'a.js', line } }] });
    const scenarios = [1, 2].flatMap((line) => [
      failing({ name: 'AssertionError', message: 'expected 1' }, line),
      failing({ message: `Cannot find package 'x' imported from ${line}.js` }, line),
    ]);
    expect(textsOf(await htmlOf(resultsOf([feature({ scenarios })])), '.reason > p')).toEqual([
      "Cannot find package 'x' in 2 places",
      'AssertionError: expected 1',
      'AssertionError: expected 1',
    ]);
  });
});

describe('An attachment', () => {
  it.each([
    ['\x89PNG\r\n', 'text/plain', 'image png'],
    ['\0\0\0 ftypisom', '', 'video mp4'],
    ['\x1aE\xdf\xa3', 'audio/webm', 'audio webm'],
    ['PK\x03\x04', 'image/png', 'other zip'],
    [
      'PK\x03\x04',
      'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
      'other docx',
    ],
    ['%PDF-1.7', 'application/octet-stream', 'other pdf'],
    ['caf\xe9', 'text/plain; charset=latin1', 'text txt'],
    ['{"a":1}', 'application/problem+json', 'text txt'],
    ['plain words', 'application/octet-stream', 'text txt'],
    ['\x01\x02\x03', 'application/xml', 'other bin'],
  ])('of the bytes %j, given as "%s", is %s', (bytes, declared, expected) => {
    const { kind, ending } = identifyMedia(Buffer.from(bytes, 'latin1'), declared);
    expect(`${kind} ${ending}`).toBe(expected);
  });

  it('is copied under one plain name that cannot run, whatever its title', () => {
    const media = identifyMedia(Buffer.from('<script>'), 'text/html');
    const title = fc.tuple(
      fc.oneof(awkwardText, fc.constantFrom('..', '../a', 'nul', '😀'.repeat(200))),
      fc.constantFrom('', '.html', '.SVG', '.js'),
    );
    check(
      fc.property(title, (parts) => {
        const name = harmlessName(downloadName(parts.join(''), 'a/b.xhtml', media), media);
        expect(name).toMatch(/^(?!nul\.)[^./\\:*?"<>|\n][^/\\:*?"<>|\n]*\.txt$/);
        expect(Buffer.byteLength(name)).toBeLessThan(256);
      }),
    );
  });
});

it('gives a description in HTML only harmless elements and links, whatever it holds', async () => {
  const piece = fc.oneof(
    awkwardText,
    fc.constantFrom(
      '<script>',
      '<pre>',
      '<img src=x ',
      '# h\n',
      '[a](javascript:x)',
      '[a](java&#115;cript:x)',
      '[a](javascript%3Ax)',
      '[a](https://a.example)',
      '![a"](b)',
      '```x"y\n',
      '\n',
    ),
  );
  const descriptions = fc.sample(fc.array(piece, { maxLength: 6 }), { seed: 2026, numRuns: 300 });
  const features = descriptions.map((pieces) =>
    feature({ keyword: 'Feature', description: pieces.join('') }),
  );
  const page = await htmlOf(resultsOf(features, { sourceUrl: 'https://s.example' }));
  const seen = new Set();
  for (const element of page.querySelectorAll('.prose *')) {
    seen.add(element.localName);
    expect(element.localName).toMatch(
      /^(?:div|p|a|em|strong|small|span|del|code|pre|ul|ol|li|br|hr|blockquote|t(?:able|head|body|r|h|d))$/,
    );
    expect(element.getAttribute('href') ?? '#').toMatch(/^(?:#|https?:|mailto:)/);
  }
  expect([...seen]).toEqual(expect.arrayContaining(['p', 'a', 'pre']));
  expect(page.querySelectorAll('.folder > .feature')).toHaveLength(300);
});
