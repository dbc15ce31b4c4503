interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value that `store` has under `key`. A missing value is made, and stored for next time. */
export function getOrMake<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  const known = store.get(key);
  if (known !== undefined) return known;
  const made = make(key);
  store.set(key, made);
  return made;
}

/** Calls `make` on first use. Later calls return the same value, or throw the same error. */
export function once<Value>(make: () => Value): () => Value {
  let outcome: { value: Value } | { error: unknown } | undefined;
  return () => {
    try {
      outcome ??= { value: make() };
    } catch (error) {
      outcome = { error };
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  };
}

/** The most characters of input whose results one `remembering` function keeps. */
const MOST_REMEMBERED = 3_000_000;

/** A pure function of a text that keeps its results, as several reports ask for them. */
export interface Remembering<Variant, Value> {
  (text: string, variant: Variant): Value;
  /** Takes a result that another process has worked out. */
  learn(text: string, variant: Variant, value: Value): void;
}

export function remembering<Variant, Value>(
  make: (text: string, variant: Variant) => Value,
): Remembering<Variant, Value> {
  const known = new Map<Variant, Map<string, Value>>();
  let size = 0;
  function learn(text: string, variant: Variant, value: Value): Value {
    size += text.length;
    if (size > MOST_REMEMBERED) {
      known.clear();
      size = text.length;
    }
    getOrMake(known, variant, () => new Map()).set(text, value);
    return value;
  }
  const recall = (text: string, variant: Variant): Value =>
    known.get(variant)?.get(text) ?? learn(text, variant, make(text, variant));
  return Object.assign(recall, { learn });
}
