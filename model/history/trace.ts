import { countOtherFailures } from '../cases.js';
import { pairByClues, type Traits } from '../compare/clues.js';
import { listEntries } from '../compare/entries.js';
import { partialCausesOf, resultsByFile } from '../files.js';
import type { ExecutionResults, Scenario } from '../types.js';
import { type History, hashTraits, type StoredRun, shortHash, type Track } from './history.js';
import { GAP, letterOf } from './letters.js';
import { extendSections, type TracedSection, traceErrors, traceSections } from './sections.js';

/** Titles that change on every run would otherwise grow the history by a suite each time. */
const MOST_GONE_KEPT = 1000;

/** These filters leave out tests, and no files. */
const WITHIN_FILES = ['names', 'tags', 'only'];

interface Current {
  scenario: Scenario;
  traits: Traits;
}

function keyOfRun({ run, statistics }: ExecutionResults): string {
  return shortHash(JSON.stringify([run.startedAt, run.duration, statistics]));
}

/** The history with a failure for a run that it has as passed. Nothing if it has no such run. */
export function withLateFailure(history: History, results: ExecutionResults): History | undefined {
  const own = history.runs.find(({ key }) => key === keyOfRun(results));
  if (!own || own.otherFailures || own.scenarios.failed > 0) return undefined;
  return {
    ...history,
    runs: history.runs.map((run) => (run === own ? { ...run, otherFailures: 1 } : run)),
  };
}

/** A run, with each of its scenarios traced back through a history. */
export class Trace {
  readonly #history: History;
  readonly #results: ExecutionResults;
  readonly #key: string;
  readonly #current: Current[];
  readonly #tracks: Map<Current, Track>;
  /** The tracks that this run would have had a scenario for, had it not been removed. */
  readonly #expected: Set<Track>;
  readonly #sections: TracedSection[];

  constructor(history: History, results: ExecutionResults) {
    const { run, errors } = results;
    this.#history = history;
    this.#results = results;
    this.#key = keyOfRun(results);
    const byCode = new Map(history.scenarios.map(({ traits }) => [traits.code, traits]));
    this.#current = listEntries(results).map(({ scenario, traits }) => ({
      scenario,
      traits: hashTraits(traits, byCode),
    }));
    const loaded = new Map(
      [...resultsByFile(results)].map(([key, file]) => [shortHash(key), file.isLoaded]),
    );
    const skipsFiles =
      run.partial && partialCausesOf(run).some((cause) => !WITHIN_FILES.includes(cause));
    const isWhole = !skipsFiles && (loaded.size > 0 || errors.length === 0);
    // A scenario whose file did not run has not moved, however like it another one is.
    const expected = history.scenarios.filter(({ traits }) => loaded.get(traits.file) ?? isWhole);
    this.#expected = new Set(expected);
    this.#tracks = pairByClues(
      expected.filter(({ isGone }) => !isGone),
      this.#current,
    );
    const unpaired = this.#current.filter((each) => !this.#tracks.has(each));
    for (const [each, track] of pairByClues(
      expected.filter(({ isGone }) => isGone),
      unpaired,
    ))
      this.#tracks.set(each, track);
    joinLateStarters(expected, this.#tracks);
    const byScenario = new Map(this.#current.map((each) => [each.scenario, each]));
    this.#sections = traceSections(results.features, history.sections, (scenario) => {
      const each = byScenario.get(scenario) as Current;
      return { now: each.traits.id, before: this.#tracks.get(each)?.traits.id };
    });
    this.#sections.push(...traceErrors(errors, history.sections));
  }

  get isRecorded(): boolean {
    return this.#history.runs.some(({ key }) => key === this.#key);
  }

  /** Sets `run.history`, and the `history` of each scenario and of each section with an error, to the last `limit` earlier runs. */
  annotate(limit: number): void {
    const { runs, sections } = this.#history;
    const own = runs.findIndex(({ key }) => key === this.#key);
    const end = own < 0 ? runs.length : own;
    const start = Math.max(end - limit, 0);
    const lettersIn = (letters: string | undefined): string =>
      letters?.slice(start, end) ?? GAP.repeat(end - start);
    this.#results.run.history = runs.slice(start, end).map(({ key, ...run }) => run);
    for (const each of this.#current)
      each.scenario.history = lettersIn(this.#tracks.get(each)?.letters);
    for (const { section, storedKey } of this.#sections)
      if (section.errors.length > 0) section.history = lettersIn(storedKey && sections[storedKey]);
  }

  /** The history with this run added, and with no more than `limit` runs. */
  extended(limit: number, commit: string | undefined): History {
    const { runs, scenarios, sections } = this.#history;
    const { run, statistics } = this.#results;
    const add = (letters: string | undefined, letter: string): string =>
      ((letters ?? GAP.repeat(runs.length)) + letter).slice(-limit);
    const present = this.#current.map((each): Track => {
      const track = this.#tracks.get(each);
      return {
        letters: add(track?.letters, letterOf(each.scenario)),
        traits: each.traits,
        isGone: false,
      };
    });
    const paired = new Set(this.#tracks.values());
    const absent = scenarios
      .filter((track) => !paired.has(track))
      .map(
        (track): Track => ({
          ...track,
          letters: add(track.letters, GAP),
          isGone: track.isGone || this.#expected.has(track),
        }),
      )
      .filter(({ letters }) => /[^-]/.test(letters));
    const gone = absent.filter(({ isGone }) => isGone).slice(0, MOST_GONE_KEPT);
    const otherFailures =
      countOtherFailures(this.#results) ||
      Number(Boolean(run.failure && statistics.failedCount === 0));
    const header: StoredRun = {
      startedAt: run.startedAt,
      ...(commit && { commit }),
      partial: run.partial,
      scenarios: statistics.scenarios,
      ...(otherFailures > 0 && { otherFailures }),
      key: this.#key,
    };
    return {
      runs: [...runs, header].slice(-limit),
      scenarios: [...present, ...absent.filter(({ isGone }) => !isGone), ...gone],
      sections: extendSections(sections, this.#sections, run.partial, add),
    };
  }
}

/**
 * A scenario that moved before a filtered run began a second track there, as its old file may only have been left out.
 * Once that file is known to be gone, the two tracks are one.
 */
function joinLateStarters(expected: readonly Track[], tracks: Map<Current, Track>): void {
  const paired = new Set(tracks.values());
  const lost = expected.filter((track) => !track.isGone && !paired.has(track));
  const late = [...tracks].flatMap(([each, { letters }]) => (letters.startsWith(GAP) ? each : []));
  for (const [each, earlier] of pairByClues(lost, late)) {
    const later = tracks.get(each) as Track;
    const start = later.letters.search(/[^-]|$/);
    if (/[^-]/.test(earlier.letters.slice(start))) continue;
    later.letters = earlier.letters.slice(0, start) + later.letters.slice(start);
    earlier.letters = GAP.repeat(earlier.letters.length);
  }
}
