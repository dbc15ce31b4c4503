import {
  type ExecutionResults,
  type Feature,
  HeaderType,
  LiveDocReporter,
  listProblems,
} from 'vitest-living-docs/reporter';

/** A bar for each feature as it ends, then a table of what went wrong. */
export default class ScoreboardReporter extends LiveDocReporter {
  protected override featureEnd({ title, status, statistics }: Feature): void {
    const { passed, failed, pending } = statistics.scenarios;
    const bar = [
      this.colorTheme.passed('#'.repeat(passed)),
      this.colorTheme.failed('X'.repeat(failed)),
      this.colorTheme.pending('.'.repeat(pending)),
    ];
    this.writeLine(`${status.padEnd(8)}${title.padEnd(20)}${bar.join('')}`);
  }

  protected override executionEnd(results: ExecutionResults): void {
    const rows = listProblems(results).flatMap(({ places, errors }) =>
      errors.map(({ message }) => [
        places.map(({ node }) => node.title).join(', ') || 'The run',
        message,
      ]),
    );
    if (rows.length > 0)
      this.writeLine(this.formatTable([['Where', 'Error'], ...rows], HeaderType.Top));
    this.writeLine(`The run ${results.status === 'pending' ? 'has no result' : results.status}.`);
  }
}
