import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseInPieces, stringifyInPieces } from '../../system/large-json';
import { awkwardText, check } from '../support/models';

const json = fc.jsonValue({ stringUnit: awkwardText }).map((value) => JSON.stringify(value));

describe('JSON that is too large for one string', () => {
  it('is parsed in pieces as it would be whole', () => {
    check(
      fc.property(json, fc.nat(2), fc.nat(40), (text, indent, largest) => {
        const bytes = Buffer.from(` ${JSON.stringify(JSON.parse(text), null, indent)}\n`);
        expect(JSON.stringify(parseInPieces(bytes, largest))).toBe(text);
      }),
    );
  });

  it('is written in pieces as it would be whole', () => {
    check(
      fc.property(json, fc.nat(40), (text, largest) => {
        const stringify = (value) => {
          const piece = JSON.stringify(value);
          if (/^[[{]/.test(piece) && piece.length > largest) throw new RangeError('too long');
          return piece;
        };
        expect([...stringifyInPieces(JSON.parse(text), stringify)].join('')).toBe(text);
      }),
    );
  });

  it('is refused when it is cut short anywhere', () => {
    const bytes = Buffer.from('{"a":["b\\"]}",{"c":[1,2]}],"d":"e"}');
    for (let length = 0; length < bytes.length; length++)
      expect(() => parseInPieces(bytes.subarray(0, length), 3)).toThrow(SyntaxError);
  });
});
