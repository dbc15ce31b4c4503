import { readFileSync, statSync } from 'node:fs';
import { escapeUnit } from '../../helpers/text.js';
import { decodeGherkin } from '../../syntax/gherkin/decode.js';
import { type Form, GherkinError } from '../../syntax/gherkin/document.js';
import type { FeatureModule } from '../../syntax/gherkin/feature-module.js';
import { parseGherkin } from '../../syntax/gherkin/parse.js';
import type { ParsedDocument, ParsedFeature } from '../../syntax/gherkin/parse-lines.js';
import { preferLanguage } from '../../syntax/gherkin/prefer-language.js';
import { findHiddenLine } from './cucumber/hidden-lines.js';

/** Holds the warning of a file in which no feature was found. */
const NO_FEATURE: ParsedFeature = {
  keyword: '',
  title: '',
  description: '',
  tags: [],
  line: 1,
  children: [],
};

/**
 * Parses a Gherkin file. A syntax or encoding error is returned for the worker to throw, so that
 * only this file fails, in the same way as any test file. `language` is Cucumber's setting, and
 * is given only for a cucumber-js suite.
 */
export async function readFeatureModule(
  file: string,
  name: string,
  form: Form,
  language?: string,
): Promise<FeatureModule> {
  try {
    const text = decodeGherkin(statSync(file).size, () => readFileSync(file));
    const parser = preferLanguage(await import('@cucumber/gherkin'), language);
    const documents: ParsedDocument[] = [];
    const features = parseGherkin(parser, text, form, 1, documents);
    const hidden =
      language && form === 'markdown' && findHiddenLine(parser, text, language, documents);
    if (!hidden) return { name, features };
    const [first = NO_FEATURE, ...rest] = features;
    return {
      name,
      features: [{ ...first, warnings: [...(first.warnings ?? []), hidden] }, ...rest],
    };
  } catch (error) {
    if (!(error instanceof GherkinError)) throw error;
    const { message, line, column } = error;
    const place = [name, line, column].filter(Boolean).join(':');
    return { name, features: [], error: { message: `${place}: ${message}`, line, column } };
  }
}

/**
 * Encodes the module as base64. The data is then one token, so Vite's source map needs no mappings
 * inside it.
 */
export function encodeModule(module: FeatureModule): string {
  // Characters outside ASCII are escaped, because a browser's `atob` does not decode UTF-8.
  return Buffer.from(JSON.stringify(module).replace(/[^ -~]/g, escapeUnit)).toString('base64');
}
