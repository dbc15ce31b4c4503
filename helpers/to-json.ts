/** Writes any value as JSON. A value that JSON cannot hold is replaced by readable text. */
export function toJson(value: unknown, indent?: number): string {
  const ancestors: unknown[] = [];
  const originals: unknown[] = [];
  function replace(this: unknown, _key: string, item: unknown): unknown {
    if (typeof item !== 'object' || item === null) return fallbackText(item) ?? item;
    originals.length = ancestors.length = ancestors.indexOf(this) + 1;
    if (originals.includes(item)) return '[Circular]';
    const shown =
      fallbackText(item) ?? (item instanceof Map || item instanceof Set ? [...item] : item);
    ancestors.push(shown);
    originals.push(item);
    return shown;
  }
  try {
    return JSON.stringify(value, replace, indent) ?? 'null';
  } catch (error) {
    // A getter or a `toJSON` threw.
    return JSON.stringify(`[unreadable: ${error instanceof Error ? error.message : 'it threw'}]`);
  }
}

/** Readable text for a value that JSON cannot hold. Nothing for any other value. */
export function fallbackText(value: unknown): string | undefined {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[Function${value.name && ` ${value.name}`}]`;
  const isUnwritable =
    typeof value === 'symbol' || (typeof value === 'number' && !Number.isFinite(value));
  return isUnwritable || value instanceof Error || value instanceof RegExp
    ? String(value)
    : undefined;
}
