import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'vitest/config';
import type { TestProject, Vitest } from 'vitest/node';
import { toForwardSlashes } from '../../helpers/paths.js';
import { GHERKIN_PLUGIN, type GherkinPluginApi } from '../../model/protocol/plugin-warnings.js';
import { formOf } from '../../syntax/gherkin/document.js';
import { CUCUMBER_ENTRY, CucumberProject, requiringModule } from './cucumber/cucumber-project.js';
import { followNodeScripts } from './cucumber/node-scripts.js';
import {
  describeDoubling,
  describeWarnings,
  hasOurReporter,
  printPluginWarnings,
} from './gherkin-warnings.js';
import { reportLateErrors } from './late-errors.js';
import { describeLeftOut, includedFeatures } from './left-out.js';
import { type GherkinOptions, readOptions } from './options.js';
import { excludeIfReport, excludeReports } from './own-reports.js';
import { encodeModule, readFeatureModule } from './read-feature-module.js';
import { describeNoSteps, matchSteps, SCRIPT, StepFiles } from './step-files.js';
import {
  codeOfStepsModule,
  GHERKIN_ENTRY,
  importEach,
  importOnce,
  nameEach,
  STEPS_MODULE,
} from './step-imports.js';
import { transformAhead, transformFromStart } from './transform-ahead.js';

export type { GherkinOptions };

/**
 * The queries that Vitest and Vite add to a browser's requests. A file with any other query, such
 * as `?raw`, is left to other plugins.
 */
const BROWSER_QUERY = /\?(?:(?:import|browserv=[^&]*|[tv]=[^&]*)&?)+$/;

/**
 * Projects are shared by all instances of the plugin, because browser mode loads the config again
 * and never tells that second instance of its project.
 */
const projects = new Map<string, TestProject>();

function projectOf(file: string): TestProject | undefined {
  return [...projects.values()].find((project) => project.matchesTestGlob(file));
}

/** Runs the `.feature`, `.story` and Markdown files that `test.include` names. */
export function gherkin(options: GherkinOptions = {}): Plugin {
  const settings = readOptions(options);
  const { steps, concurrent, loadOnce } = settings;
  let cucumber: CucumberProject | undefined;
  const stepFiles = new StepFiles(
    (root) => cucumber?.supportFiles() ?? matchSteps(steps, root),
    (file) => projectOf(file) !== undefined,
  );
  const tagsOf = (): string | undefined => settings.tags ?? cucumber?.tags;
  /** The step-file imports that were added to each test file. */
  const importsByFile = new Map<string, { root: string; imports: string }>();
  const isLoaded = (file: string): boolean => importsByFile.has(file);
  let lastRoot = process.cwd();
  /** The projects that have this instance of the plugin. At the root of a config with projects there may be none. */
  const attached = new Set<TestProject>();
  /** The feature files that the config asks for, which some project should run. */
  let listExpected = (): string[] => [];
  let wasAsked = false;

  function listWarnings(vitest: Vitest): string[] {
    wasAsked = true;
    const ofProjects = [...attached].flatMap((project) => {
      const loaded = stepFiles.shared(project.config.root);
      return [
        ...(loaded.length === 0 && importsByFile.size > 0 ? describeNoSteps(settings) : []),
        ...describeDoubling(project),
        ...(cucumber?.listWarnings(project, loaded) ?? []),
      ];
    });
    // The projects that `--project` leaves out are not known, and such a run is partial anyway.
    const expected = vitest.config.project?.length ? [] : listExpected();
    return [
      ...describeLeftOut(expected, vitest.projects, vitest.config.root, settings),
      ...ofProjects,
    ];
  }

  function importsFor(file: string, root: string): string {
    const files = {
      shared: stepFiles.shared(root),
      sibling: stepFiles.siblingOf(file, root),
      isStory: !formOf(file),
    };
    const { changed, related } = projectOf(file)?.vitest.config ?? {};
    const imports = loadOnce
      ? importOnce(files, cucumber?.settingsFor(files.shared)) +
        (changed || related ? nameEach(files) : '')
      : importEach(files);
    importsByFile.set(file, { root, imports });
    return imports;
  }

  /**
   * Reruns the test files whose list of step files has changed. Vite notices when an imported file
   * changes, but not when a new file should be imported.
   */
  function rerunForNewSteps(vitest: Vitest, changed: string): void {
    if (!SCRIPT.test(changed)) return;
    stepFiles.forget();
    for (const [file, { root, imports }] of importsByFile) {
      if (importsFor(file, root) !== imports) vitest.vite.watcher.emit('change', file);
    }
  }

  return {
    name: GHERKIN_PLUGIN,
    api: {
      options: JSON.stringify([steps, settings.tags, settings.cucumber]),
      listWarnings,
      listReports: () => cucumber?.reports ?? [],
    } satisfies GherkinPluginApi<Vitest>,
    enforce: 'pre',
    config({ root = '.', test = {} }) {
      // If Vite found these dependencies in the middle of a run, it would reload the browser.
      const optimizeDeps = {
        include: [GHERKIN_ENTRY, 'vitest-living-docs', 'vitest-living-docs/globals'],
      };
      const folder = path.resolve(test.root ?? root);
      const { include = [], exclude, dir = '.' } = test;
      if (test.projects)
        listExpected = () => includedFeatures(path.resolve(folder, dir), include, exclude);
      if (!settings.cucumber) return { optimizeDeps };
      return CucumberProject.read(folder, settings, test).then((project) => {
        cucumber = project;
        listExpected = () => project.featureFiles();
        return { optimizeDeps, test: project.configFor(test) };
      });
    },
    // With the plugin in no project, and without this package's reporter, nothing else asks for the warnings.
    buildEnd() {
      const isFiltered = process.argv.some((arg) => /^(?:--project|-p$)/.test(arg));
      if (!process.env.VITEST || wasAsked || projects.size > 0 || isFiltered) return;
      wasAsked = true;
      for (const warning of describeLeftOut(listExpected(), [], lastRoot, settings))
        console.warn(`vitest-living-docs: ${warning}`);
    },
    configResolved({ root }) {
      lastRoot = root;
    },
    configureVitest(context) {
      const { vitest, project } = context;
      const { root } = project.config;
      projects.set(`${root}\n${project.name}`, project);
      attached.add(project);
      printPluginWarnings(vitest);
      excludeReports(project);
      cucumber?.attachTo(project);
      const listSteps = (): string[] => stepFiles.shared(root);
      const isForNode = (): boolean => cucumber?.loaderOf(listSteps()).withNode !== undefined;
      if (loadOnce) {
        reportLateErrors(project);
        vitest.config.reporters.push(
          transformFromStart(project, isLoaded, () => (isForNode() ? [] : listSteps())) as never,
        );
      }
      if (isForNode())
        followNodeScripts(project, listSteps, () => {
          for (const file of importsByFile.keys()) vitest.vite.watcher.emit('change', file);
        });
      // Other projects' test files are not known yet.
      stepFiles.forget();
      // These listeners go before Vitest's own, which would take a new report for a new test file.
      vitest.vite.watcher
        .prependListener('add', (file) => excludeIfReport(project, file))
        .prependListener('add', (file) => rerunForNewSteps(vitest, file))
        .prependListener('unlink', (file) => rerunForNewSteps(vitest, file));
      const { defineCacheKeyGenerator = context.experimental_defineCacheKeyGenerator } =
        context as {
          defineCacheKeyGenerator?: typeof context.experimental_defineCacheKeyGenerator;
        };
      defineCacheKeyGenerator?.(({ id }) =>
        projectOf(id)
          ? `${concurrent} ${tagsOf()} ${cucumber?.lines.get(id)} ${hasOurReporter(vitest)} ${importsFor(id, root)}`
          : cucumber && 'cucumber',
      );
    },
    resolveId(id) {
      if (id.startsWith(STEPS_MODULE)) return `\0${id}`;
      if (cucumber && id === '@cucumber/cucumber')
        return this.resolve(CUCUMBER_ENTRY, path.join(lastRoot, 'package.json'));
      // Vite awaits each module, and would wait for ever on this one's export `then`.
      if (cucumber && id === 'cucumber-tsflow')
        throw new Error(
          'Vite cannot import cucumber-tsflow. Name a loader, such as ts-node/register, in Cucumber’s "requireModule".',
        );
      if (!formOf(id)) return undefined;
      // Vite would follow a symbolic link, to a file that `test.include` does not name.
      const paths = [id.replace(/^\/@fs(?:\/(?=\w:))?/, ''), path.posix.join(lastRoot, id)];
      return paths.find((file) => path.isAbsolute(file) && existsSync(file) && projectOf(file));
    },
    async load(id) {
      const file = id.replace(BROWSER_QUERY, '');
      if (id.startsWith(`\0${STEPS_MODULE}`)) return codeOfStepsModule(id);
      if (cucumber && stepFiles.shared(lastRoot).includes(file)) {
        const code = requiringModule(file);
        return code && { code, map: { mappings: '' } };
      }
      const form = formOf(file);
      const project = form && projectOf(file);
      if (!form || !project) return undefined;
      const root = this.environment?.config.root ?? lastRoot;
      const name = toForwardSlashes(path.relative(root, file), path.sep);
      const module = await readFeatureModule(file, name, form, cucumber?.language);
      const warningMessages = hasOurReporter(project.vitest) ? undefined : describeWarnings(module);
      const code = [
        loadOnce ? '' : `import { __declareModule } from '${GHERKIN_ENTRY}';`,
        importsFor(file, root),
        `__declareModule('${encodeModule({ ...module, concurrent, tags: tagsOf(), lines: cucumber?.lines.get(file), warningMessages })}');`,
      ];
      transformAhead(project, this.environment, isLoaded);
      return { code: code.join('\n'), map: { mappings: '' }, moduleType: 'js' };
    },
    transform(code, id) {
      const file = id.replace(BROWSER_QUERY, '');
      if (!SCRIPT.test(file) || !importsOurStory(code) || !projectOf(file)) return undefined;
      // Imports are hoisted, so they can go at the end, where they shift no line numbers.
      return {
        code: `${code}\n${importsFor(file, this.environment?.config.root ?? lastRoot)}`,
        map: null,
      };
    },
  };
}

/**
 * True if the code imports `story` from this package. An import from another module counts if
 * `story` is used as a template tag, because a user's file may re-export it.
 */
function importsOurStory(code: string): boolean {
  const from = /\bimport\s*\{[^}]*\bstory\b[^}]*\}\s*from\s*['"]([^'"]+)/.exec(code)?.[1];
  return (
    from === GHERKIN_ENTRY ||
    (from !== undefined && from !== 'vitest-story' && /\bstory\s*`/.test(code))
  );
}
