import { describe, expect, it } from 'vitest';
import { hasBrowser, shown, useBrowser } from '../support/browser';
import { Folder } from '../support/folder';
import { feature, resultsOf, scenario } from '../support/models';
import { htmlTextOf } from '../support/reports';

const CODE = `await start();\n\nconst page = \`\n${'  quokka\n'.repeat(16)}\`;\n\nconst size = measure(page);\nexpect(size).toBe(16);`;

describe.runIf(hasBrowser)('A long test of a helper, in the HTML', () => {
  const { openFile } = useBrowser();

  it('is found by its folded lines at each use, and is copied whole', async () => {
    const location = { file: 'contract.ts', line: 1 };
    const snippets = [{ id: 'c', language: 'ts', text: CODE, location, endLine: 1 }];
    const features = ['a', 'b'].map((title) =>
      feature({
        title,
        filename: `${title}.test.ts`,
        snippets,
        scenarios: [scenario({ title, snippetId: 'c' }), scenario({ title: 'other' })],
      }),
    );
    const folder = new Folder({ 'index.html': await htmlTextOf(resultsOf(features)) });
    const page = await openFile(folder.path('index.html'), '?q=quokka', {
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    await page.locator('.parts details[open]').waitFor();
    expect(await shown(page, '.line > .title > span > a')).toEqual(['a', 'b']);
    await page.getByRole('button', { name: 'Copy the code' }).click();
    await page.locator('[data-label=Copied]').waitFor();
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe(CODE);
  });
});
