const lateFee = (days) => Math.min(days * 25, 500);

describe('Late fees', () => {
  let attempts = 0;

  it.each([
    { days: 1, cents: 25 },
    { days: 60, cents: 500 },
  ])('are $cents cents after $days days', ({ days, cents }) => {
    expect(lateFee(days)).toBe(cents);
  });

  for (const address of ['ftp://ada:lovelace@till.test', 'ftp://till.test']) {
    it(`are paid at ${address}`, () => {
      expect(new URL(address).hostname).toBe('till.test');
    });
  }

  it('reach the till on a second attempt', { retry: 1 }, async ({ annotate }) => {
    console.log('calling the till');
    await annotate('receipt', { body: 'paid in full', contentType: 'text/plain' });
    expect(++attempts).toBe(2);
  });

  it('are waived for children', () => {
    expect(lateFee(2)).toBe(0);
  });

  it.todo('can be paid later');
});
