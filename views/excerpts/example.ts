// A plain test as code that a reader could paste: its imports, the set-up that it uses, and its checked values.

import { joinPaths } from '../../helpers/paths.js';
import { joinFilled, onOneLine } from '../../helpers/text.js';
import { setUpOf, snippetOf } from '../../model/snippets.js';
import type { CodeReading, Statement } from '../../model/statements.js';
import type { Feature, Snippet, Subject } from '../../model/types.js';
import { declaredIn, wordsIn } from '../arrangement.js';
import { alignExamples, joinImports } from '../synopsis.js';
import type { PlacedTest } from './targets.js';

export interface CodeExample {
  language: string;
  code: string;
  /** The rows of a table whose values could not be put into the code, below their header. */
  rows: string[][];
  /** The names that a reader who pastes the code would lack. */
  undeclared: string[];
}

export type ReadCode = (code: string, language: string) => CodeReading;

/** `rows` are the tests of one declaration. */
export function viewExample(
  rows: readonly PlacedTest[],
  subjects: readonly Subject[],
  read: ReadCode,
): CodeExample {
  const [{ feature, test, around }] = rows as [PlacedTest];
  const { text, language } = snippetOf(feature, test.snippetId) as Snippet;
  const { statements } = read(text, language);
  const checks = statements.filter(({ example }) => example).length;
  // A row's synopsis has its values put in. It stands for the row only if it has every check.
  const isTable = rows.length > 1 || test.data !== undefined;
  const isWhole = statements.every(({ example, text }) => example || text.startsWith('const '));
  if (isTable && isWhole && rows.every((row) => row.test.synopsis?.length === checks)) {
    const lines = rows.flatMap((row) => row.test.synopsis ?? []);
    const own = subjects.filter(({ id }) => rows.some((row) => row.test.subjectId === id));
    const imports = joinImports([
      ...own.map(({ importLine }) => importLine),
      ...lines.flatMap((line) => line.imports ?? []),
    ]);
    return {
      language,
      code: joinFilled([imports.join('\n'), alignExamples(lines).join('\n')], '\n\n'),
      rows: [],
      undeclared: [],
    };
  }
  const snippets = new Set([...around, test].flatMap((section) => setUpOf(feature, section)));
  const setUp = [...snippets].flatMap((snippet) => read(snippet.text, language).statements);
  const columns = Object.keys(test.data ?? {});
  const cells = rows.map((row) =>
    columns.map((column) => onOneLine(row.test.data?.[column] ?? '')),
  );
  const body = writeBody(statements);
  const code = joinFilled([usedSetUp(setUp, [body, ...cells.flat()].join('\n')), body], '\n\n');
  const imports = importsOf(code, feature, subjects, (line) => read(line, language));
  const declared = new Set([...wordsIn(imports), ...columns]);
  return {
    language,
    code: joinFilled([imports, code], '\n\n'),
    rows: columns.length > 0 ? [columns, ...cells] : [],
    undeclared: read(code, language).freeNames.filter((name) => !declared.has(name)),
  };
}

function writeBody(statements: readonly Statement[]): string {
  const examples = alignExamples(statements.flatMap(({ example }) => example ?? []));
  return statements
    .map(({ lead, text, example }) => lead + (example ? examples.shift() : text))
    .join('')
    .trim();
}

/** The declarations that `code` needs, and then the bodies of the hooks that ran before it. */
function usedSetUp(statements: readonly Statement[], code: string): string {
  const hooks = ['beforeAll', 'beforeEach'].flatMap((name) =>
    statements.flatMap(({ hook }) => (hook?.name === name ? hook.body : [])),
  );
  const others = statements
    .filter(({ hook }) => !hook)
    .map(({ text }) => ({ text, names: declaredIn(text) }));
  const used = new Set([
    code,
    ...hooks,
    ...others.flatMap(({ text, names }) => (names.length > 0 ? [] : text)),
  ]);
  for (const text of used) {
    const words = new Set(wordsIn(text));
    for (const other of others)
      if (other.names.some((name) => words.has(name))) used.add(other.text);
  }
  return [...others.flatMap(({ text }) => (used.has(text) ? text : [])), ...hooks].join('\n');
}

/** A subject has its own import line. Another relative path is made to start from the root, as such a line's does. */
function importsOf(
  code: string,
  feature: Feature,
  subjects: readonly Subject[],
  read: (line: string) => CodeReading,
): string {
  const words = new Set(wordsIn(code));
  const known = new Set([
    ...subjects
      .filter(({ id }) => feature.scenarios.some(({ subjectId }) => subjectId === id))
      .map(({ importLine }) => importLine),
    ...feature.scenarios.flatMap(({ synopsis = [] }) =>
      synopsis.flatMap(({ imports = [] }) => imports),
    ),
  ]);
  const lines = (feature.imports ?? [])
    .flatMap((line) => read(line).imports)
    .filter(({ name }) => name === undefined || words.has(name))
    .map(({ clause, module }) => {
      const fromRoot = joinPaths(feature.filename, '..', module).replace(/^(?!\.\.\/)/, './');
      const start = clause ? `import ${clause} from` : 'import';
      return (
        [...known].find((line) => clause && line.startsWith(start)) ??
        `${start} '${module.startsWith('.') ? fromRoot : module}';`
      );
    });
  return joinImports(lines).join('\n');
}
