// An upper estimate of an evaluation's work, which decides whether it must pause. The unit is about one community
// against one expression.
import type { Action, CommunitySet, Condition, Statement } from '../model/policy.ts';
import { NO_BGP, type Route } from '../route/route.ts';

/** What a policy and its callees do for each community, AS and tag of a route. */
export interface Weight {
  /** Expressions that are tried one by one. */
  readonly expressions: number;
  /** Statements and AS-path members, of which tables spare an ordinary route nearly all. */
  readonly others: number;
  /** The most communities that one action adds. */
  readonly growth: number;
}

/** A route with more communities, ASes and tags than this is rare. */
export const ORDINARY_SIZE = 64;

export function weightOf(
  statements: readonly { statement: Statement; callee: { weight: Weight } | undefined }[],
): Weight {
  let [expressions, others, growth] = [0, statements.length, 0];
  for (const { statement, callee } of statements) {
    for (const condition of statement.conditions) {
      if (condition.kind === 'as-path-set') others += triesOf(condition);
      else expressions += triesOf(condition);
    }
    for (const action of statement.actions) {
      expressions += triesOf(action);
      if (action.kind === 'communities' && action.operation !== 'remove')
        growth = Math.max(growth, action.members.exact.size);
    }
    if (!callee) continue;
    expressions += callee.weight.expressions;
    others += callee.weight.others;
    growth = Math.max(growth, callee.weight.growth);
  }
  return { expressions, others, growth };
}

/** How many expressions it may try. */
export function triesOf(part: Condition | Action): number {
  if (part.kind === 'community-set') return expressionsIn(part.set.members);
  if (part.kind === 'communities') return expressionsIn(part.members);
  return part.kind === 'as-path-set' || part.kind === 'as-path-text-set' ? part.set.members.length : 0;
}

export function expressionsIn({ expressions, except }: CommunitySet): number {
  return expressions.length + except.length;
}

export function sizeOf({ tags, bgp = NO_BGP }: Route): number {
  const { asPath, communities, extCommunities, ipv6ExtCommunities, largeCommunities } = bgp;
  const extended = extCommunities.length + ipv6ExtCommunities.length;
  return tags.length + (asPath?.asns.length ?? 0) + communities.length + extended + largeCommunities.length;
}

export function costOf({ compiled }: { compiled: readonly { weight: Weight }[] }, route: Route): number {
  let size = sizeOf(route);
  let cost = size;
  for (let at = 0; at < compiled.length; at++) {
    const { expressions, others, growth } = compiled[at]!.weight;
    size += growth;
    cost += size * (size > ORDINARY_SIZE ? expressions + others : expressions);
  }
  return cost;
}
