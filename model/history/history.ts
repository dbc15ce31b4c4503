// A history, and its text. It holds no title, path or error: only hashes, by which a scenario is found again.

import { isRecord } from '../../helpers/unknown.js';
import type { Traits } from '../compare/clues.js';
import { hash } from '../id.js';
import type { PastRun } from '../types.js';

export const HISTORY_VERSION = 1;

export interface History {
  /** Oldest first. */
  runs: StoredRun[];
  scenarios: Track[];
  /** The features, groups and outlines that have had an error of their own, each with its letters by its key. */
  sections: Record<string, string>;
}

export interface StoredRun extends PastRun {
  /** Tells a run that is in the history already, as when its shards are merged twice. */
  key: string;
}

export interface Track {
  /** One for each run, as in `Section.history`. */
  letters: string;
  traits: Traits;
  /** The scenario was missing from a run that should have had it. */
  isGone: boolean;
}

export const EMPTY_HISTORY: History = { runs: [], scenarios: [], sections: {} };

/** Two wordings count as related when they share one of their first lines. */
const LINES_KEPT = 6;
/** Of a plain test's words, those with the lowest hashes are kept. Two tests that are alike then keep much the same. */
const WORDS_KEPT = 12;
const LINE_HASH_LENGTH = 4;

/** Nine characters hold 46 bits. */
export const HASH_LENGTH = 9;

export function shortHash(text: string): string {
  const number = Number.parseInt(hash(text).slice(0, 12), 16) % 36 ** HASH_LENGTH;
  return number.toString(36).padStart(HASH_LENGTH, '0');
}

function hashLines({ lines, wording }: Traits): string[] {
  const hashes = (wording ? lines.slice(0, LINES_KEPT) : lines).map((line) =>
    shortHash(line).slice(-LINE_HASH_LENGTH),
  );
  return wording ? hashes : hashes.sort().slice(0, WORDS_KEPT);
}

/** `byCode` spares the work for code that has not changed. It has the stored traits by the hash of their code. */
export function hashTraits(
  traits: Traits,
  byCode: ReadonlyMap<string | undefined, Traits>,
): Traits {
  const code = traits.code === undefined ? undefined : shortHash(traits.code);
  const known = code ? byCode.get(code) : undefined;
  const title = shortHash(traits.title);
  const fingerprint = (): string | undefined => {
    const text = traits.fingerprint;
    return text && shortHash(text);
  };
  return {
    id: shortHash(traits.id),
    feature: shortHash(traits.feature),
    file: shortHash(traits.file),
    path: shortHash(traits.path),
    root: shortHash(traits.root),
    title,
    wording: traits.wording && shortHash(traits.wording),
    lines: known?.title === title && known.lines.length > 0 ? known.lines : hashLines(traits),
    code,
    fingerprint: code && (known?.fingerprint ?? fingerprint()),
    isOutsideSuites: traits.isOutsideSuites,
    isExample: traits.isExample,
  };
}

const FIELDS = [
  'id',
  'feature',
  'file',
  'path',
  'root',
  'title',
  'wording',
  'code',
  'fingerprint',
] as const;
const TRACK = /^[pfrs-]*(?:,[\da-z]{9}){6}(?:,(?:[\da-z]{9})?){3},(?:[\da-z]{4})*,o?e?g?$/;

function writeTrack({ letters, traits, isGone }: Track): string {
  const flags =
    (traits.isOutsideSuites ? 'o' : '') + (traits.isExample ? 'e' : '') + (isGone ? 'g' : '');
  return [
    letters,
    ...FIELDS.map((field) => traits[field] ?? ''),
    traits.lines.join(''),
    flags,
  ].join(',');
}

function readTrack(text: string): Track {
  const [
    letters = '',
    id = '',
    feature = '',
    file = '',
    path = '',
    root = '',
    title = '',
    wording = '',
    code,
    fingerprint,
    lines = '',
    flags = '',
  ] = text.split(',');
  const traits: Traits = {
    id,
    feature,
    file,
    path,
    root,
    title,
    wording,
    lines: lines.match(/.{4}/g) ?? [],
    code: code || undefined,
    fingerprint: fingerprint || undefined,
    isOutsideSuites: flags.includes('o'),
    isExample: flags.includes('e'),
  };
  return { letters, traits, isGone: flags.includes('g') };
}

/** JSON, with a line for each run and each scenario. */
export function writeHistory({ runs, scenarios, sections }: History): string {
  const list = (items: readonly unknown[]): string =>
    `[\n${items.map((item) => JSON.stringify(item)).join(',\n')}\n]`;
  return `{"historyVersion":${HISTORY_VERSION},\n"runs":${list(runs)},\n"sections":${JSON.stringify(sections)},\n"scenarios":${list(scenarios.map(writeTrack))}}\n`;
}

/** Nothing when `data` is not a whole history of this version. */
export function readHistory(data: unknown): History | undefined {
  if (!isRecord(data) || data.historyVersion !== HISTORY_VERSION) return undefined;
  const { runs, scenarios, sections } = data;
  if (
    !Array.isArray(runs) ||
    !runs.every(isStoredRun) ||
    !Array.isArray(scenarios) ||
    !isRecord(sections)
  )
    return undefined;
  const isTrack = (text: unknown): boolean =>
    typeof text === 'string' && text.indexOf(',') === runs.length && TRACK.test(text);
  const areLetters = (text: unknown): boolean =>
    typeof text === 'string' && text.length === runs.length && /^[pf-]*$/.test(text);
  return scenarios.every(isTrack) && Object.values(sections).every(areLetters)
    ? { runs, scenarios: scenarios.map(readTrack), sections: sections as History['sections'] }
    : undefined;
}

function isStoredRun(run: unknown): run is StoredRun {
  if (!isRecord(run) || !isRecord(run.scenarios)) return false;
  const { passed, failed, pending, flaky } = run.scenarios;
  return (
    [run.key, run.startedAt, run.commit ?? ''].every((text) => typeof text === 'string') &&
    typeof run.partial === 'boolean' &&
    [passed, failed, pending, flaky, run.otherFailures ?? 0].every(
      (count) => Number.isInteger(count) && Number(count) >= 0,
    )
  );
}
