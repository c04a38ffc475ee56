// RFC 6022 sections 2.1.4 and 2.1.5.

export function newCounters() {
  return { 'in-rpcs': 0, 'in-bad-rpcs': 0, 'out-rpc-errors': 0, 'out-notifications': 0 };
}

export function newStatistics() {
  return { 'in-bad-hellos': 0, 'in-sessions': 0, 'dropped-sessions': 0, ...newCounters() };
}

export type Counters = ReturnType<typeof newCounters>;
export type Statistics = ReturnType<typeof newStatistics>;

/** A counter32 wraps. */
export function increment<Name extends string>(counters: Record<Name, number>, name: Name): void {
  counters[name] = (counters[name] + 1) >>> 0;
}
