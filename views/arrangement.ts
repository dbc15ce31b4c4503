// Finds the lines of a long test to fold. A wrong guess hides nothing for good, so tokens are enough.

import jsTokens from 'js-tokens';
import { remembering } from '../helpers/memo.js';

/** Some whole lines of code. */
export interface CodePart {
  text: string;
  /** Set for lines that are folded behind these words. */
  summary?: string;
}

interface Line {
  text: string;
  /** How many brackets are open at the line's start. */
  depth: number;
  /** Without spaces and comments. */
  tokens: string[];
  /** The line carries on the statement or the token of the line before it. */
  goesOn: boolean;
  isShown?: boolean;
}

interface Statement {
  lines: Line[];
  tokens: string[];
}

/** A fold takes the room of two lines, and a click. */
const FEWEST_FOLDED = 5;
const LONGEST_WHOLE = 24;
/** How much of a statement that is longer than that stays in view. */
const HEAD_LINES = 8;
const MOST_NAMED = 5;

const ASSERTION = /^(?:expect|assert)(?:[A-Z]\w*)?$/;
const STARTS_MIDWAY = /^(?:[)\]}.?:,&|=*+-]|(?:else|catch|finally)$)/;
const ENDS_MIDWAY = /^(?:[.?:,&|=*+-]|=>|&&|\|\||\?\?)$/;
const DECLARATION =
  /^(?:(?:export|async|abstract|await) )*(?:const|let|var|using|function\*?|class|type|interface|enum) +([{[][^=]*|[\w$\xaa-\uffff]+(?:, [\w$\xaa-\uffff]+)*)/gm;

export function wordsIn(code: string): string[] {
  return code.match(/[\w$\xaa-\uffff]+/g) ?? [];
}

/** The names that are declared on lines with no indent. */
export function declaredIn(code: string): string[] {
  return [...code.matchAll(DECLARATION)].flatMap(([, names = '']) => wordsIn(names));
}

/** The lines of a test in their order. Its assertions and the calls that they check are in view. */
export const foldArrangement = remembering(findFolds);

function findFolds(code: string, language: string): CodePart[] {
  const lines = readLines(code, language);
  showChecks(lines);
  const runs: Line[][] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (run && run[0]?.isShown === line.isShown) run.push(line);
    else runs.push([line]);
  }
  const parts: CodePart[] = [];
  for (const run of runs) {
    const [text, last] = [run.map((line) => line.text).join('\n'), parts.at(-1)];
    const size = text.trim().split('\n').length;
    if (!run[0]?.isShown && size >= FEWEST_FOLDED) parts.push({ text, summary: sum(text, size) });
    else if (last && !last.summary) last.text += `\n${text}`;
    else parts.push({ text });
  }
  return parts;
}

function sum(text: string, size: number): string {
  const names = declaredIn(text);
  if (names.length === 0) return `${size} more lines`;
  const more = names.length > MOST_NAMED ? ', …' : '';
  return `${size} lines with ${names.slice(0, MOST_NAMED).join(', ')}${more}`;
}

function readLines(code: string, language: string): Line[] {
  const lines = code
    .split('\n')
    .map((text): Line => ({ text, depth: 0, tokens: [], goesOn: true }));
  let [row, depth, previous] = [0, 0, ''];
  for (const { type, value } of jsTokens(code, { jsx: language !== 'ts' })) {
    const line = lines[row] as Line;
    const isCode = !/Comment$|^WhiteSpace$|^LineTerm/.test(type);
    if (isCode && line.tokens.length === 0)
      line.goesOn ||= STARTS_MIDWAY.test(value) || ENDS_MIDWAY.test(previous);
    if (isCode) line.tokens.push(value);
    if (isCode) previous = value;
    if (type === 'TemplateHead' || /^[([{]$/.test(value)) depth++;
    if (type === 'TemplateTail' || /^[)\]}]$/.test(value)) depth--;
    for (let at = value.indexOf('\n'); at >= 0; at = value.indexOf('\n', at + 1))
      Object.assign(lines[++row] as Line, { depth, goesOn: type !== 'LineTerminatorSequence' });
  }
  return lines;
}

/** A comment goes with the statement below it. */
function readStatements(lines: readonly Line[]): Statement[] {
  const statements: Statement[] = [];
  for (const line of lines) {
    const last = statements.at(-1);
    const isInside = line.goesOn || line.depth > (lines[0] as Line).depth;
    if (last && (isInside || last.tokens.length === 0)) {
      last.lines.push(line);
      last.tokens = last.tokens.concat(line.tokens);
    } else statements.push({ lines: [line], tokens: line.tokens });
  }
  return statements;
}

function findAssertion(tokens: readonly string[]): number {
  return tokens.findIndex(
    (token, at) => ASSERTION.test(token) && /^[(.<]$/.test(tokens[at + 1] ?? ''),
  );
}

function showChecks(lines: readonly Line[]): void {
  const statements = readStatements(lines);
  const asserts = statements.map(({ tokens }) => findAssertion(tokens));
  const hasAssertion = asserts.some((at) => at >= 0);
  const before: Statement[] = [];
  let checked = 0;
  for (const [index, statement] of statements.entries()) {
    const at = asserts[index] as number;
    // A test with no assertion that we know has left that to its last statement.
    if (at < 0 && (hasAssertion || index < statements.length - 1)) {
      before.push(statement);
      // A line that waits for something is more often a step of the test than its arrangement.
      if (statement.lines.at(-1)?.tokens.includes('await')) show(statement);
      continue;
    }
    const { tokens } = statement;
    show(statement);
    show(before.slice(checked).findLast((each) => each.tokens.includes('(')));
    showOrigin(tokens.slice(tokens.indexOf('(', at) + 1), before);
    checked = before.length;
  }
}

/** Shows the last statement that has the first name in `value`. If that only picks from another name, it goes on with that one. */
function showOrigin(value: readonly string[], before: readonly Statement[]): void {
  const name = value.find((token) => /^[\p{L}_$]/u.test(token) && token !== 'await') ?? '';
  const index = before.findLastIndex(({ tokens }) => tokens.includes(name));
  const tokens = before[index]?.tokens ?? [];
  show(before[index]);
  const assigned = tokens.indexOf('=');
  const isPicked = assigned > tokens.indexOf(name) && /^[.[?!]/.test(tokens[assigned + 2] ?? '');
  if (isPicked) showOrigin(tokens.slice(assigned + 1), before.slice(0, index));
}

function show(statement: Statement | undefined): void {
  if (!statement) return;
  const lines = statement.lines.slice(statement.lines.findIndex(({ text }) => text.trim()));
  const start = lines.findIndex(({ tokens }) => tokens.length > 0) + 1;
  const inside = lines.slice(start, -1);
  const isLong = inside.length > LONGEST_WHOLE;
  const holdsChecks = isLong && inside.some(({ tokens }) => findAssertion(tokens) === 0);
  const head = holdsChecks ? start : start + HEAD_LINES;
  for (const line of isLong ? [...lines.slice(0, head), ...lines.slice(-1)] : lines)
    line.isShown = true;
  if (holdsChecks) showChecks(inside);
}
