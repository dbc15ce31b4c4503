// Gherkin by name: nothing but Vitest's own `describe` and `it`.
import { describe, expect, it } from 'vitest';
import { Library, type Loan, receipt } from '../../src/library';

describe(`Feature: Borrowing books
  @lending
  Members borrow books for **three weeks**. Limits keep popular titles moving.`, () => {
  const library = new Library();

  describe('Background:', () => {
    it(`Given the library owns these books
      | title       | copies |
      | Middlemarch | 2      |
      | Persuasion  | 5      |`, () => {
      library.stock('Middlemarch', 2);
      library.stock('Persuasion', 5);
    });
  });

  describe('Scenario: Borrowing a book from the shelf', () => {
    let loan: Loan;

    it('When "Ada" borrows "Middlemarch" on "2026-03-02"', () => {
      loan = library.lend('Middlemarch', 'Ada', '2026-03-02');
    });

    it('Then "1" copy is left on the shelf', () => {
      expect(library.onShelf('Middlemarch')).toBe(1);
    });

    it(`And the member's receipt reads
      """
      Middlemarch
      Lent to Ada
      Due back on 2026-03-23
      """`, () => {
      expect(receipt(loan)).toBe('Middlemarch\nLent to Ada\nDue back on 2026-03-23');
    });
  });

  describe('Rule: A member holds three books at most', () => {
    describe(`Scenario: A fourth book is refused
      @limits`, () => {
      it('Given "Ben" has borrowed "3" books', () => {
        for (let count = 0; count < 3; count++) library.lend('Persuasion', 'Ben', '2026-03-02');
      });

      it('Then he cannot borrow another', () => {
        expect(() => library.lend('Persuasion', 'Ben', '2026-03-02')).toThrow('3 books at a time');
      });
    });
  });
});
