import { readSectionName, type SectionName } from '../../../syntax/keywords.js';
import { readTitleBlock } from '../../../syntax/title-block.js';
import { type ChildReader, type Draft, headingOf } from '../dialect.js';
import { flattenTask, isSuite, isTest, type Suite, type Task } from '../tasks.js';
import { readOutline, readRepeatedOutline } from './read-outline.js';
import { isStepLike, readStepSuite } from './read-step-suite.js';

/** Reads suites named `Feature:`, `Scenario:` and so on, whose tests are steps. */
export function readGherkinNames(siblings: readonly Task[], readChildren: ChildReader): Draft[] {
  const drafts: Draft[] = [];
  const taken = new Set<Task>();
  for (const [index, suite] of siblings.entries()) {
    if (!isSuite(suite) || taken.has(suite)) continue;
    const name = readSectionName(suite.name);
    if (!name || !isMeantAsGherkin(suite, name)) continue;
    const outline =
      name.kind === 'outline'
        ? (readOutline(suite, name) ?? readRepeatedOutline(namesakesAt(siblings, index), name))
        : undefined;
    const draft = outline ?? readSection(suite, name, readChildren);
    for (const task of draft.tasks) taken.add(task);
    drafts.push(draft);
  }
  return drafts;
}

/** `Rule: no-console` and `Example: a loop` are common names in ordinary suites too. */
function isMeantAsGherkin(suite: Suite, { kind, keyword }: SectionName): boolean {
  if (kind === 'examples') return false;
  if (kind !== 'rule' && !/^example/i.test(keyword)) return true;
  return flattenTask(suite).some((task) =>
    isTest(task) ? isStepLike(task) : /^\s*scenario(?: outline| template)?:/i.test(task.name),
  );
}

function namesakesAt(siblings: readonly Task[], start: number): Suite[] {
  let end = start + 1;
  while (siblings[end]?.kind === 'suite' && siblings[end]?.name === siblings[start]?.name) end++;
  return siblings.slice(start, end).filter(isSuite);
}

function readSection(suite: Suite, name: SectionName, readChildren: ChildReader): Draft {
  const heading = headingOf(suite, { keyword: name.keyword, ...readTitleBlock(name.text) });
  // A scenario with suites inside it is no row of steps. As a group, it keeps them all.
  if (name.kind === 'feature' || name.kind === 'rule' || suite.children.some(isSuite)) {
    return { kind: 'group', heading, tasks: [suite], children: readChildren(suite) };
  }
  const kind = name.kind === 'background' ? 'background' : 'scenario';
  return { kind, ...readStepSuite(suite, heading) };
}
