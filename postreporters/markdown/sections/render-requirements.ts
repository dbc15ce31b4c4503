import type { RequirementsView } from '../../../views/requirements.js';
import { heading, joinBlocks, table } from '../markup/blocks.js';
import type { Markup } from '../markup/markup.js';

export function renderRequirements({ tickets, caveat }: RequirementsView, md: Markup): string {
  if (tickets.length === 0) return '';
  const rows = tickets.map(({ tag, status, scenarios, unnamed }) => {
    const lines = scenarios.map(({ role, name }) => md.mark(role, true) + md.name(name));
    if (unnamed > 0) lines.push(`✓ ${unnamed} passed`);
    return [md.tags([tag]), `${md.mark(status)}${status}`, lines.join('<br />')];
  });
  return joinBlocks([
    heading(2, 'Requirements'),
    caveat,
    table([['Ticket', 'Status', 'Scenarios'], ...rows]),
  ]);
}
