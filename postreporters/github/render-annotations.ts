import { cutDiff } from '../../helpers/cut-diff.js';
import { groupBy } from '../../helpers/lists.js';
import { joinPaths } from '../../helpers/paths.js';
import { joinFilled, shorten, showControls } from '../../helpers/text.js';
import { allScenarios } from '../../model/queries.js';
import type { Changes, ExecutionResults, FindingKind } from '../../model/types.js';
import { nameOfChange, viewChanges } from '../../views/changes.js';
import { describeError } from '../../views/error.js';
import { viewOfProjects, viewOfRun } from '../../views/options.js';
import { viewProblems } from '../../views/problem.js';
import { viewVerdict } from '../../views/verdict.js';

/** GitHub shows this many annotations of each level for one step, and cuts their messages at about this length. */
const MOST_ANNOTATIONS = 10;
const LONGEST_MESSAGE = 4000;
const LONGEST_TITLE = 250;
const LEVELS = ['error', 'warning', 'notice'];

function escapeData(text: string): string {
  return showControls(text).replaceAll('%', '%25').replaceAll('\n', '%0A');
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');
}

/** The workflow commands of a run, the most important first. */
export function renderAnnotations(results: ExecutionResults): string[] {
  const { changes, root } = results.run;
  const findings = changes ? renderFindings(changes, root) : [];
  return [
    ...renderRunFailure(results),
    ...renderFailures(results),
    ...findings,
    ...renderNotes(results),
  ];
}

/** A finding of a kind in `failing` is an error. `root` is where the findings' paths start, in the repository. */
export function renderFindings(
  changes: Changes,
  root: string,
  failing: readonly FindingKind[] = [],
): string[] {
  const listed = viewChanges(changes, viewOfProjects([])).sections.flatMap(
    ({ kind, changes: ofKind }) =>
      ofKind.flatMap((change) => {
        const { finding, edits } = change;
        if (!finding) return [];
        const level = failing.includes(finding.kind)
          ? 'error'
          : kind === 'weakened'
            ? 'warning'
            : 'notice';
        const properties = {
          file: joinPaths(root, finding.filename),
          line: finding.line,
          title: shorten(`${finding.kind}: ${nameOfChange(change)}`, LONGEST_TITLE),
        };
        return { level, text: command(level, properties, fitMessage(finding.message, edits)) };
      }),
  );
  return [...groupBy(listed, ({ level }) => level).values()].flatMap((ofLevel) =>
    ofLevel.slice(0, MOST_ANNOTATIONS).map(({ text }) => text),
  );
}

export function renderRunFailure(results: ExecutionResults): string[] {
  const { words, causes } = viewVerdict(results);
  if (causes.length === 0) return [];
  return [command('error', { title: words }, shorten(causes.join('\n'), LONGEST_MESSAGE))];
}

function command(
  level: string,
  properties: Record<string, string | number | undefined>,
  message: string,
): string {
  const given = Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${escapeProperty(String(value))}`,
  );
  return `::${level} ${given.join(',')}::${escapeData(message)}`;
}

/** What tests gave to `annotate`, at the line of the call. */
function renderNotes({ features, run }: ExecutionResults): string[] {
  const notes = features
    .flatMap(allScenarios)
    .flatMap((scenario) => [scenario, ...scenario.steps].flatMap((node) => node.annotations ?? []))
    .filter(({ location }) => location);
  const byLevel = groupBy(notes, ({ type }) => (LEVELS.includes(type) ? type : 'notice'));
  return [...byLevel].flatMap(([level, ofLevel]) =>
    ofLevel.slice(0, MOST_ANNOTATIONS).map(({ type, message, location }) =>
      command(
        level,
        {
          file: joinPaths(run.root, location?.file ?? ''),
          line: location?.line,
          col: location?.column,
          title: type === level ? undefined : shorten(type, LONGEST_TITLE),
        },
        shorten(message, LONGEST_MESSAGE),
      ),
    ),
  );
}

function renderFailures(results: ExecutionResults): string[] {
  const failures = viewProblems(results, viewOfRun(results)).find(({ kind }) => kind === 'failure');
  return (failures?.problems ?? [])
    .slice(0, MOST_ANNOTATIONS)
    .map(({ name, places: [, ...others], headline: { error, step }, scene }) => {
      const location = error.location ?? scene?.node.location;
      const file = location?.file ?? scene?.filename;
      const properties = {
        file: file && joinPaths(results.run.root, file),
        line: location?.line,
        col: location?.column,
        title:
          shorten(name, LONGEST_TITLE) + (others.length > 0 ? ` and ${others.length} more` : ''),
      };
      const text = joinFilled([step, describeError(error)], '\n\n');
      return command('error', properties, fitMessage(text, error.diff));
    });
}

/** The text and the diff each get half of the room, and whatever the other does not need. */
function fitMessage(text: string, diff = ''): string {
  const room = LONGEST_MESSAGE - '\n\n'.length;
  const shownDiff = cutDiff(diff, room - Math.min(text.length, room / 2));
  return joinFilled([cutDiff(text, room - shownDiff.length), shownDiff], '\n\n');
}
