import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deriveTemplate } from '../../syntax/derive-template';
import { fill, rowFiller } from '../../syntax/placeholders';
import { createStep } from '../../syntax/step';
import { readOutlineBlock, readStepBlock, readTitleBlock } from '../../syntax/title-block';
import { readValue } from '../../syntax/values';
import { awkwardText, check } from '../support/models';

const stepOf = (text, row) =>
  createStep({ type: 'given', keyword: 'Given', ...readStepBlock(text) }, row && rowFiller(row));
const oneLine = awkwardText.map((text) => text.replaceAll('\n', ' ').trim());

describe('Quoted values', () => {
  it.each([
    [`the user's cart has '5' items`, [5]],
    [`'it's late' and "a 'b'"`, ["it's late", "a 'b'"]],
    [`the users' 27" screen shows "a""b"`, ['a', 'b']],
    [`'{"a":[1,true]}' and ""`, [{ a: [1, true] }, '']],
    [`用户'张三'登录`, ['张三']],
    ['an "unclosed one', []],
  ])('in %s', (title, values) => {
    expect(stepOf(title).values).toEqual(values);
  });

  it.each([
    '007',
    '12345678901234567890',
    '[9007199254740993]',
    '0.1234567890123456789',
    '1e999',
    'TRUE',
    '2024-01-15',
    '-0',
  ])('keep %s as text', (text) => expect(readValue(text)).toBe(text));

  it('are numbers when no digit is lost', () => {
    expect(['1.50', '1e3', '-2', '100', '0'].map(readValue)).toEqual([1.5, 1000, -2, 100, 0]);
    check(
      fc.property(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        (number) => readValue(String(number)) === number,
      ),
    );
  });

  it('are not opened by a quote, nor filled again, inside a row’s value', () => {
    expect(stepOf('<a> pays "<b>" <constructor>', { a: '"', b: '<a>' })).toMatchObject({
      displayTitle: '" pays "<a>" <constructor>',
      values: ['<a>'],
      valueSpans: [
        [0, 1],
        [8, 11],
      ],
    });
  });
});

describe('A title block', () => {
  it('reads back any table', () => {
    const rows = fc.array(fc.array(oneLine, { minLength: 3, maxLength: 3 }), {
      minLength: 1,
      maxLength: 4,
    });
    check(
      fc.property(rows, (table) => {
        const lines = table.map(
          (cells) => `  | ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`,
        );
        expect(readStepBlock(['title', ...lines].join('\n')).table).toEqual(table);
      }),
    );
  });

  it('reads back any doc string, at any indent and with any line ends', () => {
    check(
      fc.property(
        awkwardText,
        fc.constantFrom('', '    ', '\t'),
        fc.constantFrom('\n', '\r\n'),
        (text, indent, end) => {
          fc.pre(!text.includes('"""'));
          const lines = ['"""', ...text.split('\n'), '"""'].map((line) => indent + line);
          expect(readStepBlock(['title', ...lines].join(end))).toMatchObject({
            docString: text,
            table: [],
            description: '',
          });
        },
      ),
    );
  });

  it('loses no word, whatever its lines are', () => {
    const shapes = [
      'WORD',
      '@WORD',
      '@WORD said so',
      '| WORD |',
      '| WORD | WORD |',
      'Examples: WORD',
      '"""',
      '```',
      '',
    ];
    check(
      fc.property(fc.array(fc.constantFrom(...shapes), { maxLength: 12 }), (lines) => {
        let count = 0;
        const text = lines.join('\n').replaceAll('WORD', () => `w${count++}w`);
        for (const read of [readTitleBlock, readStepBlock, readOutlineBlock]) {
          expect(JSON.stringify(read(text)).match(/w\d+w/g) ?? []).toHaveLength(count);
        }
      }),
    );
  });

  it('keeps prose that only looks like tags or Examples', () => {
    const description = '@ada wrote this\nExamples are below\n```ts\n@Injectable\n```';
    expect(readOutlineBlock(`title\n${description}`)).toEqual({
      title: 'title',
      tags: [],
      description,
      tables: [],
    });
  });

  it('skips comments between rows, and starts a table right below another', () => {
    const { tables } = readOutlineBlock(
      't\nExamples: a\n| n |\n# later\n| 1 |\n@x\nExamples: b\n| n |\n| 2 |',
    );
    expect(tables.map(({ title, tags, rows }) => [title, tags, rows.flat()])).toEqual([
      ['a', [], ['n', '1']],
      ['b', ['x'], ['n', '2']],
    ]);
  });
});

describe('A derived template', () => {
  it.each([
    ['1', '1 of 12, 21, 1.5, 0.1 and -1', '<n> of 12, 21, 1.5, 0.1 and -1'],
    ['cat', 'a cat in a catalog of bobcats', 'a <n> in a catalog of bobcats'],
  ])('takes "%s" from inside no longer number or word', (n, text, template) => {
    expect(deriveTemplate([{ text, row: { n } }])).toBe(template);
  });

  it('is the text that every row has, even if that has a placeholder', () => {
    const samples = ['1', '2'].map((n) => ({ text: '<n> of 1', row: { n } }));
    expect(deriveTemplate(samples)).toBe('<n> of 1');
  });

  it('is the template that the texts were filled from', () => {
    const words = fc.array(fc.constantFrom('<a>', '<b>', 'of', 'and'), { minLength: 1 });
    const row = fc.record({ a: fc.nat().map(String), b: fc.stringMatching(/^[xyz]{1,3}$/) });
    check(
      fc.property(
        words,
        fc.uniqueArray(row, { minLength: 1, selector: ({ a }) => a }),
        (parts, rows) => {
          const template = ['<a>', ...parts].join(' ');
          const samples = rows.map((row) => ({ text: fill(template, row), row }));
          expect(deriveTemplate(samples)).toBe(template);
        },
      ),
    );
  });

  it.each([
    ['differ where no value stands', ['1 cat', '2 dogs']],
    ['have a placeholder that filling would replace', ['1 <n>', '2 <n>']],
  ])('is not given for texts that %s', (_, texts) => {
    const samples = texts.map((text, index) => ({ text, row: { n: String(index + 1) } }));
    expect(deriveTemplate(samples)).toBeUndefined();
  });
});
