import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { destructuredNames } from '../../authoring/engine/declare/destructured-names';
import { encodeAttachment } from '../../authoring/engine/values/encode-attachment';
import { showValue } from '../../authoring/engine/values/show-value';
import { toJson } from '../../helpers/to-json';
import { findMistake } from '../../syntax/find-mistake';
import { codeFiller } from '../../syntax/placeholders';
import { createStep } from '../../syntax/step';
import { awkwardText, check } from '../support/models';

describe('The fixtures that a function names', () => {
  it.each([
    ['({ a, b: c, d = f(1, 2), e: { x, y } }) => {}', ['a', 'b', 'd', 'e']],
    ['async function step({ a /* , b */, // c\n "d": e, f = "}, g" }) {}', ['a', 'd', 'f']],
    ['async({a,...rest})=>{}', ['a']],
    ['(_0) => __async(null, [_0], function* ({ a }) {})', ['a']],
    ['ctx => use({ a })', []],
    ['() => ({ a })', []],
  ])('in %s', (source, names) => {
    expect(destructuredNames({ toString: () => source })).toEqual(names);
  });
});

describe('Any value', () => {
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withSet: true,
    withDate: true,
    withNullPrototype: true,
    withTypedArray: true,
  });

  it('can be shown, and written as JSON', () => {
    check(
      fc.property(anything, (value) => {
        expect(showValue(value)).toBeTypeOf('string');
        expect(() => JSON.parse(toJson(value))).not.toThrow();
      }),
    );
  });

  it('is circular only when it holds itself', () => {
    const shared = { n: 1 };
    const map = new Map();
    map.set('self', map);
    expect(toJson([shared, shared, map])).toBe('[{"n":1},{"n":1},[["self","[Circular]"]]]');
  });

  it('of text is not taken for base64 when it decodes to none', () => {
    expect(
      ['done', btoa('done')].map((text) => atob(encodeAttachment(text, 'text/plain').base64)),
    ).toEqual(['done', 'done']);
  });

  it('of bytes reads back from an attachment', () => {
    check(
      fc.property(fc.uint8Array(), (bytes) =>
        Buffer.from(encodeAttachment(bytes).base64, 'base64').equals(bytes),
      ),
    );
  });
});

describe('A step in an outline', () => {
  it('highlights just its values, whatever they hold', () => {
    check(
      fc.property(awkwardText, awkwardText, (a, b) => {
        const { displayTitle, valueSpans } = createStep(
          { title: `x <a> y "<b>" z <n:'1'>` },
          codeFiller({ a, b }),
        );
        expect(displayTitle).toBe(`x ${a} y "${b}" z '1'`);
        expect(valueSpans.map((span) => displayTitle.slice(...span))).toEqual([a, b, "'1'"]);
      }),
    );
  });
});

describe('A table in a step', () => {
  it('is a mistake exactly when its rows differ in length', () => {
    check(
      fc.property(
        fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 4 }),
        (widths) => {
          const text = ['title', ...widths.map((width) => `|${' a\\|b |'.repeat(width)}`)].join(
            '\n',
          );
          expect(findMistake(text, 'step') !== undefined).toBe(new Set(widths).size > 1);
        },
      ),
    );
  });
});
