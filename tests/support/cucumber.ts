import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';
import { checkout } from './pack.js';
import { Project, REPORTER } from './project';

const nodeVersion = execFileSync(inject('node'), ['--version'], { encoding: 'utf8' });

/** The major version of the real cucumber-js. Version 13 needs Node 22, which the runs on Vitest 5 have. */
export const CUCUMBER = Number.parseInt(nodeVersion.slice(1), 10) >= 22 ? 13 : 12;

/** The one file that a team adds. */
export function cucumberConfig(options = {}, test = {}) {
  return `import { gherkin } from 'vitest-living-docs/plugin';
    export default { plugins: [gherkin(${JSON.stringify({ cucumber: true, ...options })})], test: ${JSON.stringify({ reporters: [REPORTER], ...test })} };`;
}

/** Links one of the checkout's packages into a project, as `name`. */
export function link(project, name, from = name) {
  mkdirSync(path.dirname(project.path(`node_modules/${name}`)), { recursive: true });
  symlinkSync(
    path.resolve(checkout, 'node_modules', from),
    project.path(`node_modules/${name}`),
    'junction',
  );
}

/** A project with the real cucumber-js installed. */
export function withRealCucumber(files) {
  const project = new Project(files);
  link(project, '@cucumber/cucumber', `cucumber-js-${CUCUMBER}`);
  return project;
}

/** Runs the real cucumber-js, and gives its exit code and its messages. */
export async function runRealCucumber(project, args = [], env = {}) {
  const formats = ['--format', 'message:messages.ndjson', '--format', 'json:theirs.json'];
  const bin = path.join(checkout, `node_modules/cucumber-js-${CUCUMBER}/bin/cucumber.js`);
  const { code, stderr } = await project.node([bin, ...formats, ...args], env).ended;
  return { code, stderr, messages: linesOf(project, 'messages.ndjson') };
}

export function linesOf(project, name) {
  return (project.read(name) ?? '')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

const MILDEST_FIRST = ['PASSED', 'SKIPPED', 'PENDING', 'UNDEFINED', 'AMBIGUOUS', 'FAILED'];
const IN_OUR_WORDS = ['passed', 'skipped', 'todo', 'failed', 'failed', 'failed'];

/** Each scenario's name and final status in Cucumber's messages, in the order of the run. */
export function statusesIn(messages) {
  const all = (kind) => messages.flatMap((message) => message[kind] ?? []);
  return all('testCaseFinished')
    .filter(({ willBeRetried }) => !willBeRetried)
    .map(({ testCaseStartedId }) => {
      const { testCaseId } = all('testCaseStarted').find(({ id }) => id === testCaseStartedId);
      const { pickleId } = all('testCase').find(({ id }) => id === testCaseId);
      const ranks = all('testStepFinished')
        .filter((step) => step.testCaseStartedId === testCaseStartedId)
        .map(({ testStepResult }) => MILDEST_FIRST.indexOf(testStepResult.status));
      return [
        all('pickle').find(({ id }) => id === pickleId).name,
        IN_OUR_WORDS[Math.max(...ranks)],
      ];
    });
}
