import type {
  Background,
  ExecutionResults,
  Feature,
  Group,
  Scenario,
  ScenarioExample,
  ScenarioOutline,
  Step,
} from '../model/types.js';
import { disarmCommands } from '../system/disarm-commands.js';
import { Detail } from './console/detail.js';
import { formatEnding } from './console/format-ending.js';
import { SpecPrinter } from './console/spec-printer.js';
import { StatusPrinter } from './console/status-printer.js';
import { LiveDocReporter, PARTS } from './live-doc-reporter.js';
import type { LiveDocOptions } from './options.js';

/** Prints the suite as a specification, through the hooks, so that a subclass can change any part. */
export class LiveDocSpec extends LiveDocReporter {
  readonly #detail: Detail;
  readonly #printer: SpecPrinter;
  readonly #status: StatusPrinter;
  /** Under `hideSkippedTests`, the headings of the open sections wait for something to stand below them. */
  #heldHeadings: { section: object; text: string }[] = [];

  constructor(options: LiveDocOptions = {}) {
    super(options);
    const parts = this[PARTS];
    this.#detail = new Detail(options);
    this.#printer = new SpecPrinter(parts.terminal, this.#detail, parts.hooks.around);
    this.#status = new StatusPrinter(parts.terminal, this.#detail);
    if (!this.#detail.has('silent')) parts.listener = this.#status;
  }

  protected override executionStart(): void {
    this.#printer.executionStart();
  }

  protected override executionEnd(results: ExecutionResults): void {
    if (this.#detail.has('silent')) return;
    const { terminal, hooks } = this[PARTS];
    this.#status.releaseOutput(results);
    // In watch mode, the results hold the whole suite. The table keeps to what matters now.
    const tabled = results.features.filter(
      (feature) => hooks.hasSeen(feature) || feature.status === 'failed',
    );
    for (const text of formatEnding(results, tabled, this.#status.measures, this.#detail, terminal))
      this.#print(text);
  }

  protected override featureStart(feature: Feature): void {
    this.#open(feature, this.#printer.featureStart(feature));
  }

  protected override featureEnd(feature: Feature): void {
    if (!this.#close(feature, this.#printer.sectionEnd(feature))) this.#printer.featureHidden();
  }

  protected override groupStart(group: Group): void {
    this.#open(group, this.#printer.groupStart(group));
  }

  protected override groupEnd(group: Group): void {
    this.#close(group, this.#printer.sectionEnd(group));
  }

  protected override backgroundStart(background: Background): void {
    this.#print(this.#printer.backgroundStart(background));
  }

  protected override scenarioStart(scenario: Scenario): void {
    this.#print(this.#printer.scenarioStart(scenario));
  }

  protected override scenarioEnd(scenario: Scenario): void {
    this.#print(this.#printer.scenarioEnd(scenario));
  }

  protected override scenarioOutlineStart(outline: ScenarioOutline): void {
    this.#open(outline, this.#printer.outlineStart(outline));
  }

  protected override scenarioOutlineEnd(outline: ScenarioOutline): void {
    this.#close(outline, this.#printer.outlineEnd(outline));
  }

  protected override scenarioExampleStart(example: ScenarioExample): void {
    this.#print(this.#printer.exampleStart(example));
  }

  protected override scenarioExampleEnd(example: ScenarioExample): void {
    this.#print(this.#printer.exampleEnd(example));
  }

  protected override stepEnd(step: Step): void {
    this.#print(this.#printer.stepEnd(step));
  }

  #open(section: object, heading: string): void {
    if (this.#detail.settings.hidesSkipped) this.#heldHeadings.push({ section, text: heading });
    else this.#print(heading);
  }

  /** Returns false if the section had nothing to show, so that its heading was dropped. */
  #close(section: object, text: string): boolean {
    this.#print(text);
    const isEmpty = this.#heldHeadings.at(-1)?.section === section;
    if (isEmpty) this.#heldHeadings.pop();
    return !isEmpty;
  }

  /** Workflow commands are disarmed here and not in `write`, where a subclass may print one on purpose. */
  #print(text: string): void {
    const headings = text === '' ? [] : this.#heldHeadings.splice(0);
    this.write(disarmCommands(headings.map((held) => held.text).join('') + text));
  }
}
