// Where the reading of a file stands, and what it does with code that it cannot follow.
import type { BlockStatement, Node } from 'oxc-parser';
import type { Contents, Slot } from '../declarations.js';
import { isFunction } from '../tree/nodes.js';
import type { Place } from './set-up.js';
import { ANYTHING, UNLIKELY } from './slots.js';
import type { Strays } from './strays.js';

/** What an expression is there for. With `awaited`, nothing goes on until its promise has settled. */
export type Use = 'value' | 'effect' | 'awaited';

export interface Context extends Place {
  /** The suite that is being declared. */
  contents: Contents;
  /** The functions that are being read, so that recursion ends. */
  calls: readonly Node[];
  /** Set once a `break`, `continue` or `return` may have run. The code after that is optional. */
  jump: { leaves?: 'loop' | 'function' };
  /** What the function that is being read was called for, and so what its `return` is for. */
  use: Use;
  /** A call leads back to blocks and expressions, and imports go only one way. */
  readBlock(node: BlockStatement, context: Context, isSuiteBody: boolean): Slot[];
  readExpression(node: Node, context: Context, use?: Use): Slot[];
  file: {
    isWide: boolean;
    strays: Strays;
    hasUnknownCalls: boolean;
    callsLeft: number;
    /** The programs that have been read, as a file runs only for its first import. */
    loaded: Set<Node>;
  };
}

export function emptyContents(): Contents {
  return { slots: [], setUp: [], setUpIfIdle: [] };
}

/** `isStatement` is true when nothing uses the value, so that the code is there for what it does. */
export function readUnknown(node: Node, context: Context, isStatement: boolean): Slot[] {
  const { source, scopes, file } = context;
  const usesApi = file.strays.noteUnread(node, scopes);
  if (isFunction(node) || !/[(`]|\bnew /.test(source.of(node))) return [];
  file.hasUnknownCalls ||= isStatement;
  return [usesApi || isStatement ? ANYTHING : UNLIKELY];
}
