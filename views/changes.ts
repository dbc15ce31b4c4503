import { groupBy } from '../helpers/lists.js';
import { joinFilled, plural } from '../helpers/text.js';
import { lostAssertions } from '../model/compare/test-code.js';
import type {
  Change,
  Changes,
  CodeChange,
  LineChange,
  MovedChange,
  RewordedChange,
  Status,
} from '../model/types.js';
import { labelProject, withProject } from './labels.js';
import type { ViewOptions } from './options.js';
import { joinPath, viewTitle } from './title.js';

/** The kinds are in the order that a reviewer wants them. `counted` follows a number. */
const KINDS = [
  { kind: 'weakened', title: 'Fewer assertions', counted: 'with fewer assertions' },
  { kind: 'newlyFailing', title: 'Newly failing', counted: 'newly failing' },
  { kind: 'newlySkipped', title: 'Newly skipped', counted: 'newly skipped' },
  { kind: 'fixed', title: 'Fixed', counted: 'fixed' },
  { kind: 'added', title: 'Added', counted: 'added' },
  { kind: 'removed', title: 'Removed', counted: 'removed' },
  { kind: 'codeChanged', title: 'Code changed', counted: 'with changed code' },
  { kind: 'reworded', title: 'Reworded', counted: 'reworded' },
  { kind: 'moved', title: 'Moved', counted: 'moved' },
] as const;

type AnyChange = Change & Partial<MovedChange & RewordedChange & CodeChange>;

function changesOfKind(changes: Changes, kind: ChangeSection['kind']): AnyChange[] {
  if (kind !== 'weakened' && kind !== 'codeChanged') return changes[kind];
  return (changes.codeChanged ?? []).filter(
    (change) => lostAssertions(change) > 0 === (kind === 'weakened'),
  );
}

export interface ChangesView {
  title: string;
  /** The count of each kind, as a sentence. */
  summary: string;
  /** The kinds that have any change. */
  sections: ChangeSection[];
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
  /** Where a moved scenario was. */
  from?: { path: string; file: string; isSameFile: boolean };
  previousTitle?: string;
  /** For changed code: its number of assertions before and after. */
  assertions?: string;
  /** The changed lines, as the text of a diff. Empty if only the title changed. */
  edits: string;
}

export function describeChanges(changes: Changes): string {
  const { unchanged, notCompared, codeNotCompared } = changes;
  const counts = KINDS.flatMap(({ kind, counted }) => {
    const { length } = changesOfKind(changes, kind);
    return length > 0 ? `${length} ${counted}` : [];
  });
  const rest = `${counts.length > 0 ? counts.join(', ') : 'No changes'}; ${unchanged} unchanged`;
  const gaps = joinFilled([
    notCompared > 0 ? `; ${notCompared} not compared, as they did not run both times.` : '.',
    codeNotCompared !== undefined &&
      ` The code of ${plural(codeNotCompared, 'test')} was not compared, as only one of the runs has it.`,
  ]);
  return rest + gaps;
}

export function viewChanges(changes: Changes, options: ViewOptions): ChangesView {
  const sections = KINDS.flatMap(({ kind, title }) => {
    // An edit to one declaration changes every test that it makes, and is listed once.
    const alike = groupBy(changesOfKind(changes, kind), (change) =>
      change.assertionsAfter === undefined
        ? change
        : JSON.stringify([change.filename, change.project, change.path, editedLines(change)]),
    );
    const listed = [...alike.values()].map((all) =>
      viewChange(all[0] as AnyChange, all.length, options),
    );
    return listed.length > 0 ? { kind, title, changes: listed, more: 0 } : [];
  });
  return { title: 'What changed', summary: describeChanges(changes), sections };
}

/** Lists at most `most` changes of each kind, and counts the others. */
export function limitChanges(view: ChangesView, most: number): ChangesView {
  const sections = (most > 0 ? view.sections : []).map(({ changes, more, ...section }) => ({
    ...section,
    changes: changes.slice(0, most),
    more: changes.slice(most).reduce((sum, { count }) => sum + count, more),
  }));
  return { ...view, sections };
}

export function nameOfChange({ names, project, count }: ChangeView, separator?: string): string {
  return (
    withProject(joinPath(names, separator), project) + (count > 1 ? ` and ${count - 1} more` : '')
  );
}

function viewChange(change: AnyChange, count: number, options: ViewOptions): ChangeView {
  const {
    path,
    title,
    filename,
    from,
    previousTitle,
    lines = [],
    assertionsBefore,
    assertionsAfter,
  } = change;
  const isCode = assertionsAfter !== undefined;
  const names = [...path, title].map(
    (name) => viewTitle({ keyword: '', title: name }, options).text,
  );
  return {
    id: change.id,
    status: change.status,
    names,
    project: labelProject(change, options),
    count,
    file: (path[0] ?? title) === filename ? undefined : filename,
    from: from && {
      path: joinPath(from.path),
      file: from.filename,
      isSameFile: from.filename === filename,
    },
    previousTitle,
    assertions: isCode
      ? `assertions: ${assertionsBefore} before, ${assertionsAfter} after`
      : undefined,
    edits:
      isCode && options.code === 'none' ? '' : describeEdits(isCode ? nearEdits(lines) : lines),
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
