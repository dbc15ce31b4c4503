// What a spec's own text says about its features. It is only ever a hint: titles must confirm it.
import { GherkinSource } from './feature-files.js';

const PATH = /(['"`])((?:(?!\1).){0,500}?\.feature(?:\.md)?)\1/g;
const LINE_COMMENT = /^[ \t]*(?:\/\/|\/?\*).*/gm;
const TEMPLATE = /\b(story|loadFeatureFromText|parseFeature)\s*\(?\s*`((?:[^`\\]|\\.)*)`/gs;

/** Strings that name a feature file, or many with a glob. */
export function featurePaths(spec: string): string[] {
  if (!spec.includes('.feature')) return [];
  return [
    ...new Set(
      Array.from(spec.replace(LINE_COMMENT, '').matchAll(PATH), (match) => match[2] ?? ''),
    ),
  ];
}

/** Gherkin in template literals. An interpolation stays as it is written. */
export function inlineSources(spec: string, file: string): GherkinSource[] {
  let line = 1;
  let counted = 0;
  return Array.from(spec.matchAll(TEMPLATE), ({ 0: whole, 1: caller, 2: text = '', index }) => {
    const start = index + whole.indexOf('`');
    line += spec.slice(counted, start).split('\n').length - 1;
    counted = start;
    const read = (): string => text.replace(/\\([\\`$])/g, '$1');
    return new GherkinSource(file, read, caller === 'story' ? 'story' : 'feature', line);
  });
}
