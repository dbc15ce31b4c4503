// What a test file's source declares, as plain data. It holds no syntax tree, so it is cheap to keep.
import type { Usage } from './usage/usage.js';

/** A piece of a source file, without its indent. */
export interface Excerpt {
  text: string;
  /** The path of the file, if that is not the test file itself. */
  file?: string;
  /** The offsets in the file, which tell two excerpts on one line apart. */
  start: number;
  end: number;
  line: number;
  endLine: number;
  /** The code is the value of an arrow function with no braces. */
  isReturned?: true;
}

/** A hook, a variable, a function or another statement that tests rely on. */
export interface SetUp extends Excerpt {
  /** How many suites are around the statement. */
  depth: number;
  /** The statement is in a loop, a branch or a function, and so serves only the tasks that are declared there. */
  isLocal: boolean;
  /** This is the call, or the import, through which another file declared the task. */
  declares?: true;
  /** This is a note in place of the statements beyond `MOST_SET_UP`. */
  isRest?: true;
}

/** The most statements that a suite or a test has as set-up. Without a limit, a file could cost the square of its size. */
export const MOST_SET_UP = 100;

/** Whether the source skips a task: `.skip` always does, and `.skipIf` may. */
export type Skip = 'never' | 'maybe' | 'always';

export function strongerSkip(a: Skip, b: Skip): Skip {
  return a === 'always' || b === 'never' ? a : b;
}

/** One call of `test`, `describe` or their like. In a loop, or with `.each`, it makes many tasks. */
export interface Declaration {
  /** `either` is for a function of the user's own, which may make a test or a suite. */
  kind: 'test' | 'suite' | 'either';
  /** The literal parts of the title. Any text may stand between two of them. */
  title: string[];
  /** The file of the call, and so of these offsets and lines, if that is not the test file itself. */
  file?: string;
  /** The offset of the call in the file. */
  start: number;
  /** The line that Vitest gives the task. */
  line: number;
  firstLine: number;
  lastLine: number;
  /** The function is not known to be Vitest's, and is only assumed to declare one task. */
  isAssumed: boolean;
  /** Nothing that is known leads from the function to `test`, as with `app.get('/', handler)`. */
  isDoubtful?: boolean;
  isOnly: boolean;
  skip: Skip;
  body?: Excerpt;
  /** The offsets of a test's function, with its parameters. */
  code?: { start: number; end: number };
  /** The statements that the body and the table refer to, and those beside the call in a loop, a branch or a function. */
  setUp: SetUp[];
  /** The variables between the call and its suite that hide outer ones of the same name. */
  variables: string[];
  contents?: Contents;
}

/** What a file, or the body of a suite, declares. */
export interface Contents {
  slots: Slot[];
  /** The hooks and other statements that run for every test inside. */
  setUp: SetUp[];
  /** Calls that are set-up too, if they turn out to have declared no task. */
  setUpIfIdle: SetUp[];
  /** The slots leave out a call such as `it.effect(…)`, which only the wide reading takes for a test. */
  hasWrappers?: boolean;
}

/** A place in the order of a suite's children, with what may fill it and how often. */
export interface Slot {
  choices: Choice[];
  occurs: 'once' | 'optional' | 'repeated';
}

export type Choice = Instance | UnknownCall;

export interface Instance {
  declaration: Declaration;
  /** The row of each table around the declaration, outermost first. */
  rows: Row[];
}

/**
 * A call that we cannot see into. `anything` may declare any task. `unlikely` is a call made for its
 * value, which declares nothing unless an imported file has a function that declares tests.
 */
export type UnknownCall = 'anything' | 'unlikely';

export interface Row {
  cells: [column: string, text: string][];
  /** The variable that gets the whole row, when the columns are its keys. */
  variable?: string;
  /** The constant that holds the table, and the head of its loop. Neither is shown as set-up, since the rows show them. */
  table?: SetUp;
  head?: SetUp;
}

export interface SourceFile {
  language: string;
  /** False if Vitest may give the file's tasks wrong lines, and so select the wrong ones for `file:line`. */
  hasExactLines: boolean;
  contents: Contents;
  /** The file can declare a task from code that was not read, such as a timer's callback, and so at any place. */
  hasStrays: boolean;
  /** The file calls a function that we cannot see into, for what it does. An imported one may declare tasks later. */
  hasUnknownCalls: boolean;
  /** The file's import statements, each on one line. */
  imports: string[];
  /** What the file's code does with its imports. Left out when the reference is off. */
  usage?: Usage;
}

/** A task's declaration, with what the code around the declaration adds. */
export interface Pair extends Pick<SourceFile, 'hasExactLines'> {
  declaration: Declaration;
  /** The line of the test file that declares the task, itself or through a helper. Left out if several could have. */
  line?: number;
  /** Only the wide reading, which follows imports and wrappers, found the declaration. */
  isIndirect?: true;
  /** The first reading's pair, if that found no body, as in `it.layer(…)(…)`. Pages keep its line and set-up. */
  bodiless?: Pair;
  /** A wrapper's test beside the task, or beside a suite around it, may have shifted the match. */
  isInDoubt?: boolean;
  /** The rows that made the task and the suites around it, as far as they are certain. */
  rows: Row[];
  /** All that the task relies on, with the hooks of the suites around it. */
  setUp: SetUp[];
  /** Whether the source skips the task, or a suite around it. */
  skip: Skip;
}
