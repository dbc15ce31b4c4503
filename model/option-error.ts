/** A wrong value for an option. The message names the option and what would be right. */
export function optionError(name: string, value: unknown, expected: string): TypeError {
  return new TypeError(`vitest-living-docs: "${name}" cannot be ${show(value)}. Use ${expected}.`);
}

export function oneOf(choices: readonly string[]): string {
  return `one of: ${choices.join(', ')}`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function or class';
  if (Array.isArray(value)) return 'an array';
  return isRecord(value) ? 'this object' : String(value);
}
