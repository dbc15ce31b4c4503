import type { Span } from '../model/types.js';

/** An example row: values by column name. */
export type Row = Readonly<Record<string, string>>;

const PLACEHOLDER = /<([^<>\n]+)>/g;

export function toRow(header: readonly string[], cells: readonly string[]): Record<string, string> {
  return Object.fromEntries(header.map((column, index) => [column, cells[index] ?? '']));
}

/** A row that fills each placeholder with itself, so that a template has spans to highlight. */
export function templateRow(columns: readonly string[]): Row {
  return Object.fromEntries(columns.map((column) => [column, `<${column}>`]));
}

/** Fills `<column>` in one pass, so that a value is never read as a placeholder. */
export function fillWithSpans(template: string, row: Row): { text: string; spans: Span[] } {
  const spans: Span[] = [];
  let shift = 0;
  const text = template.replace(PLACEHOLDER, (placeholder, column: string, offset: number) => {
    const value = Object.hasOwn(row, column) ? row[column] : undefined;
    if (value === undefined) return placeholder;
    spans.push([offset + shift, offset + shift + value.length]);
    shift += value.length - placeholder.length;
    return value;
  });
  return { text, spans };
}

export function fill(template: string, row: Row): string {
  return fillWithSpans(template, row).text;
}
