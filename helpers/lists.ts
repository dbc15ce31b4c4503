/** Does what `Map.groupBy` does, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Does what `flatMap` does, for code that runs for every scenario. On Node 20 it is ten times as fast. */
export function gather<Item, Part>(
  items: readonly Item[],
  partsOf: (item: Item) => readonly Part[] | undefined,
): Part[] {
  const gathered: Part[] = [];
  for (let index = 0; index < items.length; index++) {
    const parts = partsOf(items[index] as Item);
    if (parts?.length) for (const part of parts) gathered.push(part);
  }
  return gathered;
}

/** The index of the first number in `sorted` that is `least` or more. The length, if there is none. */
export function firstAtLeast(sorted: readonly number[], least: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Two lists of plain data as one. An item that both have is there as often as in the list that has it most. */
export function union<Item>(first: readonly Item[] = [], second: readonly Item[] = []): Item[] {
  const unmatched = groupBy(first, (item) => JSON.stringify(item));
  return [
    ...first,
    ...second.filter((item) => unmatched.get(JSON.stringify(item))?.pop() === undefined),
  ];
}
