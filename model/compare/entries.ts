import { fileKeyOf, isFileFeature } from '../files.js';
import { describeNode, wordingOf } from '../names.js';
import { isExample, walkFeature } from '../queries.js';
import type { ExecutionResults, Feature, Scenario, Section } from '../types.js';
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

function createEntry(feature: Feature, sections: Section[], scenario: Scenario): Entry {
  const path = sections.map(describeNode);
  const [title, lines, code] = [
    describeNode(scenario),
    wordingOf(scenario.steps),
    codeOf(feature, scenario),
  ];
  const traits: Traits = {
    id: scenario.id,
    feature: feature.id,
    file: fileKeyOf(feature),
    path: JSON.stringify(path.map(withoutQuotes)),
    root: withoutQuotes(path[0] ?? ''),
    title: withoutQuotes(title),
    wording: lines.length > 0 ? JSON.stringify(lines) : '',
    lines,
    code: code && textOf(code),
    get fingerprint() {
      return code?.snippet.text ? fingerprintOf(code) : undefined;
    },
    isOutsideSuites: isFileFeature(feature),
    isExample: isExample(scenario),
  };
  return { feature, scenario, sections, path, title, lines, code, traits };
}
