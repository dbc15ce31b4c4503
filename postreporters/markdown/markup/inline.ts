// Turns users' text into inline Markdown that reads back exactly as it was written.

import { showControls } from '../../../helpers/text.js';
import { encodeSegment } from '../../../helpers/urls.js';
import type { TextPart } from '../../../model/spans.js';
import { showSpans, splitAtSpans } from '../../../model/spans.js';
import type { Span } from '../../../model/types.js';

/** The flavors whose pages a site generator builds. */
export const SITE_FLAVORS = ['mdx', 'vitepress', 'starlight', 'docusaurus', 'mkdocs'] as const;

export type Flavor = 'github' | 'comment' | 'summary' | (typeof SITE_FLAVORS)[number];

export function isSite(flavor: Flavor): boolean {
  return SITE_FLAVORS.some((each) => each === flavor);
}

/** Words that a host would turn into a link, a mention or an emoji, whatever is escaped inside it. */
const SPECIAL_WORDS = [
  /(?<![\w.+-])[\w.+-]+@[\w-]+\.[\w.-]+/,
  /(?<![\w:]):[\w+-]+:(?![\w:])/,
  /(?<!\w)@[a-z\d][\w/-]*/,
  /#\d+\b|\bGH-\d+\b/,
];
/** An address ends before a quote, a bracket that it did not open, and the punctuation of a sentence. */
const ADDRESS =
  /(?:(?:https?|ftp):\/\/|www\.)(?:(?:[^\s<>"'`()[\]{}]|'(?=\w)|[([{][^\s<"'()[\]{}]*[)\]}])+(?<![.,;:!?]))?/;
const FROZEN_ADDRESS = /(?:https?|ftp):\/\/[^\s<]+|www\.[^\s<]*/;
/** In a comment, GitHub also links commits, and GitLab has signs of its own for its references. */
const COMMENT_WORDS = [
  /(?<!\w)@[\w.][\w./-]*/,
  /\b[\da-f]{7,40}\b/,
  /(?<!\w)(?:[!$&%]\d+\b|[~%](?:\w+|"[^"\n]*"))/,
  /\b[\w./-]+[!&]\d+\b/,
];
const anyOf = (patterns: RegExp[]): RegExp =>
  new RegExp(`(${patterns.map(({ source }) => source).join('|')})`, 'i');
const SPECIAL_WORD = anyOf([ADDRESS, ...SPECIAL_WORDS]);
const FROZEN_WORD = anyOf([FROZEN_ADDRESS, ...SPECIAL_WORDS]);
const SPECIAL_IN_COMMENT = anyOf([ADDRESS, ...SPECIAL_WORDS, ...COMMENT_WORDS]);
const MAY_BE_SPECIAL = /[:@#]|www\.|GH-/i;

/** MDX runs what is in braces. VitePress takes them for attributes, and `:)` for an emoji. Others take `:name` for a directive. */
const SITE_PUNCTUATION: Partial<Record<Flavor, RegExp>> = {
  mdx: /[{}]/g,
  vitepress: /[{}]|[:;=](?=\S)|(?<=-)\)/g,
  starlight: /:(?=\S)/g,
  docusaurus: /[{}]|:(?=\S)/g,
};

/** Python-Markdown lets a backslash escape only a few characters, so these become entities. */
const NOT_ESCAPED_IN_MKDOCS = /\\([^<~&|])|\\?([<~&|{}]|^[=:/!?])/gm;

const PUNCTUATION = /[\\`*[\]<|~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|#(?=\s*$)/gu;
const ODD_SPACE = /^\s|\s$|[^\S \n]|(?<= ) /g;

/** Most text needs no escape in any flavour, and this test is many times faster than the escapes. */
const NOT_PLAIN = /[^a-z\d ,'".:]|[.:][^ ]|www\.|^ | $| {2}/i;
const NO_SPANS: readonly Span[] = [];

export function toEntity(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Escapes markup and nothing else, so that the raw file stays easy to read. */
export function escapeMarkup(text: string, flavor: Flavor, isMaths = false): string {
  const ofSite = SITE_PUNCTUATION[flavor];
  const common = text.replace(PUNCTUATION, '\\$&');
  const escaped = ofSite ? common.replace(ofSite, '\\$&') : common;
  if (flavor === 'mkdocs')
    return escaped.replace(NOT_ESCAPED_IN_MKDOCS, (whole, _, sign) =>
      sign ? toEntity(sign) : whole,
    );
  // Two dollar signs make a formula on GitHub, and a backslash does not stop that.
  return isMaths ? escaped.replaceAll('$', '<span>$</span>') : escaped;
}

/** Text for a place that is not the start of a line: a heading, a list item, a table cell. */
export function inlineText(text: string, flavor: Flavor, isFrozen = false): string {
  return inlineValues(text, NO_SPANS, flavor, isFrozen);
}

/** Does what `inlineText` does, and sets the values at `spans` as code. */
export function inlineValues(
  text: string,
  spans: readonly Span[],
  flavor: Flavor,
  isFrozen = false,
): string {
  if (flavor === 'comment' || NOT_PLAIN.test(text) || !areSetApart(text, spans))
    return inlineParts(splitAtSpans(text, spans), flavor, isFrozen);
  return spans.length > 0 ? showSpans(text, spans, plainPart) : text;
}

/** True when no value has a space at an edge, or touches the value before it. */
function areSetApart(text: string, spans: readonly Span[]): boolean {
  let end = -1;
  for (const span of spans) {
    if (span[0] <= end || text[span[0]] === ' ' || text[span[1] - 1] === ' ') return false;
    end = Math.max(span[0], span[1]);
  }
  return true;
}

function plainPart(text: string, isValue: boolean): string {
  return isValue ? `\`${text}\`` : text;
}

function inlineParts(parts: readonly TextPart[], flavor: Flavor, isFrozen: boolean): string {
  const runs = joinNeighbours(parts.flatMap((part) => splitSpecialWords(part, flavor, isFrozen)));
  const isMaths =
    runs.reduce((count, run) => count + (run.isValue ? 0 : run.text.split('$').length - 1), 0) > 1;
  const markdown = runs
    .map(({ text, isValue }) =>
      isValue ? inlineCode(text) : escapeMarkup(showControls(text), flavor, isMaths),
    )
    .join('');
  return keepSpaces(markdown);
}

function keepSpaces(markdown: string): string {
  return markdown.replaceAll('\n', '<br />').replace(ODD_SPACE, toEntity);
}

export function splitSpecialWords(part: TextPart, flavor: Flavor, isFrozen = false): TextPart[] {
  if (part.isValue || (flavor !== 'comment' && !MAY_BE_SPECIAL.test(part.text))) return [part];
  return part.text
    .split(flavor === 'comment' ? SPECIAL_IN_COMMENT : isFrozen ? FROZEN_WORD : SPECIAL_WORD)
    .map((text, index) => ({ text, isValue: index % 2 === 1 }));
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

/** A code span. Text that backticks cannot hold everywhere, a table included, is written as HTML. */
export function inlineCode(text: string): string {
  const visible = showControls(text);
  if (visible !== '' && !/[`|\n]|\\$|<!--/.test(visible) && visible.search(ODD_SPACE) < 0)
    return `\`${visible}\``;
  const escaped = visible.replace(/[^\p{L}\p{N} \n,;()/=?'"%-]/gu, toEntity);
  return `<code>${keepSpaces(escaped)}</code>`;
}

/** Text for inside an HTML block, where backslashes escape nothing. */
export function htmlText(text: string, flavor: Flavor): string {
  return splitSpecialWords({ text: showControls(text), isValue: false }, flavor)
    .map((part) => {
      const html = part.text.replace(/[&<>"\n]/g, toEntity);
      return part.isValue ? `<code>${html}</code>` : html;
    })
    .join('');
}

/** HTML for a block that a fence would not protect: VitePress obeys two directives even there. */
export function preformatted(text: string, flavor: Flavor): string | undefined {
  if (flavor !== 'vitepress' || !/<!--\s*@include|\[!!?code/.test(text)) return undefined;
  return `<pre><code>${showControls(text).replace(/[&<>[\n]/g, toEntity)}</code></pre>`;
}

export function linkTarget(url: string): string {
  return url.replace(/[\s()<>\\|`{}]/g, encodeSegment);
}
