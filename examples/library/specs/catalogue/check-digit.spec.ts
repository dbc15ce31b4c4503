// Rules need no Given, When or Then. These use the globals that the config's setup file installs.
import { expect } from 'vitest';
import type {} from 'vitest-living-docs/globals';
import { isValidIsbn } from '../../src/isbn';

specification('The check digit', () => {
  rule('The digits of "978-0-14-143954-9" add up', ({ rule }) => {
    expect(isValidIsbn(rule.values[0])).toBe(true);
  });

  ruleOutline(
    `A slip is caught

    Examples: Typing
      | slip               | typed             |
      | a wrong digit      | 978-0-14-143955-9 |
      | two digits swapped | 978-0-14-134954-9 |

    Examples: Scanning
      | slip         | typed         |
      | a lost digit | 978-0-14-1439 |`,
    ({ example }) => {
      expect(isValidIsbn(example.typed)).toBe(false);
    },
  );
});
