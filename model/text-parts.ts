import type { Span } from './types.js';

export interface TextPart {
  text: string;
  isValue: boolean;
}

/** Cuts `text` at the spans, for a renderer to highlight the values. */
export function splitAtSpans(text: string, spans: readonly Span[]): TextPart[] {
  const parts: TextPart[] = [];
  let position = 0;
  for (const span of spans) {
    addPart(parts, text.slice(position, span[0]), false);
    addPart(parts, text.slice(span[0], span[1]), true);
    position = span[1];
  }
  addPart(parts, text.slice(position), false);
  return parts;
}

function addPart(parts: TextPart[], text: string, isValue: boolean): void {
  if (text) parts.push({ text, isValue });
}
