import RULES from 'virtual:page-styles';
import { palettes } from '../../themes/palettes.js';

function variables(name: keyof typeof palettes): string {
  const declarations = Object.entries(palettes[name]).map(([role, color]) => `--${role}:${color};`);
  return `color-scheme:${name};${declarations.join('')}`;
}

export const STYLES = `
:root{${variables('light')}}
@media screen{:root[data-theme=dark]{${variables('dark')}}}
@media screen and (prefers-color-scheme:dark){:root:not([data-theme=light]){${variables('dark')}}}
${RULES}`;
