import type { TaskMeta } from '../../model/task-meta.js';
import { stripColours } from '../../model/text.js';

/** The engine's part of a task's meta. Titles and values in it may have come with colour codes. */
export function readMeta(entity: { meta(): object }): TaskMeta {
  const meta: TaskMeta = entity.meta();
  for (const part of [meta.livingDocsSuite, meta.livingDocsScenario]) {
    if (part && !cleaned.has(part)) cleaned.add(stripColoursIn(part));
  }
  return meta;
}

const cleaned = new WeakSet<object>();

function stripColoursIn<Data extends object>(data: Data): Data {
  for (const key in data) {
    const value = data[key];
    if (typeof value === 'string') data[key] = stripColours(value) as typeof value;
    else if (typeof value === 'object' && value !== null) stripColoursIn(value);
  }
  return data;
}
