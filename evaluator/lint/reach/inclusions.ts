import type { Interval, Members } from './facts.ts';

/** Pairs of which the first is not empty and may lie inside the second. Undefined is a chance to pause. */
export type Candidates<Operand> = Generator<[inner: Operand, outer: Operand] | undefined, void, undefined>;

/** A set can only lie inside those that hold its rarest member. */
export function* memberCandidates(operands: readonly Members[]): Candidates<Members> {
  const holders = new Map<unknown, Members[]>();
  for (const operand of operands) {
    for (const member of operand.members) {
      if (!holders.get(member)?.push(operand)) holders.set(member, [operand]);
      yield;
    }
  }
  for (const inner of operands) {
    let fewest: Members[] | undefined;
    for (const member of inner.members) {
      const others = holders.get(member)!;
      if (others.length < (fewest?.length ?? Infinity)) fewest = others;
      yield;
    }
    for (const outer of fewest ?? []) yield [inner, outer];
  }
}

export function* intervalCandidates(operands: readonly Interval[]): Candidates<Interval> {
  for (const outer of operands) {
    if (outer.low < outer.high) for (const inner of operands) yield [inner, outer];
  }
}
