// Finds credentials by where they stand: in an HTTP header or a URL. It reads text, so one search
// serves an error's fields, a diff, a log and an attachment, however each prints an object.
import type { Span } from '../../model/types.js';
import { type Finding, isStockWord, looksLikeToken, looksRandom } from './finding.js';

/** Every pattern below needs one of these, and few texts have any. */
const HINT = /:\/\/|auth|cookie|key|token|secret|password|bearer|basic/i;

/** A quote has backslashes before it where JSON is nested in JSON. */
const QUOTE = '\\\\{0,3}["\'`]';
/** The end of a header's name is enough, as in `proxy-authorization` or `x-goog-api-key`. */
const NAME =
  'authorization|cookies?|api[-_]?key|(?:auth|access|secret|subscription|functions)-key|(?:private|auth|access|api)-token|(?:token|secret|auth)(?<=\\bx-[a-z-]{4,40})';
/** A comma is for lists of names and values, such as Node's `rawHeaders` and those of a HAR file. A bar is for tables. */
const HEADER = new RegExp(
  `(${NAME})(?:(?:${QUOTE})?(?: ?(?::|=>|=)| {1,99}[│|])[ \\t]{0,9}|${QUOTE}(,)\\s*(?:(?:${QUOTE})?value(?:${QUOTE})?: ?)?(?=${QUOTE}))`,
  'gi',
);
const LIST_START = /(?:Array )?\[\s*/y;
const LIST_GAP = /,\s*/y;
const OPENING_QUOTE = new RegExp(QUOTE, 'y');
const WORD = '[^\\s"\'`\\\\,;&<>()[\\]{}]';
const PAIR = `[\\w.$%-]{1,99}=(?:\\\\?"[^"\\\\\\n]*\\\\?"|${WORD}*)`;
/** An optional scheme, then a list of pairs or one word. */
const UNQUOTED = new RegExp(`(?:[\\w-]{1,40} )?(?:${PAIR}(?:[;,] ?${PAIR}){0,99}|${WORD}+)`, 'y');
const END_OF_VALUE = /$|[\r\n"'`\\,;&]| ?[)\]}]/y;
/** A longer value is passed over even if it holds no credential, so that no text is read many times. */
const LONGEST_TO_REREAD = 100;

const SCHEME = /^(?:bearer|basic|token|bot|api-?key|key|jwt|negotiate|ntlm|digest|oauth) +/i;
const PAIRS = /(?:^|[;,] ?| )([^\s=;,]{1,99})=\\?"?([^\s;,"\\]+)/dg;
const COOKIE_ATTRIBUTE = /^(?:path|domain|expires|max-age|samesite|priority|realm)$/i;
/** Parsed cookies, as a browser or a server gives them: an object, or a list of objects. */
const COOKIE_JAR = /(?:Object )?\{[^{}]*|(?:Array )?\[(?:[\s,]*(?:Object )?\{[^{}]*\}?){1,999}/y;
const JAR_VALUE = /(?<!(?:name|domain|path|url|expires)\\{0,3}["']?): ?\\{0,3}["']([^\s"'\\]+)/dgi;
/** A cookie such as `theme=dark` is too short to be a credential. */
const SHORTEST_COOKIE = 6;

/** The second choice is for a password with a character that should have been escaped. */
const URL_PASSWORD =
  /:\/\/[^\s/?#:"'`<>[\\]{0,200}:(?!\d+[/?#])([^\s/?#"`<>\\]+(?=@)|(?!\/)(?:(?!:\/\/)[^\s"'`<>@]){1,200}(?<!\/)(?=@))/dg;
/** Vitest cuts a long value in a title or a message, which may take the `@` with it. */
const CUT_URL_PASSWORD = /:\/\/[^\s/?#:@"'`<>[\\]{0,200}:(?!\d+…)([^\s/?#@"'`<>\\…]{1,200})…/dg;
const URL_USER = /:\/\/([\w.~%+-]{12,200})(?::x-oauth-basic)?@/dg;
const URL_PARAMETER = /[?&](?:password|access_token|client_secret)=([^\s&#"'`<>\\]+)/dgi;
/** Node and axios take basic authentication in a field `auth`, and a printed `URL` repeats its password. */
const PASSWORD_FIELD =
  /\b(?:auth["']?: ?(?:["'][^\s"':]{1,200}:|\{[^{}]{0,300}?\bpass(?:word)?["']?: ?["'])|protocol: '\w+:',\s+username: '[^'\n]*',\s+password: ')([^"'\n]+)/dg;
const BEARER = /\bbearer ([\w.~+/-]+=*)/dgi;
const BASIC = /\bBasic ([A-Za-z\d+/]{8,}=*)/dg;

export function findCredentials(text: string): Finding[] {
  if (!HINT.test(text)) return [];
  const spans = [
    ...sidesOf(text).flatMap((side) => [...inHeaders(side)]),
    ...[URL_PASSWORD, CUT_URL_PASSWORD, URL_PARAMETER, PASSWORD_FIELD].flatMap((pattern) => [
      ...captured(text, pattern, (password) => !isPlaceholder(password)),
    ]),
    ...captured(text, URL_USER, looksLikeToken),
    ...captured(text, BEARER, looksRandom),
    ...captured(text, BASIC, (encoded) =>
      /^[ -9;-~]*:[ -~]+$/.test(Buffer.from(encoded, 'base64').toString('latin1')),
    ),
  ];
  return spans.map(([start, end]) => ({
    start,
    end,
    secret: text.slice(start, end),
    isInferred: true,
  }));
}

/** Each side of a diff with the other blanked, as a header's name may be on a line that both share. */
function sidesOf(text: string): string[] {
  if (!/^[-+] /m.test(text)) return [text];
  const blank = (part: string): string => ' '.repeat(part.length);
  return [/^- |^\+ .*/gm, /^\+ |^- .*/gm].map((pattern) => text.replace(pattern, blank));
}

/** `Bearer undefined` and its like are the very fault that a reader looks for. */
function isPlaceholder(value: string): boolean {
  return /^(?:undefined|null|\*+|(?:Function)?<.*>|\$?\{.*\}|\[.*\]|)$/.test(value);
}

function* captured(
  text: string,
  pattern: RegExp,
  isSecret: (value: string) => boolean,
): Generator<Span> {
  for (const match of text.matchAll(pattern))
    if (isSecret(match[1] as string)) yield match.indices?.[1] as Span;
}

function* inHeaders(text: string): Generator<Span> {
  const header = new RegExp(HEADER);
  for (let match = header.exec(text); match; match = header.exec(text)) {
    const [, name = '', comma] = match;
    const isCookie = /^cookie/i.test(name);
    const jarEnd = isCookie ? endOfMatch(COOKIE_JAR, text, header.lastIndex) : undefined;
    if (jarEnd !== undefined) {
      const jar = text.slice(match.index, jarEnd);
      for (const [from, to] of captured(jar, JAR_VALUE, looksLikeToken))
        yield [match.index + from, match.index + to];
      header.lastIndex = jarEnd;
      continue;
    }
    for (const [start, end] of valuesAt(text, header.lastIndex)) {
      // In a sentence, or in a list that may hold only names, a value must look like a credential.
      const value = text.slice(start, end);
      const isSure = comma ? SCHEME.test(value) : endOfMatch(END_OF_VALUE, text, end) !== undefined;
      const spans = isCookie ? inCookie(value) : inAuthorization(value, isSure);
      for (const [from, to] of spans) yield [start + from, start + to];
      if (end - match.index > LONGEST_TO_REREAD) header.lastIndex = end;
    }
  }
}

function endOfMatch(sticky: RegExp, text: string, start: number): number | undefined {
  sticky.lastIndex = start;
  return sticky.test(text) ? sticky.lastIndex : undefined;
}

/** A header's value is a quoted string, a list of them, or bare text. */
function* valuesAt(text: string, position: number): Generator<Span> {
  const inList = endOfMatch(LIST_START, text, position);
  if (inList === undefined && endOfMatch(OPENING_QUOTE, text, position) === undefined) {
    const end = endOfMatch(UNQUOTED, text, position);
    if (end !== undefined) yield [position, end];
    return;
  }
  for (let next: number | undefined = inList ?? position; next !== undefined; ) {
    const start = endOfMatch(OPENING_QUOTE, text, next);
    if (start === undefined) return;
    const quote = text.slice(next, start);
    let end = start;
    while (end < text.length && text[end] !== '\n' && !text.startsWith(quote, end))
      end += text[end] === '\\' ? 2 : 1;
    yield [start, Math.min(end, text.length)];
    next = inList === undefined ? undefined : endOfMatch(LIST_GAP, text, end + quote.length);
  }
}

function inCookie(value: string): Span[] {
  if (isPlaceholder(value)) return [];
  if (!/=[^=]/.test(value)) return looksRandom(value) ? [[0, value.length]] : [];
  return [...value.matchAll(PAIRS)]
    .filter(
      ([, name = '', content = '']) =>
        content.length >= SHORTEST_COOKIE && !COOKIE_ATTRIBUTE.test(name) && !isStockWord(content),
    )
    .map((match) => match.indices?.[2] as Span);
}

/** The scheme stays, as it tells a reader which kind of credential was sent. */
function inAuthorization(value: string, isSure: boolean): Span[] {
  if (/^[\w-]+ [\w-]+=[^=]/.test(value)) return inCookie(value);
  const start = SCHEME.exec(value)?.[0].length ?? 0;
  const credential = value.slice(start).trimEnd();
  if (isPlaceholder(credential) || isStockWord(credential)) return [];
  const [first = '', second, third] = credential.split(' ', 3);
  const isWhole = second === undefined ? start > 0 || first.length >= 4 : start > 0;
  if (isSure && isWhole) return [[start, start + credential.length]];
  if (looksRandom(first)) return [[start, start + first.length]];
  const afterScheme = start + first.length + 1;
  return second && third === undefined && looksRandom(second)
    ? [[afterScheme, afterScheme + second.length]]
    : [];
}
