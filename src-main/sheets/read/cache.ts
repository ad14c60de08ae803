const MOST_ENTRIES = 64;

/** Remembers what was worked out about an object for as long as the object lives. */
export function cache<Value>(): (owner: object, key: unknown, compute: () => Value) => Value {
  const owners = new WeakMap<object, Map<string, Value>>();
  return (owner, key, compute) => {
    const entries = owners.get(owner) ?? new Map<string, Value>();
    owners.set(owner, entries);
    const id = JSON.stringify(key);
    if (!entries.has(id)) {
      if (entries.size >= MOST_ENTRIES) entries.clear();
      entries.set(id, compute());
    }
    return entries.get(id) as Value;
  };
}
