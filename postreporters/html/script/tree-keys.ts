// The arrow keys move through the tree as they do in a file manager.
import { all, one } from './dom.js';

export function walkTreeByKeys(): void {
  const nav = one('#side nav');
  nav.addEventListener('keydown', (event) => {
    const row = event.target as HTMLElement;
    const rows = all('a, summary', nav).filter((each) => each.checkVisibility());
    const at = rows.indexOf(row);
    const folder = row.parentElement instanceof HTMLDetailsElement ? row.parentElement : undefined;
    const parent = row
      .closest('li')
      ?.parentElement?.closest('li')
      ?.querySelector<HTMLElement>('a, summary');
    const moves: Record<string, HTMLElement | null | undefined> = {
      ArrowDown: rows[at + 1],
      ArrowUp: rows[at - 1],
      ArrowRight: row.closest('li')?.contains(rows[at + 1] ?? null) ? rows[at + 1] : undefined,
      ArrowLeft: parent,
      Home: rows[0],
      End: rows.at(-1),
    };
    if (!(event.key in moves) || event.altKey || event.metaKey) return;
    event.preventDefault();
    const togglesFolder = folder && event.key === (folder.open ? 'ArrowLeft' : 'ArrowRight');
    if (togglesFolder) row.click();
    else moves[event.key]?.focus();
  });
}
