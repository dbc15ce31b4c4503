import { beforeAll, describe, expect, it } from 'vitest';
import { CONFIG, FEATURES, SUPPORT } from '../fixtures/cucumber-suite.js';
import {
  CUCUMBER,
  cucumberConfig,
  linesOf,
  runRealCucumber,
  statusesIn,
  withRealCucumber,
} from '../support/cucumber';
import { Project, scenariosOf, stateOf } from '../support/project';

const MILDEST_FIRST = ['PASSED', 'SKIPPED', 'PENDING', 'UNDEFINED', 'AMBIGUOUS', 'FAILED'];

/** The scenarios of a Cucumber JSON by id, without the differences that docs/exports.md lists. */
function comparable(features) {
  const statusOf = ({ result }) => result.status.replace(/undefined|ambiguous/, 'failed');
  const rankOf = (step) => MILDEST_FIRST.indexOf(statusOf(step).toUpperCase());
  const namesOf = (tags) => tags.map(({ name }) => name);
  const toStep = (step) => ({
    text: step.keyword + step.name,
    line: step.line,
    arguments: step.arguments,
    // Cucumber gives the status of a pending Before hook to the hook, and we give it to the first step.
    status: statusOf(step).replace('pending', 'skipped'),
    embeddings: (step.embeddings ?? [])
      .filter(({ name }) => name !== 'Retries')
      .map(({ mime_type, data }) => [mime_type, data]),
  });
  return Object.fromEntries(
    features.flatMap(({ elements, tags, ...feature }) =>
      elements.map(({ steps, tags: own, ...element }) => [
        element.id,
        {
          feature: { ...feature, tags: namesOf(tags) },
          ...element,
          tags: namesOf(own),
          status: MILDEST_FIRST[Math.max(...steps.map(rankOf))].toLowerCase(),
          steps: steps.filter(({ hidden, keyword }) => !hidden && keyword !== '* ').map(toStep),
        },
      ]),
    ),
  );
}

describe.each([
  {
    kind: 'ES modules, with Cucumber still installed',
    create: withRealCucumber,
    support: {
      'features/support/all.js': `import * as cucumber from '@cucumber/cucumber'; import fs from 'node:fs'; ${SUPPORT}`,
    },
  },
  {
    kind: 'CommonJS, with Cucumber removed',
    create: (files) => new Project(files),
    support: {
      'package.json': '{"name":"shop"}',
      // The first file requires the second, which must still run only once.
      'features/steps/first.cjs': `require('../support/all');`,
      'features/support/all.js': `const cucumber = require('@cucumber/cucumber'); const fs = require('fs'); ${SUPPORT}`,
    },
  },
])(`The same suite on cucumber-js ${CUCUMBER} and on us: $kind`, ({ create, support }) => {
  const files = {
    ...FEATURES,
    ...support,
    'cucumber.json': CONFIG,
    'vitest.config.js': undefined,
    'vitest.config.mjs': cucumberConfig(),
  };
  let theirs;
  let ours;
  beforeAll(async () => {
    const project = withRealCucumber(files);
    [theirs, ours] = await Promise.all([runRealCucumber(project), create(files).run()]);
    theirs.calls = linesOf(project, 'calls.jsonl');
    theirs.json = JSON.parse(project.read('theirs.json'));
  });

  it('exports the Cucumber JSON that cucumber-js writes', async () => {
    await ours.project.cli([
      'render',
      'living-docs/results.json',
      '--cucumber-output',
      'ours.json',
    ]);
    const exported = comparable(JSON.parse(ours.project.read('ours.json')));
    const original = comparable(theirs.json);
    expect(Object.keys(original).length).toBeGreaterThan(25);
    expect(exported).toEqual({
      ...original,
      'steps;left-out-by-the-config': expect.objectContaining({ status: 'skipped' }),
      'the-run;the-run-failed': expect.objectContaining({ status: 'failed' }),
    });
  });

  it('makes the same calls, in the same order, with the same arguments', () => {
    expect(theirs.calls.length).toBeGreaterThan(300);
    const asText = (calls) => calls.map((call) => JSON.stringify(call));
    expect(asText(linesOf(ours.project, 'calls.jsonl')), ours.stderr).toEqual(asText(theirs.calls));
  });

  it('gives each scenario the same status, and the run the same exit code', () => {
    const statuses = scenariosOf(ours.results).map((node) => `${node.title}: ${stateOf(node)}`);
    expect(statuses.sort()).toEqual(
      [
        ...statusesIn(theirs.messages).map((pair) => pair.join(': ')),
        'Left out by the config: filtered',
      ].sort(),
    );
    expect([ours.code, theirs.code, ours.results.errors]).toEqual([1, 1, []]);
  });

  it('has the same attachments', () => {
    const attached = scenariosOf(ours.results).flatMap(({ steps }) =>
      steps.flatMap((step) => step.attachments),
    );
    const expected = theirs.messages
      .flatMap(({ attachment }) => attachment ?? [])
      .map(({ mediaType, body, contentEncoding }) => [
        mediaType,
        contentEncoding === 'BASE64' ? body : btoa(body),
      ]);
    expect(expected).toHaveLength(6);
    expect(attached.map(({ mimeType, base64 }) => [mimeType, base64])).toEqual(expected);
  });

  it('points a failure at its line in the support code', () => {
    const { errors } = scenariosOf(ours.results).find(({ title }) => title === 'Failing');
    const line = SUPPORT.split('\n').findIndex((text) => text.includes('broken step')) + 1;
    expect(errors[0].location).toMatchObject({ file: 'features/support/all.js', line });
  });
});
