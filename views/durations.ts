import { joinFilled } from '../helpers/text.js';
import { allScenarios } from '../model/queries.js';
import type { Feature, Section } from '../model/types.js';
import { nameInFeature } from './labels.js';
import type { ViewOptions } from './options.js';
import { describeDuration } from './run.js';

export interface SlowScenario {
  id: string;
  name: string;
  duration: string;
}

/** A shorter time would read "0 ms" on most lines of a unit suite. */
const SHORTEST_SHOWN = 1;
/** A step or a scenario that takes less is not slow, even where it is the slowest. */
const SHORTEST_SLOW = 50;
const SLOWEST_LISTED = 10;

/** The time that these nodes took together. Empty when it is too short to tell anything. */
export function describeTime(nodes: readonly Section[]): string {
  const total = nodes.reduce((sum, { statistics }) => sum + statistics.duration, 0);
  return total >= SHORTEST_SHOWN ? describeDuration(total) : '';
}

export function describeStepTime(milliseconds: number): string {
  return milliseconds >= SHORTEST_SLOW ? describeDuration(milliseconds) : '';
}

export function describeCost(
  duration: number,
  heap: number | undefined,
  { slowTestThreshold = Number.POSITIVE_INFINITY }: ViewOptions,
): string {
  const isSlow = duration > slowTestThreshold;
  if (!isSlow && heap === undefined) return '';
  const megabytes = heap !== undefined && `${Math.floor(heap / 2 ** 20)} MB heap`;
  return joinFilled([isSlow && describeDuration(duration), megabytes], ', ');
}

export function viewSlowest(features: readonly Feature[], options: ViewOptions): SlowScenario[] {
  const mayHaveSlow = features.filter(({ statistics }) => statistics.duration >= SHORTEST_SLOW);
  const timed = mayHaveSlow.flatMap((feature) =>
    allScenarios(feature)
      .filter(({ statistics }) => statistics.duration >= SHORTEST_SLOW)
      .map((node) => ({ feature, node })),
  );
  return timed
    .sort((a, b) => b.node.statistics.duration - a.node.statistics.duration)
    .slice(0, SLOWEST_LISTED)
    .map(({ feature, node }) => ({
      id: node.id,
      name: nameInFeature(feature, node, options),
      duration: describeTime([node]),
    }));
}
