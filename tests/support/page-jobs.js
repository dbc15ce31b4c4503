// The jobs of a page's reader, each done on every test of a run. Each function gives the misses.
import { execFileSync } from 'node:child_process';

const testsOf = ({ features }) => features.flatMap(({ scenarios }) => scenarios);

/** Types each title and presses Enter. A hit lands, with its code open, on a test or a section that has the title. */
export function searchEveryTitle(page, results, step = 1) {
  const titled = results.features
    .flatMap((each) => [each, ...each.groups, ...each.scenarios])
    .concat(results.subjects ?? []);
  const firstLine = (title) => title.trim().split('\n')[0].replace(/\s+/g, ' ');
  const jobs = [...new Set(testsOf(results).map(({ title }) => firstLine(title)))]
    .filter((title, index) => title && index % step === 0)
    .map((title) => ({
      title,
      ids: titled
        .filter(
          (each) =>
            firstLine(each.title ?? each.name).replaceAll('`', '') === title.replaceAll('`', ''),
        )
        .map(({ id }) => `s-${id}`),
    }));
  return page.evaluate(async (all) => {
    const box = document.querySelector('[name=q]');
    const misses = [];
    for (const { title, ids } of all) {
      box.focus();
      box.value = title;
      box.dispatchEvent(new Event('input', { bubbles: true }));
      box.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve));
      const target = document.getElementById(location.hash.slice(1));
      const isInView = () => {
        const { top = -1 } = target?.getBoundingClientRect() ?? {};
        return top >= 0 && top <= innerHeight;
      };
      // A feature that was out of view gets its height in the next frame.
      if (!isInView())
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      const isRight = ids.includes(target?.id) || target?.matches('.member');
      if (!isRight || !isInView()) misses.push(title);
    }
    return { tried: all.length, misses };
  }, jobs);
}

/** Follows the link of each test. A hit has the test in view, with its code open and its table's headings in view. */
export function followEveryLink(page, results) {
  return page.evaluate(
    async (ids) => {
      const bar = document.querySelector('.top').getBoundingClientRect().bottom;
      const isInView = (element) => {
        const { top } = element.getBoundingClientRect();
        return top >= bar - 1 && top < innerHeight;
      };
      const misses = [];
      for (const id of ids) {
        location.hash = `s-${id}`;
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        const test = document.getElementById(`s-${id}`)?.closest('.line, .card, tbody');
        const headings = test?.closest('table')?.querySelector('thead');
        const isFolded = test?.querySelector('details:not([open], .set-up *) > .code');
        if (!test || !isInView(test) || isFolded || (headings && !isInView(headings)))
          misses.push(id);
      }
      return { tried: ids.length, misses };
    },
    testsOf(results).map(({ id }) => id),
  );
}

/** The text of the page as it prints, with a form feed after each sheet. */
export async function printedText(page) {
  const input = await page.pdf();
  return execFileSync('pdftotext', ['-raw', '-', '-'], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
}

/** Looks in `printed` for each line of each block of code. Paper breaks lines anywhere, so only letters and digits are compared. */
export async function findEveryBlock(page, printed) {
  const bare = (text) => text.replace(/[^a-z\d]/gi, '');
  const paper = bare(printed);
  const blocks = await page.locator('main pre.code').allTextContents();
  return {
    tried: blocks.length,
    misses: blocks.filter(
      (block) => !block.split('\n').every((line) => paper.includes(bare(line))),
    ),
  };
}
