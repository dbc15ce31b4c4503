import { beforeAll, describe, expect, it } from 'vitest';
import { configWith, run, scenarioNamed, spec, VITEST } from '../support/project';

const TOKEN = 'k3J9xQ7mZp2LwV8rTn5B';

const AUDIT = `
  class Audit extends docs.FileExporter {
    constructor() { super('audit-output', 'audit.txt') }
    render(results) {
      return docs.listCases(results)
        .filter(({ scenario }) => scenario?.retry > 1)
        .map(({ name, scenario: { meta, retry, retries = 0 } }) => name + ': ' + meta?.owner + ', ' + retries + ' of ' + retry + '\\n');
    }
  }`;

describe('A test’s meta, retry and timeout', () => {
  let ended;
  const settingsOf = (title) => {
    const { meta, retry, timeout } = scenarioNamed(ended.results, title);
    return { meta, retry, timeout };
  };

  beforeAll(async () => {
    ended = await run(
      {
        'vitest.config.js': configWith(
          'new docs.LiveDocSpec({ postReporters: [...docs.defaultPostReporters(), new Audit()] })',
          AUDIT,
          { testTimeout: 20_000, retry: 1 },
        ),
        'a.test.js': spec(`
          it('by default', () => {});
          it('once', { retry: 0, timeout: Infinity }, () => {});
          it.skip('skipped', { meta: { owner: 'search' }, timeout: 700 }, () => {});
          describe('payments', { retry: 3, timeout: 30_000 }, () => {
            it('flaky', { meta: { owner: 'billing' } }, ({ task }) => expect(task.result.retryCount).toBe(1));
          });
          it('delayed', { retry: ${VITEST > 3 ? '{ count: 2, delay: 1 }' : 2} }, () => {});
          it('odd', ({ task }) => {
            const loop = {};
            loop.self = loop;
            Object.assign(task.meta, {
              loop, map: new Map([['a', 1]]), big: 12n, day: new Date(0), nan: NaN, missing: undefined,
              path: '\\u001b[31m' + process.cwd() + '/a', huge: 'x'.repeat(50_001), allureRuntimeMessages: [],
              deep: JSON.parse('['.repeat(500) + ']'.repeat(500)),
              request: { token: process.env.SHOP_TOKEN, headers: { 'x-api-key': 'opensesame' } },
            });
          });
          feature('Ours', () => {
            scenario('declared', { retry: 4, timeout: 40_000 }, () => {
              beforeEach(({ task }) => { task.meta.owner = 'lending' });
              given('a book', () => {});
            });
          });
          describe('Feature: Named', () => describe('Scenario: in steps', () => {
            it('Given a step', { meta: { owner: 'search' } }, () => {});
          }));`),
      },
      [],
      { SHOP_TOKEN: TOKEN },
    );
    expect(ended.code).toBe(0);
  });

  it.each([
    ['by default', { retry: 1, timeout: 20_000 }],
    ['once', { timeout: 0 }],
    ['skipped', { meta: { owner: 'search' }, retry: 1, timeout: 700 }],
    ['flaky', { meta: { owner: 'billing' }, retry: 3, timeout: 30_000 }],
    ['declared', { meta: { owner: 'lending' }, retry: 4, timeout: 40_000 }],
  ])('are as Vitest resolved them for "%s"', (title, settings) => {
    expect(settingsOf(title)).toEqual(settings);
  });

  it('are on neither a scenario with a test for each step, nor its steps', () => {
    expect(JSON.stringify(scenarioNamed(ended.results, 'in steps'))).not.toMatch(
      /"(?:meta|retry|timeout)"/,
    );
  });

  it('keep any value of meta as JSON, without secrets, colours or the root', () => {
    expect(settingsOf('odd').meta).toStrictEqual({
      loop: { self: '[Circular]' },
      map: [['a', 1]],
      big: '12n',
      day: '1970-01-01T00:00:00.000Z',
      nan: 'NaN',
      path: '<root>/a',
      huge: '[left out: longer than 50,000 characters]',
      deep: '[left out: longer than 50,000 characters]',
      request: { token: '[secret]', headers: { 'x-api-key': '[secret]' } },
    });
  });

  it('let an exporter list owners and audit retries', () => {
    expect(ended.project.read('living-docs/audit.txt').split('\n')).toEqual([
      'flaky: billing, 1 of 3',
      'declared: lending, 0 of 4',
      'delayed: undefined, 0 of 2',
      '',
    ]);
  });
});
