import { getOrMake } from '../helpers/memo.js';
import { compareText } from '../helpers/text.js';
import { resultsByFile } from '../model/files.js';
import { isExample, walkFeature } from '../model/queries.js';
import { stateOfSteps } from '../model/statistics.js';
import type { ExecutionResults, Scenario, Section, Status } from '../model/types.js';
import { ticketLink } from './links.js';
import { type Pointer, pointerTo } from './node.js';
import type { ViewOptions } from './options.js';
import { describePath } from './title.js';
import { LEVELS, type Level } from './trim.js';

export interface RequirementsView {
  tickets: Ticket[];
  /** Warns that a ticket may have more scenarios. Empty after a whole run. */
  caveat: string;
}

export interface Ticket {
  tag: string;
  /** `passed` only when every one of its scenarios passed. */
  status: Status;
  scenarios: Pointer[];
  /** How many passing scenarios are only counted. */
  unnamed: number;
}

interface Tagged {
  path: Section[];
  scenario: Scenario;
}

/** Each tag that `run.tagLinks` knows, with the scenarios that have or inherit it. */
export function viewRequirements(
  results: ExecutionResults,
  options: ViewOptions,
  level: Level,
): RequirementsView {
  const namesPassing = LEVELS.indexOf(level) < LEVELS.indexOf('features');
  const tickets = (level === 'problems' ? [] : listTickets(results))
    .map(([tag, tagged]): Ticket => {
      const named = tagged.filter(({ scenario }) => namesPassing || scenario.status !== 'passed');
      return {
        tag,
        status: statusOfTicket(tagged),
        scenarios: named.map(({ path, scenario }) =>
          pointerTo(scenario, describePath(path, options)),
        ),
        unnamed: tagged.length - named.length,
      };
    })
    .filter(({ status }) => level !== 'unfinished' || status !== 'passed');
  return { tickets, caveat: tickets.length > 0 ? describeUnseenScenarios(results) : '' };
}

function statusOfTicket(tagged: readonly Tagged[]): Status {
  const hookFailed = tagged.some(({ path }) =>
    path.slice(0, -1).some(({ errors }) => errors.length > 0),
  );
  return hookFailed ? 'failed' : stateOfSteps(tagged.map(({ scenario }) => scenario)).status;
}

/** The tags in a file that did not run are unknown. */
function describeUnseenScenarios(results: ExecutionResults): string {
  const isWhole =
    !results.run.partial && [...resultsByFile(results).values()].every((file) => file.isLoaded);
  return isWhole
    ? ''
    : 'Part of the suite did not run, so a ticket may have more scenarios than these.';
}

function listTickets({ features, run: { tagLinks } }: ExecutionResults): [string, Tagged[]][] {
  if (!tagLinks) return [];
  const byTag = new Map<string, Tagged[]>();
  for (const feature of features) {
    for (const { kind, node, parents } of walkFeature(feature)) {
      if (kind !== 'scenario') continue;
      const outline = parents.at(-1);
      const table =
        outline && 'tables' in outline && isExample(node)
          ? outline.tables[node.tableIndex]
          : undefined;
      for (const tag of new Set(
        [feature, ...parents, table, node].flatMap((each) => each?.tags ?? []),
      )) {
        const entry = { path: [feature, ...parents, node], scenario: node };
        getOrMake(byTag, tag, () => []).push(entry);
      }
    }
  }
  // Numbers are padded, so that ticket 9 comes before ticket 10.
  const sortKey = (tag: string): string =>
    tag.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  return [...byTag]
    .filter(([tag]) => ticketLink(tag, tagLinks))
    .sort(([a], [b]) => compareText(sortKey(a), sortKey(b)));
}
