// An ordinary Vitest suite. It becomes part of the documentation as it is.
import { describe, expect, it } from 'vitest';
import { isValidIsbn, normalizeIsbn } from '../../src/isbn';

describe('ISBNs', () => {
  describe('as typed at the desk', () => {
    it('may have hyphens and spaces', () => {
      expect(normalizeIsbn('978-0 306-40615-7')).toBe('9780306406157');
    });

    it('may start with "ISBN"', () => {
      expect(normalizeIsbn('ISBN 9780306406157')).toBe('9780306406157');
    });
  });

  describe('validation', () => {
    it('accepts a correct check digit', () => {
      expect(isValidIsbn('9780306406157')).toBe(true);
    });

    it('catches one mistyped digit', () => {
      expect(isValidIsbn('9780306406167')).toBe(false);
    });

    it.todo('accepts the older ten-digit form');
  });
});
