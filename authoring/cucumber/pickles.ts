import { readFileSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { getOrMake } from '../../helpers/memo.js';
import { hash } from '../../model/id.js';
import type { CucumberSettings } from '../../model/protocol/cucumber-settings.js';
import { decodeGherkin } from '../../syntax/gherkin/decode.js';
import { formOf } from '../../syntax/gherkin/document.js';
import { parseGherkin } from '../../syntax/gherkin/parse.js';
import type { ParsedDocument } from '../../syntax/gherkin/parse-lines.js';
import { preferLanguage } from '../../syntax/gherkin/prefer-language.js';
import type { ScenarioDefinition } from '../engine/scopes/scenario-definition.js';
import type { GherkinOrigin } from '../engine/scopes/scope.js';
import { loadParser } from '../gherkin/load-parser.js';
import type { GherkinDocument, Pickle } from './types.js';

export interface Pickled {
  gherkinDocument: GherkinDocument;
  pickle: Pickle;
  /** The pickle's steps before any hook could edit them. */
  written: Pickle['steps'];
}

type Settings = CucumberSettings | undefined;

const picklesByLine = new WeakMap<GherkinOrigin, Map<number, Pickled>>();

const handedOut = new WeakMap<ScenarioDefinition, Pickled>();

/** A scenario as Cucumber's own compiler gives it. */
export function pickleOf(definition: ScenarioDefinition, settings: Settings): Pickled {
  return getOrMake(handedOut, definition, () => findPickle(definition, settings));
}

/** The scenario's pickle, if a hook has read it and so may have edited it. */
export function handedOutPickle(definition: ScenarioDefinition): Pickled | undefined {
  return handedOut.get(definition);
}

function findPickle({ scopes, feature, line }: ScenarioDefinition, settings: Settings): Pickled {
  const origin = scopes.findLast((scope) => scope.origin)?.origin;
  const all =
    origin &&
    getOrMake(picklesByLine, origin, () => compileAll(origin, feature.filename, settings));
  const pickled = all?.get(line ?? 0);
  if (pickled) return pickled;
  throw new Error(
    `The pickle of this scenario cannot be found in ${feature.filename}. Keep it in a feature file, and do not edit that during a run.`,
  );
}

function compileAll(
  { story }: GherkinOrigin,
  file: string,
  settings: Settings,
): Map<number, Pickled> {
  const uri = relative(settings?.root ?? '.', file);
  const documents: ParsedDocument[] = [];
  const text = story?.text ?? decodeGherkin(statSync(file).size, () => readFileSync(file));
  parseGherkin(
    preferLanguage(loadParser(), settings?.language),
    text,
    (!story && formOf(file)) || 'story',
    story?.firstLine,
    documents,
  );
  // Hooks use a pickle's id as a key, so it must differ from those of other files too.
  const prefix = hash(`${uri}\n${story?.firstLine}`);
  let count = 0;
  const entries = documents.flatMap(({ document, lineShift }) => {
    const gherkinDocument = { ...document, uri };
    return loadParser()
      .compile(gherkinDocument, uri, () => `${prefix}-${++count}`)
      .map((pickle): [number, Pickled] => [
        (pickle.location?.line ?? 0) + lineShift,
        { gherkinDocument, pickle, written: JSON.parse(JSON.stringify(pickle.steps)) },
      ]);
  });
  return new Map(entries);
}
