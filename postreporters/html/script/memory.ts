/** What a history entry remembers, so that Back and a reload return the reader to where they were. */
export interface Remembered {
  /** Elements at the top of the window with their distance from it, the innermost first. */
  place?: [id: string, top: number][];
  /** The file that is being read. */
  file?: string;
  /** Where the reader was in that file before a run took the place away, as a syntax error does. */
  lost?: Remembered['place'];
  /** The entry was made by a search, and the reader has not yet gone on from it. */
  isSearch?: boolean;
  allFolds?: 'expand' | 'collapse';
  /** The folds that the reader opened or closed. */
  folds?: Record<string, boolean>;
  wasSearching?: boolean;
  /** The revision that the page was last reloaded for. */
  reloadedFor?: string;
}

export function recall(): Remembered {
  return history.state ?? {};
}

export function remember(news: Remembered, url?: string): void {
  ifAllowed(() => history.replaceState({ ...history.state, ...news }, '', url));
}

/** Storage and history are refused in a sandboxed frame. The page works without them. */
export function ifAllowed(action: () => void): void {
  try {
    action();
  } catch {}
}
