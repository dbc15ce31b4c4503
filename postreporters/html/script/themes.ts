import { onClick } from './dom.js';
import { ifAllowed } from './memory.js';

const KEY = 'living-docs-theme';

/** The page follows the system's theme until the reader switches it. */
export function switchThemes(): void {
  const { dataset } = document.documentElement;
  ifAllowed(() => {
    const theme = localStorage.getItem(KEY);
    if (theme) dataset.theme = theme;
  });
  onClick('#theme', () => {
    const isDark = dataset.theme
      ? dataset.theme === 'dark'
      : matchMedia('(prefers-color-scheme: dark)').matches;
    const theme = isDark ? 'light' : 'dark';
    dataset.theme = theme;
    ifAllowed(() => localStorage.setItem(KEY, theme));
  });
}
