// Reads what a scenario checks, from what a run has kept of it.
import type { Node } from 'oxc-parser';
import { getOrMake } from '../../helpers/memo.js';
import type { Entry } from '../../model/compare/entries.js';
import { wordingOf } from '../../model/names.js';
import { asWritten } from '../../model/queries.js';
import { setUpOf } from '../../model/snippets.js';
import type { Feature, Section, Snippet, Step } from '../../model/types.js';
import { modulePathOf } from '../../source/imported.js';
import type { Check, Reading } from './check.js';
import { type Code, parseCode } from './code.js';
import { evaluate } from './expressions.js';
import { otherOf } from './patterns.js';
import { Scope } from './scope.js';
import { type Context, type State, TooLong } from './state.js';
import { run } from './statements.js';
import type { Value } from './values.js';
import { bind, valueToName } from './variables.js';

/** The most expressions that are followed for one test, or for one suite's set-up. */
const MOST_STEPS = 200_000;

const DECLARED = /(?:function\*?|const|let|var)\s+([\w$]+)/;

type Place = Pick<Context, 'state' | 'scope'>;

export class TestReader {
  readonly #usesImports: boolean;
  readonly #parsed = new Map<Snippet, Code | undefined>();
  readonly #prepared = new Map<Section, Place>();
  /** The module and the name of each helper that asserts in either run. */
  readonly #helpers: Set<string>;

  /** Imports count only if both runs have them, as an earlier release kept none. */
  constructor(usesImports: boolean, features: readonly Feature[]) {
    this.#usesImports = usesImports;
    this.#helpers = new Set(
      features.flatMap(({ helpers = [] }) =>
        helpers.map(
          ({ location, text }) => `${modulePathOf(location.file, '')} ${DECLARED.exec(text)?.[1]}`,
        ),
      ),
    );
  }

  /** Nothing for a test whose code is unknown, or cannot be followed. */
  read({ feature, sections, scenario, code }: Entry): Reading | undefined {
    if (!code) {
      const { steps } = scenario;
      return steps.length > 0
        ? { ...emptyReading(), checks: checksOfSteps(steps, feature, scenario) }
        : undefined;
    }
    const body = this.#parse(code.snippet);
    if (!body) return undefined;
    try {
      const place = inside(this.#placeOf(feature, sections));
      readRow(code.data ?? {}, code.snippet, place);
      this.#prepare(code.setUp, place);
      place.state.reading.imports.clear();
      place.state.reading.text += run(body.statements, contextOf(body, inside(place, false)));
      return place.state.reading;
    } catch (error) {
      if (error instanceof TooLong || error instanceof RangeError) return undefined;
      throw error;
    }
  }

  #parse(snippet: Snippet): Code | undefined {
    return getOrMake(this.#parsed, snippet, parseCode);
  }

  #placeOf(feature: Feature, sections: readonly Section[]): Place {
    const section = sections.at(-1);
    if (!section) return this.#readImports(feature);
    return getOrMake(this.#prepared, section, () => {
      const place = inside(this.#placeOf(feature, sections.slice(0, -1)));
      this.#prepare(setUpOf(feature, section), place);
      return place;
    });
  }

  #readImports({ imports = [], helpers = [], filename }: Feature): Place {
    const scopes = new Map<string, Scope>();
    const helperOf = (specifier: string, name: string): Value | undefined => {
      const module = modulePathOf(specifier, filename);
      const binding = scopes.get(module)?.find(name);
      // A helper that asserts only in the other run does nothing in this one.
      return binding
        ? state.values.get(binding)
        : this.#helpers.has(`${module} ${name}`)
          ? { text: name }
          : undefined;
    };
    const state: State = {
      reading: emptyReading(),
      values: new Map(),
      row: new Map(),
      guards: [],
      open: [],
      stepsLeft: MOST_STEPS,
      helperOf,
    };
    const place = { state, scope: new Scope() };
    if (!this.#usesImports) return place;
    for (const helper of helpers)
      this.#prepare([helper], {
        state,
        scope: getOrMake(scopes, modulePathOf(helper.location.file, ''), () => new Scope()),
      });
    const location = { file: filename, line: 1 };
    const code = parseCode({ text: imports.join('\n'), language: 'ts', location }, true);
    if (code) run(code.statements, contextOf(code, place));
    return place;
  }

  /** Hooks run after the declarations beside them, wherever they stand. */
  #prepare(setUp: readonly Snippet[], place: Place): void {
    const pieces = setUp.flatMap((snippet) => this.#parse(snippet) ?? []);
    const orderOf = ({ statements: [first] }: Code): number =>
      first?.type === 'FunctionDeclaration' ? 0 : first?.type.endsWith('Declaration') ? 1 : 2;
    for (const piece of pieces.sort((a, b) => orderOf(a) - orderOf(b)))
      place.state.reading.text += run(piece.statements, contextOf(piece, place));
    place.state.guards.length = 0;
    for (const check of place.state.reading.checks) check.isShared = true;
  }
}

function emptyReading(): Reading {
  return {
    checks: [],
    calls: [],
    imports: new Map(),
    declared: new Set(),
    mocks: [],
    stubs: [],
    skips: false,
    text: '',
  };
}

function contextOf(code: Code, place: Place): Context {
  return { ...place, code, frame: { returned: [], depth: 0 }, evaluate, run };
}

/** With `isApart`, nothing that happens inside is seen outside. */
function inside({ state, scope }: Place, isApart = true): Place {
  const { checks, calls, imports, declared, mocks, stubs } = state.reading;
  const copy = (): State => ({
    ...state,
    reading: {
      ...state.reading,
      checks: [...checks],
      calls: [...calls],
      imports: new Map(imports),
      declared: new Set(declared),
      mocks: [...mocks],
      stubs: [...stubs],
    },
    values: new Map(state.values),
    guards: [],
    open: [],
    stepsLeft: MOST_STEPS,
  });
  return { state: isApart ? copy() : state, scope: new Scope(scope) };
}

function readRow(
  data: Record<string, string>,
  { language, location }: Snippet,
  place: Place,
): void {
  const row = new Map<string, Value>();
  const cells = Object.entries(data).flatMap(([column, text]) => {
    const code = parseCode({ text, language, location, isReturned: true });
    const [statement] = code?.statements ?? [];
    if (!code || statement?.type !== 'ReturnStatement' || !statement.argument) return [];
    // A cell does not see the columns beside it.
    const context = contextOf(code, { ...place, scope: place.scope.outer as Scope });
    return { column, code, value: valueToName(statement.argument, context) };
  });
  for (const { column, code, value } of cells) {
    row.set(column, value).set(column.replace(/^\w+\./, ''), value);
    bind({ type: 'Identifier', name: column } as Node, value, 'constant', contextOf(code, place));
  }
  place.state.row = row;
}

/** A `Then` step, and each `And` after it, checks what the steps before it did. */
function checksOfSteps(
  steps: readonly Step[],
  { filename }: Feature,
  { location }: Section,
): Check[] {
  const given: string[] = [];
  let isThen = false;
  return steps.map(asWritten).flatMap((step) => {
    const written = wordingOf([step]).join('\n');
    const resolved = written.slice(step.keyword.length).trim();
    if (step.type !== 'and' && step.type !== 'but') isThen = step.type === 'then';
    if (!isThen) given.push(resolved);
    if (!isThen) return [];
    const place = step.location ?? location ?? { file: filename, line: 0 };
    const phrase = step.displayTitle.replace(/"[^"]*"|-?\d[\d.,]*/g, '');
    const actual = `(${given.join('; ')}) ${phrase}`;
    const snippet = { text: written, location: place };
    return {
      actual,
      pattern: otherOf(resolved),
      guards: [],
      written,
      matcher: written,
      resolved,
      snippet,
      line: place.line,
    };
  });
}
