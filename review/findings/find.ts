// Turns the edits of a change into its findings.
import { groupBy } from '../../helpers/lists.js';
import { compareText } from '../../helpers/text.js';
import { isWeakening } from '../../model/findings.js';
import type { Finding } from '../../model/types.js';
import type { Check, ForeignCall } from '../checks/check.js';
import { findingOfFate } from './assertion-findings.js';
import { type Fate, matchChecks } from './match-checks.js';
import { joinRewritten } from './rewritten.js';
import { findMockedSubject } from './subject-findings.js';
import {
  describeRemoval,
  describeRewriting,
  findFilteredTable,
  findOnly,
  findRetry,
  findSkip,
  findSnapshotChanges,
} from './test-findings.js';
import {
  type Checkout,
  type Edit,
  type EditedTest,
  isPaired,
  isSetAside,
  type Side,
} from './tests.js';

/** The keyword of a function that holds assertions and is no test, and of a call that may or may not declare one. */
export const HELPER = 'Helper';
export const CALLBACK = 'Callback';

export interface Circumstances {
  checkout?: Checkout;
  /** False for tests that were only read from their files. */
  hasRun: boolean;
  /** No filter but `.only` left a test out. */
  isOnlyFilter: boolean;
  /** The later run left out files that the earlier one had, so a test that is gone may be in one of those. */
  isNarrower: boolean;
  /** True if a test that is still there does just what a removed one did. */
  hasTwin(removed: Side): boolean;
}

/** Weakenings come first, and among them those that turned a failing test green. */
export function findAll(given: readonly Edit[], circumstances: Circumstances): Finding[] {
  const { checkout, hasRun, isOnlyFilter } = circumstances;
  const { edits, fates, rewritten } = followChecks(given);
  const helpers = new Map(
    edits.flatMap(({ after }) =>
      after?.entry.scenario.keyword === HELPER ? [[after.entry.title, after] as const] : [],
    ),
  );
  const calls = new Set(
    edits.flatMap(({ after }) => after?.reading?.calls.map(({ text }) => text) ?? []),
  );
  const findings = edits.flatMap((edit): (Finding | undefined)[] => {
    const own = fates.get(edit) ?? [];
    const filtered =
      edit.after?.reading && !hasRun ? findFilteredTable(edit.after, edits) : undefined;
    if (!edit.before) return [filtered];
    if (!isPaired(edit))
      return isOnlyCalls(edit.before, calls) ? [] : findOfRemoved(edit, own, circumstances);
    const ofChecks = own
      .filter((fate) => fate.heirs.length > 0 || !mayBeInHelper(fate.check, edit, helpers))
      .map(findingOfFate);
    const isUntold = rewritten.has(edit) && !ofChecks.some(Boolean);
    return [
      findSkip(edit, hasRun) ?? (isOnlyFilter ? findOnly(edit) : undefined),
      findRetry(edit),
      findMockedSubject(edit, checkout),
      ...ofChecks,
      ...findSnapshotChanges(edit, hasRun),
      filtered,
      isUntold ? describeRewriting(edit) : undefined,
    ];
  });
  const orderOf = (each: Finding): number =>
    (isWeakening(each) ? 0 : 2) + (each.wasFailing ? 0 : 1);
  const distinct = new Map(
    findings.flatMap((each) =>
      each ? [[JSON.stringify([each.id, each.line, each.message]), each] as const] : [],
    ),
  );
  return [...distinct.values()].sort(
    (a, b) =>
      orderOf(a) - orderOf(b) ||
      compareText(a.filename, b.filename) ||
      (a.line ?? 0) - (b.line ?? 0),
  );
}

/** A removed test whose checks are nowhere may have been rewritten as a new one, and its checks are then followed again. */
function followChecks(given: readonly Edit[]) {
  const first = matchChecks(given);
  const followed = first.filter(({ check, heirs }) => heirs.length > 0 && !check.isShared);
  const busy = new Set(
    followed.flatMap(({ edit, heirs }) => [edit, ...heirs.map((heir) => heir.edit)]),
  );
  const idle = given.filter((edit) => !isPaired(edit) && !busy.has(edit));
  const joined = joinRewritten(
    idle.flatMap(({ before }) => before ?? []),
    idle.flatMap(({ after }) => (after && !isSetAside(after) ? after : [])),
  );
  const taken = new Set<Side | undefined>(joined.flatMap(({ before, after }) => [before, after]));
  const edits = [...given.filter(({ before, after }) => !taken.has(before ?? after)), ...joined];
  const fates = groupBy(joined.length > 0 ? matchChecks(edits) : first, ({ edit }) => edit);
  return { edits, fates, rewritten: new Set<Edit>(joined) };
}

/** A test with no assertion checks that its calls compile and do not throw. It lives on if the change still makes them all. */
function isOnlyCalls({ reading }: Side, made: ReadonlySet<string>): boolean {
  const { checks = [], calls = [] } = reading ?? {};
  return (
    checks.every(({ isShared }) => isShared) &&
    calls.length > 0 &&
    calls.every(({ text }) => made.has(text))
  );
}

/** A test whose checks live on in other tests was split, joined or turned into rows. */
function findOfRemoved(
  edit: Edit,
  fates: readonly Fate[],
  { checkout, hasTwin, isNarrower }: Circumstances,
): (Finding | undefined)[] {
  const before = edit.before as Side;
  const own = fates.filter(({ check }) => !check.isShared);
  const { keyword } = before.entry.scenario;
  if (keyword === HELPER || (keyword === CALLBACK && own.length === 0)) return [];
  const homes = new Set(own.flatMap(({ heirs }) => heirs.map((heir) => heir.edit)));
  if (homes.size === 0) return hasTwin(before) ? [] : [describeRemoval(edit, checkout, isNarrower)];
  // Two tests that were joined may both have had one check.
  const kept = new Set(
    [...homes].flatMap(({ after }) => after?.reading?.checks.map(({ written }) => written) ?? []),
  );
  return isSetAside(before)
    ? []
    : own
        .filter(({ check, heirs }) => heirs.length > 0 || !kept.has(check.written))
        .map(findingOfFate);
}

const HELPER_NAME = /^(?:expect|assert|check|verify|ensure|should|test)/i;
const HELPER_MODULE = /helper|support|util|assert|expect|matcher|test/i;

/** True if the test has gained a call of another file's function that may now make the check. */
function mayBeInHelper(
  check: Check,
  { before, after }: EditedTest,
  helpers: ReadonlyMap<string, Side>,
): boolean {
  const earlier = new Set(before.reading?.calls.map(({ text }) => text));
  const isHelper = ({ name, from = '', args }: ForeignCall): boolean => {
    const known = helpers.get(name)?.reading;
    if (known) return known.checks.length > 0;
    const isGivenIt = args.some((each) => each.length > 4 && check.actual.startsWith(each));
    return (
      !/^(?:vitest|node:|assert)/.test(from) &&
      (HELPER_NAME.test(name) || (isGivenIt && HELPER_MODULE.test(from)))
    );
  };
  return Boolean(
    after.reading?.calls.some(
      (call) => !earlier.has(call.text) && !check.actual.includes(call.text) && isHelper(call),
    ),
  );
}
