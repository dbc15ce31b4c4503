// Reads code as tokens, so that two texts can be compared whatever a formatter has done to them.
import jsTokens from 'js-tokens';
import { stringValue } from '../../helpers/string-literal.js';

const CLOSERS = new Set([')', ']', '}']);
/** Between one of each of these, brackets cannot change what an expression means. */
const BEFORE_EXPRESSION = new Set(['=', '=>', 'return', ',', '(', '[', ':', '?', '{', '...']);
const BEFORE_UNION = new Set([...BEFORE_EXPRESSION, '<', 'as', 'satisfies', 'extends']);
const AFTER_EXPRESSION = new Set([';', ',', ':', ...CLOSERS, undefined]);

interface Token {
  text: string;
  /** The token is a word at the start of a line, so a statement may have ended before it. */
  startsLine: boolean;
}

function readTokens(code: string, language: string): Token[] {
  const tokens: Token[] = [];
  let isAfterBreak = false;
  for (const { type, value } of jsTokens(code, { jsx: language !== 'ts' })) {
    if (type === 'LineTerminatorSequence') isAfterBreak = true;
    if (/Comment$|^WhiteSpace$|^LineTerm/.test(type)) continue;
    // Vitest ignores the indent of an inline snapshot.
    const isSnapshot =
      tokens.at(-1)?.text === '(' && tokens.at(-2)?.text.endsWith('InlineSnapshot');
    const text = canonicalText(type, isSnapshot ? value.replace(/\n[ \t]+/g, '\n') : value);
    if (text) tokens.push({ text, startsLine: isAfterBreak && type === 'IdentifierName' });
    isAfterBreak = false;
  }
  return tokens;
}

function canonicalText(type: string, value: string): string {
  if (/^(?:StringLiteral|NoSubstitutionTemplate|JSXString)$/.test(type))
    return `"${stringValue(value) ?? value}`;
  if (type === 'JSXText') return value.replace(/\s+/g, ' ').trim();
  if (type === 'RegularExpressionLiteral')
    return value.replace(/\w*$/, (flags) => [...flags].sort().join(''));
  if (type !== 'NumericLiteral') return value;
  return value.endsWith('n') ? value.toLowerCase() : String(Number(value.replaceAll('_', '')));
}

/** The indexes of the round brackets that formatters add and remove, and of the commas that they swap for semicolons. */
function optionalPunctuation(tokens: readonly Token[]): Set<number> {
  const optional = new Set<number>();
  const open: { index: number; hasComma: boolean }[] = [];
  for (const [index, { text }] of tokens.entries()) {
    const inner = open.at(-1);
    if (text === ',' && inner && tokens[index + 1]?.text !== ')') inner.hasComma = true;
    if (text === ',' && inner && tokens[inner.index]?.text === '{') optional.add(index);
    if (text === '(' || text === '[' || text === '{') open.push({ index, hasComma: false });
    if (!CLOSERS.has(text)) continue;
    open.pop();
    if (text !== ')' || !inner || inner.hasComma) continue;
    const [before, next] = [tokens[inner.index - 1]?.text, tokens[index + 1]];
    const isLoneParameter = next?.text === '=>' && index - inner.index === 2;
    const isEmptyNew = index - inner.index === 1 && tokens[inner.index - 2]?.text === 'new';
    const isReturnedObject = before === '=>' && tokens[inner.index + 1]?.text === '{';
    const isWholeExpression =
      !isReturnedObject &&
      BEFORE_EXPRESSION.has(before ?? '{') &&
      (AFTER_EXPRESSION.has(next?.text) || next?.startsLine);
    if (isLoneParameter || isEmptyNew || isWholeExpression) optional.add(inner.index).add(index);
  }
  return optional;
}

/** A text that is the same for code that differs only in formatting, quotes and comments. */
export function normalizeCode(code: string, language: string): string {
  const tokens = readTokens(code, language);
  const optional = optionalPunctuation(tokens);
  const kept = tokens.flatMap(({ text }, index) => {
    const [before, next] = [tokens[index - 1]?.text, tokens[index + 1]?.text ?? ''];
    const isTrailingComma =
      text === ',' &&
      (CLOSERS.has(next) || next.startsWith('>')) &&
      before !== ',' &&
      before !== '[';
    const isLeadingBar = text === '|' && BEFORE_UNION.has(before ?? '');
    if (optional.has(index) || text === ';' || isTrailingComma || isLeadingBar) return [];
    const endsKey = next === ':' || (next === '?' && tokens[index + 2]?.text === ':');
    const isQuotedKey = endsKey && /^[{,;]$/.test(before ?? '') && text.startsWith('"');
    return isQuotedKey ? text.slice(1) : text;
  });
  return JSON.stringify(kept);
}

/** Node's assertions, as they are called when they are imported by name. */
const NODE_ASSERTION =
  /^(?:(?:not)?(?:deep)?(?:strict)?equal|ok|(?:doesNot)?(?:throws?|rejects?)|partialDeepStrictEqual)$/i;

/** Counts the calls of `expect`, `expectTypeOf`, `assert` and their like. An `expect` counts only with a matcher. */
export function countAssertions(code: string, language: string): number {
  const tokens = readTokens(code, language).map(({ text }) => text);
  const hasMatcher = (open: number): boolean => {
    let at = open;
    for (let depth = 1; depth > 0 && ++at < tokens.length; )
      depth += Number(tokens[at] === '(') - Number(tokens[at] === ')');
    return tokens[at + 1] === '.';
  };
  return tokens.filter((text, index) => {
    const [before = '', next, method = ''] = [
      tokens[index - 1],
      tokens[index + 1],
      tokens[index + 2],
    ];
    const startsStatement = /^(?:[;{})]|=>|await|return|)$/.test(before);
    if (NODE_ASSERTION.test(text) && !/^(?:throw|reject)$/.test(text))
      return next === '(' && startsStatement;
    if (!/^(?:expect|assert)(?:[A-Z]\w*)?$/.test(text)) return false;
    if (text === 'expect' && next === '(' && before !== '.') return hasMatcher(index + 1);
    if (next !== '.') return next === '(' || next === '<';
    if (text !== 'expect') return text === 'assert';
    return /^(?:soft|poll|element)$/.test(method)
      ? hasMatcher(index + 3)
      : /^(?:unreachable|assert)$/.test(method);
  }).length;
}
