import { groupBy } from '../helpers/lists.js';
import { joinFilled, plural } from '../helpers/text.js';
import { isWeakening } from '../model/findings.js';
import { inBrackets } from '../model/rows.js';
import type {
  Change,
  Changes,
  CodeChange,
  Finding,
  LineChange,
  MovedChange,
  RewordedChange,
  Status,
  UnjudgedFile,
} from '../model/types.js';
import { labelProject, withProject } from './labels.js';
import type { ViewOptions } from './options.js';
import { joinPath, viewTitle } from './title.js';

/** The kinds are in the order that a reviewer wants them. `counted` follows a number, and has a form for one if that differs. */
const KINDS = [
  { kind: 'weakened', title: 'Weakened', counted: ['weakenings', 'weakening'] },
  {
    kind: 'expected',
    title: 'Changed expectations',
    counted: ['changed expectations', 'changed expectation'],
  },
  { kind: 'newlyFailing', title: 'Newly failing', counted: ['newly failing'] },
  { kind: 'newlySkipped', title: 'Newly skipped', counted: ['newly skipped'] },
  { kind: 'fixed', title: 'Fixed', counted: ['fixed'] },
  { kind: 'added', title: 'Added', counted: ['added'] },
  { kind: 'removed', title: 'Removed', counted: ['removed'] },
  { kind: 'codeChanged', title: 'Code changed', counted: ['with changed code'] },
  { kind: 'reworded', title: 'Reworded', counted: ['reworded'] },
  { kind: 'moved', title: 'Moved', counted: ['moved'] },
] as const;

type AnyChange = Change & Partial<MovedChange & RewordedChange & CodeChange & Finding>;

function changesOfKind(changes: Changes, kind: ChangeSection['kind']): AnyChange[] {
  const { findings = [], codeChanged = [] } = changes;
  if (kind === 'weakened' || kind === 'expected')
    return findings.filter((each) => isWeakening(each) === (kind === 'weakened'));
  if (kind !== 'codeChanged' && kind !== 'removed') return changes[kind];
  const byTest = groupBy(findings, ({ id }) => id);
  if (kind === 'removed')
    return changes.removed.map((each) => (byTest.has(each.id) ? { ...each, lines: [] } : each));
  // An edit is listed again only if it goes beyond the lines that its findings show.
  const squeeze = (text: string): string => text.replace(/\bawait\b|[\s;]/g, '');
  return codeChanged.filter((change) => {
    const shown = squeeze(
      byTest
        .get(change.id)
        ?.flatMap(({ lines = [] }) => lines.map(({ text }) => text))
        .join('') ?? '',
    );
    return !shown || editedLines(change).some(({ text }) => !shown.includes(squeeze(text)));
  });
}

export interface ChangesView {
  title: string;
  /** The count of each kind, as a sentence. */
  summary: string;
  /** The kinds that have any change. */
  sections: ChangeSection[];
  /** The changed files that a review cannot judge. */
  notJudged: { title: string; files: UnjudgedFile[]; more: number };
}

export interface ChangeSection {
  kind: (typeof KINDS)[number]['kind'];
  title: string;
  changes: ChangeView[];
  /** How many changes of this kind are not listed. */
  more: number;
}

export interface ChangeView {
  id: string;
  status: Status;
  /** The path and the title. `nameOfChange` makes one text of these three fields. */
  names: string[];
  project?: string;
  /** How many tests the change stands for. */
  count: number;
  /** The file, unless the name says it already. */
  file?: string;
  /** For a finding: its sentence, in which code stands between backticks, and its place. */
  finding?: Pick<Finding, 'kind' | 'message' | 'filename' | 'line'>;
  /** The scenario is in no report of this run, so nothing can link to it. */
  isGone: boolean;
  /** Where a moved scenario was. */
  from?: { path: string; file: string; isSameFile: boolean };
  previousTitle?: string;
  /** For changed code: its number of assertions before and after. */
  assertions?: string;
  /** The changed lines, as the text of a diff. Empty if only the title changed. */
  edits: string;
}

export function describeChanges(changes: Changes): string {
  const { unchanged, notCompared, codeNotCompared, notJudged } = changes;
  const counts = KINDS.flatMap(({ kind, counted }) => {
    const { length } = changesOfKind(changes, kind);
    return length > 0 ? `${length} ${(length === 1 && counted.at(-1)) || counted[0]}` : [];
  });
  const none = notJudged ? 'No changes that could be judged' : 'No changes';
  const rest = `${counts.length > 0 ? counts.join(', ') : none}; ${unchanged} unchanged`;
  const gaps = joinFilled([
    notCompared > 0 ? `; ${notCompared} not compared, as they did not run both times.` : '.',
    codeNotCompared !== undefined &&
      ` The code of ${plural(codeNotCompared, 'test')} was not compared, as only one of the runs has it, or it is too long.`,
    notJudged && ` ${plural(notJudged.length, 'changed file')} could not be judged.`,
  ]);
  return rest + gaps;
}

/** Changes with one key are listed once, as an edit to one declaration changes every test that it makes. */
function keyOf(change: AnyChange): unknown {
  const { kind, filename, project, path, message, line, wasFailing, assertionsAfter } = change;
  // A retry in the config reaches the tests of every file.
  if (kind === 'retry-added') return JSON.stringify([message, wasFailing]);
  if (kind === 'test-skipped' || kind === 'subject-mocked')
    return JSON.stringify([filename, project, message, wasFailing]);
  if (kind && kind !== 'test-removed')
    return JSON.stringify([filename, project, message, line, wasFailing]);
  return assertionsAfter === undefined
    ? change
    : JSON.stringify([filename, project, path, editedLines(change)]);
}

export function viewChanges(changes: Changes, options: ViewOptions): ChangesView {
  const gone = new Set(changes.removed.map(({ id }) => id));
  const sections = KINDS.flatMap(({ kind, title }) => {
    const alike = [...groupBy(changesOfKind(changes, kind), keyOf).values()];
    const listed = alike.map(([first, ...others], index) => {
      const change = withoutRepeatedBody(first as AnyChange, alike[index - 1]?.[0]);
      const isCode = kind !== 'reworded';
      const isGone = kind === 'removed' || (change.kind !== undefined && gone.has(change.id));
      const lines = isCode && options.code === 'none' ? [] : (change.lines ?? []);
      const edits = describeEdits(isCode ? nearEdits(lines) : lines);
      return { ...viewChange(change, options), count: others.length + 1, isGone, edits };
    });
    return listed.length > 0 ? { kind, title, changes: listed, more: 0 } : [];
  });
  const notJudged = { title: 'Not judged', files: changes.notJudged ?? [], more: 0 };
  return { title: 'What changed', summary: describeChanges(changes), sections, notJudged };
}

/** Of a table's rows that were added or removed, only the first shows the code below its cells. */
function withoutRepeatedBody(change: AnyChange, previous: AnyChange | undefined): AnyChange {
  const { lines = [] } = change;
  const startOfBody = (some: LineChange[]): number =>
    some.findIndex(({ text }) => !/^[^\s(]+ = .*[^;]$/.test(text));
  const bodyOf = ({ lines: some = [] }: AnyChange): string =>
    JSON.stringify(some.slice(startOfBody(some)));
  const isRepeated = previous && startOfBody(lines) > 0 && bodyOf(change) === bodyOf(previous);
  return isRepeated && !change.assertionsAfter
    ? { ...change, lines: lines.slice(0, startOfBody(lines)) }
    : change;
}

/** Lists at most `most` changes of each kind, and counts the others. */
export function limitChanges(view: ChangesView, most: number): ChangesView {
  const sections = (most > 0 ? view.sections : []).map(({ changes, more, ...section }) => ({
    ...section,
    changes: changes.slice(0, most),
    more: changes.slice(most).reduce((sum, { count }) => sum + count, more),
  }));
  const { files, more } = view.notJudged;
  const listed = files.slice(0, most);
  const notJudged = { ...view.notJudged, files: listed, more: more + files.length - listed.length };
  return { ...view, sections, notJudged };
}

export function describePlace({ filename, line }: NonNullable<ChangeView['finding']>): string {
  return line ? `${filename}:${line}` : filename;
}

export function nameOfChange({ names, project, count }: ChangeView, separator?: string): string {
  return (
    withProject(joinPath(names, separator), project) + (count > 1 ? ` and ${count - 1} more` : '')
  );
}

function viewChange(
  change: AnyChange,
  options: ViewOptions,
): Omit<ChangeView, 'count' | 'isGone' | 'edits'> {
  const { path, title, filename, from, previousTitle, assertionsBefore, assertionsAfter } = change;
  const { kind, message, line, wasFailing } = change;
  const turned = wasFailing ? ' The test failed before this change.' : '';
  const row = options.code === 'none' ? '' : inBrackets(change.row);
  const names = [...path, title + row].map(
    (name) => viewTitle({ keyword: '', title: name }, options).text,
  );
  return {
    id: change.id,
    status: change.status,
    names,
    project: labelProject(change, options),
    finding: kind && { kind, message: message + turned, filename, line },
    file: (path[0] ?? title) === filename ? undefined : filename,
    from: from && {
      path: joinPath(from.path),
      file: from.filename,
      isSameFile: from.filename === filename,
    },
    previousTitle,
    assertions:
      assertionsAfter === undefined
        ? undefined
        : `assertions: ${assertionsBefore} before, ${assertionsAfter} after`,
  };
}

const SIGNS = { same: ' ', added: '+', removed: '-' };

function describeEdits(lines: readonly LineChange[]): string {
  if (lines.every(({ change }) => change === 'same')) return '';
  return lines
    .flatMap(({ change, text }) => text.split('\n').map((line) => `${SIGNS[change]} ${line}`))
    .join('\n');
}

function editedLines({ lines = [] }: AnyChange): LineChange[] {
  return lines.filter(({ change }) => change !== 'same');
}

const CONTEXT_LINES = 3;

/** Leaves out the unchanged lines that are far from any edit. */
function nearEdits(lines: readonly LineChange[]): LineChange[] {
  const isNear = lines.map((_, index) =>
    lines
      .slice(Math.max(index - CONTEXT_LINES, 0), index + CONTEXT_LINES + 1)
      .some(({ change }) => change !== 'same'),
  );
  return lines.flatMap((line, index) => {
    if (isNear[index]) return line;
    return isNear[index - 1] === false ? [] : { change: 'same', text: '…' };
  });
}

/** Opens a review, so that no reader takes its counts for those of a run. */
export function describeReview(ref: string, commit: string): string {
  return `The test files that changed since \`${commit.slice(0, 7)}\`, the merge base with \`${ref}\`. No test was run.`;
}
