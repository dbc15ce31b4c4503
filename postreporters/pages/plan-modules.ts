import { compareText } from '../../helpers/text.js';
import { allSections } from '../../model/queries.js';
import type { Feature } from '../../model/types.js';
import { viewModules } from '../../views/modules.js';
import type { ViewOptions } from '../../views/options.js';
import type { SubjectView } from '../../views/subject.js';
import { pathOfModule } from './describe-page.js';
import type { Manifest, ModuleEntry, PageEntry, PageSettings } from './manifest.js';

interface ModulePlan {
  entries: ModuleEntry[];
  /** The modules whose pages this run writes. */
  written: Map<ModuleEntry, SubjectView[]>;
  /** The page of each node and subject, by its id. */
  pageOf: Map<string, string>;
}

/** A module's page stays as it is while one of the pages with its tests does. */
export function planModules(
  pages: readonly { feature: Feature; entry: PageEntry }[],
  options: ViewOptions,
  kept: readonly PageEntry[],
  previous: Manifest | undefined,
  settings: PageSettings,
): ModulePlan {
  const keptPaths = new Set(kept.map(({ path }) => path));
  const old =
    previous?.modules?.filter(({ tests }) => tests.some((page) => keptPaths.has(page))) ?? [];
  const pageOf = new Map(
    pages.flatMap(({ feature, entry }) => allSections(feature).map(({ id }) => [id, entry.path])),
  );
  const written: ModulePlan['written'] = new Map();
  for (const [file, subjects] of viewModules(
    pages.map(({ feature }) => feature),
    options,
  )) {
    const path = pathOfModule(file, settings);
    const tests = subjects.flatMap((each) =>
      each.tests.places.flatMap(({ anchor }) => pageOf.get(anchor.id) ?? []),
    );
    for (const { anchor } of subjects.flatMap((each) => [each, ...each.members]))
      pageOf.set(anchor.id, path);
    const names = subjects.map(({ anchor }) => anchor.title);
    if (!old.some((entry) => entry.path === path))
      written.set(
        { path, title: file, subjects: names, tests: [...new Set(tests)].sort() },
        subjects,
      );
  }
  const entries = [...old, ...written.keys()].sort((a, b) => compareText(a.title, b.title));
  return { entries, written, pageOf };
}
