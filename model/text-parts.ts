import type { Span } from './types.js';

export interface TextPart {
  text: string;
  isValue: boolean;
}

/** Goes through `text` in parts, cut at the spans, and joins what `show` makes of each. */
export function showSpans(
  text: string,
  spans: readonly Span[],
  show: (part: string, isValue: boolean) => string,
): string {
  let shown = '';
  let position = 0;
  for (const span of spans) {
    if (span[0] > position) shown += show(text.slice(position, span[0]), false);
    if (span[1] > span[0] && span[0] < text.length)
      shown += show(text.slice(span[0], span[1]), true);
    position = span[1];
  }
  return position < text.length ? shown + show(text.slice(position), false) : shown;
}

export function splitAtSpans(text: string, spans: readonly Span[]): TextPart[] {
  const parts: TextPart[] = [];
  showSpans(text, spans, (part, isValue) => {
    if (part) parts.push({ text: part, isValue });
    return '';
  });
  return parts;
}
