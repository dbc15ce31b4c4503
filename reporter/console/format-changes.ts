import { CHANGE_KINDS, describeChange, describeChanges } from '../../model/describe-changes.js';
import type { Change, Changes } from '../../model/types.js';
import { hang, printable, rule } from './layout.js';
import type { Look } from './look.js';

const MOST_OF_A_KIND = 10;

export function formatChanges(changes: Changes, look: Look): string {
  const { paint, symbols } = look;
  const sections = CHANGE_KINDS.map(({ kind, title }) => {
    const all: Change[] = changes[kind];
    if (all.length === 0) return '';
    const names = all
      .slice(0, MOST_OF_A_KIND)
      .map((change) => printable(describeChange(change, symbols.pathSeparator)));
    if (all.length > names.length) names.push(paint.muted(`and ${all.length - names.length} more`));
    return `\n${paint.title(title)}\n${names.map((name) => hang('  ', name, look)).join('')}`;
  });
  return `\n${rule(paint.title('What changed'), look)}\n${hang('', describeChanges(changes), look)}${sections.join('')}`;
}
