// Builds and takes apart the trees of expressions, over either alphabet.
import { isDeepStrictEqual as isSame } from 'node:util';
import { ExpressionError } from '../../evaluator/expressions/expression-error.ts';
import type { Term } from '../../evaluator/expressions/parse-expression.ts';
import { BOUNDARY } from '../../evaluator/expressions/posix-syntax.ts';
import { EVERY_SYMBOL, isSubset, type SymbolSet } from '../../evaluator/expressions/symbol-set.ts';

export { isSame };

export const START: Term = { kind: 'start' };
export const END: Term = { kind: 'end' };
export const EMPTY: Term = { kind: 'sequence', terms: [] };
/** It matches no input, not even the empty one. */
export const NOTHING: Term = { kind: 'choice', terms: [] };
export const ANY: Term = { kind: 'symbol', set: EVERY_SYMBOL };
export const ANY_RUN = repeat(ANY, 0);

/** An expression has no exact equal in the other form. The message goes after the quoted expression. */
export class Untranslatable extends Error {}

export function untranslatable(reason = 'has no exact equal'): never {
  throw new Untranslatable(reason);
}

/** Undefined if an expression does not parse, or cannot be translated. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ExpressionError || error instanceof Untranslatable) return undefined;
    throw error;
  }
}

export function symbol(set: SymbolSet): Term {
  return set.length > 0 ? { kind: 'symbol', set } : NOTHING;
}

export function literal(text: string): Term {
  return sequence(Array.from(text, (one) => symbol([one.charCodeAt(0), one.charCodeAt(0) + 1])));
}

export function sequence(parts: readonly Term[]): Term {
  const terms = parts.flatMap(partsOf);
  return terms.includes(NOTHING) ? NOTHING : terms.length === 1 ? terms[0]! : { kind: 'sequence', terms };
}

export function choice(parts: readonly Term[]): Term {
  const all = parts.flatMap(alternativesOf);
  const terms = all.filter((term) => partsOf(term).length > 0);
  const either: Term = terms.length > 1 ? { kind: 'choice', terms } : (terms[0] ?? NOTHING);
  return terms.length < all.length ? repeat(either, 0, 1) : either;
}

export function repeat(body: Term, min: number, max = Infinity): Term {
  if (max === 0 || partsOf(body).length === 0 || (body === NOTHING && min === 0)) return EMPTY;
  return body === NOTHING || (min === 1 && max === 1) ? body : { kind: 'repeat', body, min, max };
}

export function partsOf(term: Term): Term[] {
  return term.kind === 'sequence' ? term.terms.flatMap(partsOf) : [term];
}

export function alternativesOf(term: Term): Term[] {
  return term.kind === 'choice' && term !== BOUNDARY ? term.terms.flatMap(alternativesOf) : [term];
}

/** Whether it has no anchor, and each of its symbols is from the set. */
export function isMadeOf(term: Term, set: SymbolSet): boolean {
  if (term.kind === 'symbol') return isSubset(term.set, set);
  if (term.kind === 'repeat') return isMadeOf(term.body, set);
  return 'terms' in term && term.terms.every((part) => isMadeOf(part, set));
}

/** Whether it matches the empty input without the help of an anchor. */
export function isOptional(term: Term): boolean {
  if (term.kind === 'repeat') return term.min === 0 || isOptional(term.body);
  return 'terms' in term && term.terms[term.kind === 'choice' ? 'some' : 'every'](isOptional);
}

/** One alternative of a search, and what must stand on either side of it: an anchor, a router's `_`, or anything. */
export interface Branch {
  readonly start: '^' | '_' | '';
  readonly body: Term;
  readonly end: '$' | '_' | '';
}

/** For a router's expression. Leaves out `.*` at either end, which adds nothing to a search. */
export function trimmed(alternative: Term): Branch {
  const terms = partsOf(alternative);
  const takeEdge = <Mark>(anchor: Term, mark: Mark): Mark | '_' | '' => {
    for (;;) {
      const edge = terms.at(-1) === BOUNDARY ? '_' : isSame(terms.at(-1), anchor) ? mark : '';
      if (edge) terms.pop();
      if (!isSame(terms.at(-1), ANY_RUN)) return edge;
      terms.pop();
    }
  };
  const end = takeEdge(END, '$' as const);
  terms.reverse();
  const start = takeEdge(START, '^' as const);
  return { start, body: sequence(terms.reverse()), end };
}

/** Whether a search for it succeeds on any input. */
export function findsAll({ start, body, end }: Branch): boolean {
  return isOptional(body) && start + end !== '^$';
}

const MOST_BRANCHES = 64;

/** Multiplies out the alternatives that hold an anchor, so that no body has one. */
export function branchesOf(term: Term): Branch[] {
  if (isMadeOf(term, EVERY_SYMBOL)) return [{ start: '', body: term, end: '' }];
  if (term.kind === 'repeat') untranslatable('has an anchor inside a repeat');
  if (!('terms' in term))
    return [{ start: term.kind === 'start' ? '^' : '', body: EMPTY, end: term.kind === 'end' ? '$' : '' }];
  if (term.kind === 'choice') return term.terms.flatMap(branchesOf);
  return term.terms.map(branchesOf).reduce((heads, tails) => {
    if (heads.length * tails.length > MOST_BRANCHES) untranslatable('has too many anchored alternatives');
    return heads.flatMap((head) => tails.flatMap((tail) => followedBy(head, tail)));
  });
}

/** Whatever stands before a start or after an end must match nothing. */
function followedBy(head: Branch, tail: Branch): Branch[] {
  if ((tail.start && !isOptional(head.body)) || (head.end && !isOptional(tail.body))) return [];
  const terms = [tail.start ? EMPTY : head.body, head.end ? EMPTY : tail.body];
  return [{ start: head.start || tail.start, body: sequence(terms), end: head.end || tail.end }];
}
