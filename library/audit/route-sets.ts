// Sets of routes for the checks, which are written in code and so have no YANG tree to be read from.
import { compileAsPathExpression } from '../../evaluator/expressions/as-path-expression.ts';
import {
  compileCommunityExpression,
  compilePathTextExpression,
} from '../../evaluator/expressions/community-expression.ts';
import type { SetKind } from '../../evaluator/model/extension.ts';
import type { DefinedSet, Test } from '../../evaluator/model/policy.ts';
import { parsePrefixRange, type PrefixRange } from '../../evaluator/model/prefix-range.ts';
import { trieOf } from '../../evaluator/model/prefix-trie.ts';
import type { RouteSet } from '../../evaluator/model/route-set.ts';
import {
  AS_PATH_SETS,
  AS_PATH_TEXT_SETS,
  COMMUNITY_SETS,
  NEXT_HOP_SETS,
} from '../../evaluator/model/set-kinds.ts';
import { STANDARD } from '../../evaluator/route/community-kinds.ts';
import { runToEnd } from '../../yang/work.ts';

export const allOf = (...sets: RouteSet[]): RouteSet => ({ kind: 'all', sets });
export const anyOf = (...sets: RouteSet[]): RouteSet => ({ kind: 'any', sets });
export const outside = (set: RouteSet): RouteSet => ({ kind: 'not', set });
export const passing = (test: Test): RouteSet => ({ kind: 'test', test });

export function inRanges(given: readonly (PrefixRange | string)[]): RouteSet {
  const ranges = given.map((one) => (typeof one === 'string' ? (parsePrefixRange(one) as PrefixRange) : one));
  const tries = { 4: runToEnd(trieOf(4, ranges)), 6: runToEnd(trieOf(6, ranges)) };
  return passing({ kind: 'prefix-set', option: 'any', name: 'prefix-range', tries });
}

export function withPath(text: string): RouteSet {
  const set = setOf(AS_PATH_SETS, [{ text, test: compileAsPathExpression(text) }]);
  return passing({ kind: 'as-path-set', option: 'any', set });
}

export function withPathText(text: string): RouteSet {
  const set = setOf(AS_PATH_TEXT_SETS, [{ text, test: compilePathTextExpression(text) }]);
  return passing({ kind: 'as-path-text-set', option: 'any', set });
}

export function carrying(communities: readonly string[], expressions: readonly string[] = []): RouteSet {
  const set = setOf(COMMUNITY_SETS.get(STANDARD)!, {
    written: communities,
    exact: new Set(communities.map((text) => STANDARD.parse(text)!)),
    expressions: expressions.map((text) => ({ text, test: compileCommunityExpression(text) })),
    except: [],
  });
  return passing({ kind: 'community-set', option: 'any', attribute: STANDARD, format: STANDARD.format, set });
}

export function withNextHop(addresses: readonly string[]): RouteSet {
  return passing({ kind: 'next-hop-set', option: 'any', set: setOf(NEXT_HOP_SETS, new Set(addresses)) });
}

export function validatedAs(state: 'valid' | 'invalid'): RouteSet {
  return passing({ kind: 'one-of', option: 'any', attribute: 'origin-validation', values: new Set([state]) });
}

function setOf<Members>(kind: SetKind<Members>, members: Members): DefinedSet<Members> {
  return { kind, name: '', path: [], members, unknown: undefined };
}
