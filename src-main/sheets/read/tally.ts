// Small summaries of a column, on which the reader's guesses rest.

export function distinctAscending(times: ArrayLike<number>): Float64Array {
  return Float64Array.from(times)
    .sort()
    .filter((time, i, sorted) => !Number.isNaN(time) && (i === 0 || time !== sorted[i - 1]));
}

export function steps(values: ArrayLike<number>): Float64Array {
  return new Float64Array(Math.max(0, values.length - 1)).map((_, i) => values[i + 1] - values[i]);
}

/** Unlike the usual median, it is always one of the values. */
export function lowerMedian(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

export function share<Item>(items: ArrayLike<Item>, holds: (item: Item, index: number) => boolean): number {
  let count = 0;
  for (let i = 0; i < items.length; i++) if (holds(items[i], i)) count += 1;
  return count / Math.max(1, items.length);
}

/** The first of the most frequent. */
export function commonest<Item>(items: Iterable<Item>): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  let best: [Item, number] | undefined;
  for (const entry of counts) if (!best || entry[1] > best[1]) best = entry;
  return best?.[0];
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupedBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
