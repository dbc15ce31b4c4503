import { shellQuote } from '../../helpers/commands.js';
import { capitalise, joinFilled } from '../../helpers/text.js';
import { describeLocation } from '../../model/names.js';
import type { ErrorInfo } from '../../model/types.js';
import { CAUSE_PREFIX, describeError, sideOfDiffLine } from '../../views/error.js';
import type { PlaceView, ProblemSection, ProblemView } from '../../views/problem.js';
import type { RerunView } from '../../views/rerun.js';
import { joinPath } from '../../views/title.js';
import { formatCodeFrame } from './format-code-frame.js';
import { formatMark, formatNotes, formatSource } from './format-nodes.js';
import { block, hang, printable, rule, widthOf, wrap } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

const MARGIN = '  ';

/** Failures come last, nearest to the verdict and to the prompt. */
export function* formatProblems(
  sections: readonly ProblemSection[],
  style: TerminalStyle,
): Generator<string> {
  for (const { title, role, problems } of sections.toReversed()) {
    yield `\n${rule(style.paint[role](style.paint.title(title)), style)}`;
    for (const [index, problem] of problems.entries()) {
      const number =
        problems.length > 1 ? style.paint.muted(`[${index + 1}/${problems.length}] `) : '';
      yield `\n${formatProblem(problem, formatMark(role, style) + number, style)}`;
    }
  }
}

function formatProblem(
  { name, places, errors, row, past, scene }: ProblemView,
  mark: string,
  style: TerminalStyle,
): string {
  const { node, notes = [] } = scene ?? {};
  const titles = node
    ? places.map((place) => formatPlace(place, style))
    : [style.paint.title(printable(name)) + formatPast(past, style)];
  const bodies = errors.map(({ error, times, step }) => {
    const label = joinFilled(
      [step && `at step: ${printable(step)}`, times > 1 && `(${times} times)`],
      ' ',
    );
    return (label && hang(MARGIN, label, style)) + formatError(error, '', style);
  });
  const invitation = places.length > 1 ? 'To run the first again:' : 'To run it again:';
  return joinFilled(
    [
      titles.map((title) => hang(mark, title, style)).join(''),
      row && hang(MARGIN, printable(`with ${row}`), style),
      ...bodies,
      formatNotes(notes, MARGIN, style),
      node?.rerun &&
        hang(MARGIN, style.paint.muted(invitation), style) + formatRerun(node.rerun, style),
    ],
    '\n',
  );
}

function formatPlace(place: PlaceView, style: TerminalStyle): string {
  const names = place.names.map((name) => style.paint.title(printable(name)));
  return (
    joinPath(names, style.symbols.pathSeparator) +
    formatSource(place, style) +
    formatPast(place.past, style)
  );
}

function formatPast(past: string, { paint }: TerminalStyle): string {
  return past && `\n${paint.flaky(printable(capitalise(past)))}`;
}

function formatError(error: ErrorInfo, prefix: string, style: TerminalStyle): string {
  const { diff, codeFrame, stack, details, cause, location } = error;
  const { paint } = style;
  const message = printable(prefix + describeError(error)).trimEnd();
  const [headline = '', ...rest] = message.split('\n');
  const frames = stack ?? (location && `at ${describeLocation(location)}`);
  const paintLines = (text: string, painter: (line: string) => string): string =>
    block(MARGIN, printable(text).split('\n').map(painter).join('\n'), style);
  return [
    hang(MARGIN, paint.failed(headline), style) +
      (rest.length > 0 ? paintLines(rest.join('\n'), paint.failed) : ''),
    diff && paintLines(diff, (line) => paintDiffLine(line, style)),
    details && paintLines(details, paint.muted),
    (codeFrame && !prefix ? formatCodeFrame(codeFrame, MARGIN, style) : '') +
      (frames ? paintLines(frames, paint.muted) : ''),
    cause && formatError(cause, CAUSE_PREFIX, style),
  ]
    .filter(Boolean)
    .join('\n');
}

function paintDiffLine(line: string, { paint }: TerminalStyle): string {
  const side = sideOfDiffLine(line);
  return side ? paint[side](line) : line;
}

/** A long command goes on with a backslash, so that it can still be pasted whole. */
function formatRerun({ variables, words, note }: RerunView, style: TerminalStyle): string {
  const room = style.columns - 2;
  const lines: string[] = [];
  let line = [MARGIN.slice(1), ...variables.map(printable)].join(' ');
  for (const word of words.map(printable)) {
    const quoted = shellQuote(word);
    if (widthOf(`${line} ${quoted}`) <= room) {
      line += ` ${quoted}`;
      continue;
    }
    lines.push(`${line} \\`);
    // The pieces of one word must touch, so those after the first start at the very edge.
    const pieces = splitWord(word, room - MARGIN.length * 2);
    line = MARGIN + MARGIN + pieces.shift();
    for (const piece of pieces) {
      lines.push(`${line}\\`);
      line = piece;
    }
  }
  return `${[...lines, line].join('\n')}\n${note && hang(MARGIN, style.paint.muted(printable(note)), style)}`;
}

function splitWord(word: string, width: number): string[] {
  for (let room = width; room > 2; room--) {
    const pieces = wrap(word, room, true).map(shellQuote);
    if (pieces.every((piece) => widthOf(piece) <= width)) return pieces;
  }
  return [...word].map(shellQuote);
}
