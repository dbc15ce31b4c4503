import type { Code } from './code.js';
import type { Pattern } from './patterns.js';

/** One thing that a test asserts. An assertion in a loop, or in a helper that is called twice, makes several. */
export interface Check {
  /** What is checked, with its variables put in. A property of something starts with that thing's text and a dot. */
  actual: string;
  pattern: Pattern;
  guards: Guard[];
  /** The whole assertion as written, and the part from its matcher on. */
  written: string;
  matcher: string;
  /** The matcher again, with its variables put in. */
  resolved: string;
  /** The code that holds the assertion. */
  snippet: Code['snippet'];
  line: number;
  /** It fails its test only if something waits for it. */
  isAsync?: boolean;
  /** It is in a hook or in other set-up, so every test there has it. */
  isShared?: boolean;
  /** It is one of several conditions that `&&` joins. */
  isPart?: boolean;
  /** It checks a literal, or a thing against itself. */
  isVacuous?: boolean;
}

/** Why an assertion may not run, or may not fail its test. */
export type Guard = 'condition' | 'return' | 'dead' | 'catch' | 'await' | 'timer';

/** A call, made for its effect, of a function that we cannot see into. It may be a helper that asserts. */
export interface ForeignCall {
  name: string;
  from?: string;
  text: string;
  args: string[];
}

/** What a test's code does, with its set-up. */
export interface Reading {
  checks: Check[];
  calls: ForeignCall[];
  /** The module of each import that the test uses, by the import's name. */
  imports: Map<string, string>;
  /** The names of the functions and classes that the test's own file declares. */
  declared: Set<string>;
  /** The modules that are mocked, each with the text of its factory. */
  mocks: { from: string; factory: string }[];
  /** The imports that a spy has replaced. */
  stubs: string[];
  /** The test calls `skip()`. */
  skips: boolean;
  /** The test calls `expect.assertions()`, or its like. */
  isCounted?: boolean;
  /** All that the test and its set-up do, with their variables put in. */
  text: string;
}
