// Shows that reading a title block is linear: 8 times the text should take about 8 times as long.
// Run it with `npm run bench:titles`.
import path from 'node:path';
import { runnerImport } from 'vite';

// The package exports none of these, so they are loaded from their sources.
const load = async (name) =>
  (await runnerImport(path.join(import.meta.dirname, `../syntax/${name}.ts`))).module;
const { findMistake } = await load('find-mistake');
const { codeFiller } = await load('placeholders');
const { createStep } = await load('step');
const { readOutlineBlock, readStepBlock } = await load('title-block');

const SHAPES = {
  'table rows': (n) => `t${'\n| a | b |'.repeat(n)}`,
  'one wide row': (n) => `t\n|${' a\\| |'.repeat(n)}`,
  'Examples tables': (n) => `t${'\n@x\nExamples:\n| a |'.repeat(n)}`,
  'comments below a row': (n) => `t\n| a |${'\n# c'.repeat(n)}`,
  'tag lines': (n) => `t${'\n@a @b'.repeat(n)}`,
  'doc string fences': (n) => `t${'\n"""'.repeat(n)}`,
  backticks: (n) => `t\n${'`'.repeat(n)}x\``,
  'unpaired quotes': (n) => " 'a".repeat(n),
  'quoted values': (n) => ' "1"'.repeat(n),
  'open brackets': (n) => '<a {{b'.repeat(n),
  'a named value': (n) => `<${'a:'.repeat(n)}>`,
  spaces: (n) => `t\n${' '.repeat(n)}x${' '.repeat(n)}y`,
};

function fastestTime(text) {
  const times = Array.from({ length: 3 }, () => {
    const start = performance.now();
    findMistake(text, 'outline');
    readOutlineBlock(text);
    createStep(readStepBlock(text), codeFiller({ a: '1' }));
    return performance.now() - start;
  });
  return Math.min(...times);
}

for (const [name, make] of Object.entries(SHAPES)) {
  const [large, small] = [320_000, 40_000].map((size) => fastestTime(make(size)));
  console.log(
    `${name.padEnd(22)}${(large / small).toFixed(1).padStart(6)} times as long for 8 times the text`,
  );
}
