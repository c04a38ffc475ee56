// Each condition as a function that tests a route.
import type { Identity } from '../../yang/model.ts';
import { parseAddress } from '../../yang/types/ip.ts';
import type { LocalRouter } from '../model/extension.ts';
import type { AsPathSet, CommunitySet, Measure, Operator, TagSet, Test } from '../model/policy.ts';
import { findRange, NO_MATCH, type PrefixTrie } from '../model/prefix-trie.ts';
import { asPathLength, formatAsPath } from '../route/as-path.ts';
import { ATTRIBUTE, heldBy } from '../route/attributes.ts';
import type { Community, CommunityKind } from '../route/community-kinds.ts';
import { NO_BGP, tagKey, type BgpAttributes, type Route, type Tag } from '../route/route.ts';
import { anyMemberTest } from './as-path-lookup.ts';
import type { Failure } from './failure.ts';

export type RouteTest = (route: Route, local: LocalRouter) => boolean;

export const MEASURES: Record<Measure, (bgp: BgpAttributes) => number | undefined> = {
  'local-pref': (bgp) => bgp.localPref,
  weight: (bgp) => bgp.weight,
  med: (bgp) => bgp.med,
  'community-count': (bgp) => bgp.communities.length,
  'ext-community-count': (bgp) => bgp.extCommunities.length,
  'large-community-count': (bgp) => bgp.largeCommunities.length,
  'as-path-length': (bgp) => bgp.asPath && asPathLength(bgp.asPath),
};

/** The values for which a comparison holds, with both ends included. */
export function boundsOf({
  operator,
  value,
}: {
  operator: Operator;
  value: number;
}): [low: number, high: number] {
  return [operator === 'lt-or-eq' ? 0 : value, operator === 'gt-or-eq' ? Infinity : value];
}

/** A test of a set of routes cannot fail, and needs no `failure`. */
export function compileTest(test: Test, failure?: Failure): RouteTest {
  const matches = compileMatch(test, failure);
  return test.option === 'invert' ? (route, local) => !matches(route, local) : matches;
}

function compileMatch(test: Test, failure: Failure | undefined): RouteTest {
  switch (test.kind) {
    case 'prefix-set': {
      const { tries } = test;
      return ({ prefix }) => findRange(tries[prefix.family], prefix) !== NO_MATCH;
    }
    case 'address-in':
      return (route) => {
        const address = heldBy(route, ATTRIBUTE[test.attribute]) as string | undefined;
        if (address === 'self') failure?.lacks('local-address');
        return address !== undefined && holdsAddress(test.tries, address);
      };
    case 'one-of': {
      const [attribute, { values }] = [ATTRIBUTE[test.attribute], test];
      return (route) => values.has(heldBy(route, attribute) as string);
    }
    case 'identity':
      return (route) => matchingIdentity(test.identities, identityOf(test, route)) !== undefined;
    case 'compare': {
      const [measure, [low, high]] = [MEASURES[test.measure], boundsOf(test)];
      return ({ bgp = NO_BGP }) => {
        const actual = measure(bgp);
        return actual !== undefined && actual >= low && actual <= high;
      };
    }
    case 'next-hop-set': {
      const { members } = test.set;
      return ({ bgp: { nextHop } = NO_BGP }, { address }) =>
        nextHop !== undefined &&
        (members.has(nextHop) ||
          (members.has('self') &&
            nextHop === (failure ? (address ?? failure.lacks('local-address')) : address)));
    }
    case 'tag-set': {
      const { members } = test.set;
      if (test.option === 'all')
        return (route) => members.byKey.size > 0 && lackingTag(members, route) === undefined;
      return (route) => carriedTag(members, route) !== undefined;
    }
    case 'as-path-set': {
      const { members } = test.set;
      if (test.option !== 'all') {
        const matches = anyMemberTest(members);
        return ({ bgp }) => bgp?.asPath !== undefined && matches(bgp.asPath.asns);
      }
      return (route) =>
        members.length > 0 && route.bgp?.asPath !== undefined && !pathMemberThat(false, members, route);
    }
    case 'as-path-text-set': {
      const [{ members }, needsAll] = [test.set, test.option === 'all'];
      return ({ bgp: { asPath } = NO_BGP }) => {
        if (!asPath || members.length === 0) return false;
        const text = formatAsPath(asPath);
        return needsAll
          ? members.every((member) => member.test(text))
          : members.some((member) => member.test(text));
      };
    }
    case 'community-set': {
      const [{ attribute, format }, { members }] = [test, test.set];
      if (test.option === 'all')
        return (route) => members.written.length > 0 && unmatchedMember(test, route) === undefined;
      return ({ bgp = NO_BGP }) => {
        for (const community of attribute.of(bgp)) if (isMember(members, community, format)) return true;
        return false;
      };
    }
    case 'extension':
      return test.extension.test;
  }
}

// These find the value or member that decides a test, which the trace then names.

/** A neighbor's zone is no part of its address. */
export function holdsAddress(tries: Readonly<Record<4 | 6, PrefixTrie>>, address: string): boolean {
  const host = parseAddress(address.split('%')[0]!);
  return host !== undefined && findRange(tries[host.family], host) !== NO_MATCH;
}

export function identityOf(
  { attribute, implied }: Extract<Test, { kind: 'identity' }>,
  route: Route,
): Identity | undefined {
  return (heldBy(route, ATTRIBUTE[attribute]) as Identity | undefined) ?? implied?.[route.prefix.family];
}

export function matchingIdentity(
  wanted: readonly Identity[],
  actual: Identity | undefined,
): Identity | undefined {
  return actual && wanted.find((identity) => actual === identity || actual.derivesFrom(identity));
}

export function carriedTag({ byKey }: TagSet, { tags }: Route): Tag | undefined {
  return tags.find((tag) => byKey.has(tagKey(tag)));
}

export function lackingTag({ byKey }: TagSet, { tags }: Route): Tag | undefined {
  const carried = new Set(tags.map(tagKey));
  for (const [key, member] of byKey) if (!carried.has(key)) return member;
  return undefined;
}

export function pathMemberThat(
  matches: boolean,
  members: AsPathSet,
  { bgp }: Route,
): AsPathSet[number] | undefined {
  const asns = bgp?.asPath?.asns;
  if (asns) for (const member of members) if (member.test(asns) === matches) return member;
  return undefined;
}

/** Whether some member matches the community. Expressions search the text that `format` gives. */
export function isMember(
  { exact, expressions, except }: CommunitySet,
  community: Community,
  format: CommunityKind['format'],
): boolean {
  if (exact.has(community)) return true;
  if (expressions.length === 0) return false;
  const text = format(community);
  return expressions.some(({ test }) => test(text)) && !except.some(({ test }) => test(text));
}

/** The text of a member that no community of the route matches. */
export function unmatchedMember(
  { attribute, set: { members }, format }: Extract<Test, { kind: 'community-set' }>,
  { bgp = NO_BGP }: Route,
): string | undefined {
  const communities = attribute.of(bgp);
  const carried = new Set(communities);
  for (const community of members.exact) if (!carried.has(community)) return attribute.format(community);
  const texts = communities.map(format).filter((text) => !members.except.some(({ test }) => test(text)));
  return members.expressions.find(({ test }) => !texts.some(test))?.text;
}
