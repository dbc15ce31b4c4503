import type { Location, Log, Scenario, Section, Status } from '../model/types.js';
import { describeCost, describeTime } from './durations.js';
import { type CountedError, countErrors } from './error.js';
import { describePast, type StripView, viewStrip } from './history.js';
import { type NoteView, viewNotes } from './notes.js';
import type { ViewOptions } from './options.js';
import { type RerunView, viewRerun } from './rerun.js';
import { type Role, roleOf, type StateView, viewState } from './state.js';
import { type TitleView, viewTitle } from './title.js';

/** What every kind of node shows: its heading and its own result. A committed page gets no part of the result. */
export interface NodeView {
  id: string;
  /** Set if something links here. The `ids` are the node's own, or those of the repeats that are folded into it. */
  anchor?: { title: string; ids: string[] };
  title: TitleView;
  /** The description is more than the later lines of a plain title. */
  isDescribed: boolean;
  tags: readonly string[];
  location?: Location;
  status: Status;
  state: StateView;
  /** The node has no test in it. */
  isEmpty: boolean;
  /** The node was skipped or filtered out, as against being to do or stopped. */
  isSkipped: boolean;
  /** Empty when it is too short to tell anything. */
  time: string;
  /** The time of a slow test, and its heap under `logHeapUsage`. Empty for most. */
  cost: string;
  /** What earlier runs say, such as `new failure`. Empty without a history. */
  past: string;
  strip?: StripView;
  errors: readonly CountedError[];
  notes: readonly NoteView[];
  logs: readonly Log[];
  rerun?: RerunView;
}

/** What a link to a node is made from. */
export type Anchor = Pick<Section, 'id' | 'title'>;

/** A line of a list that leads to a node. */
export interface Pointer {
  id: string;
  name: string;
  role: Role;
  /** False for a section, which is listed for an error of its own. */
  isScenario: boolean;
}

export function pointerTo(node: Section, name: string): Pointer {
  return { id: node.id, name, role: roleOf(node), isScenario: 'flaky' in node };
}

/** `nodes` have one title, and are shown as one. */
export function viewAnchor(
  nodes: readonly Anchor[],
  { linkedIds }: ViewOptions,
): NodeView['anchor'] {
  const linked = nodes.filter(({ id }) => linkedIds?.has(id));
  return linked[0] && { title: linked[0].title, ids: linked.map(({ id }) => id) };
}

export function viewNode(node: Section | Scenario, options: ViewOptions): NodeView {
  const { status, pendingReason = 'skipped', statistics } = node;
  const ran = options.showsResults ? node : undefined;
  return {
    id: node.id,
    anchor: viewAnchor([node], options),
    title: viewTitle(node, options),
    isDescribed: node.description !== '',
    tags: node.tags,
    location: ran?.location,
    status,
    state: viewState(node, options),
    isEmpty: statistics.totalCount === 0,
    isSkipped: status === 'pending' && ['skipped', 'filtered'].includes(pendingReason),
    time: ran ? describeTime([ran]) : '',
    cost: 'flaky' in node ? describeCost(statistics.duration, node.heap, options) : '',
    past: describePast(node, options),
    strip: viewStrip(node, options),
    errors: countErrors(ran?.errors ?? []),
    notes: 'flaky' in node ? viewNotes(node, options) : [],
    logs: ran?.logs ?? [],
    rerun: ran && viewRerun(ran),
  };
}
