import { shouldPause, type Work } from '../../../yang/work.ts';
import type { Fact, Facts, Interval, Members, Operand, Prefixes } from './facts.ts';
import { intervalCandidates, memberCandidates, type Candidates } from './inclusions.ts';
import { isPrefixSubset, prefixCandidates } from './prefix-inclusions.ts';

/** Sets that all overlap would take quadratic time. Past these bounds lint misses findings, and errs in none. */
const MOST_PAIRS = 500_000;
const MOST_IMPLIED = 100;

/** Fills in what each fact implies, from which operands of an attribute lie inside which. */
export function* linkFacts({ byOperand }: Facts): Work<void> {
  const byAttribute = new Map<string, Operand[]>();
  for (const [operand, { any, all }] of byOperand) {
    if (!byAttribute.has(operand.attribute)) byAttribute.set(operand.attribute, []);
    byAttribute.get(operand.attribute)!.push(operand);
    link(all, any);
  }
  for (const operands of byAttribute.values()) {
    if (operands.length < 2) continue;
    let pairs = 0;
    for (const pair of candidatesAmong(operands)) {
      if (shouldPause()) yield;
      if (!pair || pair[0] === pair[1]) continue;
      if (++pairs > MOST_PAIRS) break;
      if (!(yield* isInside(...pair))) continue;
      const [inner, outer] = [byOperand.get(pair[0])!, byOperand.get(pair[1])!];
      link(inner.any, outer.any);
      link(outer.invert, inner.invert);
      // The inner one is never empty, so these hold too.
      link(outer.all, inner.all);
      link(outer.all, inner.any);
      link(inner.all, outer.any);
    }
  }
}

function link(fact: Fact | undefined, implied: Fact | undefined): void {
  if (fact && implied && fact.implies.size < MOST_IMPLIED) fact.implies.add(implied);
}

function candidatesAmong(operands: Operand[]): Candidates<Operand> {
  if ('members' in operands[0]!) return memberCandidates(operands as Members[]);
  return 'set' in operands[0]!
    ? prefixCandidates(operands as Prefixes[])
    : intervalCandidates(operands as Interval[]);
}

function* isInside(inner: Operand, outer: Operand): Work<boolean> {
  if ('set' in inner) return yield* isPrefixSubset(inner.set, (outer as Prefixes).set);
  if ('low' in inner) return inner.low >= (outer as Interval).low && inner.high <= (outer as Interval).high;
  for (const member of inner.members) {
    if (!(outer as Members).members.has(member)) return false;
    if (shouldPause()) yield;
  }
  return true;
}
