import { cutMiddle } from '../../helpers/cut-middle.js';
import { stripColours } from '../../helpers/text.js';
import type { Masker } from '../secrets/masker.js';
import { hideRoot } from './paths.js';

export interface TextContext {
  /** The root folder that the tests ran in. For a merged shard, it is a path on another machine. */
  ranIn: string;
  masker: Masker;
}

/** Strips colours from a test's text, and hides its secrets and the root path. */
export function cleanWholeText(text: string, { ranIn, masker }: TextContext): string {
  return hideRoot(masker.output(stripColours(text)), ranIn);
}

/** Prepares a test's text for the model. The cut comes last, as half of a secret would not be found. */
export function cleanText(text: string, context: TextContext): string {
  return cutMiddle(cleanWholeText(text, context));
}
