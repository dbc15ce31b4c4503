const FENCE = /^\s*(`{3,}|~{3,})\s*([^\s`]*)[^`]*$/;

export interface Fence {
  language: string;
  /** The indexes of its first line of content, and of its closing line. */
  start: number;
  end: number;
}

/** Markdown's fenced blocks, by line. A Markdown parser would cost more to load than all of Gherkin. */
export function findFences(lines: readonly string[]): Fence[] {
  const fences: Fence[] = [];
  for (let index = 0; index < lines.length; index++) {
    const [, marks, language = ''] = FENCE.exec(lines[index] ?? '') ?? [];
    if (!marks) continue;
    const closes = (line = ''): boolean =>
      line.trim().startsWith(marks) && /^(?:`+|~+)$/.test(line.trim());
    const start = index + 1;
    for (index = start; index < lines.length && !closes(lines[index]); ) index++;
    fences.push({ language: language.toLowerCase(), start, end: index });
  }
  return fences;
}

/** `lines` with all that is outside the fences blank, so that each line keeps its number. */
export function keepFences(lines: readonly string[], fences: readonly Fence[]): string[] {
  const kept = lines.slice(0, fences.at(-1)?.end).fill('');
  for (const { start, end } of fences) {
    for (let index = start; index < end; index++) kept[index] = lines[index] ?? '';
  }
  return kept;
}

export function isGherkinFence({ language }: Fence): boolean {
  return language === 'gherkin' || language === 'feature';
}
