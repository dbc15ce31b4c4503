import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cutDiff } from '../../helpers/cut-diff';
import { cutMiddle } from '../../helpers/cut-middle';
import { TEXT_LIMIT } from '../../helpers/text';
import { renderAnnotations } from '../../postreporters/github/render-annotations';
import { readDiff } from '../../reporter/vitest/errors/read-diff';
import { LimitedOutput } from '../../reporter/vitest/run/limited-output';
import { check, featureTree, resultsOf } from '../support/models';
import { maskerOf } from '../support/secrets';

const ROOT = '/home/shop';
const CONTEXT = { ranIn: ROOT, masker: maskerOf() };

describe('The two sides of a diff', () => {
  const UNSEEN = [
    ' ',
    '\t',
    '\r',
    '\u00a0',
    '\u200b',
    '\u200e',
    '\u202e',
    '\ufeff',
    '\u00ad',
    '\0',
  ];
  const pieces = fc.constantFrom('a', '\u0430', 'e\u0301', '\u00e9', '\u001b[31m', ...UNSEEN);
  const line = fc.array(pieces, { maxLength: 4 }).map((parts) => parts.join(''));
  /** What is left of a line for an eye that tells no blank from another, and no Cyrillic a from a Latin one. */
  const asSeen = (text) =>
    text
      .normalize('NFC')
      .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
      .replace(/\s/g, ' ')
      .replaceAll('\u0430', 'a')
      .trimEnd();

  it('look different whenever they are', () => {
    check(
      fc.property(line, line, line, (shared, left, right) => {
        fc.pre(left !== right);
        const diff = readDiff(`- x${shared}${left}\n+ x${shared}${right}`, CONTEXT);
        const [expected, received] = diff.split('\n').map((text) => asSeen(text.slice(2)));
        expect(expected).not.toBe(received);
      }),
      2000,
    );
  });

  it('stay as they are when the difference is plain', () => {
    const diff = '- Expected\n+ Received\n\n  prix\u00a0: \n- thé \n+ café ';
    expect(readDiff(diff, CONTEXT)).toBe(diff);
  });

  it('stay apart when only the spelling of the root differs', () => {
    expect(readDiff(`- file://${ROOT}/a.js\n+ ${ROOT}/a.js`, CONTEXT)).toBe(
      '- file://<root>/a.js\n+ <root>/a.js',
    );
  });
});

describe('A cut', () => {
  const limit = fc.integer({ min: 1000, max: 5000 });
  const lengths = fc.array(fc.oneof(fc.nat(60), fc.nat(3000)), { minLength: 1, maxLength: 80 });
  const linesOf = (lead, sizes) => sizes.map((size, n) => `${lead}${n}:${'😀'.repeat(size)};`);

  it('fits, keeps the start and the end, and splits no character', () => {
    check(
      fc.property(lengths, limit, (sizes, most) => {
        const text = linesOf('', sizes).join('\n');
        const cut = cutMiddle(text, most);
        expect([cut.length <= most, cut.isWellFormed()]).toEqual([true, true]);
        expect([cut.slice(0, 100), cut.slice(-100)]).toEqual([
          text.slice(0, 100),
          text.slice(-100),
        ]);
        expect(cut.includes('cut here')).toBe(text.length > most);
      }),
    );
  });

  it('keeps the first and last line of each side of a diff', () => {
    check(
      fc.property(lengths, lengths, lengths, limit, (same, expected, received, most) => {
        const lines = [linesOf('  s', same), linesOf('- e', expected), linesOf('+ r', received)];
        const cut = cutDiff(lines.flat().join('\n'), most);
        expect([cut.length <= most, cut.isWellFormed()]).toEqual([true, true]);
        for (const lead of [
          '- e0',
          `- e${expected.length - 1}`,
          '+ r0',
          `+ r${received.length - 1}`,
        ])
          expect(cut).toContain(`\n${lead}:`);
      }),
    );
  });

  it('leaves output within the limit whole, and keeps both ends of more', () => {
    const sizes = fc.array(fc.oneof(fc.nat(200), fc.nat(20_000)), { minLength: 1, maxLength: 12 });
    check(
      fc.property(sizes, (some) => {
        const output = new LimitedOutput();
        const logs = linesOf('', some).map((text) => ({ stream: 'stdout', text: `${text}\n` }));
        const textOf = (list) => list.map(({ text }) => text).join('');
        const whole = textOf(logs);
        const kept = textOf([...logs.filter((log) => output.admit(log)), ...output.drain()]);
        expect(kept === whole).toBe(whole.length <= TEXT_LIMIT);
        expect(kept.length).toBeLessThanOrEqual(TEXT_LIMIT);
        expect([kept.slice(0, 50), kept.slice(-50)]).toEqual([
          whole.slice(0, 50),
          whole.slice(-50),
        ]);
      }),
    );
  });

  it('leaves both sides in a GitHub annotation', () => {
    const side = (sign, word) => Array.from({ length: 500 }, (_, n) => `${sign} ${word} ${n}`);
    const diff = [...side('-', 'wanted'), ...side('+', 'got')].join('\n');
    const failed = { title: 'a', status: 'failed', errors: [{ message: 'm'.repeat(9000), diff }] };
    const [annotation] = renderAnnotations(resultsOf([featureTree({}, [failed])]));
    expect(annotation).toMatch(/wanted 0%0A.*wanted 499%0A\+ got 0%0A.*got 499$/);
    expect(decodeURIComponent(annotation.split('::')[2]).length).toBeLessThanOrEqual(4000);
  });
});
