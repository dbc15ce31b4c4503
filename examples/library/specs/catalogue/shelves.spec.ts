// A lazy suite: values are made when a test asks for them, and a context overrides them.
import { expect, it } from 'vitest';
import { createSuite } from 'vitest-living-docs';
import { Library } from '../../src/library';

const suite = createSuite<{ copies: number; library: Library }>({
  definitions: {
    copies: 2,
    library: (get) => {
      const library = new Library();
      library.stock('Persuasion', get('copies'));
      return library;
    },
  },
});

suite.describe('The shelf', ({ get, set, context, subject, sharedExamplesBuilder }) => {
  subject(() => get('library').lend('Persuasion', 'Ada', '2026-03-02'));

  const itBehavesLike = sharedExamplesBuilder
    .add('a title in stock', (left: number, { subject }) => {
      it(`has ${left} left after a loan`, () => {
        subject();
        expect(get('library').onShelf('Persuasion')).toBe(left);
      });
    })
    .build();

  context('with two copies', () => itBehavesLike('a title in stock', 1));

  context('with no copy', () => {
    set('copies', 0);

    it('lends nothing', () => {
      expect(() => subject()).toThrow('No copy of Persuasion');
    });
  });
});
