import {
  type Argument,
  CucumberExpressionGenerator,
  type Expression,
  ExpressionFactory,
  type GeneratedExpression,
  ParameterType,
  ParameterTypeRegistry,
} from '@cucumber/cucumber-expressions';
import type { Untyped } from '../engine/types.js';
import type { Pattern } from './types.js';

export interface Definition {
  pattern: Pattern;
  handler: ((...args: Untyped[]) => unknown) | undefined;
  /** `scoping` is from `scopedGiven`, and `scoped` from its handler. */
  style: 'plain' | 'scoping' | 'scoped';
  /** Made by the call that defined it. */
  declaredAt: Error;
  scope?: object;
}

export interface Match {
  definition: Definition;
  args: readonly Argument[];
}

const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/;

/** The steps and parameter types of one test file. Patterns compile when first used, so order is free. */
export class StepLibrary {
  readonly definitions: Definition[] = [];
  readonly #types = new ParameterTypeRegistry();
  readonly #expressions = new Map<string, Expression | Error>();
  readonly #compiled = new WeakMap<Definition, Expression | Error>();

  defineType(type: ParameterType<unknown>): void {
    this.#types.defineParameterType(type);
  }

  hasType({ name = '', regexpStrings }: ParameterType<unknown>): boolean {
    return this.#types.lookupByTypeName(name)?.regexpStrings.join() === regexpStrings.join();
  }

  /** The definitions of the file and of the suites in `scopes` that match `text`. */
  find(text: string, scopes: readonly object[]): Match[] {
    return this.match(text, this.definitions).filter(
      ({ definition: { scope } }) => !scope || scopes.includes(scope),
    );
  }

  match(text: string, definitions: Iterable<Definition>): Match[] {
    const matches: Match[] = [];
    for (const definition of definitions) {
      const expression = this.#compile(definition);
      const args = expression instanceof Error ? null : expression.match(text);
      if (args) matches.push({ definition, args });
    }
    return matches;
  }

  /** Why a definition can match nothing, if that is so. */
  faultOf(definition: Definition): string | undefined {
    const expression = this.#compile(definition);
    return expression instanceof Error ? expression.message : undefined;
  }

  suggest(text: string): GeneratedExpression | undefined {
    return new CucumberExpressionGenerator(() => this.#types.parameterTypes).generateExpressions(
      text,
    )[0];
  }

  /** Each scenario has its own scoped definitions, which share what their patterns compile to. */
  #compile(definition: Definition): Expression | Error {
    const known = this.#compiled.get(definition);
    if (known) return known;
    const { pattern, style } = definition;
    const key = `${style} ${typeof pattern} ${pattern}`;
    const compiled = this.#expressions.get(key) ?? this.#create(pattern, style !== 'plain');
    this.#expressions.set(key, compiled);
    this.#compiled.set(definition, compiled);
    return compiled;
  }

  #create(pattern: Pattern, isScoped: boolean): Expression | Error {
    if (!this.#types.lookupByTypeName('number'))
      this.defineType(new ParameterType('number', NUMBER, null, Number, false));
    // As in vitest-bdd, `a {string} cart` also matches `an "empty" cart`.
    const text = (source: string): string =>
      isScoped ? source.replace(/(?<=^| )an?(?= )/g, 'a/an') : source;
    try {
      // A `g` or `y` flag would make each match start where the last one ended.
      return new ExpressionFactory(this.#types).createExpression(
        typeof pattern === 'string'
          ? text(pattern)
          : new RegExp(pattern, pattern.flags.replace(/[gy]/g, '')),
      );
    } catch (error) {
      return error as Error;
    }
  }
}

const libraries = new WeakMap<object, StepLibrary>();

export function libraryOf(fileScope: object): StepLibrary {
  const library = libraries.get(fileScope) ?? new StepLibrary();
  libraries.set(fileScope, library);
  return library;
}
