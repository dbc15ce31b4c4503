import { escapeRegExp } from '../../helpers/text.js';
import { secretsAmong, type Variables } from './environment.js';
import { findCredentials } from './find-credentials.js';
import { type Finding, looksLikeToken, MARKS } from './finding.js';
import { KnownValues, SHORTEST_KNOWN } from './known-values.js';

export const ANNOUNCEMENT = '::add-mask::';
const ANNOUNCED = new RegExp(`^[ \\t]*${ANNOUNCEMENT}(.*)`, 'gm');
/** GitHub's toolkit escapes these in a command. */
const ESCAPES: Record<string, string> = { '%0A': '\n', '%0D': '\r', '%25': '%' };

/** Knows what is secret, for as long as a reporter lives. */
export class Secrets {
  readonly isOn: boolean;
  /** Grows with each new secret. Text that was masked at a lower revision may still hold one. */
  revision = 0;
  readonly #values = new KnownValues();
  /** The values that tests have announced or sent. Text that was printed before may hold them. */
  readonly #late = new KnownValues();
  readonly #patterns = new Map<string, RegExp>();

  constructor(mask: boolean | string | RegExp | readonly (string | RegExp | undefined)[] = true) {
    this.isOn = mask !== false;
    for (const given of typeof mask === 'boolean' ? [] : [mask].flat()) {
      if (given instanceof RegExp) this.#addPattern(given);
      else this.#add(given ?? '');
    }
  }

  addEnvironment(variables: Variables): void {
    if (this.isOn) for (const value of secretsAmong(variables)) this.#add(value);
  }

  /** Takes the values that some output announces, as it would to GitHub Actions. */
  hear(output: string): void {
    if (!this.isOn || !output.includes(ANNOUNCEMENT)) return;
    for (const [, given = ''] of output.matchAll(ANNOUNCED)) {
      const value = given.trim();
      // The reporter's own console repeats an announcement, with the mark for its value.
      if (/^(?:undefined|null)$/.test(value) || value.search(MARKS) === 0) continue;
      const unescaped = value.replace(/%(?:0A|0D|25)/g, (code) => ESCAPES[code] as string);
      for (const spelling of [value, unescaped]) this.#add(spelling, this.#late);
    }
  }

  /** The secrets in a text, in order. Secrets that overlap are joined. */
  find(text: string): Finding[] {
    if (!this.isOn) return [];
    const credentials = findCredentials(text);
    // A token is hidden outside its header too.
    for (const { secret } of credentials)
      if (looksLikeToken(secret)) this.#addValue(secret, true, this.#late);
    const findings = this.#values.find(text);
    for (const pattern of this.#patterns.values())
      for (const { index, 0: secret } of text.matchAll(pattern))
        if (secret)
          findings.push({ start: index, end: index + secret.length, secret, isInferred: false });
    if (findings.length + credentials.length === 0) return findings;
    return join(outsideMarks(findings.concat(credentials), text));
  }

  /** Finds only what a test has made secret, for text that was masked as it was made. */
  findLate(text: string): Finding[] {
    return join(outsideMarks(this.#late.find(text), text));
  }

  #add(given: string, alsoTo?: KnownValues): void {
    const value = given.trim();
    if (value === '') return;
    if (value.length < SHORTEST_KNOWN) this.#addPattern(new RegExp(escapeRegExp(value)));
    else this.#addValue(value, false, alsoTo);
  }

  #addValue(value: string, isInferred: boolean, alsoTo?: KnownValues): void {
    if (!this.#values.add(value, isInferred)) return;
    alsoTo?.add(value, isInferred);
    this.revision++;
  }

  #addPattern(given: RegExp): void {
    const pattern = new RegExp(given.source, `${given.flags.replace(/[gy]/g, '')}g`);
    if (!this.#patterns.has(String(pattern))) this.revision++;
    this.#patterns.set(String(pattern), pattern);
  }
}

/** Text is masked more than once, and a mark must then stay as it is. */
function outsideMarks(findings: Finding[], text: string): Finding[] {
  const blanked = text.replace(MARKS, (mark) => '\0'.repeat(mark.length));
  return findings.filter(({ start, end }) => /[^\0]/.test(blanked.slice(start, end)));
}

function join(findings: Finding[]): Finding[] {
  const joined: Finding[] = [];
  for (const finding of findings.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = joined.at(-1);
    if (!last || finding.start >= last.end) joined.push(finding);
    else {
      last.end = Math.max(last.end, finding.end);
      if (last.isInferred && !finding.isInferred)
        Object.assign(last, { secret: finding.secret, isInferred: false });
    }
  }
  return joined;
}
