import {
  describeError,
  describeLocation,
  describeNode,
  describeStep,
  plural,
  rerunWords,
  shellQuote,
} from '../../model/phrases.js';
import { countErrors, type Place, type Problem, stepOfError } from '../../model/problems.js';
import { isFailed } from '../../model/statistics.js';
import type { ErrorInfo, Scenario } from '../../model/types.js';
import { fence, folded, heading, joinBlocks, list } from './blocks.js';
import { inlineCode, inlineText } from './inline.js';
import { anchorOf, MARKS, renderNotes, renderSteps } from './render-parts.js';

const SECTIONS = [
  { kind: 'failure', title: 'Failures', mark: MARKS.failed },
  { kind: 'flaky', title: 'Failed before a retry', mark: MARKS.flaky },
  { kind: 'ignored', title: 'Errors that Vitest was told to ignore', mark: MARKS.flaky },
] as const;

export function* renderProblems(problems: readonly Problem[]): Generator<string> {
  for (const { kind, title, mark } of SECTIONS) {
    const ofKind = problems.filter((problem) => problem.kind === kind);
    if (ofKind.length === 0) continue;
    if (kind === 'failure') yield '<a id="failures"></a>';
    yield heading(2, title);
    for (const problem of ofKind) yield renderProblem(problem, mark);
  }
}

function renderProblem(
  { places: [place, ...others], errors, kind }: Problem,
  mark: string,
): string {
  const scenario = place?.scenario;
  const rerun = place?.node.rerun;
  const logs = place?.node.logs ?? [];
  const counted = countErrors(errors);
  const namesSteps = kind === 'flaky' || new Set(errors.map((error) => error.stepIndex)).size > 1;
  return joinBlocks([
    heading(3, `${mark} ${place ? pathOf(place) : inlineText(errors[0]?.origin ?? 'The run')}`),
    place && sourceOf(place, errors),
    others.length > 0 && `The same happened in ${plural(others.length, 'more place')}:`,
    list(others.map((other) => `- ${mark} ${pathOf(other)}`)),
    scenario && kind === 'failure' && renderStory(scenario, others.length > 0),
    ...counted.map(({ error, times }) => {
      const step = namesSteps ? stepOfError(scenario, error) : undefined;
      const labels = [
        step && `At **${inlineText(describeStep(step))}**`,
        times > 1 && `${times} times`,
      ];
      const label = labels.filter(Boolean).join(', ');
      return joinBlocks([label && `${label}:`, renderError(error)]);
    }),
    renderDetails(
      counted.map(({ error }) => error),
      logs.map(({ text }) => text).join(''),
      rerun,
    ),
  ]);
}

function pathOf({ path }: Place): string {
  return inlineText(path.map(describeNode).join(' › '));
}

function sourceOf({ feature, node }: Place, errors: readonly ErrorInfo[]): string {
  const location = [errors[0]?.location, node.location].find(
    (each) => each?.file === feature.filename,
  );
  const file = inlineCode(location ? describeLocation(location) : feature.filename);
  const project = feature.project ? ` · project ${inlineCode(feature.project)}` : '';
  return `${file}${project} · [go to the feature](#${anchorOf(feature)})`;
}

function renderStory(scenario: Scenario, followsList: boolean): string {
  const { backgroundSteps, steps } = scenario;
  const shown = backgroundSteps.some(isFailed) ? [...backgroundSteps, ...steps] : steps;
  const story = list([renderSteps(shown), ...renderNotes(scenario)].filter(Boolean));
  return joinBlocks([story && followsList && 'In the first:', story]);
}

function renderError(error: ErrorInfo, prefix = ''): string {
  const message = prefix + describeError(error);
  // In a diff fence, a line of the message that starts with a sign would be coloured as a change.
  const sharesFence = error.diff && !/^[+-]/m.test(message);
  return joinBlocks([
    !sharesFence && fence(message, 'text'),
    error.diff && fence(joinBlocks([sharesFence && message, error.diff]), 'diff'),
    error.cause && renderError(error.cause, 'Caused by: '),
  ]);
}

/** What only a developer needs is folded away. */
function renderDetails(
  errors: readonly ErrorInfo[],
  output: string,
  rerun: string[] | undefined,
): string {
  const traces = errors.map(traceOf).filter(Boolean);
  const parts = [
    { name: 'stack', markdown: joinBlocks(traces.map((trace) => fence(trace, 'text'))) },
    { name: 'console output', markdown: output && fence(output.trimEnd(), 'text') },
    {
      name: 'command to rerun',
      markdown: rerun && fence(rerunWords(rerun).map(shellQuote).join(' '), 'sh'),
    },
  ].filter(({ markdown }) => markdown);
  if (parts.length === 0) return '';
  const summary = parts.map(({ name }) => name).join(', ');
  return folded(
    summary.charAt(0).toUpperCase() + summary.slice(1),
    joinBlocks(parts.map(({ markdown }) => markdown)),
  );
}

function traceOf({ codeFrame, stack, details, cause }: ErrorInfo): string {
  const below = cause && traceOf(cause);
  return joinBlocks([codeFrame, stack, details, below && `Caused by:\n${below}`]);
}
