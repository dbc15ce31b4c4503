// Scenarios in code: each is one Vitest test, and its steps read their values from their own text.
import { expect } from 'vitest';
import {
  afterScenario,
  background,
  businessRule,
  feature,
  scenario,
  scenarioOutline,
} from 'vitest-living-docs';
import { Library, receipt } from '../../src/library';

interface Fixtures {
  library: Library;
}

const fixtures = {
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
  library: async ({}, use: (library: Library) => Promise<void>) => use(new Library()),
};
const libraryScenario = scenario.extend<Fixtures>(fixtures);
const libraryOutline = scenarioOutline.extend<Fixtures>(fixtures);

feature(
  `Renewing a loan
  @lending
  A member who needs more time can renew, **twice at most**.`,
  () => {
    background<Fixtures>(({ given }) => {
      given(
        `this loan
        | title  | Middlemarch |
        | member | Ada         |
        | since  | 2026-03-02  |`,
        ({ library, step, world }) => {
          const { title, member, since } = step.tableAsEntity;
          library.stock(title, 1);
          world.loan = library.lend(title, member, since.toISOString().slice(0, 10));
        },
      );
    });

    afterScenario<Fixtures>(({ library }) => {
      expect(library.onShelf('Middlemarch')).toBe(0);
    });

    libraryScenario('Renewing adds three weeks', ({ when, then, and }) => {
      const after = { due: '' };

      when('she renews it', ({ library, world }) => {
        library.renew(world.loan);
        after.due = world.loan.due;
      });

      then(
        `her new receipt reads
        """
        Middlemarch
        Lent to Ada
        Due back on 2026-04-13
        """`,
        ({ step, world }) => expect(receipt(world.loan)).toBe(step.docString),
      );

      and(
        'the loan due on {{due}} is on record as renewed <times:1> time',
        ({ step, world }) => {
          step.attachJSON(world.loan, 'The loan');
          expect(world.loan.renewals).toBe(step.params.times);
        },
        after,
      );
    });

    businessRule('Two renewals at most', () => {
      libraryOutline(
        'Asking for renewal number <number>',
        [
          { number: 2, answer: 'granted' },
          { number: 3, answer: 'refused' },
        ],
        ({ when, then }) => {
          when('she asks for renewal number <number>', ({ library, world, example }) => {
            for (let count = 1; count < example.number; count++) library.renew(world.loan);
            try {
              library.renew(world.loan);
              world.answer = 'granted';
            } catch {
              world.answer = 'refused';
            }
          });

          then<{ values: [string] }>('it is "<answer>"', ({ step, world }) => {
            expect(world.answer).toBe(step.values[0]);
          });
        },
      );

      scenario.todo('A librarian overrides the limit', ({ when, then }) => {
        when('a librarian renews it a third time');
        then('it is "granted"');
      });
    });
  },
);
