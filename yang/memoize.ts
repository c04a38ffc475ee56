/** Remembers a result for each key. A loop asks for one key again and again, so the last is kept at hand. */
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

/** The same for a text, which is nearly always one literal, so the last is all that is kept. */
export function rememberLast<Result>(compute: (text: string) => Result): (text: string) => Result {
  let last: { text: string; result: Result } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, result: compute(text) };
    return last.result;
  };
}
