import type { Folds } from './folds.js';
import { type Part, wordsOf } from './outline.js';

const MOST_IN_ELEMENT = 200;

export interface Marks {
  /** Removes every mark, and closes the folds that were opened for one. */
  reset(): void;
  /** Marks `words` in those of `parts` that have no marks yet. */
  add(parts: Part[], words: string[]): void;
}

/** Marks are a CSS highlight, which changes no element and so costs no layout. */
export function createMarks({ reveal }: Folds): Marks {
  const highlight = 'Highlight' in window ? new Highlight() : undefined;
  if (highlight) CSS.highlights.set('match', highlight);
  const marked = new Set<Part>();
  const undos: (() => void)[] = [];

  return {
    reset() {
      highlight?.clear();
      marked.clear();
      for (const undo of undos.splice(0)) undo();
    },
    add(parts, words) {
      if (words.length === 0) return;
      const sources = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
      const pattern = new RegExp(sources.sort((a, b) => b.length - a.length).join('|'), 'gi');
      for (const part of parts) {
        if (marked.has(part)) continue;
        marked.add(part);
        // A word that is in view already needs no fold opened.
        const seen = new Set<string>();
        for (const element of wordsOf(part)) {
          const ranges = findRanges(element, pattern);
          const found = ranges.map((range) => String(range).toLowerCase());
          for (const range of ranges) highlight?.add(range);
          if (found.some((word) => !seen.has(word)) && !element.closest('.title'))
            undos.push(reveal(element));
          for (const word of found) seen.add(word);
        }
      }
    },
  };
}

/** A match may run over several text nodes, as in highlighted code. */
function findRanges(element: HTMLElement, pattern: RegExp): Range[] {
  const matches = [...(element.textContent ?? '').matchAll(pattern)].slice(0, MOST_IN_ELEMENT);
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let node = walker.nextNode() as Text;
  let passed = 0;
  const seek = (offset: number): [Text, number] => {
    while (passed + node.length < offset) {
      passed += node.length;
      node = walker.nextNode() as Text;
    }
    return [node, offset - passed];
  };
  return matches.map(({ index, 0: text }) => {
    const range = new Range();
    range.setStart(...seek(index));
    range.setEnd(...seek(index + text.length));
    return range;
  });
}
