// A subject or a feature as text for a terminal.
import chalk from 'chalk';
import wrapAnsi from 'wrap-ansi';
import { firstLine, joinFilled, onOneLine, showControls } from '../helpers/text.js';
import { describeLocation } from '../model/names.js';
import { themes } from '../themes/built-in.js';
import type { CodeView } from '../views/code.js';
import type { ContentsView, Entry } from '../views/feature.js';
import type { Topic } from '../views/look-up.js';
import type { NodeView } from '../views/node.js';
import type { Role } from '../views/state.js';
import type { StepView } from '../views/step.js';
import {
  LEAD_LABEL,
  type SubjectView,
  SYNOPSIS_LABEL,
  type SymbolView,
  UNCHECKED_LABEL,
} from '../views/subject.js';
import { type CodePlace, describeCodePlace, describeRepeats } from '../views/tests.js';
import { joinTitle } from '../views/title.js';

type Block = string | false | undefined;

const WIDEST_PROSE = 96;
const MOST_PLACES = 20;
const COLOURS = { passed: chalk.green, failed: chalk.red, pending: chalk.dim, flaky: chalk.yellow };

const blocks = (parts: readonly Block[]): string => joinFilled(parts, '\n\n');
const lines = (parts: readonly Block[]): string => joinFilled(parts, '\n');
const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');
const dim = (text: string): string => text && chalk.dim(showControls(text));
const bold = (text: string): string => chalk.bold(showControls(text));

export function formatTopic(topic: Topic, gaps: readonly string[]): string {
  const page =
    topic.kind === 'subject'
      ? [formatSubject(topic.subject, topic.member)]
      : topic.features.map((each) =>
          formatSection(each, joinFilled([each.filename, each.project], ', ')),
        );
  return `${blocks([...page, ...gaps.map(dim)])}\n`;
}

function formatSubject(subject: SubjectView, member?: SymbolView): string {
  const { types, synopsis, lead, members } = subject;
  const { anchor, location, declaration, description, uncheckedExample } = member ?? subject;
  const place = 'line' in location ? describeLocation(location) : location.file;
  const examples =
    synopsis &&
    blocks([synopsis.imports.join('\n'), lines(synopsis.lines.map(({ text }) => text))]);
  const ofWhole = [
    examples && lines([dim(`${SYNOPSIS_LABEL}:`), indent(showControls(examples))]),
    lead && lines([dim(`${LEAD_LABEL} "${lead.name}":`), indent(formatCode(lead.code))]),
    showControls(types),
    lines(members.map((each) => `${bold(each.anchor.title)}  ${dim(each.tests.size)}`)),
  ];
  return blocks([
    lines([`${bold(anchor.title)}  ${dim(place)}`, formatCode(declaration).replace('\n\n', '\n')]),
    formatProse(description),
    ...(member ? [] : ofWhole),
    uncheckedExample &&
      dim(lines([`${UNCHECKED_LABEL}:`, indent(withoutFences(uncheckedExample))])),
    formatPlaces(member ?? subject),
  ]);
}

/** The titles in a suite say what its subject does, so they are listed too. */
function formatPlaces({ tests: { size, places, hasFailure } }: SymbolView): string {
  const all = places.flatMap(({ anchor, path, filename, tests }) => {
    const inner = tests.filter(({ id, isRow }) => id !== anchor.id && !isRow);
    const titles = inner.map(
      ({ role, title }) => `  ${formatMark({ state: { role } })}${showControls(firstLine(title))}`,
    );
    const own = tests.find(({ id }) => id === anchor.id);
    return [
      `${formatMark({ state: { role: own?.role } })}${showControls(path)}  ${dim(filename)}`,
      ...new Set(titles),
    ];
  });
  const others = all.length > MOST_PLACES && dim(`and ${all.length - MOST_PLACES} more`);
  const heading = (hasFailure ? chalk.red : chalk.dim)(`${size}:`);
  return all.length > 0
    ? lines([heading, indent(lines([...all.slice(0, MOST_PLACES), others]))])
    : '';
}

function withoutFences(markdown: string): string {
  return markdown.replace(/^\s*```.*\n?/gm, '').trimEnd();
}

/** Markdown reads well as it is, but for its bold and its long lines. */
function formatProse(markdown: string): string {
  const width = Math.min(process.stdout.columns || WIDEST_PROSE, WIDEST_PROSE);
  const text = showControls(markdown).replace(/\*\*(\S[^*\n]*)\*\*/g, (_, words: string) =>
    chalk.bold(words),
  );
  return text.replace(/^.+$/gm, (line) => (line.length > width ? wrapAnsi(line, width) : line));
}

function formatCode(code: CodeView | undefined): string {
  const sources =
    code?.sources.map(({ words, location }) => `${words} ${describeLocation(location)}`) ?? [];
  return lines([
    dim(lines([code?.label, ...sources])),
    showControls(code?.parts.map(({ text }) => text).join('\n') ?? ''),
  ]);
}

function formatMark({ state: { role } }: { state: { role?: Role } }): string {
  return role ? `${COLOURS[role](themes.default.symbols[role])} ` : '';
}

function formatHeading(node: NodeView, note = '', paint = showControls): string {
  const { title, state, tags, errors } = node;
  const notes = joinFilled(
    [state.words && `(${state.words})`, ...tags.map((tag) => `@${tag}`), note],
    ' ',
  );
  const messages = errors.map(({ error }) => chalk.red(showControls(error.message)));
  return lines([
    joinFilled([formatMark(node) + paint(joinTitle(title)), dim(notes)], '  '),
    indent(lines([formatProse(title.description), ...messages])),
  ]);
}

function formatSection(section: ContentsView, note = ''): string {
  const { node, background, subjects, sharedCells, setUp, entries } = section;
  const body = blocks([
    ...subjects.map((each) => formatSubject(each)),
    dim(sharedCells.map((cell) => `With ${cell.join(' = ')}`).join('\n')),
    formatCode(setUp),
    background && lines([formatHeading(background.node), formatSteps(background.steps)]),
    ...entries.map(formatEntry),
  ]);
  return blocks([formatHeading(node, note, bold), indent(body)]);
}

function formatRows(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map((text) => showControls(onOneLine(text))));
  const widthOf = (column: number): number =>
    cells.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = cells[0]?.map((_, column) => Math.min(widthOf(column), WIDEST_PROSE / 2)) ?? [];
  return lines(
    cells.map((row) =>
      row
        .map((text, column) => text.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    ),
  );
}

function formatSteps(steps: readonly StepView[]): string {
  const formatStep = (step: StepView): string => {
    const { table, docString } = step.body ?? {};
    const below = lines([
      table && formatRows([...(table.header ? [table.header] : []), ...table.rows]),
      showControls(docString?.text ?? ''),
    ]);
    return lines([
      formatMark(step) + showControls(step.keyword + step.gap + step.text),
      indent(indent(below)),
    ]);
  };
  return indent(lines(steps.map(formatStep)));
}

function formatPlace({ setUp, code }: CodePlace): string {
  return indent(blocks([formatCode(setUp), formatCode(code)]));
}

function formatEntry(entry: Entry): string {
  const sign = ({ state: { role } }: NodeView): string =>
    role ? themes.default.symbols[role] : '';
  switch (entry.kind) {
    case 'group':
      return formatSection(entry);
    case 'scenario':
      return lines([formatHeading(entry.node), formatSteps(entry.steps)]);
    case 'outline': {
      const tables = entry.tables.map(({ header, rows }) =>
        formatRows([
          ['', ...header],
          ...rows.map(({ example, cells }) => [sign(example.node), ...cells]),
        ]),
      );
      return lines([formatHeading(entry.node), formatSteps(entry.steps), indent(blocks(tables))]);
    }
    case 'test': {
      const heading = formatHeading(
        entry.test.node,
        joinFilled([describeRepeats(entry), describeCodePlace(entry)], ' '),
      );
      const test = lines([
        heading,
        formatPlace(entry),
        indent(lines(entry.snapshots.map(formatCode))),
      ]);
      return blocks([...(entry.subjects ?? []).map((each) => formatSubject(each)), test]);
    }
    case 'table': {
      const { title, size, columns, showsTitles, lines: rows } = entry;
      const hasTitles = showsTitles || columns.length === 0;
      const cells = rows.map((row) => [
        sign(row.test.node),
        ...(hasTitles ? [row.name] : []),
        ...row.cells,
      ]);
      const header = columns.length > 0 ? [['', ...(hasTitles ? [''] : []), ...columns]] : [];
      const heading = joinFilled(
        [showControls(title?.text ?? ''), dim(joinFilled([size, describeCodePlace(entry)], ' '))],
        '  ',
      );
      const tests = lines([heading, formatPlace(entry), indent(formatRows([...header, ...cells]))]);
      return blocks([...(entry.subjects ?? []).map((each) => formatSubject(each)), tests]);
    }
  }
}
