// Parses the pieces of code that a run has kept of its tests.
import type { Node, Span } from 'oxc-parser';
import type { Snippet } from '../../model/types.js';
import { isWhole, type Language, parser } from '../../source/parse.js';

/** A piece of a file, parsed by itself. */
export interface Code {
  snippet: Pick<Snippet, 'text' | 'location'>;
  statements: Node[];
  textOf(span: Span): string;
  lineOf(span: Span): number;
}

/** Inside a function, a piece may `await` and `return`. */
const OPENING = 'async function piece() {';

/** Nothing for text that is no whole code, such as the head of a loop, or a body that was cut for its length. */
export function parseCode(
  snippet: Pick<Snippet, 'text' | 'location' | 'language' | 'isReturned'>,
  isModule = false,
): Code | undefined {
  const { text, language, location, isReturned } = snippet;
  const [opening, closing] = isReturned ? [`${OPENING}return (`, '\n)}'] : [OPENING, '\n}'];
  const whole = isModule ? text : opening + text + closing;
  const { errors, program } = parser().parseSync(`piece.${language}`, whole, {
    lang: language === 'js' ? 'jsx' : (language as Language),
    sourceType: 'module',
    preserveParens: false,
  });
  if (!isWhole(errors, program)) return undefined;
  const [first] = program.body;
  return {
    snippet,
    statements:
      !isModule && first?.type === 'FunctionDeclaration' ? (first.body?.body ?? []) : program.body,
    textOf: ({ start, end }) => whole.slice(start, end),
    lineOf: ({ start }) => location.line + whole.slice(0, start).split('\n').length - 1,
  };
}
