import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import path from 'node:path';
import { expect, inject } from 'vitest';
import { checkModel } from './check-model';
import { Folder } from './folder';

export const REPORTER = 'vitest-living-docs/reporter';

/** The major version of the Vitest that the tests start. */
export const VITEST = inject('vitestVersion');

/** Options for a test of what happens after Vitest's results are read. It is not repeated on other versions of Vitest. */
export const ANY_VITEST = { tags: ['any-vitest'] };

/** Vitest's config for a project of several files, in a test that is not about workers. It saves a process for each file. */
export const SHARED_WORKER = { isolate: false };

/** A config that registers the reporter by name, with Vitest's globals on to keep fixtures short. */
export function config(options = {}, test = {}) {
  return `export default ${JSON.stringify({ test: { globals: true, reporters: [[REPORTER, options]], ...test } })};`;
}

/** A config whose reporters are code. It has every export of ours in scope as `docs`. */
export function configWith(reporters, preamble = '', test = {}) {
  return `import * as docs from '${REPORTER}';
    import fs from 'node:fs';
    ${preamble}
    export default { test: { globals: true, reporters: [${reporters}], ...${JSON.stringify(test)} } };`;
}

/** A process that lives for a second gains nothing from optimising its code, or from collecting its garbage early. */
const SHORT_LIVED = [
  '--no-opt',
  '--no-maglev',
  '--min-semi-space-size=64',
  '--max-semi-space-size=64',
];

/** A worker of Vitest 3 that outlives its killed main process takes a whole core until its memory runs out. */
function killGroup(leader) {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch {
    // The group is usually empty by now.
  }
}

/** A user's project in a fresh folder, with this package installed. */
export class Project extends Folder {
  constructor(files) {
    super(
      { 'package.json': '{"name":"shop","type":"module"}', 'vitest.config.js': config(), ...files },
      mkdtempSync(path.join(inject('sandbox'), 'project-')),
    );
  }

  /** Every results.json that a test reads is checked against the schema and the counting rules. */
  results(name = 'living-docs/results.json') {
    const text = this.read(name);
    return text === undefined ? undefined : checkModel(JSON.parse(text), this.dir);
  }

  start(bin, args, env, cwd) {
    return this.node([path.join(inject('sandbox'), 'node_modules', bin), ...args], env, cwd);
  }

  node(args, env, cwd) {
    return this.spawn(inject('node'), [...SHORT_LIVED, ...args], env, cwd);
  }

  /** The environment is minimal, so that a nested run never writes to a real CI summary. */
  spawn(command, args, env = {}, cwd = this.dir) {
    const { PATH, SystemRoot } = process.env;
    // Node 22 and later start sooner with this cache.
    const NODE_COMPILE_CACHE = path.join(inject('sandbox'), 'compile-cache');
    const child = spawn(command, args, {
      cwd,
      detached: true,
      env: { PATH, SystemRoot, NODE_COMPILE_CACHE, ...env },
    });
    child.on('close', () => killGroup(child.pid));
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        output[name] += text;
      });
    }
    const ended = new Promise((resolve) =>
      child.on('close', (code) => resolve({ code, ...output })),
    );
    return { child, output, ended };
  }

  async run(args = [], env = {}, cwd = this.dir) {
    const ended = await this.start('vitest/vitest.mjs', ['run', ...args], env, cwd).ended;
    // No run may print a warning of this kind, as none of the fixtures earns one.
    expect(ended.stderr + ended.stdout).not.toMatch(/deprecat|ExperimentalWarning/i);
    return {
      ...ended,
      project: this,
      results: this.results(),
      markdown: this.read('living-docs/report.md'),
    };
  }

  cli(args, env) {
    return this.start('vitest-living-docs/dist/cli/main.js', args, env).ended;
  }

  typeCheck(files, ...flags) {
    const strict = [
      '--strict',
      '--noEmit',
      '--skipLibCheck',
      '--module',
      'preserve',
      '--types',
      'node',
    ];
    return this.start('typescript/bin/tsc', [
      ...strict,
      '--allowImportingTsExtensions',
      ...flags,
      ...files,
    ]).ended;
  }
}

/** A spec file with the whole authoring API in scope, as a user would import it. */
export function spec(source) {
  const names = `feature, background, businessRule, scenario, scenarioOutline, given, when, Then as then, and, but,
    specification, rule, ruleOutline, beforeFeature, afterFeature, beforeScenario, afterScenario, configure, createSuite`;
  return `import { ${names.replace(/\s+/g, ' ')} } from 'vitest-living-docs'; ${source}`;
}

export function run(files, args, env) {
  return new Project(files).run(args, env);
}

export function scenariosOf(results) {
  return results.features.flatMap((feature) => [
    ...feature.scenarios,
    ...feature.scenarioOutlines.flatMap((outline) => outline.examples),
  ]);
}

export function scenarioNamed(results, title) {
  return scenariosOf(results).find((scenario) => scenario.title === title);
}

/** Such as `passed`, or `blocked` for a pending node. */
export function stateOf(node) {
  return node.pendingReason ?? node.status;
}

export function stepStatesOf({ backgroundSteps, steps }) {
  return [...backgroundSteps, ...steps].map(stateOf).join(' ');
}

export function statesOf(results) {
  return Object.fromEntries(scenariosOf(results).map((node) => [node.title, stateOf(node)]));
}

export function featureOf({ results }, filename) {
  return results.features.find((each) => each.filename === filename);
}

export function scenariosIn({ results }, filename) {
  return scenariosOf({ features: results.features.filter((each) => each.filename === filename) });
}
