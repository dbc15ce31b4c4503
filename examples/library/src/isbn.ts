export function normalizeIsbn(text: string): string {
  return text.replace(/^isbn:?/i, '').replace(/[\s-]/g, '');
}

export function isValidIsbn(text: string): boolean {
  const digits = normalizeIsbn(text);
  if (!/^\d{13}$/.test(digits)) return false;
  const sum = [...digits].reduce(
    (total, digit, index) => total + Number(digit) * (index % 2 ? 3 : 1),
    0,
  );
  return sum % 10 === 0;
}
