// Builds the model of a file that has not run. A test counts as passed here, so that it can be compared.
import { idsUnder } from '../../model/id.js';
import { emptyStatistics } from '../../model/statistics.js';
import type { Feature, Group, Heading, Scenario, Section } from '../../model/types.js';

export class Outline {
  readonly features: Feature[] = [];
  /** Holds the tests that are outside any suite. */
  readonly own: Feature;
  readonly #filename: string;
  readonly #ids = new Map<string, (title: string) => string>();
  readonly #featureOf = new Map<Section, Feature>();
  #count = 0;

  constructor(filename: string) {
    this.#filename = filename;
    this.own = this.addSuite({ title: filename }) as Feature;
  }

  featureOf(section: Section): Feature {
    return this.#featureOf.get(section) ?? this.own;
  }

  /** A suite with no `parent` is a feature. */
  addSuite(heading: Partial<Heading>, parent?: Section): Feature | Group {
    const section = this.section(heading, parent);
    if (parent) this.featureOf(parent).groups.push(section);
    else {
      const feature = Object.assign(section, {
        filename: this.#filename,
        groups: [],
        scenarios: [],
        scenarioOutlines: [],
      });
      this.features.push(feature);
      this.#featureOf.set(section, feature);
    }
    return section;
  }

  addTest(heading: Partial<Heading>, parent: Section = this.own): Scenario {
    const test = this.test(heading, parent);
    this.featureOf(parent).scenarios.push(test);
    return test;
  }

  test(heading: Partial<Heading>, parent: Section): Scenario {
    const blank = { steps: [], backgroundSteps: [], flaky: false, attachments: [], timeout: 0 };
    return Object.assign(this.section(heading, parent), blank);
  }

  /** The ids are made as those of a run are. */
  section(
    { keyword = '', title = '', description = '', tags = [], location }: Partial<Heading>,
    parent?: Section,
  ): Group {
    const above = parent?.id ?? `\n${this.#filename}\n`;
    const idFor = this.#ids.get(above) ?? idsUnder(above);
    this.#ids.set(above, idFor);
    const feature = parent && this.featureOf(parent);
    const section: Group = {
      ...{ id: idFor(title), keyword, title, description, tags, location, sequence: ++this.#count },
      ...{ status: 'passed', statistics: emptyStatistics(), errors: [], logs: [] },
      ...(parent !== feature && { groupId: parent?.id }),
    };
    if (feature) this.#featureOf.set(section, feature);
    return section;
  }
}

/** `note` is for a test that is skipped only under a condition. */
export function setAside(test: Scenario, declared: 'skipped' | 'todo', note?: string): void {
  Object.assign(test, { status: 'pending', pendingReason: declared, declared, note });
}
