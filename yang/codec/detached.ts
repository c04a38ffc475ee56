/** V8 makes a substring of this length or more a view of its source, which it then keeps in memory. */
export const SHORTEST_SLICE = 13;

/** The same text, holding on to nothing else. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : [text.slice(0, 1), text.slice(1)].join('');
}
