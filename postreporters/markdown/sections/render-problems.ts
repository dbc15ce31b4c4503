import { cutDiff } from '../../../helpers/cut-diff.js';
import { capitalise, joinFilled, plural, shorten } from '../../../helpers/text.js';
import type { ErrorInfo } from '../../../model/types.js';
import {
  CAUSE_PREFIX,
  describeError,
  describeOutput,
  describeTrace,
  LONGEST_GIST,
} from '../../../views/error.js';
import type { NodeView } from '../../../views/node.js';
import type {
  ErrorView,
  PlaceView,
  ProblemSection,
  ProblemView,
  Scene,
} from '../../../views/problem.js';
import { folded, heading, joinBlocks, list } from '../markup/blocks.js';
import { inlineCode } from '../markup/inline.js';
import { link, type Markup } from '../markup/markup.js';
import { renderNotes, renderStepsAndNotes } from './render-steps.js';

const LONGEST_BRIEF_TEXT = 1500;

/** How many problems keep each part. By default, all do. */
export interface Extent {
  /** Their steps, stack and output. */
  inFull?: number;
  /** Their message and diff. */
  explained?: number;
  /** At least a line. */
  listed?: number;
}

/** The budget counts problems across the sections, so the least important are trimmed first. */
export function* renderProblems(
  sections: readonly ProblemSection[],
  extent: Extent,
  hasFeatures: boolean,
  md: Markup,
): Generator<string> {
  const all = Number.POSITIVE_INFINITY;
  const { inFull = all, explained = all, listed = all } = extent;
  let index = 0;
  for (const section of sections) {
    if (index >= listed) return;
    if (section.kind === 'failure') yield md.anchor('failures');
    yield heading(2, section.title);
    const lines: string[] = [];
    for (const problem of section.problems.slice(0, listed - index)) {
      if (index < explained)
        yield renderProblem(problem, section, { hasFeatures, isBrief: index >= inFull }, md);
      else lines.push(`- ${md.mark(section.role)}${renderGist(problem, md)}`);
      index++;
    }
    if (lines.length > 0) yield joinBlocks([explained > 0 && heading(3, 'In brief'), list(lines)]);
  }
}

function renderPast(place: PlaceView | undefined, md: Markup): string {
  return md.state({ words: place?.past ?? '' });
}

function renderGist({ name, places, gist }: ProblemView, md: Markup): string {
  const more = places.length > 1 ? ` and ${places.length - 1} more` : '';
  return `${md.name(shorten(name, LONGEST_GIST))}${more}${renderPast(places[0], md)}: ${inlineCode(gist)}`;
}

function renderProblem(
  { name, places: [, ...others], errors, headline, row, past, scene }: ProblemView,
  { kind, role }: ProblemSection,
  { hasFeatures, isBrief }: { hasFeatures: boolean; isBrief: boolean },
  md: Markup,
): string {
  const mark = md.mark(role);
  const namesSteps =
    isBrief || kind === 'flaky' || new Set(errors.map(({ error }) => error.stepIndex)).size > 1;
  return joinBlocks([
    heading(3, `${mark}${md.name(name)}`),
    scene && sourceOf(scene, headline.error, hasFeatures, md),
    past && `**${md.text(capitalise(past))}.**`,
    !isBrief && row && `With ${inlineCode(row)}`,
    others.length > 0 &&
      `The same happened in ${plural(others.length, 'more place')}${isBrief ? '.' : ':'}`,
    !isBrief &&
      list(others.map((other) => `- ${mark}${md.name(other.name)}${renderPast(other, md)}`)),
    !isBrief && scene && kind === 'failure' && renderStory(scene, others.length > 0, md),
    ...errors.map(({ error, times, step }) => {
      const label = joinFilled(
        [namesSteps && step && `At **${md.text(step)}**`, times > 1 && `${times} times`],
        ', ',
      );
      return joinBlocks([label && `${label}:`, renderError(isBrief ? cutShort(error) : error, md)]);
    }),
    !isBrief && scene && kind === 'flaky' && list(renderNotes(scene.notes, md)),
    !isBrief && renderDetails(errors, scene?.node, md),
  ]);
}

function cutShort({ name, message, diff }: ErrorInfo): ErrorInfo {
  const cut = (text: string): string => cutDiff(text, LONGEST_BRIEF_TEXT);
  return { name, message: cut(message), diff: diff && cut(diff) };
}

function sourceOf(
  { node, filename, feature }: Scene,
  error: ErrorInfo,
  hasFeatures: boolean,
  md: Markup,
): string {
  const location = [error.location, node.location].find((each) => each?.file === filename);
  const toFeature = hasFeatures && feature && link('go to the feature', `#${md.anchorOf(feature)}`);
  return joinFilled([md.source(location ?? { file: filename }), toFeature], ' · ');
}

function renderStory({ story, proseFile }: Scene, followsList: boolean, md: Markup): string {
  const steps = story && renderStepsAndNotes(story, md.within(proseFile));
  return joinBlocks([steps && followsList && 'In the first:', steps]);
}

function renderError(error: ErrorInfo, md: Markup, prefix = ''): string {
  const message = prefix + describeError(error);
  // In a diff fence, a line of the message that starts with a sign would be coloured as a change.
  const sharesFence = error.diff && !/^[+-]/m.test(message);
  return joinBlocks([
    !sharesFence && md.fence(message, 'text'),
    error.diff && md.fence(joinBlocks([sharesFence && message, error.diff]), 'diff'),
    error.cause && renderError(error.cause, md, CAUSE_PREFIX),
  ]);
}

/** What only a developer needs is folded away. */
function renderDetails(
  errors: readonly ErrorView[],
  node: NodeView | undefined,
  md: Markup,
): string {
  const { logs = [], rerun } = node ?? {};
  const output = describeOutput(logs);
  const traces = errors.map(({ error }) => traceOf(error)).filter(Boolean);
  const parts = [
    { name: 'stack', markdown: joinBlocks(traces.map((trace) => md.fence(trace, 'text'))) },
    { name: 'console output', markdown: output && md.fence(output, 'text') },
    {
      name: 'command to rerun',
      markdown: rerun && joinBlocks([md.fence(rerun.command, 'sh'), md.text(rerun.note)]),
    },
  ].filter(({ markdown }) => markdown);
  if (parts.length === 0) return '';
  const summary = parts.map(({ name }) => name).join(', ');
  return folded(capitalise(summary), joinBlocks(parts.map(({ markdown }) => markdown)));
}

function traceOf(error: ErrorInfo): string {
  const below = error.cause && traceOf(error.cause);
  return joinBlocks([describeTrace(error), below && `${CAUSE_PREFIX.trimEnd()}\n${below}`]);
}
