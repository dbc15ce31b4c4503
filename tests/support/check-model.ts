import { Ajv2019 } from 'ajv/dist/2019.js';
import { expect } from 'vitest';
import published from '../../model/results.schema.json';

/** The published schema allows new fields. Here it is closed, so that it cannot fall behind. */
function closedSchema() {
  const { $schema, ...schema } = structuredClone(published);
  for (const [name, definition] of Object.entries({ ...schema.definitions, root: schema })) {
    if (definition.type === 'object' && !name.endsWith('Fields'))
      definition.unevaluatedProperties = false;
  }
  return schema;
}

const validate = new Ajv2019().compile(closedSchema());

const total = (nodes, pick) => nodes.reduce((sum, node) => sum + pick(node), 0);

function checkCounts(node, scenarios, ownFailures) {
  const { passedCount, failedCount, pendingCount, totalCount } = node.statistics;
  const having = (status) => scenarios.filter((scenario) => scenario.status === status).length;
  expect(totalCount).toBe(passedCount + failedCount + pendingCount);
  expect(failedCount > 0).toBe(node.status === 'failed');
  expect(totalCount).toBe(total(scenarios, (each) => each.statistics.totalCount) + ownFailures);
  expect(node.statistics.scenarios).toEqual({
    passed: having('passed'),
    failed: having('failed'),
    pending: having('pending'),
    flaky: scenarios.filter((scenario) => scenario.flaky).length,
  });
}

function checkScenario(scenario) {
  const { steps, status, statistics, errors, flaky } = scenario;
  const counted = steps.length > 0 ? steps : [scenario];
  checkCounts(scenario, [scenario], 0);
  expect(statistics.passedCount).toBe(counted.filter((each) => each.status === 'passed').length);
  expect(statistics.pendingCount).toBe(counted.filter((each) => each.status === 'pending').length);
  if (status === 'passed') expect(steps.filter((step) => step.status !== 'passed')).toEqual([]);
  if (status === 'failed') expect(errors).not.toEqual([]);
  if (flaky) expect(status).toBe('passed');
  for (const step of [...scenario.backgroundSteps, ...steps].filter(
    (each) => each.status === 'failed',
  )) {
    expect(status).toBe('failed');
    expect(errors).toContainEqual(expect.objectContaining(step.error));
  }
}

/** Asserts what must hold of every run, whatever its tests. */
export function checkModel(results, root) {
  expect(validate(results) ? [] : validate.errors).toEqual([]);
  expect(JSON.stringify(results)).not.toMatch(/(?<!\\)\\u001b/);
  expect(JSON.stringify(results)).not.toContain(root);
  const everyScenario = [];
  const ids = [];
  let otherFailures = results.errors.filter((error) => !error.ignored).length;
  for (const feature of results.features) {
    const { groups, scenarioOutlines } = feature;
    const scenarios = [
      ...feature.scenarios,
      ...scenarioOutlines.flatMap((outline) => outline.examples),
    ];
    const sections = [feature, ...groups, ...scenarioOutlines];
    const ownFailures = total(sections, (section) => section.errors.length);
    scenarios.forEach(checkScenario);
    for (const outline of scenarioOutlines) {
      checkCounts(outline, outline.examples, outline.errors.length);
      expect(outline.examples.length).toBe(
        total(outline.tables, ({ rows }) => rows.slice(1).length),
      );
    }
    for (const group of groups)
      expect(group.statistics.failedCount > 0).toBe(group.status === 'failed');
    checkCounts(feature, scenarios, ownFailures);
    everyScenario.push(...scenarios);
    ids.push(...[...sections, ...scenarios].map((node) => node.id));
    otherFailures += ownFailures;
  }
  checkCounts(results, everyScenario, otherFailures);
  expect(new Set(ids).size).toBe(ids.length);
  return results;
}
