export const MOST_NAMES_LISTED = 5;

export function listSome(names: readonly string[]): string {
  return (
    names.slice(0, MOST_NAMES_LISTED).join(', ') +
    (names.length > MOST_NAMES_LISTED ? ' and more' : '')
  );
}
