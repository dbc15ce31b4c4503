import { listProblems } from '../model/problems.js';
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
import { ConsoleNarrator } from './console/console-narrator.js';
import { Detail } from './console/detail.js';
import { formatProblems } from './console/format-problems.js';
import { formatFeatureTable, formatVerdict } from './console/format-summary.js';
import { SpecPrinter } from './console/spec-printer.js';
import { LiveDocReporter, PARTS } from './live-doc-reporter.js';
import type { LiveDocOptions } from './options.js';

/** Prints the suite as a specification, through the hooks, so that a subclass can change any part. */
export class LiveDocSpec extends LiveDocReporter {
  readonly #detail: Detail;
  readonly #printer: SpecPrinter;

  constructor(options: LiveDocOptions = {}) {
    super(options);
    const parts = this[PARTS];
    this.#detail = new Detail(options);
    this.#printer = new SpecPrinter(parts.terminal, this.#detail, parts.hooks.around);
    if (!this.#detail.has('silent'))
      parts.narrator = new ConsoleNarrator(parts.terminal, this.#detail);
  }

  protected override executionStart(): void {
    this.#printer.executionStart();
  }

  protected override executionEnd(results: ExecutionResults): void {
    if (this.#detail.has('silent')) return;
    const { terminal, hooks } = this[PARTS];
    for (const text of formatProblems(listProblems(results), terminal)) this.write(text);
    if (this.#detail.has('summary')) {
      // In watch mode, the results hold the whole suite. The table keeps to what matters now.
      const features = results.features.filter(
        (feature) => hooks.hasSeen(feature) || feature.status === 'failed',
      );
      this.write(formatFeatureTable(features, this.#detail, terminal));
    }
    this.write(formatVerdict(results, terminal));
  }

  protected override featureStart(feature: Feature): void {
    this.write(this.#printer.featureStart(feature));
  }

  protected override featureEnd(feature: Feature): void {
    this.write(this.#printer.sectionEnd(feature));
  }

  protected override groupStart(group: Group): void {
    this.write(this.#printer.groupStart(group));
  }

  protected override groupEnd(group: Group): void {
    this.write(this.#printer.sectionEnd(group));
  }

  protected override backgroundStart(background: Background): void {
    this.write(this.#printer.backgroundStart(background));
  }

  protected override scenarioStart(scenario: Scenario): void {
    this.write(this.#printer.scenarioStart(scenario));
  }

  protected override scenarioEnd(scenario: Scenario): void {
    this.write(this.#printer.scenarioEnd(scenario));
  }

  protected override scenarioOutlineStart(outline: ScenarioOutline): void {
    this.write(this.#printer.outlineStart(outline));
  }

  protected override scenarioOutlineEnd(outline: ScenarioOutline): void {
    this.write(this.#printer.outlineEnd(outline));
  }

  protected override scenarioExampleStart(example: ScenarioExample): void {
    this.write(this.#printer.exampleStart(example));
  }

  protected override scenarioExampleEnd(example: ScenarioExample): void {
    this.write(this.#printer.exampleEnd(example));
  }

  protected override stepEnd(step: Step): void {
    this.write(this.#printer.stepEnd(step));
  }
}
