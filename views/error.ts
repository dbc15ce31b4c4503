import { groupBy } from '../helpers/lists.js';
import { getOrMake } from '../helpers/memo.js';
import { firstLine, headOf, joinFilled, sharedLength, shorten, tailOf } from '../helpers/text.js';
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

export const LONGEST_GIST = 200;

/** How many characters a gist shows before the first one that differs. */
const CONTEXT = 30;

const flatten = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** The first line of an error, and the next ones too if that only leads up to them, as Zod's `[` does. */
function gistOf(error: ErrorInfo): string {
  const text = describeError({ ...error, message: error.message.trimStart() });
  const isLead = /^\W*$|[[{(:,]$/.test(firstLine(error.message));
  return shorten(isLead ? flatten(text) : firstLine(text), LONGEST_GIST);
}

/** A line for each error. Where errors start alike, each line also has the place where its error differs. */
export function gistsOf(errors: readonly ErrorInfo[]): Map<ErrorInfo, string> {
  const gists = new Map<ErrorInfo, string>();
  for (const [gist, alike] of groupBy(errors, gistOf)) {
    const texts = alike.map((error) => flatten(describeError(error)));
    const sorted = [...new Set(texts)].sort();
    const places = new Map(sorted.map((text, index) => [text, index]));
    for (const [index, error] of alike.entries()) {
      const text = texts[index] as string;
      const at = places.get(text) as number;
      const shared = Math.max(
        ...[sorted[at - 1], sorted[at + 1]].map((other = '') => sharedLength(text, other)),
      );
      const start = headOf(gist, LONGEST_GIST / 2);
      const rest = tailOf(text, text.length - Math.max(shared - CONTEXT, start.length));
      gists.set(
        error,
        sorted.length > 1 && rest ? `${start} … ${shorten(rest.trim(), LONGEST_GIST / 2)}` : gist,
      );
    }
  }
  return gists;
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
