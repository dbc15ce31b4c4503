import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { LiveDocReporter, LiveDocSpec } from '../../reporter';
import { formatTable, HeaderType } from '../../reporter/console/format-table';
import { printable } from '../../reporter/console/layout';
import { ProgressLine } from '../../reporter/console/progress-line';
import { Terminal } from '../../reporter/console/terminal';
import { PARTS } from '../../reporter/live-doc-reporter';
import { uiAddress } from '../../reporter/vitest/versions';
import { awkwardText, check } from '../support/models';

function terminalOf(columns, options = { colors: false }) {
  const terminal = new Terminal(options);
  terminal.out = Object.assign(new PassThrough({ encoding: 'utf8' }), { columns, isTTY: true });
  terminal.err = terminal.out;
  return terminal;
}

describe('A console table', () => {
  it('fits, lines up, and keeps every character and grapheme', () => {
    const row = fc.array(awkwardText, { minLength: 1, maxLength: 8 });
    const graphemes = (text) =>
      [...new Intl.Segmenter().segment(text)]
        .map(({ segment }) => segment)
        .filter((each) => /[^\s│─┌┬┐├┼┤└┴┘-]/.test(each))
        .sort();
    check(
      fc.property(
        fc.array(row, { minLength: 1, maxLength: 3 }),
        fc.integer({ min: 20, max: 100 }),
        (rows, columns) => {
          const text = formatTable(
            rows.map((cells) => cells.map(printable)),
            HeaderType.none,
            '',
            terminalOf(columns),
          );
          const widths = text
            .trimEnd()
            .split('\n')
            .map((line) => stringWidth(line));
          expect(Math.max(...widths)).toBeLessThanOrEqual(columns);
          if (text.startsWith('┌')) expect(new Set(widths).size).toBe(1);
          expect(graphemes(text)).toEqual(graphemes(rows.flat().join(' ')));
        },
      ),
      150,
    );
  });

  it('closes its colours on every line', () => {
    const text = formatTable(
      [['a long heading that must wrap'], ['x']],
      HeaderType.Top,
      '',
      terminalOf(20, { colors: true }),
    );
    for (const line of text.trimEnd().split('\n')) {
      expect(line.match(/\[[12]m/g).length).toBe(line.match(/\[22m/g).length);
    }
  });
});

describe('The progress line', () => {
  it('steps aside for other output, waits for a line to end, and leaves nothing behind', () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const terminal = terminalOf(60);
    const line = new ProgressLine(terminal);
    line.update({ files: 3, filesEnded: 1, passed: 4, failed: 1 });
    for (const text of ['half ', 'a line\n', '']) {
      vi.advanceTimersByTime(100);
      terminal.write(text);
    }
    line.stop();
    expect(terminal.out.read().split('\r\u001b[K')).toEqual([
      '',
      'Files 1/3 · 4 tests passed · 1 failed · 100 ms',
      'half a line\n',
      'Files 1/3 · 4 tests passed · 1 failed · 300 ms',
      '',
    ]);
  });
});

describe('The address of Vitest’s UI', () => {
  const addressOn = (version) =>
    uiAddress({
      version,
      config: { ui: true, uiBase: '/__vitest__/', api: { token: 'a-b' } },
      vite: { resolvedUrls: { local: ['http://localhost:51205/'] } },
    });

  it('has the token that Vitest 5 asks for', () => {
    expect(['4.1.0', '5.0.0'].map(addressOn)).toEqual([
      'http://localhost:51205/__vitest__/',
      'http://localhost:51205/__vitest__/?token=a-b',
    ]);
  });

  it('is printed whole, and is not in the copy of the console', () => {
    const { terminal, listener } = new LiveDocSpec({ colors: false, output: 'copy.txt' })[PARTS];
    const printed = [];
    terminal.out = { columns: 40, write: (text) => printed.push(text) };
    listener.opened({
      title: 'shop',
      vitestVersion: '5.0.0',
      notes: [],
      uiAddress: addressOn('5.0.0'),
    });
    expect(printed.join('')).toContain(`Vitest UI at ${addressOn('5.0.0')}\n`);
    expect(terminal.takeCopy().join('').trim()).toBe('shop  Vitest 5.0.0');
  });
});

describe('A wrong option', () => {
  it.each([
    [{ theme: 'neon' }, /"theme" cannot be "neon". Use one of: default, high-contrast, ascii/],
    [
      { theme: { colors: { pased: 'red' } } },
      /theme.colors has no key "pased". Did you mean "passed"\? It takes: passed, /,
    ],
    [
      { theme: { colors: { passed: 'bold purple' } } },
      /"theme.colors.passed" cannot be "purple". Use #rrggbb, or/,
    ],
    [{ theme: { passed: 'red' } }, /It takes: extends, colors, symbols, borders/],
    [{ colors: 'yes' }, /"colors" cannot be "yes". Use one of: true, false/],
    [{ detailLevel: '' }, /"detailLevel" cannot be ""/],
    [{ outputDir: 3 }, /"outputDir" cannot be 3. Use a folder path/],
    [
      { postReporters: [class {}] },
      /"postReporters\[0\]" cannot be a function or class. .* new JsonReporter\(\)/,
    ],
    [{ tagLinks: ['x'] }, /"tagLinks" cannot be an array/],
  ])('%j is refused with the valid choices', (options, message) => {
    expect(() => new LiveDocReporter(options)).toThrow(message);
  });
});
