// Finds the script in a single-file component, which can hold in-source tests.
import type { Language } from './parse.js';

const COMMENT_OR_SCRIPT = /<!--.*?-->|^(<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>)(.*?)<\/script>/gms;

export function isComponent(file: string): boolean {
  return /\.(?:vue|svelte)$/.test(file);
}

/** The script blocks, with spaces in place of all else so that their lines stay. */
export function scriptOf(component: string): [text: string, language: Language] {
  const whole = component.replace(/^\ufeff/, '');
  let [text, language] = ['', 'js'];
  for (const { 1: tag, 2: script = '', index } of whole.matchAll(COMMENT_OR_SCRIPT)) {
    if (!tag) continue;
    text += whole.slice(text.length, index + tag.length).replace(/./g, ' ') + script;
    language = /\blang=["']?([jt]sx?)\b/.exec(tag)?.[1] ?? language;
  }
  return [text, language as Language];
}
