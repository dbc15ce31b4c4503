import { setImmediate, setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { groupDigits } from '../../helpers/text';
import { highlight } from '../../postreporters/html/highlight';
import { IdleWork } from '../../system/idle-work';

describe('Idle work', () => {
  function* job(done, ...steps) {
    for (const step of steps) {
      if (step instanceof Error) throw step;
      yield done.push(step);
    }
  }

  it('takes its jobs in order, and goes on after one that throws', async () => {
    const [work, done] = [new IdleWork(), []];
    work.add(job(done, 1, 2, new Error('no'), 3));
    work.add(job(done, 4));
    await expect.poll(() => done, { timeout: 10_000 }).toEqual([1, 2, 4]);
  });

  it('waits while the process is busy, and drops its jobs when cleared', async () => {
    const [work, done] = [new IdleWork(), []];
    work.add(job(done, 'dropped'));
    let isBusy = true;
    setTimeout(30).then(() => {
      isBusy = false;
    });
    while (isBusy) await setImmediate();
    work.clear();
    work.add(job(done, 'later'));
    await expect.poll(() => done, { timeout: 10_000 }).toEqual(['later']);
  });

  it('runs a job in a busy process once its patience is over', async () => {
    const [work, done] = [new IdleWork(), []];
    work.add(job(done, 'patient'));
    work.add(job(done, 'due'), 10);
    while (done.length === 0) await setImmediate();
    expect(done[0]).toBe('due');
  });

  it('does other jobs while one awaits a promise, and does not resume that after a clearing', async () => {
    const [work, done, resolvers] = [new IdleWork(), [], []];
    function* waiting(name) {
      yield new Promise((resolve) => resolvers.push(resolve));
      done.push(name);
    }
    for (const each of [waiting('resumed'), waiting('dropped'), job(done, 'other')]) work.add(each);
    await expect.poll(() => done, { timeout: 10_000 }).toEqual(['other']);
    resolvers[0]();
    await expect.poll(() => done, { timeout: 10_000 }).toEqual(['other', 'resumed']);
    work.clear();
    resolvers[1]();
    await setImmediate();
    work.add(job(done, 'last'));
    await expect.poll(() => done, { timeout: 10_000 }).toEqual(['other', 'resumed', 'last']);
  });
});

it('remembers each text’s HTML for each language', () => {
  const html = () => ['ts', 'tsx'].map((language) => highlight('<a>if</a>', language));
  expect(new Set([...html(), ...html()]).size).toBe(2);
});

it.each([0, 999, 1000, 50_000, 123_456, 2_000_000])('groups the digits of %i', (count) => {
  expect(groupDigits(count)).toBe(count.toLocaleString('en'));
});
