// Finds an AS path that matches some expressions and not others, and whose size is within bounds. It takes an
// expression into the search only once a path that it found gets that one wrong.
import type { Work } from '../../yang/work.ts';
import { INITIAL } from '../expressions/lazy-dfa.ts';
import {
  asPathLength,
  asPathOf,
  formatAsPath,
  isPlainSequence,
  type AsPath,
  type Segment,
} from '../route/as-path.ts';
import type { Budget } from './budget.ts';
import { afterPathText, searchPath, type ExpressionClaim, type ExpressionQuestion } from './path-search.ts';

/** A question about the AS path with which a route arrives. */
export type PathQuestion =
  | ExpressionQuestion
  /** `count` is the number of ASes, and `length` is what as-path-length sees, where a set counts 1. */
  | { readonly about: 'count' | 'length'; readonly least: number }
  /** Whether it has neither AS 0, nor a set, nor a confederation segment. */
  | { readonly about: 'sequence' };

export type PathClaim = PathQuestion & { readonly holds: boolean };

/** The product of more automata than this may be vast, so small contradictions among them are looked for first. */
const FEW_MATCHES = 6;

export function answerOf(question: PathQuestion, path: AsPath): boolean {
  switch (question.about) {
    case 'match':
      return question.automaton.matchesSymbols(path.asns, question.state);
    case 'text':
      return question.automaton.accepts(afterPathText(question, formatAsPath(path)));
    case 'sequence':
      return isPlainSequence(path);
    case 'count':
      return path.asns.length >= question.least;
    case 'length':
      return asPathLength(path) >= question.least;
  }
}

/** Tells apart the questions that are put to one automaton. */
export function variantOf(question: ExpressionQuestion): number {
  return question.about === 'text' ? 2 * question.state + Number(question.isContinued) : question.state;
}

/** Gives a path of which all the claims are true, or else some claims that cannot be true together. */
export function* solvePath<Claim extends PathClaim>(
  claims: readonly Claim[],
  budget: Budget,
): Work<AsPath | Claim[]> {
  // What must not match is the likeliest to end the search, and text is the dearest to read.
  const matches = claims
    .filter((claim): claim is Claim & ExpressionClaim => 'automaton' in claim)
    .sort(
      (a, b) => Number(a.holds) - Number(b.holds) || Number(a.about === 'text') - Number(b.about === 'text'),
    );
  const bounds = [
    ...(['count', 'length'] as const).flatMap((about) =>
      [tightest(claims, about, true), tightest(claims, about, false)].flat(),
    ),
    ...claims.filter(({ about }) => about === 'sequence'),
  ];
  const taken: (Claim & ExpressionClaim)[] = [];
  for (;;) {
    const path = yield* pathWithin(bounds, taken, budget);
    if (!path) return [...bounds, ...taken];
    budget.spend(matches.length * (path.asns.length + 1));
    const wrong = matches.find((claim) => answerOf(claim, path) !== claim.holds);
    if (!wrong) return path;
    for (const other of taken.length > FEW_MATCHES ? taken : [])
      if (!(yield* pathWithin(bounds, [wrong, other], budget))) return [...bounds, wrong, other];
    taken.push(wrong);
  }
}

function tightest<Claim extends PathClaim>(
  claims: readonly Claim[],
  about: 'count' | 'length',
  holds: boolean,
): Claim[] {
  const bounds = claims.filter(
    (claim): claim is Claim & { least: number } => claim.about === about && claim.holds === holds,
  );
  return bounds.sort((a, b) => (holds ? b.least - a.least : a.least - b.least)).slice(0, 1);
}

/** Chains that differ in all else often have the same AS-path filters, so searches are kept, with what they cost. */
const searches = new Map<string, { path: AsPath | undefined; steps: number }>();
const [MOST_SEARCHES, LONGEST_KEPT] = [2000, 2000];

function* pathWithin(
  bounds: readonly PathClaim[],
  matches: readonly ExpressionClaim[],
  budget: Budget,
): Work<AsPath | undefined> {
  const key = JSON.stringify([
    bounds.map((bound) => [bound.about, 'least' in bound && bound.least, bound.holds]),
    matches.map((claim) => [claim.automaton.text, claim.about, variantOf(claim), claim.holds]),
  ]);
  // Other states have their numbers from the order in which one automaton came to them.
  const isKept = key.length <= LONGEST_KEPT && matches.every((claim) => claim.state === INITIAL);
  const known = isKept ? searches.get(key) : undefined;
  if (known) {
    budget.spend(known.steps);
    return known.path;
  }
  const before = budget.spent;
  const path = yield* searchWithin(bounds, matches, budget);
  if (searches.size >= MOST_SEARCHES) searches.delete(searches.keys().next().value!);
  if (isKept && (path?.asns.length ?? 0) <= LONGEST_KEPT)
    searches.set(key, { path, steps: budget.spent - before });
  return path;
}

function* searchWithin(
  bounds: readonly PathClaim[],
  matches: readonly ExpressionClaim[],
  budget: Budget,
): Work<AsPath | undefined> {
  const sizes = { count: { low: 0, high: Infinity }, length: { low: 0, high: Infinity } };
  let isSequence: boolean | undefined;
  for (const bound of bounds) {
    if (bound.about === 'sequence') isSequence = bound.holds;
    else if ('least' in bound && bound.holds) sizes[bound.about].low = bound.least;
    else if ('least' in bound) sizes[bound.about].high = bound.least - 1;
  }
  const { count, length } = sizes;
  if (Math.max(count.low, length.low) > count.high || length.low > length.high) return undefined;
  const plain =
    isSequence !== false && count.low <= length.high
      ? yield* searchPath(matches, { count, length, shape: 'plain' }, budget)
      : undefined;
  if (plain || isSequence === true) return plain;
  if (matches.some(({ about }) => about === 'text'))
    return yield* searchPath(matches, { count, length, shape: 'not plain' }, budget);

  // These expressions see only the ASes, so segments can give any path any length from 0 to its count.
  const anyLength = {
    count: { low: Math.max(count.low, length.low, 1), high: count.high },
    length: { low: 0, high: Infinity },
  };
  const { asns } = (yield* searchPath(matches, { ...anyLength, shape: 'any sequence' }, budget)) ?? {};
  if (!asns) return undefined;
  const wanted = Math.min(asns.length, length.high);
  if (wanted === 0) return asPathOf([{ kind: 'confederation-sequence', asns }]);
  const set: Segment = { kind: 'set', asns: asns.slice(wanted - 1) };
  return asPathOf(wanted > 1 ? [{ kind: 'sequence', asns: asns.slice(0, wanted - 1) }, set] : [set]);
}
