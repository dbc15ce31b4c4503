/** A variable. Its value is kept apart from it, since each test starts again from the values that the set-up left. */
export interface Binding {
  isConstant: boolean;
}

export class Scope {
  readonly #names = new Map<string, Binding>();
  readonly outer: Scope | undefined;

  constructor(outer?: Scope) {
    this.outer = outer;
  }

  declare(name: string, isConstant: boolean): Binding {
    const binding = { isConstant };
    this.#names.set(name, binding);
    return binding;
  }

  find(name: string): Binding | undefined {
    return this.#names.get(name) ?? this.outer?.find(name);
  }
}
