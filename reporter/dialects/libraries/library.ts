// What a reader of one BDD library has to say. All else is shared.

import type { ErrorInfo } from '../../../model/types.js';
import type { GherkinSection } from '../../../syntax/gherkin/document.js';
import type { ChildReader, Draft } from '../dialect.js';
import type { Suite, Task, Test } from '../tasks.js';
import type { Case, CaseStep } from './cases.js';

/** Which tasks ran which parts of one feature. */
export interface Pairing {
  runs: CaseRun[];
  /** The suites that stand for Rules. */
  suites?: Map<GherkinSection, Suite>;
  /** Tasks in the feature's suite that are no part of the feature. */
  others?: Task[];
}

export type CaseRun = StepTestsRun | OneTestRun;

/** A suite that has a test for each step. */
export interface StepTestsRun {
  of: Case;
  suite: Suite;
  /** One for each of the case's backgrounds, with a gap for one that did not run. */
  backgrounds: (Suite | undefined)[];
}

/** One test that runs all the steps of a case, those of its backgrounds first. */
export interface OneTestRun {
  of: Case;
  test: Test;
  blame: Blame;
  /** The steps that the library does not run. */
  omits?(step: CaseStep): boolean;
  /** Says why its result tells nothing of its steps, if that is so. */
  opaque?: string;
  /** Tells it from the other runs of the same case. */
  tags?: string[];
}

/** Reads which of `steps` an error is from, into its `stepIndex`. One error may tell of several. */
export type Blame = (error: ErrorInfo, steps: readonly CaseStep[]) => Blamed;

export interface Blamed {
  errors: ErrorInfo[];
  /** The steps after a failure ran too. */
  ranToEnd?: boolean;
}

/** Pairs the children of a feature's suite with `feature`. Nothing if they are not of that feature. */
export type PairSuite = (feature: GherkinSection, suite: Suite) => Pairing | undefined;

/** A library whose spec files load their features. */
export interface SpecLibrary {
  name: string;
  /** False for a suite that the library cannot have made. */
  mayOwn(suite: Suite): boolean;
  /** Text that the feature's file must hold. */
  titleOf(suite: Suite): string;
  /** `settings` is the text of the spec and of its setup files, here and below. */
  pair(feature: GherkinSection, suite: Suite, settings: string): Pairing | undefined;
  /** Where the library looks for a path that a spec names. */
  basesOf(path: string, settings: string): ('spec' | 'cwd')[];
  /** True if the library refuses a spec that leaves out a scenario. */
  bindsAll(settings: string): boolean;
  /** True if the spec's features may have no file at all. */
  mayHaveNoFile(spec: string): boolean;
  /** The feature as far as the suite's own names tell it. */
  textOf?(suite: Suite): string;
}

/** For a library whose Rules are suites. `pairSection` fills in the pairing, and says if all fits. */
export function pairBySection(
  pairSection: (sections: GherkinSection[], suite: Suite, pairing: Required<Pairing>) => boolean,
): PairSuite {
  return (feature, suite) => {
    const pairing = { runs: [], suites: new Map(), others: [] };
    return pairSection([feature], suite, pairing) ? pairing : undefined;
  };
}

/** Pins an error on the one step that fits. With none or several, it is left as it came. */
export function pinOnOnly(
  error: ErrorInfo,
  steps: readonly CaseStep[],
  messageFor: (step: CaseStep) => string | undefined,
): Blamed {
  const [only, rival] = steps.flatMap((step, stepIndex) => {
    const message = messageFor(step);
    return message === undefined ? [] : { ...error, message, stepIndex };
  });
  return { errors: [only && !rival ? only : error] };
}

/** As a dialect, for one test file. */
export type Reader = (siblings: readonly Task[], readChildren: ChildReader) => Draft[];
