// The history of errors that belong to a feature, a group or an outline, such as those of a hook or an import.

import { groupBy } from '../../helpers/lists.js';
import { fileKeyOf, isFileFeature } from '../files.js';
import { walkFeature } from '../queries.js';
import type { ErrorInfo, Feature, Scenario, Section } from '../types.js';
import { HASH_LENGTH, type History, shortHash } from './history.js';
import { GAP } from './letters.js';

/** A scenario's hashed id in this run, and in the history if it is there. */
type IdsOf = (scenario: Scenario) => { now: string; before?: string };

export interface TracedSection {
  section: Pick<Section, 'errors' | 'status' | 'history'>;
  key: string;
  storedKey?: string;
}

/**
 * The sections that have an error, or have had one. A key is a section's hashed id, then its depth and its first
 * scenario's. So a renamed or moved section is found again through that scenario.
 */
export function traceSections(
  features: readonly Feature[],
  stored: History['sections'],
  idsOf: IdsOf,
): TracedSection[] {
  const keys = Object.keys(stored);
  const byId = new Map(keys.map((key) => [key.slice(0, HASH_LENGTH), key]));
  const byScenario = new Map(keys.map((key) => [key.slice(HASH_LENGTH), key]));
  return listSections(features).flatMap(({ section, depth, scenarios }) => {
    if (keys.length === 0 && section.errors.length === 0) return [];
    const id = shortHash(section.id);
    const ids = scenarios.map(idsOf);
    const storedKey =
      byId.get(id) ??
      ids.map(({ before }) => before && byScenario.get(depth + before)).find(Boolean);
    const key = id + (ids[0] ? depth + ids[0].now : '');
    return storedKey || section.errors.length > 0 ? { section, key, storedKey } : [];
  });
}

interface Placed {
  section: Section;
  /** A file's own feature has `f`, and all the scenarios of its file. */
  depth: string;
  scenarios: Scenario[];
}

function listSections(features: readonly Feature[]): Placed[] {
  const placed = new Map<Section, Placed>();
  for (const ofFile of groupBy(features, fileKeyOf).values()) {
    const fileFeature = ofFile.find(isFileFeature);
    const inFile: Scenario[] = [];
    for (const feature of ofFile) {
      placed.set(feature, { section: feature, depth: '0', scenarios: [] });
      for (const { kind, node, parents } of walkFeature(feature)) {
        if (kind === 'scenario') {
          inFile.push(node);
          for (const above of [feature, ...parents]) placed.get(above)?.scenarios.push(node);
        } else placed.set(node, { section: node, depth: `${parents.length + 1}`, scenarios: [] });
      }
    }
    if (fileFeature)
      placed.set(fileFeature, { section: fileFeature, depth: 'f', scenarios: inFile });
  }
  return [...placed.values()];
}

/** A file has a feature of its own only while it has an error, so a whole run that lacks a section had no such error. */
export function extendSections(
  stored: History['sections'],
  traced: readonly TracedSection[],
  isPartial: boolean,
  add: (letters: string | undefined, letter: string) => string,
): History['sections'] {
  const found = new Set(traced.map(({ storedKey }) => storedKey));
  const absent = Object.entries(stored)
    .filter(([key]) => !found.has(key))
    .map(([key, letters]) => [key, add(letters, isPartial ? GAP : 'p')] as const);
  const present = traced.map(({ section: { errors, status }, key, storedKey }) => {
    const letter = errors.length > 0 ? 'f' : status === 'pending' ? GAP : 'p';
    return [key, add(storedKey && stored[storedKey], letter)] as const;
  });
  return Object.fromEntries([...absent, ...present].filter(([, letters]) => letters.includes('f')));
}

/** An error of the run itself, such as an unhandled rejection, is known by its text. */
export function traceErrors(
  errors: readonly ErrorInfo[],
  stored: History['sections'],
): TracedSection[] {
  return errors.flatMap((error) => {
    const key = shortHash(`${error.name}\n${error.message}`);
    const section = {
      errors: [error],
      status: 'failed' as const,
      set history(letters: string | undefined) {
        error.history = letters;
      },
    };
    return error.ignored ? [] : { section, key, storedKey: key in stored ? key : undefined };
  });
}
