// What Vitest's default reporter says of a run's cost, and the one gate that it keeps.
import type { TestModule, Vitest } from 'vitest/node';
import { plural } from '../../../helpers/text.js';
import type { ImportTime, Measures } from '../../live/run-listener.js';
import { shardTimes, transformTime } from '../internals.js';
import { relativeTo } from '../paths.js';
import { filenameOf, rootOf } from '../tree/module-place.js';

interface ImportSettings {
  print?: boolean | 'on-warn';
  failOnDanger?: boolean;
  limit?: number;
  thresholds?: { warn: number; danger: number };
}

/** Vitest 4.0 has only a switch, and Vitest 3 has nothing. */
function importSettings({ config }: Vitest): ImportSettings {
  const { importDurations, printImportBreakdown } = (config.experimental ?? {}) as {
    importDurations?: ImportSettings;
    printImportBreakdown?: boolean;
  };
  return importDurations ?? { print: printImportBreakdown };
}

/** Every import of every known file, the slowest first. Empty unless the config asks about them. */
function importTimes(vitest: Vitest): ImportTime[] {
  const { print, failOnDanger } = importSettings(vitest);
  if (!print && !failOnDanger) return [];
  return vitest.state
    .getTestModules()
    .flatMap((module) =>
      Object.entries(module.diagnostic().importDurations ?? {}).map(([file, time]) => ({
        file: relativeTo(rootOf(module), file),
        testFile: filenameOf(module),
        self: time.selfTime,
        total: time.totalTime,
      })),
    )
    .sort((a, b) => b.total - a.total);
}

/** Why `failOnDanger` fails the run, if it does. Vitest leaves this check to its default reporter. */
export function checkImportTimes(vitest: Vitest): string | undefined {
  const { failOnDanger, thresholds } = importSettings(vitest);
  if (!failOnDanger || !thresholds) return undefined;
  const slow = importTimes(vitest).filter(({ total }) => total >= thresholds.danger);
  return (
    slow[0] &&
    `${plural(slow.length, 'import')} reached the danger threshold of ${thresholds.danger} ms in importDurations. The slowest is ${slow[0].file}, at ${Math.round(slow[0].total)} ms.`
  );
}

export function measureRun(vitest: Vitest, modules: readonly TestModule[]): Measures {
  const { print, limit = 10, thresholds } = importSettings(vitest);
  const imports = importTimes(vitest);
  const showsImports =
    print === true ||
    (print === 'on-warn' && (imports[0]?.total ?? 0) >= (thresholds?.warn ?? 0)) ||
    checkImportTimes(vitest) !== undefined;
  const diagnostics = modules.map((module) => module.diagnostic());
  const sum = (key: `${'environmentSetup' | 'setup' | 'collect'}Duration` | 'duration'): number =>
    diagnostics.reduce((total, each) => total + (each[key] || 0), 0);
  const typeTests = modules
    .filter((module) => 'typecheck' in module.meta())
    .flatMap((module) => [...module.children.allTests('failed')]);
  return {
    phases: {
      transform: transformTime(vitest),
      environment: sum('environmentSetupDuration'),
      setup: sum('setupDuration'),
      import: sum('collectDuration'),
      tests: sum('duration'),
    },
    shardTimes: shardTimes(vitest),
    imports: showsImports ? imports.slice(0, limit) : [],
    importCount: imports.length,
    failedTypeTests: vitest.projects.some(({ config }) => config.typecheck.enabled)
      ? typeTests.length
      : undefined,
  };
}
