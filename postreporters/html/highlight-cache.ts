import { highlight } from './highlight.js';

/** The most characters of HTML that stay in memory. The code beyond that is highlighted for each page. */
const MOST_KEPT = 20_000_000;

/** Keeps the highlighted code of the last page, as the next run of watch mode mostly shows it again. */
export class HighlightCache {
  #kept = new Map<string, string>();

  /** A `highlight` for one page. The cache forgets the code that this page does not show. */
  forNextPage(): typeof highlight {
    const earlier = this.#kept;
    let size = 0;
    this.#kept = new Map();
    return (code, language) => {
      const key = `${language} ${code}`;
      const html = earlier.get(key) ?? highlight(code, language);
      size += html.length;
      if (size <= MOST_KEPT) this.#kept.set(key, html);
      return html;
    };
  }
}
