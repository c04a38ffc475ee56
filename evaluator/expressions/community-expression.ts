import { DFA_POOL, type DfaSlot } from './dfa-pool.ts';
import { parseExpression } from './parse-expression.ts';
import { POSIX_SYNTAX, ROUTER_SYNTAX } from './posix-syntax.ts';

/** Searches one community's text for a POSIX extended expression. Throws an ExpressionError. */
export function compileCommunityExpression(text: string): (communityText: string) => boolean {
  return textTest({ text, syntax: POSIX_SYNTAX, dfa: undefined });
}

/** The same for an AS path's text, where `_` has a meaning. */
export function compilePathTextExpression(text: string): (pathText: string) => boolean {
  return textTest({ text, syntax: ROUTER_SYNTAX, dfa: undefined });
}

function textTest(slot: DfaSlot): (text: string) => boolean {
  // Only to refuse a bad expression now: the automaton is built on first use.
  parseExpression(slot.text, slot.syntax);
  return (text) => DFA_POOL.dfaOf(slot).matchesText(text);
}
