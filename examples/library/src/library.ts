export interface Loan {
  title: string;
  member: string;
  due: string;
  renewals: number;
}

const LOAN_DAYS = 21;
const MOST_LOANS = 3;
const MOST_RENEWALS = 2;

function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
}

export class Library {
  readonly #copies = new Map<string, number>();
  readonly #loans: Loan[] = [];

  stock(title: string, copies: number): void {
    this.#copies.set(title, (this.#copies.get(title) ?? 0) + copies);
  }

  onShelf(title: string): number {
    const lent = this.#loans.filter((loan) => loan.title === title).length;
    return (this.#copies.get(title) ?? 0) - lent;
  }

  lend(title: string, member: string, today: string): Loan {
    if (this.onShelf(title) < 1) throw new Error(`No copy of ${title} is on the shelf`);
    if (this.#loans.filter((loan) => loan.member === member).length >= MOST_LOANS) {
      throw new Error(`A member may hold ${MOST_LOANS} books at a time`);
    }
    const loan = { title, member, due: addDays(today, LOAN_DAYS), renewals: 0 };
    this.#loans.push(loan);
    return loan;
  }

  renew(loan: Loan): void {
    if (loan.renewals >= MOST_RENEWALS) throw new Error('This loan cannot be renewed again');
    loan.renewals++;
    loan.due = addDays(loan.due, LOAN_DAYS);
  }
}

export function receipt({ title, member, due }: Loan): string {
  return `${title}\nLent to ${member}\nDue back on ${due}`;
}
