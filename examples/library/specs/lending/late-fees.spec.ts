import { describe, expect, it } from 'vitest';
import { lateFee } from '../../src/fees';

describe(`Feature: Late fees
  @lending @billing
  A late book costs 25 cents a day, after two days of grace.`, () => {
  describe(`Scenario Outline: The fee grows each day, up to a cap

    Examples: Within the grace period
      | days | fee  |
      | 2    | 0.00 |

    Examples: After it
      | days | fee  |
      | 3    | 0.25 |
      | 10   | 2.00 |
      | 60   | 5.00 |`, () => {
    describe.each([
      { days: 2, fee: '0.00' },
      { days: 3, fee: '0.25' },
      { days: 10, fee: '2.00' },
      { days: 60, fee: '5.00' },
    ])('Example: $days days', ({ days, fee }) => {
      let charged: string;

      it(`When a book comes back ${days} days late`, () => {
        charged = lateFee(days);
      });

      it(`Then the member owes ${fee} euros`, () => {
        expect(charged).toBe(fee);
      });
    });
  });
});
