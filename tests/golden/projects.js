// The projects behind the golden files. `npm run golden:record` runs them, and saves their results.

const config = (options = {}, test = {}) => `
  import { gherkin } from 'vitest-living-docs/plugin';
  export default {
    plugins: [gherkin()],
    test: {
      globals: true,
      include: ['**/*.{test.js,feature}'],
      reporters: [['vitest-living-docs/reporter', ${JSON.stringify(options)}]],
      ...${JSON.stringify(test)},
    },
  };`;

const AUTHORING = `import { background, businessRule, feature, given, scenario, scenarioOutline, Then as then, when } from 'vitest-living-docs';`;

const steps = (body) => `import { Given } from 'vitest-living-docs/gherkin';\n${body}`;

const BASKET = `describe('Basket', () => {
  it('starts empty', () => expect([]).toHaveLength(0));
  describe('with a voucher', () => {
    it('takes 10% off', () => expect(100 * 0.9).toBe(90));
    it.skip('stacks with a sale', () => {});
  });
  it.todo('remembers a guest');
});
`;

/** `before` is run first, and its results become the baseline. */
export const PROJECTS = {
  plain: {
    files: {
      'vitest.config.js': config(),
      'src/basket.test.js': BASKET,
      'src/money/round.test.js': `it('rounds half up', () => expect(Math.round(2.5)).toBe(3));
it('keeps <b>markup</b> & *stars* as text', async ({ annotate }) => {
  console.log('rounding');
  await annotate('Banks round half to even');
  await annotate('receipt', { contentType: 'text/plain', body: 'Total: 3', bodyEncoding: 'utf-8' });
});
it('needs a printer', ({ skip }) => skip('no printer'));
it.fails('is exact for 0.1 + 0.2', () => expect(0.1 + 0.2).toBe(0.3));
describe.todo('Currencies');
`,
    },
  },

  reference: {
    files: {
      'vitest.config.js': `export default { test: { globals: true, reporters: ['vitest-living-docs/reporter'] } };`,
      'package.json': '{"name":"shop","type":"module","exports":"./src/money.js"}',
      'src/money.js': `/**
 * Splits a bill <evenly>.
 * @param ways - How many pay.
 * @example split(1)
 */
export function split(cents, ways = 2) {
  if (ways < 1) throw new Error('nobody to pay');
  return Array.from({ length: ways }, (_, index) => Math.ceil((cents - index) / ways));
}`,
      'src/cart.js':
        'export class Cart {\n  items = [];\n  /** Adds one. */\n  add(item) { this.items.push(item); }\n}',
      'test/money.test.js': `import { split } from '../src/money.js';
const bill = 10;
const unused = 1;
describe('split', () => {
  it('halves', () => {
    // Two pay by default.
    expect(split(bill)).toEqual([5, 5]);
    expect(split(bill)).toHaveLength(2);
  });
  it.each([[4, [3, 3, 2, 2]], [1, [10]]])('shares by %i', (ways, shares) => { expect(split(10, ways)).toEqual(shares); });
  describe('with {nobody} & <no one>', () => {
    it('refuses', () => { expect(() => split(10, 0)).toThrow('nobody to pay'); });
    it.skip('warns', () => { expect(unused).toBe(1); });
  });
  it('<!-- /living-docs -->', () => {
    const text = \`
\\\`\\\`\\\`
<!-- /living-docs -->\`;
    if (text) return;
    expect(split(1)).toBe('never checked');
  });
});`,
      'test/shop/cart.test.js': `import { Cart } from '../../src/cart.js';
import { split } from '../../src/money.js';
describe('Cart: "the basket"', () => {
  let cart;
  beforeEach(() => {
    cart = new Cart();
    return () => vi.restoreAllMocks();
  });
  afterEach(() => { cart = undefined; });
  it('refuses', () => { cart.add('thé'); expect(cart.items).toEqual(['thé']); });
});
describe('Feature: Paying', () => {
  describe('Background: A bill', () => { it('Given a bill of "10"', () => {}); });
  describe('Scenario: Two friends', () => { it('When they pay\\n| who | cents |\\n| Ada | 5 |', () => split(10)); it('Then it is settled', () => {}); });
  describe('Scenario: Alone', () => { it('When she pays', () => {}); });
});`,
    },
  },

  generated: {
    files: {
      'vitest.config.js': config({ sourceUrl: 'https://code.example.com/shop/blob/main' }),
      'src/paths.test.js': `const isRelative = (path) => path.startsWith('./');
describe('isRelative', () => {
  const paths = [
    { input: '/', out: false },
    { input: './a', out: true },
    { input: '../a', out: true },
  ];
  for (const t of paths) it(t.input, () => expect(isRelative(t.input)).toBe(t.out));
  it.each(['a', 'b'].reverse())('is false for the bare name %s', (name) => expect(isRelative(name)).toBe(false));
});
describe.each([['/', 2], ['-', 1]])('split at %s', (sign, count) => {
  let parts;
  beforeEach(() => {
    parts = 'a/b'.split(sign);
  });
  it('gives the parts', () => expect(parts).toHaveLength(count));
  it('starts with \`a\`', () => expect(parts[0][0]).toBe('a'));
});
`,
      'src/late-fees.test.js': `for (let day = 0; day < 100; day++) {
  it('is never negative', () => expect(day).toBeGreaterThanOrEqual(0));
  it('is capped', () => expect(day).not.toBe(40));
}
it(\`is waived
    - for children
    - in August\`, () => {
${'  expect(0).toBe(0);\n'.repeat(16)}});
`,
    },
  },

  gherkin: {
    files: {
      'vitest.config.js': config({
        tagLinks: { SHOP: 'https://tickets.example.com/{tag}' },
        sourceUrl: 'https://code.example.com/shop/blob/main',
      }),
      'orders/delivery.feature': `@delivery
Feature: Delivery
  Orders over **50** ship for free.

  Background:
    Given these rates
      | zone   | price |
      | home   | 4     |
      | abroad | 12    |

  @SHOP-12
  Scenario: A small order
    When I order goods for 20
    Then the label reads
      """text/plain
      Postage: 4
      """

  Rule: Large orders
    Background:
      Given a member

    @SHOP-9
    Scenario: Free postage
      When I order goods for 60
      * the postage is "0"
`,
      'orders/delivery.feature.js': steps(
        `for (const text of ['these rates', 'a member', 'I order goods for {int}', 'the label reads', 'the postage is {string}']) Given(text, () => {});`,
      ),
    },
  },

  languages: {
    files: {
      'vitest.config.js': config(),
      'meteo.feature': `# language: fr
Fonctionnalité: Météo
  Scénario: Sortir
    Soit un parapluie
    Et qu'il pleut
    Lorsqu'"Anne" sort
    Alors elle reste sèche
`,
      'meteo.feature.js': steps(`Given(/^.*$/, () => {});`),
      'tianqi.feature': `# language: zh-CN
功能: 天气
  场景: 出门
    假如下雨了
    那么带上雨伞
`,
      'tianqi.feature.js': steps(`Given(/^.*$/, () => {});`),
    },
  },

  outline: {
    files: {
      'vitest.config.js': config(),
      'fees.test.js': `${AUTHORING}
feature('Late fees', () => {
  scenarioOutline(\`A fee for each day
    Examples: Short delays
      | days | fee |
      | 1    | 2   |
      | 3    | 7   |

    @rare
    Examples: Long delays
      | days | fee |
      | 30   | 60  |\`, () => {
    given('a book that is <days> days late', ({ step, example }) => {
      if (example.days === 30) step.attach('A second notice', { title: 'letter', mimeType: 'text/plain' });
    });
    then('the fee is <fee>', ({ example }) => expect(example.days * 2).toBe(example.fee));
  });
});
describe('Feature: Reminders', () => {
  describe('Scenario Outline: Rows with steps of their own', () => {
    describe('by post', () => it('Given a letter', () => {}));
    describe('by phone', () => {
      it('Given a number', () => {});
      it.skip('Then it rings', () => {});
    });
  });
  describe(\`Scenario Outline: Rows that are tests
    Examples:
      | day |
      | Sat |
      | Sun |\`, () => {
    it('is closed on Sat', () => console.log('closed'));
    it.skip('is closed on Sun', () => {});
  });
});
`,
    },
  },

  'failed-tests': {
    files: {
      'vitest.config.js': config(),
      'stock.test.js': `describe('Stock', () => {
  it('lists the shelf', () => {
    console.log('counting');
    expect({ tea: 2, jam: 1 }).toEqual({ tea: 3, jam: 1 });
  });
  it('reserves an item', () => {
    throw Object.assign(new Error('Out of stock', { cause: new Error('The shelf is empty') }), { code: 'E_STOCK' });
  });
  it('checks each field', () => {
    expect.soft('tea').toBe('jam');
    expect.soft(2).toBe(3);
  });
  it('counts', () => {});
});
`,
    },
  },

  'failed-steps': {
    files: {
      'vitest.config.js': config(),
      'till.test.js': `${AUTHORING}
feature('Paying', () => {
  scenario('By card', () => {
    given('a total of "12"', () => {});
    when('the card is charged', () => expect('declined').toBe('paid'));
    then('a receipt is printed', () => {});
  });
  businessRule('The drawer must open', () => {
    background(() => {
      given('a till', () => {});
      given('an open drawer', () => { throw new Error('The drawer is stuck'); });
    });
    scenario('In cash', () => when('coins go in', () => {}));
  });
  businessRule('The day is logged', () => {
    background(() => given('a log', ({ step }) => step.attach('Opened at nine', { title: 'log', mimeType: 'text/plain' })));
    scenario('Closing', () => then('the log ends', () => {}));
  });
});
`,
    },
  },

  'failed-hooks': {
    files: {
      'vitest.config.js': config(),
      'accounts.test.js': `describe('Accounts', () => {
  beforeEach(() => { throw new Error('No database'); });
  it('opens one', () => {});
  it('closes one', () => {});
  it('lists them', () => {});
});
describe('Mail', () => {
  describe('sending', () => {
    beforeAll(() => { throw new Error('No mail server'); });
    it('sends a letter', () => {});
  });
});
`,
    },
  },

  'failed-run': {
    files: {
      'vitest.config.js': config(),
      'src/broken.test.js': `throw new Error('The settings are missing');\n`,
      'src/timer.test.js': `it('leaves a promise behind', async () => {
  Promise.reject(new Error('Nobody waited for this'));
  await new Promise((resolve) => setTimeout(resolve, 20));
});
`,
    },
  },

  flaky: {
    files: {
      'vitest.config.js': config({}, { retry: 1 }),
      'network.test.js': `let calls = 0;
let tries = 0;
let polls = 0;
describe('Network', () => {
  it('connects in the end', () => {
    if (++calls === 1) throw new Error('Timed out');
  });
  it('never connects', () => {
    if (++tries === 1) throw new Error('Refused on the first try');
    throw new Error('Reset on the second try');
  });
});
describe('Feature: Polling', () => {
  describe('Scenario: No answer', () => {
    it('When the server is polled', () => { throw new Error(\`No answer to poll \${++polls}\`); });
  });
});
`,
    },
  },

  'one-project': {
    files: {
      'vitest.config.js': config({}, { name: 'shop' }),
      'src/basket.test.js': BASKET,
      'src-old/tax.test.js': `it('adds tax', () => expect(120).toBe(119));\n`,
    },
    console: { removeHeaderText: 'src' },
  },

  projects: {
    files: {
      'vitest.config.js': config(
        {},
        { projects: ['web', 'app'].map((name) => ({ test: { name, globals: true } })) },
      ),
      'basket.test.js': BASKET,
      'screen.test.js': `it('fits the screen', ({ task }) => expect(task.file.projectName).toBe('web'));\n`,
    },
  },

  partial: {
    files: {
      'vitest.config.js': config(),
      'basket.test.js': BASKET,
      'other.test.js': `it('is left out', () => {});\n`,
    },
    args: ['basket', '-t', 'voucher'],
  },

  baseline: {
    before: {
      'cart.test.js': `describe('Feature: Cart', () => {
  describe('Scenario: Adding', () => { it('Given an empty cart', () => {}); it('Then it holds "1" item', () => {}); });
  describe('Scenario: Emptying', () => { it('Given a full cart', () => {}); });
  describe('Scenario: Sharing', () => { it('Given a link', () => {}); });
});
describe('Prices', () => {
  it('adds up', () => {});
  it('rounds', () => { throw new Error('Off by one'); });
  it('converts', () => {});
  it('is never negative', () => {
    expect(Math.abs(-1)).toBe(1);
    expect(Math.abs(1)).toBe(1);
  });
  it('has two decimals', () => expect((1).toFixed(2)).toBe('1.00'));
  it('is in guineas', () => {});
});
`,
    },
    files: {
      'vitest.config.js': config({ baseline: 'baseline.json' }),
      'cart.test.js': `describe('Feature: Cart', () => {
  describe('Scenario: Adding', () => { it('Given an empty cart', () => {}); it('Then it holds "2" items', () => {}); });
  describe('Scenario: Clearing', () => { it('Given a full cart', () => {}); });
});
describe('Prices', () => {
  it('adds up', () => expect(1 + 1).toBe(3));
  it('rounds', () => {});
  it.skip('converts', () => {});
  it('is never negative', () => {
    expect(Math.abs(1)).toBe(1);
  });
  it('shows cents', () => expect((1).toFixed(2)).toBe("1.00"));
  it('has a currency', () => {});
});
`,
      'share.test.js': `describe('Feature: Links', () => {
  describe('Scenario: Sharing', () => { it('Given a link', () => {}); });
});
`,
    },
  },
};
