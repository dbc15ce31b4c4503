import type { Finding } from './finding.js';

/** A search starts from this many characters, so a value must have them. */
export const SHORTEST_KNOWN = 4;
/** A shorter line, encoding or start of a secret could be ordinary text. */
const SHORTEST_PART = 8;

const FILTER_SIZE = 1 << 18;
/** Vitest and Node cut long values in messages and titles, before a reporter sees them. */
const CUT = /['"`]?(?:…|\.\.\.)/y;

type Secret = Pick<Finding, 'secret' | 'isInferred'>;

/**
 * Finds any of some values in a text. A suite may announce a token in every test, so the time hardly
 * grows with the number of values.
 */
export class KnownValues {
  /** Every spelling of every value, in sorted lists that each have under half the size of the one before. */
  readonly #lists: string[][] = [];
  readonly #secretOf = new Map<string, Secret>();
  /** Has a 1 at the hash of each spelling's first characters. */
  readonly #filter = new Uint8Array(FILTER_SIZE);

  /** Returns true if the value is new. */
  add(secret: string, isInferred: boolean): boolean {
    const known = this.#secretOf.get(secret);
    if (known && (isInferred || !known.isInferred)) return false;
    let list = [...spellingsOf(secret)];
    for (const spelling of list) {
      this.#secretOf.set(spelling, { secret, isInferred });
      this.#filter[hashAt(spelling, 0)] = 1;
    }
    while ((this.#lists.at(-1)?.length ?? Number.POSITIVE_INFINITY) <= 2 * list.length)
      list = (this.#lists.pop() as string[]).concat(list);
    this.#lists.push(list.sort());
    return true;
  }

  /** The findings may overlap. */
  find(text: string): Finding[] {
    const findings: Finding[] = [];
    const last = this.#lists.length > 0 ? text.length - SHORTEST_KNOWN : -1;
    for (let start = 0; start <= last; start++) {
      if (!this.#filter[hashAt(text, start)]) continue;
      for (const list of this.#lists) {
        const [spelling, length] = matchStart(list, text.slice(start)) ?? [];
        if (!spelling) continue;
        // A line end stays, as the next line of a diff starts with a sign of its own.
        const end = start + spelling.slice(0, length).trimEnd().length;
        findings.push({ start, end, ...(this.#secretOf.get(spelling) as Secret) });
      }
    }
    return findings;
  }
}

/** The spelling that `text` starts with, and how much of it is there. Those that share most with a text are its neighbours in a sorted list. */
function matchStart(sorted: readonly string[], text: string): [string, number] | undefined {
  for (let rest = text; rest.length >= SHORTEST_KNOWN; ) {
    const index = countUpTo(sorted, rest);
    const [before = '', after = ''] = [sorted[index - 1], sorted[index]];
    const [shared, sharedAfter] = [sharedLength(before, rest), sharedLength(after, rest)];
    const [spelling, length] = sharedAfter > shared ? [after, sharedAfter] : [before, shared];
    if (givesAway(spelling, length, text)) return [spelling, length];
    // A shorter value may still be whole, and is then the start of the neighbour before.
    rest = rest.slice(0, Math.min(shared, rest.length - 1));
  }
  return undefined;
}

/** How many of the spellings sort before `text`, or equal it. */
function countUpTo(sorted: readonly string[], text: string): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    const spelling = sorted[middle] as string;
    if (spelling <= text.slice(0, spelling.length)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first `length` characters of a secret give it away if they are all of it, most of it, or what a cut left. */
function givesAway(spelling: string, length: number, text: string): boolean {
  if (length < SHORTEST_PART) return length > 0 && length === spelling.length;
  CUT.lastIndex = length;
  // Many addresses share all but the last part of a secret one, such as a webhook's.
  const secretFrom = spelling.includes('://') ? spelling.lastIndexOf('/') + SHORTEST_PART : 0;
  const most = Math.max(spelling.length / 2, 16, secretFrom);
  return length >= Math.min(spelling.length, most) || CUT.test(text);
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

function hashAt(text: string, start: number): number {
  const high = text.charCodeAt(start) * 31 + text.charCodeAt(start + 1);
  const low = text.charCodeAt(start + 2) * 31 + text.charCodeAt(start + 3);
  return (high * 977 + low) & (FILTER_SIZE - 1);
}

/** A value as it stands in a string literal, a URL, a form or base64. A diff also puts each line by itself. */
function spellingsOf(secret: string): Set<string> {
  const inJson = JSON.stringify(secret).slice(1, -1);
  const inForm = new URLSearchParams({ '': secret }).toString().slice(1);
  const parts = [
    ...secret.split(/[\r\n]+/).map((line) => line.trim()),
    ...[0, 1, 2].map((offset) => base64Of(secret, offset)),
  ];
  return new Set([
    secret,
    inJson,
    JSON.stringify(inJson).slice(1, -1),
    inJson.replaceAll('\\"', '"'),
    inJson.replaceAll('\\"', '"').replaceAll("'", "\\'"),
    inForm,
    encodeURIComponent(Buffer.from(secret).toString()),
    ...parts.filter((part) => part.length >= SHORTEST_PART),
  ]);
}

/** The characters of base64 that depend on the secret alone, when `offset` bytes come before it. */
function base64Of(secret: string, offset: number): string {
  const bytes = Buffer.from(' '.repeat(offset) + secret);
  return bytes
    .toString('base64')
    .slice(Math.ceil((offset * 4) / 3), Math.floor((bytes.length * 4) / 3));
}
