const GRACE_DAYS = 2;
const CENTS_A_DAY = 25;
const MOST_CENTS = 500;

/**
 * The fee for a late book, in euros, as it is printed on a bill.
 * @param daysLate - Whole days since the book was due.
 */
export function lateFee(daysLate: number): string {
  const cents = Math.min(Math.max(daysLate - GRACE_DAYS, 0) * CENTS_A_DAY, MOST_CENTS);
  return (cents / 100).toFixed(2);
}
