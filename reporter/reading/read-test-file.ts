// All that can be made of a test file from its text alone, and so in another process or in an earlier run.

import { gather } from '../../helpers/lists.js';
import { highlight } from '../../postreporters/html/highlight.js';
import type { Contents, SourceFile } from '../../source/declarations.js';
import { languageOf, parseSource } from '../../source/parse.js';
import { declarationsIn } from '../../source/read/slots.js';
import { DiskCache } from '../../system/disk-cache.js';
import { type CodePart, foldArrangement } from '../../views/arrangement.js';
import { isLong } from '../../views/code.js';

export interface ReadingSettings {
  readsUsage: boolean;
  /** Left out when Vitest's cache is off. */
  cache?: { folder: string; edition: string };
}

export interface Reading {
  /** Left out if the text does not parse. */
  source?: SourceFile;
  /** What the reports will need of each test's code. */
  bodies: { text: string; html: string; parts?: CodePart[] }[];
}

export function cacheOf({ readsUsage, cache }: ReadingSettings): DiskCache | undefined {
  return cache && new DiskCache(cache.folder, `${cache.edition} ${readsUsage}`);
}

export function readTestFile(file: string, text: string, settings: ReadingSettings): Reading {
  const language = languageOf(file) ?? 'js';
  function read(): Reading {
    const source = parseSource(text, language, settings.readsUsage);
    const bodies = (source ? bodiesIn(source.contents) : []).map((body) => ({
      text: body,
      html: highlight(body, language),
      parts: isLong(body) ? foldArrangement(body, language) : undefined,
    }));
    return { source, bodies };
  }
  return cacheOf(settings)?.getOrMake(file, text, read) ?? read();
}

function bodiesIn({ slots }: Contents): string[] {
  return gather(declarationsIn(slots), ({ body, contents }) =>
    contents ? bodiesIn(contents) : body && [body.text],
  );
}

/** Hands what a reading has prepared to this process's reports. */
export function takeSource({ source, bodies }: Reading): SourceFile | undefined {
  const language = source?.language ?? '';
  for (const { text, html, parts } of bodies) {
    highlight.learn(text, language, html);
    if (parts) foldArrangement.learn(text, language, parts);
  }
  return source;
}
