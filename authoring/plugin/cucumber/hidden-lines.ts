import { splitLines } from '../../../helpers/text.js';
import type { GherkinWarning } from '../../../model/protocol/gherkin-warning.js';
import type { ParsedDocument, Parser } from '../../../syntax/gherkin/parse-lines.js';

type Feature = NonNullable<ParsedDocument['document']['feature']>;

/** The lines of the steps and the Examples rows. */
function linesThatRun(children: readonly Feature['children'][number][] = []): number[] {
  return children.flatMap(({ rule, background, scenario }) => {
    if (rule) return linesThatRun(rule.children);
    const steps = (background ?? scenario)?.steps ?? [];
    const rows = scenario?.examples.flatMap(({ tableBody }) => tableBody) ?? [];
    return [...steps, ...rows].map(({ location }) => location.line);
  });
}

/** Finds the first line of a Markdown file that Cucumber runs and `documents` lack, such as a step in an HTML comment. */
export function findHiddenLine(
  parser: Parser,
  text: string,
  language: string,
  documents: readonly ParsedDocument[],
): GherkinWarning | undefined {
  const ours = new Set(
    documents.flatMap(({ document, lineShift }) =>
      linesThatRun(document.feature?.children).map((line) => line + lineShift),
    ),
  );
  try {
    const matcher = new parser.GherkinInMarkdownTokenMatcher(language);
    const { feature } = new parser.Parser(new parser.AstBuilder(() => ''), matcher).parse(text);
    const line = linesThatRun(feature?.children).find((each) => !ours.has(each));
    return line
      ? { kind: 'hidden', line, text: splitLines(text)[line - 1]?.trim() ?? '' }
      : undefined;
  } catch {
    // Cucumber runs nothing of a file that it cannot parse.
    return undefined;
  }
}
