import { story, Then } from 'vitest-living-docs/gherkin';

Then('{int} copies of {string} are left', (count, title, { world, expect }) => {
  expect(world.library.onShelf(title)).toBe(count);
});

story`
  Feature: Stock

    Scenario: A loan takes a copy off the shelf
      Given the shelves hold
        | title | copies |
        | Emma  | 3      |
      When Ada asks for 1 copy of "Emma"
      Then 2 copies of "Emma" are left
`;
