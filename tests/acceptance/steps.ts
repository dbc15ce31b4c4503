// Steps that the acceptance features share. Each leaves what it made in the scenario's world.
import { expect } from 'vitest';
import { and, given, Then, when } from 'vitest-living-docs';
import { Project, scenariosOf, spec, stateOf, stepStatesOf } from '../support/project';

const addFile = ({ step, world }) => {
  world.files = { ...world.files, [step.values[0]]: spec(step.docString) };
};

export const givenSpec = (source, name = 'a.spec.js') =>
  given(`the spec "${name}"\n"""js\n${source}\n"""`, addFile);

export const andSpec = (source, name) => and(`the spec "${name}"\n"""js\n${source}\n"""`, addFile);

/** The step's quoted values are the arguments, or with `=` in them, the environment. */
export function whenVitestRuns(words = '') {
  when(`Vitest runs${words && ` ${words}`}`, async ({ step, world }) => {
    const isVariable = (word) => /^[A-Z_]+=/.test(word);
    const env = Object.fromEntries(
      step.valuesRaw.filter(isVariable).map((word) => word.split('=')),
    );
    const args = step.valuesRaw.filter((word) => !isVariable(word));
    Object.assign(world, await new Project(world.files).run(args, env));
  });
}

const COLUMNS = {
  scenario: (node) => node.title,
  state: (node) => (node.flaky ? 'flaky' : stateOf(node)),
  steps: stepStatesOf,
  errors: ({ errors, backgroundSteps, steps }) =>
    errors
      .map(
        ({ message, stepIndex }) =>
          `${[...backgroundSteps, ...steps][stepIndex]?.title ?? 'no step'}: ${message.split(/[\n.]/)[0]}`,
      )
      .join('; '),
};

export function thenReportHas(table) {
  Then(`the report has these scenarios${table}`, ({ step, world }) => {
    const [header, ...rows] = step.dataTable;
    expect(
      scenariosOf(world.results).map((node) => header.map((column) => COLUMNS[column](node))),
    ).toEqual(rows);
  });
}

/** What each scenario printed, as one line of words. */
export function printedBy({ results }) {
  return scenariosOf(results).map(({ logs }) =>
    logs
      .map(({ text }) => text)
      .join('')
      .trim()
      .replaceAll('\n', ' '),
  );
}
