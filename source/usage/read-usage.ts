import type { Program } from 'oxc-parser';
import type { Scopes } from '../tree/scopes.js';
import type { SourceText } from '../tree/source-text.js';
import type { Usage } from './usage.js';

const MOCK =
  /\b(?:vi|vitest)\s*\.\s*(?:doM|m)ock\s*(?:<[^(]*>)?\(\s*(?:import\(\s*)?['"`]([^'"`\n]+)/g;

export function mocksIn(code: string): string[] {
  return Array.from(code.matchAll(MOCK), ([, specifier = '']) => specifier);
}

export function readUsage(program: Program, source: SourceText, _scopes: Scopes): Usage {
  return { mocks: mocksIn(source.of(program)) };
}
