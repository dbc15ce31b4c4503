import { Given, Then, When } from 'vitest-living-docs/gherkin';
import { Library } from '../src/library.ts';

Given('the shelves hold', ({ step, world }) => {
  world.library = new Library();
  for (const { title, copies } of step.table) world.library.stock(title, copies);
});

When('{word} asks for {int} copy/copies of {string}', (member, wanted, title, { world }) => {
  world.loans = [];
  try {
    while (world.loans.length < wanted)
      world.loans.push(world.library.lend(title, member, '2026-03-02'));
  } catch (refusal) {
    world.refusal = refusal;
  }
});

Then('she has {int} book(s)', (count, { world, expect }) => {
  expect(world.loans).toHaveLength(count);
});

Then('she is told', ({ step, world, expect }) => {
  expect(world.refusal.message).toBe(step.docString);
});
