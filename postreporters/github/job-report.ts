import { appendFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import type { ExecutionResults } from '../../model/types.js';
import { type BuiltInReport, keepForLater, type Options, withFailure } from '../built-in-report.js';
import { renderMarkdown, SMALLEST_BUDGET, SUMMARY_LIMIT } from '../markdown/render-markdown.js';
import { renderAnnotations, renderRunFailure } from './render-annotations.js';

/** GitHub drops a whole summary that is one byte too long, so some room is left for later writers. */
const RESERVE = 8192;
const GAP = '\n\n';

/** A run's part of the job summary, and its annotations. */
export class JobReport implements BuiltInReport {
  #last: { results: ExecutionResults; annotates: boolean; summary: string } | undefined;

  write(results: ExecutionResults, options: Options): void {
    const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY: file } = process.env;
    if (GITHUB_ACTIONS !== 'true') return;
    const annotates = options?.githubAnnotations !== false;
    if (annotates) printCommands(renderAnnotations(results));
    const used = (file && statSync(file, { throwIfNoEntry: false })?.size) || 0;
    const summary = file ? renderSummary(results, used) : '';
    if (file && summary) appendFileSync(file, (used > 0 ? GAP : '') + summary);
    this.#last = { results: keepForLater(results), annotates, summary };
  }

  /** Each step has a summary of its own, so none is left from an earlier run. */
  runStarted(): void {
    this.#last = undefined;
  }

  runStopped(results: ExecutionResults, options: Options): void {
    this.write(results, options);
  }

  addFailure(failure: string): void {
    if (!this.#last) return;
    const { annotates, summary: earlier } = this.#last;
    const results = withFailure(this.#last.results, failure);
    if (annotates) printCommands(renderRunFailure(results));
    const file = process.env.GITHUB_STEP_SUMMARY;
    if (!file || !earlier || !existsSync(file)) return;
    // Others may have written before and after us. Their bytes stay as they are.
    const whole = readFileSync(file);
    const start = whole.lastIndexOf(earlier);
    if (start < 0) return;
    const [before, after] = [
      whole.subarray(0, start),
      whole.subarray(start + Buffer.byteLength(earlier)),
    ];
    const summary = renderSummary(results, before.length + after.length);
    writeFileSync(file, Buffer.concat([before, Buffer.from(summary), after]));
    this.#last = { results, annotates, summary };
  }
}

function printCommands(commands: readonly string[]): void {
  // GitHub reads a command only at the start of a line, and a UI reporter may have left a line unfinished.
  if (commands.length > 0) process.stdout.write(`\n${commands.join('\n')}\n`);
}

/** `used` is how many bytes the summary holds already. Empty if there is no room. */
function renderSummary(results: ExecutionResults, used: number): string {
  const room = SUMMARY_LIMIT - used - GAP.length;
  if (room < SMALLEST_BUDGET) {
    printCommands([
      '::warning::The job summary is full, so vitest-living-docs added nothing to it.',
    ]);
    return '';
  }
  const maxBytes = Math.max(room - Math.min(RESERVE, Math.floor(room / 4)), SMALLEST_BUDGET);
  return [...renderMarkdown(results, { flavor: 'summary', maxBytes }, { salt: String(used) })].join(
    '',
  );
}
