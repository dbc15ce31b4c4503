import { shorten } from '../../helpers/text.js';

/** A line that looks like Gherkin, and that the parser took for text or dropped a part of, or that only Cucumber would run. */
export interface GherkinWarning {
  kind: 'heading' | 'step' | 'table' | 'fence' | 'row' | 'empty' | 'hidden';
  line: number;
  text: string;
}

const PROBLEMS: Record<GherkinWarning['kind'], string> = {
  step: 'is read as text, not as a step. Start a step with its keyword as Gherkin spells it, on one line, below a scenario',
  heading:
    'is read as text, not as a heading. Write its keyword as Gherkin spells it, with a colon right after it',
  table: 'is read as text, not as a table. Indent its rows by two spaces',
  fence: 'is read as text, as this file has scenarios under headings. Use one form in a file',
  row: 'loses its last cell. End each row with |',
  hidden:
    'does not run, and Cucumber runs it, even in a comment or a code block. Delete it, or move it out',
  empty:
    'has no steps, so the Before and After hooks that Cucumber would run for it do not run. Give it a step',
};

export function describeGherkinWarning({ kind, line, text }: GherkinWarning, file: string): string {
  return `${line ? `${file}:${line}` : file}: "${shorten(text, 60)}" ${PROBLEMS[kind]}.`;
}
