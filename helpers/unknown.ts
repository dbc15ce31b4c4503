// These helpers read values of no known type: options, saved files, and what was thrown.

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The fields of an error, for a thrown value of any kind. */
export function partsOf(thrown: unknown): { name: string; message: string; stack?: string } {
  const { name = 'Error', message = String(thrown), stack } = Object(thrown);
  return { name, message, stack };
}
