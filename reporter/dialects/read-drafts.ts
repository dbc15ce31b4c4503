import { readDeclared } from './declared/read-declared.js';
import type { Dialect, Draft } from './dialect.js';
import { readGherkinNames } from './gherkin-names/read-gherkin-names.js';
import { readPlain } from './plain.js';
import type { Suite, Task } from './tasks.js';

/** In the order they are asked. */
export const DIALECTS: readonly Dialect[] = [readDeclared, readGherkinNames];

/** Reads every child of `suite` into exactly one draft, in the order of the source. */
export function readDrafts(suite: Suite, dialects: readonly Dialect[]): Draft[] {
  const readChildren = (child: Suite): Draft[] => readDrafts(child, dialects);
  const draftOf = new Map<Task, Draft>();
  for (const dialect of dialects) {
    const untaken = suite.children.filter((task) => !draftOf.has(task));
    for (const draft of dialect(untaken, readChildren)) {
      for (const task of draft.tasks) {
        if (draftOf.has(task)) throw new Error(`"${task.name}" was read twice`);
        draftOf.set(task, draft);
      }
    }
  }
  const drafts = suite.children.map((task) => draftOf.get(task) ?? readPlain(task, readChildren));
  return [...new Set(drafts)];
}
