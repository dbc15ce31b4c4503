import type { UserConsoleLog } from 'vitest';
import type {
  Reporter,
  TestCase,
  TestModule,
  TestRunEndReason,
  TestSpecification,
  TestSuite,
  Vitest,
} from 'vitest/node';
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
import { fill } from '../syntax/placeholders.js';
import { preloadPackages } from '../system/lazy-package.js';
import { formatTable, HeaderType } from './console/format-table.js';
import { printableInColour } from './console/layout.js';
import { Terminal } from './console/terminal.js';
import type { Color, ColorTheme } from './console/terminal-style.js';
import { Hooks } from './live/hooks.js';
import { silentListener } from './live/run-listener.js';
import { checkOptions, type LiveDocOptions } from './options.js';
import type { Parts } from './parts.js';
import { Session } from './session.js';
import { checkVersion } from './vitest/versions.js';

/** @internal A symbol, so that no member of a user's subclass can collide with it. */
export const PARTS = Symbol('parts');

/**
 * A Vitest reporter that prints nothing. Extend it, and override the hooks that you need.
 *
 * Hooks fire while the tests run, properly nested and in document order. A node is final when its
 * `End` hook fires, a background aside: that fires once, with its first run.
 */
export class LiveDocReporter implements Reporter {
  /** @internal */
  protected readonly [PARTS]: Parts;
  /** The theme's colour for each role. */
  protected readonly colorTheme: ColorTheme;
  #session: Session | undefined;

  constructor(options: LiveDocOptions = {}) {
    checkOptions(options);
    const terminal = new Terminal(options);
    const hooks = new Hooks((name, argument) => this[name](argument as never));
    this[PARTS] = {
      options,
      terminal,
      hooks,
      listener: silentListener,
      postReporters: options.postReporters ?? [],
    };
    this.colorTheme = terminal.paint;
  }

  protected executionStart(): void {}
  protected executionEnd(_results: ExecutionResults): void {}
  protected featureStart(_feature: Feature): void {}
  protected featureEnd(_feature: Feature): void {}
  protected groupStart(_group: Group): void {}
  protected groupEnd(_group: Group): void {}
  protected backgroundStart(_background: Background): void {}
  protected backgroundEnd(_background: Background): void {}
  protected scenarioStart(_scenario: Scenario): void {}
  protected scenarioEnd(_scenario: Scenario): void {}
  protected scenarioOutlineStart(_outline: ScenarioOutline): void {}
  protected scenarioOutlineEnd(_outline: ScenarioOutline): void {}
  protected scenarioExampleStart(_example: ScenarioExample): void {}
  protected scenarioExampleEnd(_example: ScenarioExample): void {}
  protected stepStart(_step: Step): void {}
  protected stepEnd(_step: Step): void {}

  protected write(text: string): void {
    this[PARTS].terminal.write(text);
  }

  protected writeLine(text = ''): void {
    this.write(`${text}\n`);
  }

  /** Draws a table that fits the terminal, with no line end after it. Cells may be coloured. */
  protected formatTable(
    rows: readonly (readonly unknown[])[],
    headerType: HeaderType = HeaderType.Top,
  ): string {
    const cells = rows.map((row) => row.map((cell) => printableInColour(String(cell ?? ''))));
    return formatTable(cells, headerType, '', this[PARTS].terminal).trimEnd();
  }

  /** Colours each match of `regex`. Without the `g` flag, that is the first one only. */
  protected highlight(
    text: string,
    regex: RegExp,
    color: Color = this.colorTheme.highlight,
  ): string {
    return text.replace(regex, (match) => color(match));
  }

  /** Fills each `<name>` from `values`, in colour. One with no value stays as it is. */
  protected bind(text: string, values: object, color: Color = this.colorTheme.highlight): string {
    const row = Object.entries(values).map(([name, value]) => [name, color(String(value))]);
    return fill(text, Object.fromEntries(row));
  }

  // Vitest calls the methods below. A subclass that overrides one must call `super`.

  onInit(vitest: Vitest): void {
    const unsupported = checkVersion(vitest);
    // With no frames, Vitest prints the line alone.
    if (unsupported?.isTooOld) throw Object.assign(new Error(unsupported.line), { stack: '' });
    if (unsupported) console.warn(unsupported.line);
    this.#session = new Session(vitest, this[PARTS]);
    // biome-ignore lint/correctness/noVoidTypeReturn: Vitest awaits this, and subclasses rely on the released `void`.
    return preloadPackages() as undefined;
  }

  onTestRunStart(specifications: readonly TestSpecification[]): void {
    this.#session?.runStarted(specifications);
  }

  onTestModuleQueued(module: TestModule): void {
    this.#session?.tell((run) => run.queued(module));
  }

  onTestModuleCollected(module: TestModule): void {
    this.#session?.tell((run) => run.collected(module));
  }

  onTestCaseResult(test: TestCase): void {
    this.#session?.tell((run) => run.ended(test));
  }

  onTestSuiteResult(suite: TestSuite): void {
    this.#session?.tell((run) => run.ended(suite));
  }

  onTestModuleEnd(module: TestModule): void {
    this.#session?.tell((run) => run.ended(module));
  }

  onUserConsoleLog(log: UserConsoleLog): void {
    this.#session?.tell((run) => run.output.receive(log));
  }

  async onTestRunEnd(
    modules: readonly TestModule[],
    errors: readonly unknown[],
    reason: TestRunEndReason,
  ): Promise<void> {
    await this.#session?.runEnded(modules, errors, reason);
  }

  onWatcherStart(): void {
    this.#session?.waiting();
  }

  onWatcherRerun(_files: string[], trigger?: string): void {
    this.#session?.rerunning(trigger);
  }

  async onTestRemoved(file?: string): Promise<void> {
    if (file) await this.#session?.fileRemoved(file);
  }

  onServerRestart(): void {
    this[PARTS].listener.watch({ kind: 'restart' });
  }
}
