import { fileKeyOf, isFileFeature } from '../files.js';
import { describeNode, wordingOf } from '../names.js';
import { isExample, walkFeature } from '../queries.js';
import type { ExecutionResults, Feature, LineChange, Scenario, Section } from '../types.js';
import type { Traits } from './clues.js';
import type { TestCode } from './test-code.js';
import { codeOf, fingerprintOf, textOf } from './test-code.js';

/** A scenario, with the titles and step text that identify it across runs. */
export interface Entry {
  feature: Feature;
  scenario: Scenario;
  /** The sections above the scenario, from its feature down to its group or outline, and their titles. */
  sections: Section[];
  path: string[];
  title: string;
  lines: string[];
  code?: TestCode;
  traits: Traits;
}

export function listEntries({ features }: ExecutionResults): Entry[] {
  return features.flatMap((feature) =>
    [...walkFeature(feature)].flatMap(({ kind, node, parents }) =>
      kind === 'scenario' ? createEntry(feature, [feature, ...parents], node) : [],
    ),
  );
}

/** Vitest 3 and 4 put quotes around the string that fills `$name` in a title, and Vitest 5 does not. */
function withoutQuotes(title: string): string {
  return title.replace(/\\?'/g, '');
}

/** A title without the seed, the time or the random id that it may have in it. */
export function withoutClock(title: string): string {
  return title.replace(
    /\bseed\W{0,2}\d+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\d{4}-\d\d-\d\dT[\d:.]+|\d\d?:\d\d:\d\d|\b1\d{12}\b/gi,
    '#',
  );
}

const steadyTitle = (title: string): string => withoutQuotes(withoutClock(title));

export function withoutNumbers(title: string): string {
  return steadyTitle(title).replace(/\d+/g, '#');
}

const MOST_LINES_KEPT = 40;

/** The code or the steps of a scenario that is new, or gone. */
export function linesOfEntry({ code, lines }: Entry, change: 'added' | 'removed'): LineChange[] {
  const all = code ? textOf(code).split('\n').filter(Boolean) : lines;
  const kept = all.slice(0, MOST_LINES_KEPT).map((text): LineChange => ({ change, text }));
  return all.length > kept.length ? [...kept, { change: 'same', text: '…' }] : kept;
}

/** Every test has these words, so they tell none apart. */
const COMMON_WORD = /^(?:const|let|await|expect|assert|not|to[A-Z]\w*|should|it|an?|the|is)$/;

function marksOf(title: string, code: TestCode | undefined): string[] {
  if (code?.data)
    return [withoutNumbers(title) + JSON.stringify(code.data).replace(/\\.|['"\s,]/g, '')];
  const words = new Set(
    code && `${title.toLowerCase()} ${code.snippet.text}`.match(/[\p{L}\p{N}_$]+/gu),
  );
  const telling = [...words].filter((word) => !COMMON_WORD.test(word));
  return telling.length > 1 ? telling : [];
}

function createEntry(feature: Feature, sections: Section[], scenario: Scenario): Entry {
  const path = sections.map(describeNode);
  const [title, lines, code] = [
    describeNode(scenario),
    wordingOf(scenario.steps),
    codeOf(feature, scenario),
  ];
  let marks: string[] | undefined;
  const traits: Traits = {
    id: scenario.id,
    feature: feature.id,
    file: fileKeyOf(feature),
    path: JSON.stringify(path.map(steadyTitle)),
    root: steadyTitle(path[0] ?? ''),
    title: steadyTitle(title),
    wording: lines.length > 0 ? JSON.stringify(lines) : '',
    get lines() {
      marks ??= lines.length > 0 ? lines : marksOf(title, code);
      return marks;
    },
    code: code && textOf(code),
    get fingerprint() {
      return code?.snippet.text ? fingerprintOf(code) : undefined;
    },
    isOutsideSuites: isFileFeature(feature),
    isExample: isExample(scenario),
  };
  return { feature, scenario, sections, path, title, lines, code, traits };
}
