import { AS_PATH_SYNTAX } from './as-path-syntax.ts';
import { DFA_POOL, type DfaSlot } from './dfa-pool.ts';
import { parseExpression, type Term } from './parse-expression.ts';
import { membersOf } from './symbol-set.ts';

const MOST_NEEDED = 64;

type PathTest = (asns: readonly number[]) => boolean;

/** Matches whole AS numbers, anywhere in the path unless anchored. Throws an ExpressionError. */
export function compileAsPathExpression(text: string): PathTest {
  // The automaton is built at the first path, but a fault must show now.
  parseExpression(text, AS_PATH_SYNTAX);
  const slot: DfaSlot = { text, syntax: AS_PATH_SYNTAX, dfa: undefined };
  return (asns) => DFA_POOL.dfaOf(slot).matchesSymbols(asns);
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
