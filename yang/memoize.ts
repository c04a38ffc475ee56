/**
 * Caches a result for each key. Loops ask for the same key repeatedly, so the last one is checked first. That keeps
 * it alive, so a key that holds a configuration's data needs `memoizeWeakly`.
 */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, { key: Key; result: Result }>();
  let last: { key: Key; result: Result } | undefined;
  return (key) => {
    if (last?.key === key) return last.result;
    last = results.get(key);
    if (!last) results.set(key, (last = { key, result: compute(key) }));
    return last.result;
  };
}

/** Caches a result for each key, and keeps no key alive. */
export function memoizeWeakly<Key extends object, Result extends object>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => entryIn(results, key, () => compute(key));
}

/** Caches only the result for the last text, for callers that nearly always pass the same one. */
export function rememberLast<Result>(compute: (text: string) => Result): (text: string) => Result {
  let last: { text: string; result: Result } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, result: compute(text) };
    return last.result;
  };
}

/** The map's value for a key, which is made and stored if there is none. */
export function entryIn<Key, Result>(
  map: { get(key: Key): Result | undefined; set(key: Key, result: Result): unknown },
  key: Key,
  make: () => Result,
): Result {
  let result = map.get(key);
  if (result === undefined) map.set(key, (result = make()));
  return result;
}

/** `Map.groupBy`, which Node.js 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) entryIn(groups, keyOf(item), () => []).push(item);
  return groups;
}
