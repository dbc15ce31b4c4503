// Windows' own path rules, on any system. These are no stand-in for a run on Windows.
import { renameSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { siteOf } from '../../authoring/engine/call-site';
import { describePage } from '../../postreporters/pages/describe-page';
import { FeatureFiles } from '../../reporter/dialects/libraries/sources/feature-files';
import { readFrames } from '../../reporter/vitest/errors/read-frames';
import { hideRoot, relativeTo } from '../../reporter/vitest/paths';
import { writeFileSafely } from '../../system/write-file';
import { section } from '../support/models';

vi.mock('node:path', async (original) => ({ default: (await original()).win32 }));
vi.mock('../../system/sleep');
// Only the rename is of interest, so no file is really made.
vi.mock('node:fs', async (original) => ({
  ...(await original()),
  ...Object.fromEntries(
    ['mkdirSync', 'openSync', 'writeFileSync', 'closeSync', 'renameSync'].map((name) => [
      name,
      vi.fn(),
    ]),
  ),
}));

describe('On Windows', () => {
  it('a report that another program holds is tried again, and named if it stays held', () => {
    const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    onTestFinished(() => platform.mockRestore());
    const refuse = () => {
      throw Object.assign(new Error('EPERM: not permitted'), { code: 'EPERM', syscall: 'rename' });
    };
    const write = () => writeFileSafely('C:\\shop\\index.html', new Uint8Array(1));
    renameSync.mockImplementationOnce(refuse).mockImplementationOnce(refuse);
    write();
    expect(renameSync).toHaveBeenCalledTimes(3);
    renameSync.mockImplementation(refuse);
    expect(write).toThrow('Cannot write C:\\shop\\index.html (EPERM');
  });

  it.each([
    ['C:\\work\\shop\\specs\\a b.ts', 'specs/a b.ts'],
    ['c:/work/shop/specs/a.ts', 'specs/a.ts'],
    ['file:///C:/work/shop/specs/a%20b.ts', 'specs/a b.ts'],
    ['C:\\work\\other\\a.ts', '../other/a.ts'],
    ['specs\\a.ts', 'specs/a.ts'],
  ])('%s is %s from the root', (file, relative) => {
    expect(relativeTo('C:/work/shop', file)).toBe(relative);
    if (!file.startsWith('file:'))
      expect(new FeatureFiles('C:/work/shop').relative(file)).toBe(relative);
  });

  it.each(['/build/shop/specs/a.ts', 'file:///build/shop/specs/a.ts'])(
    '%s, in a blob from Linux, is a path from that machine’s root',
    (file) => expect(relativeTo('/build/shop', file)).toBe('specs/a.ts'),
  );

  it('the root is hidden in text, however its drive and slashes are written', () => {
    expect(hideRoot('c:\\work\\shop\\a.ts and file:///C:/work/shop/b.ts', 'C:/work/shop')).toBe(
      '<root>\\a.ts and <root>/b.ts',
    );
    expect(hideRoot(JSON.stringify('C:\\work\\shop'), 'C:/work/shop')).toBe('"<root>"');
  });

  it.each([
    'at step (C:\\Program Files (x86)\\shop\\a.ts:3:7)',
    'at C:\\Program Files (x86)\\shop\\a.ts:3:7',
    'at file:///C:/Program%20Files%20(x86)/shop/a.ts:3:7',
  ])('a frame is read: %s', (frame) => {
    const stack = `Error\n    at a (x:1:1)\n    at b (x:1:1)\n    ${frame}`;
    expect(siteOf({ stack })).toEqual({ file: 'C:/Program Files (x86)/shop/a.ts', line: 3 });
    const { file } = readFrames({ stack }, { config: {} })[2];
    expect(relativeTo('C:/Program Files (x86)/shop', file)).toBe('a.ts');
  });

  it.each(['CON', 'nul', 'com1', 'LPT9', 'aux.', 'a<b>:"|?*', 'trailing. '])(
    'a page for %j has a name that is allowed',
    (name) => {
      const feature = section({
        title: name,
        filename: `${name}/${name}.ts`,
        groups: [],
        scenarios: [],
        scenarioOutlines: [],
      });
      const parts = describePage(feature, { flavor: 'github' }).path.split('/');
      expect(
        parts.filter((part) =>
          /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|[<>:"|?*\\]|[. ]$/i.test(part),
        ),
      ).toEqual([]);
      expect(parts).toHaveLength(2);
    },
  );
});
