import {
  type ChangesView,
  describePlace,
  limitChanges,
  nameOfChange,
} from '../../views/changes.js';
import { hang, printable, rule } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

const MOST_OF_A_KIND = 10;

export function formatChanges(view: ChangesView, style: TerminalStyle): string {
  const { paint, symbols } = style;
  const sections = limitChanges(view, MOST_OF_A_KIND).sections.map(({ title, changes, more }) => {
    const names = changes.flatMap((change) => {
      const { finding, assertions } = change;
      const name = printable(nameOfChange(change, symbols.pathSeparator));
      if (!finding) return name + (assertions ? paint.muted(` (${assertions})`) : '');
      return [
        printable(finding.message),
        paint.muted(`  ${name}  ${printable(describePlace(finding))}`),
      ];
    });
    if (more > 0) names.push(paint.muted(`and ${more} more`));
    return `\n${paint.title(title)}\n${names.map((name) => hang('  ', name, style)).join('')}`;
  });
  return `\n${rule(paint.title(view.title), style)}\n${hang('', view.summary, style)}${sections.join('')}`;
}
