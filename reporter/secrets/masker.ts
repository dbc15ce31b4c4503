import { readFileSync } from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../helpers/decode-text.js';
import { getOrMake } from '../../helpers/memo.js';
import { SECRET_MARK } from '../../model/results.js';
import type { Span } from '../../model/types.js';
import { type Finding, looksRandom, MARKS, markOf } from './finding.js';
import type { Secrets } from './secrets.js';

const EXPECTED_SIDE = /^(?:- |Expected: )/m;

export interface MaskScope {
  secrets: Secrets;
  /** Vitest's root. */
  root: string;
  /** The option `testCode`. */
  showsCode: boolean;
}

/** Replaces the secrets in the text of one test file, or of a run itself, and notes which they were. */
export class Masker {
  readonly scope: MaskScope;
  readonly hidden = new Set<string>();
  /** The `revision` of the secrets that all of this masker's text has been checked for. */
  revision: number;
  readonly #filename: string | undefined;
  readonly #sources = new Map<string, string>();

  constructor(scope: MaskScope, filename?: string) {
    this.scope = scope;
    this.revision = scope.secrets.revision;
    this.#filename = filename;
  }

  /** Takes on the text of an earlier run of the file, whose results are carried over. */
  takeOver(earlier: Masker): void {
    for (const secret of earlier.hidden) this.hidden.add(secret);
    this.revision = Math.min(this.revision, earlier.revision);
  }

  /** Masks text that a run produced. */
  output(text: string): string {
    return this.replace(text, this.scope.secrets.find(text));
  }

  /** Masks text that mixes source with masked output, for the secrets that were not known at first. */
  again(text: string): string {
    return this.replace(text, this.scope.secrets.findLate(text));
  }

  /** Masks text that may hold a diff. Its secrets are numbered, so that the sides still differ where only those do. */
  diff(text: string): string {
    const findings = this.scope.secrets.find(text);
    if (findings.length === 0 || !EXPECTED_SIDE.test(text)) return this.replace(text, findings);
    const earlier = text.match(MARKS)?.length ?? 0;
    const numbers = new Map<string, number>();
    const numberOf = ({ start, end }: Finding): number =>
      getOrMake(numbers, text.slice(start, end), () => earlier + numbers.size + 1);
    const isAlone = findings.map(numberOf).every((number) => number === 1);
    return this.replace(text, findings, (finding) =>
      markOf(isAlone ? undefined : numberOf(finding)),
    );
  }

  /**
   * Masks the title of a suite or a test, unless the source spells it out. A made-up credential or
   * a plain word that the report shows in the test's code, as in a row of a table, stays in its title too.
   */
  title(title: string, file?: string): string {
    const findings = this.scope.secrets.find(title).filter(({ secret, isInferred }) => {
      const mayBeData = this.scope.showsCode && (isInferred || !looksRandom(secret));
      return !this.#isWritten(mayBeData ? secret : title, file);
    });
    return this.replace(title, findings);
  }

  /** Masks a step, a table or a description, but not what the test file or `file` spells out. */
  wording(text: string, file?: string): string {
    return this.replace(text, this.findComputed(text, file));
  }

  /** Masks a cell of a table. The names above and before it, such as `Authorization`, may be all that makes it a secret. */
  cell(text: string, names: readonly string[], file?: string): string {
    return names.reduce(
      (rest, name) => {
        const lead = `${name}: '`;
        const findings = this.findComputed(`${lead}${rest}'`, file)
          .filter(({ start, end }) => start >= lead.length && end <= lead.length + rest.length)
          .map((found) => ({
            ...found,
            start: found.start - lead.length,
            end: found.end - lead.length,
          }));
        return this.replace(rest, findings);
      },
      this.wording(text, file),
    );
  }

  findComputed(text: string, file?: string): Finding[] {
    const findings = this.scope.secrets.find(text);
    return findings.length === 0
      ? findings
      : findings.filter(({ start, end }) => !this.#isWritten(text.slice(start, end), file));
  }

  replace(
    text: string,
    findings: readonly Finding[],
    mark: (finding: Finding) => string = () => SECRET_MARK,
  ): string {
    let masked = '';
    let position = 0;
    for (const finding of findings) {
      this.hidden.add(finding.secret);
      masked += text.slice(position, finding.start) + mark(finding);
      position = finding.end;
    }
    return position === 0 ? text : masked + text.slice(position);
  }

  #isWritten(text: string, file: string | undefined): boolean {
    return [this.#filename, file].some(
      (name) =>
        name !== undefined &&
        // The feature of a file's loose tests has the file's name for its title.
        (name === text ||
          getOrMake(this.#sources, path.resolve(this.scope.root, name), readSource).includes(text)),
    );
  }
}

function readSource(file: string): string {
  try {
    const bytes = readFileSync(file);
    return decodeText(bytes) ?? bytes.toString('latin1');
  } catch {
    return '';
  }
}

/** Where `spans` are once `findings` are replaced. A span that reaches into a secret takes in its whole mark. */
export function moveSpans(spans: readonly Span[], findings: readonly Finding[]): Span[] {
  const move = (position: number, isEnd: boolean): number => {
    let shift = 0;
    for (const { start, end } of findings) {
      if (position <= start) break;
      if (position < end) return start + shift + (isEnd ? SECRET_MARK.length : 0);
      shift += SECRET_MARK.length - (end - start);
    }
    return position + shift;
  };
  return spans.map(([start, end]) => [move(start, false), move(end, true)]);
}
