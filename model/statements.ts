// What `source/` reads from a saved snippet, for a view that makes an example of it.

import type { SynopsisLine } from './types.js';

export interface Statement {
  /** The space and the comments before it. */
  lead: string;
  text: string;
  /** Set for an assertion that is sure to have run, and that a call and a comment state exactly. */
  example?: SynopsisLine;
  /** Set for a call such as `beforeEach(…)`. */
  hook?: { name: string; body: string };
}

export interface CodeReading {
  /** Code that does not parse is one statement. */
  statements: Statement[];
  /** The names that the code uses, and that neither it nor the language declares. */
  freeNames: string[];
  /** One for each name, with its `clause`, such as `{ a as b }`. An import for its effects has no name. */
  imports: { name?: string; clause: string; module: string }[];
}
