import path from 'node:path';
import { firstLine } from '../../helpers/text.js';
import { isFailed } from '../../model/statistics.js';
import type { ExecutionResults, Log } from '../../model/types.js';
import { disarmCommands } from '../../system/disarm-commands.js';
import { joinPath } from '../../views/title.js';
import { viewVerdict } from '../../views/verdict.js';
import type { Banner, Measures, Progress, RunListener, WatchEvent } from '../live/run-listener.js';
import type { Detail } from './detail.js';
import { formatLogs } from './format-nodes.js';
import { formatVerdict } from './format-verdict.js';
import { hang, printable } from './layout.js';
import { ProgressLine } from './progress-line.js';
import type { Terminal } from './terminal.js';

/** Prints what is not part of the document: the banner, progress, stray output and watch status. */
export class StatusPrinter implements RunListener {
  readonly #terminal: Terminal;
  readonly #detail: Detail;
  #progressLine: ProgressLine | undefined;
  /** At the `minimal` level, output from outside scenarios waits to see whether its file fails. */
  #heldOutput: [log: Log, origin: string[]][] = [];
  measures: Measures | undefined;

  constructor(terminal: Terminal, detail: Detail) {
    this.#terminal = terminal;
    this.#detail = detail;
  }

  opened({ title, vitestVersion, notes, uiAddress, ...settings }: Banner): void {
    this.#detail.settings = settings;
    if (this.#detail.has('minimal')) return;
    const { paint } = this.#terminal;
    this.#print([
      '',
      `${paint.title(printable(title))}  ${paint.muted(`Vitest ${vitestVersion}`)}`,
      ...notes.map(paint.muted),
    ]);
    // The address has a token that lasts, so it goes past the copy of the console, which may be published.
    if (uiAddress) this.#terminal.out.write(`${paint.muted(`Vitest UI at ${uiAddress}`)}\n`);
  }

  testsStarted(projects: readonly (string | undefined)[]): void {
    this.testsEnded();
    this.#detail.startRun(projects);
    if (ProgressLine.suits(this.#terminal) && !this.#detail.has('minimal'))
      this.#progressLine = new ProgressLine(this.#terminal);
  }

  progress(progress: Progress): void {
    this.#detail.observe(progress);
    this.#progressLine?.update(progress);
  }

  isReady(): boolean {
    return this.#detail.isDecided;
  }

  together(work: () => void): void {
    this.#terminal.together(work);
  }

  outputOutsideScenario(log: Log, origin: string[]): void {
    if (this.#detail.has('minimal')) this.#heldOutput.push([log, origin]);
    else this.#printOutput(log, origin);
  }

  /** Prints the held output of the files that failed, and drops the rest. */
  releaseOutput({ features }: ExecutionResults): void {
    const failed = new Set(features.filter(isFailed).map(({ filename }) => filename));
    for (const [log, origin] of this.#heldOutput.splice(0))
      if (failed.has(origin[0] ?? '')) this.#printOutput(log, origin);
  }

  measured(measures: Measures): void {
    this.measures = measures;
  }

  verdictChanged(results: ExecutionResults): void {
    this.#write(`\n${formatVerdict(viewVerdict(results), this.#terminal)}`);
  }

  testsEnded(): void {
    this.#progressLine?.stop();
    this.#progressLine = undefined;
  }

  filesWritten(files: string[]): void {
    const { paint } = this.#terminal;
    const lines = files.map((file, index) => {
      const relative = path.relative(process.cwd(), file);
      const lead = index === 0 ? `  ${paint.muted('Wrote')} ` : '        ';
      return hang(
        lead,
        printable(relative.startsWith(`..${path.sep}`) ? file : relative),
        this.#terminal,
        true,
      );
    });
    this.#write(`${lines.join('')}\n`);
  }

  watch(event: WatchEvent): void {
    const { paint } = this.#terminal;
    if (event.kind === 'restart') this.#print(['', paint.title('Restarting Vitest')]);
    else if (event.kind === 'removed')
      this.#print([`${paint.title('Removed')} ${printable(event.file)}`]);
    else if (event.kind === 'rerun') {
      event.clearScreen();
      this.#print([
        `${paint.title('Running again')}${event.trigger ? `: ${printable(event.trigger)}` : ''}`,
        ...event.filters.map((filter) => paint.muted(printable(filter))),
      ]);
    } else {
      const state = event.cancelled
        ? paint.pending('Cancelled.')
        : event.failed && paint.failed('Tests failed.');
      const keys = [event.snapshotsFailed && 'u to update snapshots', 'h for help', 'q to quit'];
      this.#print([
        [state, paint.title('Waiting for file changes.')].filter(Boolean).join(' '),
        paint.muted(`Press ${keys.filter(Boolean).join(', ')}.`),
      ]);
    }
  }

  #printOutput(log: Log, origin: string[]): void {
    const place = joinPath(origin.map(firstLine), this.#terminal.symbols.pathSeparator);
    this.#write(formatLogs([log], '', this.#terminal, place));
  }

  #write(text: string): void {
    this.#terminal.write(disarmCommands(text));
  }

  #print(lines: readonly string[]): void {
    this.#write(lines.map((line) => hang('', line, this.#terminal)).join(''));
  }
}
