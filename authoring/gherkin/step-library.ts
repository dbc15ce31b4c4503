import {
  CucumberExpressionGenerator,
  ExpressionFactory,
  ParameterType,
  ParameterTypeRegistry,
} from '@cucumber/cucumber-expressions';
import { getOrMake } from '../../helpers/memo.js';
import { escapeRegExp } from '../../helpers/text.js';
import { messageOf } from '../../helpers/unknown.js';
import { frameOf } from '../engine/call-site.js';
import type { StepContext, Untyped } from '../engine/types.js';
import { StepIndex } from './step-index.js';
import { StepPattern } from './step-pattern.js';
import type { Pattern } from './types.js';

export interface StepDefinition {
  pattern: Pattern;
  handler: ((...args: Untyped[]) => unknown) | undefined;
  /**
   * `plain` comes from `Given` and the like, `scoping` from `scopedGiven`, and `scoped` from inside
   * a `scopedGiven` handler.
   */
  style: 'plain' | 'scoping' | 'scoped';
  /** The stack of the call that defined the step. */
  declaredAt: Error;
  /** Left out for a step that every scenario of the library may use. */
  scope?: object;
  timeout?: number;
  /** Calls the handler in another runner's way. `readArguments` runs the transformers, on the step's text or on another. */
  invoke?(
    readArguments: (text?: string) => unknown[] | Promise<unknown[]>,
    context: StepContext,
  ): unknown;
  /** The pattern, compiled on first use. A string is the reason why it did not compile. */
  compiled?: StepPattern | string;
}

/** True for the two definitions that one line of code makes when its module runs twice. */
export function isSameDefinition(a: StepDefinition, b: StepDefinition): boolean {
  return (
    (a.pattern === b.pattern ||
      (typeof a.pattern !== 'string' && String(a.pattern) === String(b.pattern))) &&
    String(a.handler) === String(b.handler) &&
    frameOf(a.declaredAt) === frameOf(b.declaredAt)
  );
}

// Cucumber's `compare` also sorts by name, which starts an `Intl.Collator` and costs 7 ms per test
// file.
ParameterType.compare = (a, b) =>
  Number(Boolean(b.preferForRegexpMatch)) - Number(Boolean(a.preferForRegexpMatch));

const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/;

/**
 * The step definitions and parameter types of one test file, or of the steps that are loaded once. A pattern
 * compiles only when a step might match it, so steps and types may be defined in any order.
 */
export class StepLibrary {
  readonly definitions: StepDefinition[] = [];
  /** The names of parameter types that Cucumber's support code defined more than once. */
  repeatedTypes = new Set<string>();
  hasTimeouts = false;
  hasScopedGivens = false;
  /** False when this package's reporter is known to be there, and shows warnings itself. */
  printsWarnings = true;
  readonly #ownTypes: ParameterType<unknown>[] = [];
  readonly #expressions = new Map<string, StepPattern | string>();
  /** The definitions that match each text, as most texts come many times. */
  readonly #matches = new Map<string, StepDefinition[]>();
  readonly #index = new StepIndex<StepDefinition>();
  #shared: StepLibrary | undefined;
  #malformed: ReturnType<StepLibrary['listBroken']> | undefined;
  #registry: ParameterTypeRegistry | undefined;

  get #types(): ParameterTypeRegistry {
    this.#registry ??= new ParameterTypeRegistry();
    return this.#registry;
  }

  define(definition: StepDefinition): void {
    this.definitions.push(definition);
    this.#index.add(definition);
    this.hasTimeouts ||= definition.timeout !== undefined;
    this.hasScopedGivens ||= definition.style === 'scoping';
    this.#matches.clear();
  }

  /** Makes the steps and types of `shared` part of this library, with the patterns that it has compiled. */
  share(shared: StepLibrary): void {
    this.#shared = shared;
    this.repeatedTypes = shared.repeatedTypes;
    this.hasTimeouts ||= shared.hasTimeouts;
    this.hasScopedGivens ||= shared.hasScopedGivens;
    this.takeTypesOf(shared);
  }

  takeTypesOf(other: StepLibrary): void {
    for (const type of other.#ownTypes) if (!this.hasType(type)) this.defineType(type);
  }

  defineType(type: ParameterType<unknown>): void {
    this.#types.defineParameterType(type);
    this.#ownTypes.push(type);
  }

  hasType({ name = '', regexpStrings }: ParameterType<unknown>): boolean {
    return this.#types.lookupByTypeName(name)?.regexpStrings.join() === regexpStrings.join();
  }

  /** Returns the definitions that match `text` and belong to the file or to one of `scopes`. */
  matching(text: string, scopes: readonly object[]): StepDefinition[] {
    const shared = this.#shared?.matching(text, scopes) ?? [];
    if (this.definitions.length === 0) return shared;
    const own = getOrMake(this.#matches, text, () =>
      this.matchingAmong(text, this.#index.candidatesFor(text)),
    ).filter(
      // A setup file may have run a steps file for this test file, beside its one run for the worker.
      (each) =>
        (!each.scope || scopes.includes(each.scope)) &&
        !shared.some((other) => isSameDefinition(each, other)),
    );
    return shared.length > 0 ? [...shared, ...own] : own;
  }

  matchingAmong(text: string, definitions: readonly StepDefinition[]): StepDefinition[] {
    return definitions.filter((definition) => {
      const { pattern: source } = definition;
      if (typeof source !== 'string' && !source.sticky && text.search(source) < 0) return false;
      const pattern = this.#compile(definition);
      return typeof pattern !== 'string' && pattern.regexp.test(text);
    });
  }

  /** The definitions whose patterns do not compile, each with the reason. */
  listBroken(scoped: readonly StepDefinition[]): { definition: StepDefinition; reason: string }[] {
    const own = [...this.definitions, ...scoped].flatMap((definition) => {
      const reason = this.#compile(definition);
      return typeof reason === 'string' ? { definition, reason } : [];
    });
    return [...(this.#shared?.listBroken([]) ?? []), ...own];
  }

  /** The definitions on which cucumber-js would not start. Only a pattern with special characters is compiled for this. */
  listMalformed(): { definition: StepDefinition; reason: string }[] {
    this.#malformed ??= this.definitions.flatMap((definition) => {
      const { pattern } = definition;
      if (
        typeof pattern !== 'string' ||
        !/[(){}/\\]/.test(pattern.replace(/\{\w*\}|(?<=\w)\(\w+\)/g, ''))
      )
        return [];
      const reason = this.#compile(definition);
      // Cucumber starts in spite of an undefined parameter type.
      return typeof reason === 'string' && !reason.includes('Undefined parameter type')
        ? { definition, reason }
        : [];
    });
    return [...(this.#shared?.listMalformed() ?? []), ...this.#malformed];
  }

  /** True if the pattern has this package's `{number}`, and not a type of that name that the user defined. */
  usesOurNumber({ pattern }: StepDefinition): boolean {
    return (
      typeof pattern === 'string' &&
      pattern.includes('{number}') &&
      !this.#ownTypes.some(({ name }) => name === 'number')
    );
  }

  /** A pattern that matches `text`, and names for its arguments. */
  suggest(text: string): { pattern: Pattern; names: readonly string[] } {
    // Cucumber's generator leaves a backslash unescaped, so a character of private use stands in for it.
    const [generated] = new CucumberExpressionGenerator(
      () => this.#types.parameterTypes,
    ).generateExpressions(text.replaceAll('\\', '\ue000'));
    const pattern = generated?.source.replaceAll('\ue000', '\\\\') ?? '';
    const compiled = this.#create(pattern, false);
    return typeof compiled !== 'string' && compiled.regexp.test(text)
      ? { pattern, names: generated?.parameterNames ?? [] }
      : { pattern: new RegExp(`^${escapeRegExp(text)}$`), names: [] };
  }

  #compile(definition: StepDefinition): StepPattern | string {
    definition.compiled ??= this.#compilePattern(definition);
    return definition.compiled;
  }

  /** Compiled patterns are cached, because every scenario defines its scoped steps again. */
  #compilePattern({ pattern, style }: StepDefinition): StepPattern | string {
    const key = `${style} ${typeof pattern} ${pattern}`;
    return getOrMake(this.#expressions, key, () => this.#create(pattern, style !== 'plain'));
  }

  #create(pattern: Pattern, isScoped: boolean): StepPattern | string {
    if (!this.#types.lookupByTypeName('number'))
      this.#types.defineParameterType(new ParameterType('number', NUMBER, null, Number, false));
    // As in vitest-bdd, `a {string} cart` also matches `an "empty" cart`.
    const text = (source: string): string =>
      isScoped ? source.replace(/(?<=^| )an?(?= )/g, 'a/an') : source;
    try {
      // A `g` or `y` flag would make each match start where the last one ended.
      const expression = new ExpressionFactory(this.#types).createExpression(
        typeof pattern === 'string'
          ? text(pattern)
          : new RegExp(pattern, pattern.flags.replace(/[gy]/g, '')),
      );
      return new StepPattern(expression);
    } catch (error) {
      return messageOf(error);
    }
  }
}

const createLibrary = (): StepLibrary => new StepLibrary();
const libraries = new WeakMap<object, StepLibrary>();

export function libraryOf(fileScope: object): StepLibrary {
  return getOrMake(libraries, fileScope, createLibrary);
}
