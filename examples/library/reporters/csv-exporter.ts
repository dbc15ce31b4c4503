import { writeFile } from 'node:fs/promises';
import {
  allScenarios,
  type ExecutionResults,
  type IPostReporter,
  inheritedTags,
  type PostReporterOptions,
} from 'vitest-living-docs/reporter';

/** A spreadsheet with a row for each scenario, written to the `csv-output` option. */
export class CsvExporter implements IPostReporter {
  async execute(results: ExecutionResults, options: PostReporterOptions): Promise<void> {
    const rows = results.features.flatMap((feature) =>
      allScenarios(feature).map((scenario) => [
        feature.title,
        scenario.title,
        inheritedTags(feature, scenario).join(' '),
        scenario.status,
      ]),
    );
    const lines = [['Feature', 'Scenario', 'Tags', 'Status'], ...rows].map((row) =>
      row.map(toCell).join(','),
    );
    await writeFile(this.files(options)[0], `${lines.join('\r\n')}\r\n`);
  }

  files(options: PostReporterOptions): [string] {
    return [options['csv-output'] ?? `${options.outputDir}/scenarios.csv`];
  }
}

function toCell(text: string): string {
  // A spreadsheet would run a cell that starts like a formula.
  return `"${text.replace(/^[=+@-]/, "'$&").replaceAll('"', '""')}"`;
}
