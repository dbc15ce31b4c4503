import { getOrMake } from '../helpers/memo.js';
import { joinFilled } from '../helpers/text.js';
import type { ErrorInfo, Log } from '../model/types.js';

export interface CountedError {
  error: ErrorInfo;
  times: number;
}

/** Lists equal errors once, with their count, as a retry repeats them. */
export function countErrors(errors: readonly ErrorInfo[]): CountedError[] {
  if (errors.length === 0) return [];
  const counted = new Map<string, CountedError>();
  for (const error of errors)
    getOrMake(counted, JSON.stringify(error), () => ({ error, times: 0 })).times++;
  return [...counted.values()];
}

export function describeError({ name, message }: ErrorInfo): string {
  return name && message ? `${name}: ${message}` : (name ?? message);
}

export const CAUSE_PREFIX = 'Caused by: ';

/** The parts of an error that only a developer needs, and that a document folds away. */
export function describeTrace({ codeFrame, stack, details }: ErrorInfo): string {
  return joinFilled([codeFrame, stack, details], '\n\n');
}

/** Which side of an assertion's diff a line belongs to. Nothing for a line that both sides have. */
export function sideOfDiffLine(line: string): 'expected' | 'received' | undefined {
  if (/^(?:-|Expected:)/.test(line)) return 'expected';
  return /^(?:\+|Received:)/.test(line) ? 'received' : undefined;
}

/** A node's console output as one text. */
export function describeOutput(logs: readonly Log[]): string {
  return joinFilled(logs.map(({ text }) => text)).trimEnd();
}
