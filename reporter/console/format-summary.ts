import { groupBy } from '../../helpers/lists.js';
import { capitalise } from '../../helpers/text.js';
import { withProject } from '../../views/labels.js';
import type { IndexRow } from '../../views/report.js';
import { describeDuration } from '../../views/run.js';
import type { Measures } from '../live/run-listener.js';
import type { Detail } from './detail.js';
import { formatMark } from './format-nodes.js';
import { formatTable, HeaderType } from './format-table.js';
import { printable, rule } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

export function formatFeatureTable(
  features: readonly IndexRow[],
  detail: Detail,
  style: TerminalStyle,
): string {
  if (features.length === 0) return '';
  const { paint, symbols } = style;
  const hasFolders =
    detail.has('headers') && features.some(({ filename }) => detail.folderOf(filename) !== './');
  const byFolder = groupBy(features, ({ filename }) =>
    hasFolders ? detail.folderOf(filename) : '',
  );
  const isNarrow = style.columns < 80;
  const counts = ['passed', 'failed', 'pending'] as const;
  const header = [
    '',
    'Feature',
    ...counts.map((status) => (isNarrow ? symbols[status] : capitalise(status))),
    'Time',
  ];
  const rows = [...byFolder].flatMap(([folder, members]) => [
    ...(folder ? [['', paint.muted(printable(folder))]] : []),
    ...members.map((feature) => [
      formatMark(feature.status, style).trimEnd(),
      printable(withProject(feature.name, feature.project)),
      ...counts.map((status) => paint[status](feature.counts[status])),
      paint.muted(feature.duration),
    ]),
  ]);
  return `\n${rule(paint.title('Summary'), style)}\n${formatTable([header, ...rows], HeaderType.Top, '', style)}`;
}

export function formatImports({ imports, importCount }: Measures, style: TerminalStyle): string {
  if (imports.length === 0) return '';
  const rows = imports.map(({ file, testFile, self, total }) => [
    printable(file),
    printable(testFile),
    describeDuration(self),
    describeDuration(total),
  ]);
  const title = `The slowest imports: ${imports.length} of ${importCount}`;
  const header = ['Module', 'For', 'Self', 'Total'];
  return `\n${rule(style.paint.title(title), style)}\n${formatTable([header, ...rows], HeaderType.Top, '', style)}`;
}
