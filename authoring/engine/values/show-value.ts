import { fallbackText, toJson } from '../../../helpers/to-json.js';

/** Formats a value for a title or a table cell of the report. */
export function showValue(value: unknown): string {
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? 'Invalid Date';
  return fallbackText(value) ?? (typeof value === 'object' ? toJson(value) : String(value));
}
