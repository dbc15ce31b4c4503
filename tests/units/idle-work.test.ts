import { setImmediate, setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { groupDigits } from '../../helpers/text';
import { highlight } from '../../postreporters/html/highlight';
import { HighlightCache } from '../../postreporters/html/highlight-cache';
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
});

describe('The cache of highlighted code', () => {
  it('gives each text in each language its own HTML, on one page and the next', () => {
    const cache = new HighlightCache();
    const codes = [
      ['<a>if</a>', 'ts'],
      ['<a>if</a>', 'tsx'],
      ['const a = 1', 'ts'],
    ];
    const wanted = codes.map((each) => highlight(...each));
    expect(new Set(wanted).size).toBe(3);
    for (const _page of [1, 2]) {
      const cached = cache.forNextPage();
      expect(codes.map((each) => cached(...each))).toEqual(wanted);
    }
  });
});

it.each([0, 999, 1000, 50_000, 123_456, 2_000_000])('groups the digits of %i', (count) => {
  expect(groupDigits(count)).toBe(count.toLocaleString('en'));
});
