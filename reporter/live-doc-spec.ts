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
import { viewChapters } from '../views/chapters.js';
import { LiveView } from '../views/live.js';
import { viewOfRun } from '../views/options.js';
import { viewIndex, viewSummary } from '../views/report.js';
import { Detail } from './console/detail.js';
import { formatEnding } from './console/format-ending.js';
import { SpecPrinter } from './console/spec-printer.js';
import { StatusPrinter } from './console/status-printer.js';
import { LiveDocReporter, PARTS } from './live-doc-reporter.js';
import type { LiveDocOptions } from './options.js';

/** Prints the suite as a specification, through the hooks, so that a subclass can change any part. */
export class LiveDocSpec extends LiveDocReporter {
  readonly #detail: Detail;
  readonly #view: LiveView;
  readonly #printer: SpecPrinter;
  readonly #status: StatusPrinter;
  /** Under `hideSkippedTests`, the headings of the open sections wait for something to stand below them. */
  #heldHeadings: { section: object; text: string }[] = [];

  constructor(options: LiveDocOptions = {}) {
    super(options);
    const parts = this[PARTS];
    this.#detail = new Detail(options);
    this.#view = new LiveView(parts.hooks.around, this.#detail);
    this.#printer = new SpecPrinter(parts.terminal, this.#detail, this.#view);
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
    const options = viewOfRun(results);
    const summary = viewSummary(results, viewChapters(results.features, options), options);
    const index = viewIndex(viewChapters(tabled, options), options);
    for (const text of formatEnding(summary, index, this.#status.measures, this.#detail, terminal))
      this.#print(text);
  }

  protected override featureStart(feature: Feature): void {
    this.#open(feature, this.#printer.featureStart(this.#view.feature(feature)));
  }

  protected override featureEnd(feature: Feature): void {
    const text = this.#printer.sectionEnd(this.#view.node(feature));
    if (!this.#close(feature, text)) this.#printer.featureHidden();
  }

  protected override groupStart(group: Group): void {
    this.#open(group, this.#printer.groupStart(this.#view.node(group)));
  }

  protected override groupEnd(group: Group): void {
    this.#close(group, this.#printer.sectionEnd(this.#view.node(group)));
  }

  protected override backgroundStart(background: Background): void {
    this.#print(this.#printer.backgroundStart(this.#view.node(background)));
  }

  protected override scenarioStart(scenario: Scenario): void {
    if (this.#detail.showsFeatures)
      this.#print(this.#printer.scenarioStart(this.#view.scenario(scenario)));
  }

  protected override scenarioEnd(scenario: Scenario): void {
    this.#endScenario(scenario);
  }

  protected override scenarioOutlineStart(outline: ScenarioOutline): void {
    if (this.#detail.showsFeatures)
      this.#open(outline, this.#printer.outlineStart(this.#view.template(outline)));
  }

  protected override scenarioOutlineEnd(outline: ScenarioOutline): void {
    if (this.#detail.showsFeatures)
      this.#close(outline, this.#printer.outlineEnd(this.#view.outline(outline)));
  }

  protected override scenarioExampleStart(example: ScenarioExample): void {
    const { showsFeatures, showsSteps } = this.#detail;
    if (showsFeatures && !this.#isInTable)
      this.#print(this.#printer.scenarioStart(this.#view.example(example, showsSteps)));
  }

  protected override scenarioExampleEnd(example: ScenarioExample): void {
    if (!this.#isInTable) this.#endScenario(example);
  }

  protected override stepEnd(step: Step): void {
    const view = this.#detail.showsSteps && !this.#isInTable && this.#view.step(step);
    if (view) this.#print(this.#printer.step(...view));
  }

  /** True inside an outline whose rows are printed as one table at its end. */
  get #isInTable(): boolean {
    return this.#detail.showsSteps && this.#view.isInTemplate;
  }

  #endScenario(scenario: Scenario): void {
    const node = this.#view.node(scenario);
    this.#print(
      this.#detail.showsFeatures
        ? this.#printer.scenarioEnd(node)
        : this.#printer.unlistedScenario(node, this.#view.pathOf(scenario)),
    );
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
