// Turns users' text into inline Markdown that reads back exactly as it was written.
import type { TextPart } from '../../model/phrases.js';
import { showControls } from '../../model/text.js';

/** What a host would turn into a link, a mention or an emoji, whatever is escaped inside it. */
const SPECIAL_WORDS = [
  /(?:https?|ftp):\/\/[^\s<]+|www\.[^\s<]+/,
  /(?<![\w.+-])[\w.+-]+@[\w-]+\.[\w.-]+/,
  /(?<![\w:]):[\w+-]+:(?![\w:])/,
  /(?<!\w)@[a-z\d][\w/-]*/,
  /#\d+\b|\bGH-\d+\b/,
];
const SPECIAL_WORD = new RegExp(`(${SPECIAL_WORDS.map(({ source }) => source).join('|')})`, 'i');
const MAY_BE_SPECIAL = /[:@#]|www\.|GH-/i;

const PUNCTUATION = /[\\`*[\]<|~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|#(?=\s*$)/gu;
const ODD_SPACE = /^\s|\s$|[^\S \n]|(?<= ) /g;

function toEntity(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Escapes markup and nothing else, so that the raw file stays easy to read. */
export function escapeMarkup(text: string, isMaths = false): string {
  const escaped = text.replace(PUNCTUATION, '\\$&');
  // Two dollar signs make a formula on GitHub, and a backslash does not stop that.
  return isMaths ? escaped.replaceAll('$', '<span>$</span>') : escaped;
}

/** Text for a place that is not the start of a line: a heading, a list item, a table cell. */
export function inlineText(text: string): string {
  return inlineParts([{ text, isValue: false }]);
}

/** As `inlineText`, with the values set as code. */
export function inlineParts(parts: readonly TextPart[]): string {
  const runs = joinNeighbours(parts.flatMap(splitSpecialWords));
  const isMaths =
    runs.reduce((count, run) => count + (run.isValue ? 0 : run.text.split('$').length - 1), 0) > 1;
  const markdown = runs
    .map(({ text, isValue }) =>
      isValue ? inlineCode(text) : escapeMarkup(showControls(text), isMaths),
    )
    .join('');
  return keepSpaces(markdown);
}

function keepSpaces(markdown: string): string {
  return markdown.replaceAll('\n', '<br>').replace(ODD_SPACE, toEntity);
}

function splitSpecialWords(part: TextPart): TextPart[] {
  if (part.isValue || !MAY_BE_SPECIAL.test(part.text)) return [part];
  return part.text.split(SPECIAL_WORD).map((text, index) => ({ text, isValue: index % 2 === 1 }));
}

/** Two code spans side by side would run their backticks together. */
function joinNeighbours(parts: readonly TextPart[]): TextPart[] {
  const joined: TextPart[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (last?.isValue === part.isValue) last.text += part.text;
    else if (part.text !== '') joined.push({ ...part });
  }
  return joined;
}

/** A code span. One that backticks cannot hold in every place, a table included, is HTML. */
export function inlineCode(text: string): string {
  const visible = showControls(text);
  if (visible !== '' && !/[`|\n]|\\$/.test(visible) && visible.search(ODD_SPACE) < 0)
    return `\`${visible}\``;
  const escaped = visible.replace(/[^\p{L}\p{N} \n,;()/=?'"%-]/gu, toEntity);
  return `<code>${keepSpaces(escaped)}</code>`;
}

/** Text for inside an HTML block, where backslashes escape nothing. */
export function htmlText(text: string): string {
  return showControls(text).replace(/[&<>"\n]/g, toEntity);
}
