import { AS_PATH_SYNTAX } from './as-path-syntax.ts';
import { DFA_POOL, type DfaSlot } from './dfa-pool.ts';
import { parseExpression, type Term } from './parse-expression.ts';
import { membersOf } from './symbol-set.ts';

const MOST_NEEDED = 64;

type PathTest = (asns: readonly number[]) => boolean;

/** Matches whole AS numbers, anywhere in the path unless anchored. Throws an ExpressionError. */
export function compileAsPathExpression(text: string): PathTest {
  return directTest(parseExpression(text, AS_PATH_SYNTAX)) ?? automatonTest(text);
}

/** A few ASes, one of which is in every path that matches. */
export interface Need {
  readonly asns: readonly number[];
  /** Whether that AS must be the path's last. */
  readonly isOrigin: boolean;
}

/** Every path that matches meets each of these needs. An expression may have none. */
export function needsOf(text: string): Need[] {
  return needsIn(parseExpression(text, AS_PATH_SYNTAX), false);
}

function needsIn(term: Term, endsPath: boolean): Need[] {
  switch (term.kind) {
    case 'start':
    case 'end':
      return [];
    case 'symbol': {
      const asns = membersOf(term.set, MOST_NEEDED);
      return asns ? [{ asns, isOrigin: endsPath }] : [];
    }
    case 'repeat':
      return term.min > 0 ? needsIn(term.body, endsPath) : [];
    case 'sequence':
      return term.terms.flatMap((part, index, parts) =>
        needsIn(part, index + 1 < parts.length ? parts[index + 1]!.kind === 'end' : endsPath),
      );
    case 'choice': {
      const needs = term.terms.map((branch) => needsIn(branch, endsPath).at(-1));
      if (!needs.every((need) => need !== undefined)) return [];
      return [{ asns: needs.flatMap(({ asns }) => asns), isOrigin: needs.every(({ isOrigin }) => isOrigin) }];
    }
  }
}

function automatonTest(text: string): PathTest {
  const slot: DfaSlot = { text, syntax: AS_PATH_SYNTAX, dfa: undefined };
  return (asns) => DFA_POOL.dfaOf(slot).matchesSymbols(asns);
}

/** `ASN`, `^ASN`, `ASN$` and `^ASN$` need no automaton. */
function directTest(term: Term): PathTest | undefined {
  const terms = term.kind === 'sequence' ? term.terms : [term];
  const first = terms[0]!.kind === 'start';
  const last = terms.at(-1)!.kind === 'end';
  const between = terms.slice(first ? 1 : 0, last ? -1 : undefined);
  const asn = between.length === 1 ? soleAsnOf(between[0]!) : undefined;
  if (asn === undefined) return undefined;
  if (first && last) return (asns) => asns.length === 1 && asns[0] === asn;
  if (first) return (asns) => asns.length > 0 && asns[0] === asn;
  if (last) return (asns) => asns.length > 0 && asns[asns.length - 1] === asn;
  return (asns) => {
    // On a short path this loop beats a call of includes().
    for (let index = 0; index < asns.length; index++) if (asns[index] === asn) return true;
    return false;
  };
}

function soleAsnOf(term: Term): number | undefined {
  if (term.kind !== 'symbol' || term.set.length !== 2) return undefined;
  return term.set[1] === term.set[0]! + 1 ? term.set[0] : undefined;
}
