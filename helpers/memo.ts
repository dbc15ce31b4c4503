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

/** Keeps the results of a pure function of a text, which several reports, and the next run of watch mode, ask for again. */
export function remembering<Variant, Value>(
  make: (text: string, variant: Variant) => Value,
): (text: string, variant: Variant) => Value {
  const known = new Map<Variant, Map<string, Value>>();
  let size = 0;
  return (text, variant) =>
    getOrMake(
      getOrMake(known, variant, () => new Map()),
      text,
      () => {
        size += text.length;
        if (size > MOST_REMEMBERED) {
          known.clear();
          size = 0;
        }
        return make(text, variant);
      },
    );
}
