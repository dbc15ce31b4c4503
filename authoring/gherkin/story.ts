import { formOf, GherkinError } from '../../syntax/gherkin/document.js';
import type { ParsedFeature } from '../../syntax/gherkin/parse.js';
import { callSite, siteOf } from '../engine/call-site.js';
import { checkNotNested } from '../engine/open-body.js';
import { currentFile, isSharedWorker } from '../engine/runtime.js';
import { usageError } from '../engine/usage-error.js';
import { declareFeatures, gherkinError } from './declare-features.js';

// A story must be parsed at once, so the parser is loaded first. A feature file comes parsed already.
const parsing =
  formOf(currentFile()) && !isSharedWorker() ? undefined : await import('./parse-story.js');

/** Runs the Gherkin in a template literal. Backslashes stay as they are written. */
export function story(template: TemplateStringsArray | string, ...values: unknown[]): void {
  const site = siteOf(callSite());
  checkNotNested('story');
  if (!parsing)
    throw usageError('story', 'it is in the steps of a feature file. Move it to a test file.');
  const isTemplate = typeof template !== 'string';
  const text = isTemplate
    ? String.raw({ raw: template.raw.map((part) => part.replace(/\\([`$])/g, '$1')) }, ...values)
    : template;
  const file = currentFile();
  // A browser's stack counts the lines of compiled code, and a value may add lines of its own.
  const keepsLines =
    isTemplate && site?.file === file && !values.some((value) => String(value).includes('\n'));
  const name = file.replace(/^.*\//, '');
  try {
    const features = parsing.parseStory(text, keepsLines ? site.line : 1);
    declareFeatures(keepsLines ? features : withoutLines(features), name, {});
  } catch (error) {
    if (!(error instanceof GherkinError)) throw error;
    const { message, line, column } = error;
    if (keepsLines) throw gherkinError(`${name}:${line}:${column}: ${message}`, line, column);
    throw usageError(`Line ${line}, column ${column} of a story`, message);
  }
}

function withoutLines(features: ParsedFeature[]): ParsedFeature[] {
  return JSON.parse(JSON.stringify(features), (key, value) =>
    key === 'line' && typeof value === 'number' ? 0 : value,
  );
}
