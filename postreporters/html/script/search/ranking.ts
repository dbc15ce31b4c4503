// Ranks the page's entries for a search.
import MiniSearch from 'minisearch';
import { detailsOf, type Entry, fileOf, titlesAbove } from './entries.js';
import { plainTitle, splitWords, stemOf, termsOf, withoutQuotes } from './words.js';

export interface Result {
  entry: Entry;
  /** The stems in the entry that matched. */
  stems: string[];
}

export interface Results {
  best: Result[];
  /** Nothing has every word, so these have only the most. */
  isPartial: boolean;
}

const WEIGHTS = {
  subject: 12,
  title: 8,
  above: 4,
  description: 3,
  tags: 2.5,
  file: 2,
  row: 1.5,
  error: 1.2,
  code: 1,
};
const MOST_LISTED = 50;
/** The details of a page are indexed for this long before its first search, and then in slices between other work. */
const FIRST_MILLISECONDS = 250;
const SLICE_MILLISECONDS = 15;

export class Ranking {
  readonly #entries: Entry[];
  readonly #byTitle = new Map<string, Entry[]>();
  /** Each entry is in the index twice: with its names under its own number, and with its details after all those. */
  readonly #index = new MiniSearch<Record<string, string | number>>({
    fields: Object.keys(WEIGHTS),
    tokenize: splitWords,
    processTerm: stemOf,
  });
  #detailed = 0;

  /** `onWhole` is called if the details of a large page are complete only later. */
  constructor(entries: Entry[], onWhole: () => void) {
    this.#entries = entries;
    const deadline = performance.now() + FIRST_MILLISECONDS;
    for (const [id, entry] of entries.entries()) {
      const { title, heading, part, isSubject } = entry;
      // A member of a class is also known without the class's name.
      const names = [title, heading, ...(isSubject ? title.split('.').slice(1) : [])];
      for (const key of new Set(names.map((name) => name.toLowerCase())))
        if (!this.#byTitle.get(key)?.push(entry)) this.#byTitle.set(key, [entry]);
      this.#index.add(
        isSubject ? { id, subject: title } : { id, title, above: titlesAbove(part).join(' ') },
      );
    }
    const goOn = (): void => {
      this.#addDetails(performance.now() + SLICE_MILLISECONDS);
      if (this.isWhole) onWhole();
      else setTimeout(goOn);
    };
    this.#addDetails(deadline);
    if (!this.isWhole) setTimeout(goOn, 100);
  }

  get isWhole(): boolean {
    return this.#detailed === this.#entries.length;
  }

  #addDetails(deadline: number): void {
    for (; !this.isWhole && performance.now() < deadline; this.#detailed++) {
      const entry = this.#entries[this.#detailed] as Entry;
      this.#index.add({
        id: this.#entries.length + this.#detailed,
        file: fileOf(entry),
        ...detailsOf(entry),
      });
    }
  }

  /** An exact title is first, and then whatever has the most of the words. `allows` is the other filters. */
  find(query: string, allows: (entry: Entry) => boolean): Results {
    const terms = termsOf(query);
    const hits = new Map<Entry, { score: number; terms: Set<string>; stems: string[] }>();
    for (const term of terms) {
      const options = {
        boost: WEIGHTS,
        prefix: term.length > 1,
        fuzzy: /^\D{4,}$/.test(term) && 0.2,
        maxFuzzy: 2,
        tokenize: () => [term],
        processTerm: String,
      };
      for (const { id, score, terms: stems } of this.#index.search(term, options)) {
        const entry = this.#entries[id % this.#entries.length] as Entry;
        const hit = hits.get(entry) ?? { score: 0, terms: new Set(), stems: [] };
        hit.score += score;
        hit.terms.add(term);
        hit.stems.push(...stems);
        hits.set(entry, hit);
      }
    }
    const ranked = [...hits]
      .filter(([entry]) => allows(entry))
      .sort(([, a], [, b]) => b.terms.size - a.terms.size || b.score - a.score);
    const exact = this.#titled(query).filter(allows);
    const listed = new Set([...exact, ...ranked.slice(0, MOST_LISTED).map(([entry]) => entry)]);
    return {
      best: [...listed]
        .slice(0, Math.max(MOST_LISTED, exact.length))
        .map((entry) => ({ entry, stems: hits.get(entry)?.stems ?? [] })),
      isPartial: exact.length === 0 && (ranked[0]?.[1].terms.size ?? 0) < terms.length,
    };
  }

  /** Of the entries with one title, those with its very case come first. Then come a subject, a test, a class's member and a suite. */
  #titled(query: string): Entry[] {
    const rank = ({ element, title, heading, isSubject }: Entry, typed: string): number => {
      const isMember = isSubject && title.endsWith(`.${typed}`);
      const kind = isMember
        ? 1
        : isSubject
          ? 3
          : 2 * Number(element.matches('.line, .card, tbody'));
      return 4 * Number(isMember || title === typed || heading === typed) + kind;
    };
    return [plainTitle(query), withoutQuotes(plainTitle(query))].flatMap((typed) =>
      (this.#byTitle.get(typed.toLowerCase()) ?? []).toSorted(
        (a, b) => rank(b, typed) - rank(a, typed),
      ),
    );
  }
}
