import { beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { createSuite } from 'vitest-living-docs';

const tick = () => new Promise((resolve) => setTimeout(resolve));

createSuite({
  definitions: {
    rate: 2,
    log: () => [],
    price: (get) => ({ amount: 10 * get('rate') }),
    later: async (get) => {
      await tick();
      return get('rate');
    },
    unused: () => expect.unreachable(),
  },
}).describe('Lazy suites', ({ get, set, context, subject, sharedExamplesBuilder }) => {
  let seenByOuterHook;
  beforeEach(() => {
    seenByOuterHook = get('rate');
  });

  it.each([1, 2])('make a value once for each test (%i)', (number) => {
    get('log').push(number);
    expect(get('log')).toEqual([number]);
  });

  it('give several values at once, and keep a promise', async () => {
    const [rate, later] = get('rate', 'later');
    expect(later).toBe(get('later'));
    expect([rate, await later]).toEqual([2, 2]);
  });

  it('remake only what depended on a value that a test sets', () => {
    const [log] = get('log', 'price');
    set('rate', 5);
    expect(get('price').amount).toBe(50);
    expect(get('log')).toBe(log);
  });

  it('name an unknown definition', () => {
    expect(() => get('prize')).toThrow(/get\("prize"\).*one of: rate, log, price/);
  });

  context('in a context', () => {
    set('rate', 3);
    subject(() => ({ amount: get('price').amount }));

    it('see its override, even from an outer hook', () => {
      expect([seenByOuterHook, get('price').amount]).toEqual([3, 30]);
    });

    it('make the subject anew each time', () => {
      expect(subject()).toEqual({ amount: 30 });
      expect(subject()).not.toBe(subject());
    });

    describe('or in a plain describe', () => {
      set('rate', () => 4);

      it('see the innermost override', () => expect(subject().amount).toBe(40));
    });

    const itBehavesLike = sharedExamplesBuilder
      .add('a price', (amount, { subject }) => {
        it(`costs ${amount ?? 'something'}`, () => expect(subject().amount).toBe(amount ?? 30));
      })
      .add('a triple price', ({ itBehavesLike }) => itBehavesLike('a price', 30))
      .build();
    itBehavesLike('a price');
    itBehavesLike('a triple price');
  });

  context('after that context', () => {
    let setTooEarly;
    let readTooEarly;
    beforeAll(() => {
      setTooEarly = captured(() => set('rate', 9));
      readTooEarly = ['log', 'price'].map((name) => captured(() => get(name)));
    });

    it('have the first value again, and no subject', () => {
      expect(get('rate')).toBe(2);
      expect(subject).toThrow('none is defined');
    });

    it('refuse, outside a test, a value that contexts override', () => {
      expect(readTooEarly).toEqual([
        undefined,
        expect.stringContaining('contexts override "rate"'),
      ]);
    });

    it('refuse a set that no test would see', () =>
      expect(setTooEarly).toMatch(/no test is running/));
  });

  context('with a cycle', () => {
    it('name it', () => {
      set('rate', () => get('price'));
      expect(() => get('price')).toThrow('cycle: price -> rate -> price');
    });

    it('name it when it is async, and would wait for ever', async () => {
      set('rate', async (get) => {
        await tick();
        return get('later');
      });
      await expect(Promise.all(get('later', 'rate'))).rejects.toThrow(
        /cycle: later -> rate -> later/,
      );
    });
  });
});

createSuite({ definitions: { rate: 2 } }).describe(
  'Lazy suites with concurrent tests',
  ({ get }) => {
    let arrived = 0;

    it.concurrent.each([1, 2])('refuse to mix their values (%i)', async () => {
      arrived++;
      await vi.waitUntil(() => arrived >= 2);
      expect(() => get('rate')).toThrow('tests run concurrently here');
      arrived++;
      await vi.waitUntil(() => arrived >= 4);
    });
  },
);

function captured(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
}
