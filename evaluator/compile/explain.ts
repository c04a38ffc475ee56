// Why a condition gave what it did, in words, for the trace.
import { quote } from '../../yang/errors.ts';
import { shortened } from '../../yang/printable.ts';
import { formatPrefix, makePrefix, type IpPrefix } from '../../yang/types/ip.ts';
import type { LocalRouter } from '../model/extension.ts';
import type { Operator, Test } from '../model/policy.ts';
import { findRange, NO_MATCH, unpackRange } from '../model/prefix-trie.ts';
import { formatAsPath } from '../route/as-path.ts';
import { ATTRIBUTE, heldBy } from '../route/attributes.ts';
import { NO_BGP, type Route } from '../route/route.ts';
import {
  boundsOf,
  carriedTag,
  holdsAddress,
  identityOf,
  isMember,
  lackingTag,
  matchingIdentity,
  MEASURES,
  pathMemberThat,
  unmatchedMember,
} from './conditions.ts';

const OPERATOR_WORDS: Record<Operator, string> = {
  eq: 'equal to',
  'lt-or-eq': 'at most',
  'gt-or-eq': 'at least',
};

export function explain(test: Test, route: Route, local: LocalRouter): string {
  const reason = explainMatch(test, route, local);
  return test.option === 'invert' ? `${reason}, and the match is inverted` : reason;
}

export function describeEntry({ family, w0, w1, w2, w3 }: IpPrefix, range: number): string {
  const { length, lower, upper } = unpackRange(range);
  return `${formatPrefix(makePrefix(family, length, w0, w1, w2, w3))} (lengths ${lower} to ${upper})`;
}

function explainMatch(test: Test, route: Route, local: LocalRouter): string {
  const { prefix, bgp = NO_BGP } = route;
  switch (test.kind) {
    case 'prefix-set': {
      const range = findRange(test.tries[prefix.family], prefix);
      const entry = range === NO_MATCH ? 'no entry' : describeEntry(prefix, range);
      return `${formatPrefix(prefix)} matches ${entry} of prefix set ${quote(test.name)}`;
    }
    case 'address-in': {
      const [{ attribute, tries }, set] = [test, `prefix set ${quote(test.name)}`];
      const address = heldBy(route, ATTRIBUTE[attribute]) as string | undefined;
      if (address === undefined) return `the route has no ${attribute} to look up in ${set}`;
      return `the ${attribute} ${address} is ${holdsAddress(tries, address) ? 'in' : 'not in'} ${set}`;
    }
    case 'one-of':
      return explainOneOf(test, heldBy(route, ATTRIBUTE[test.attribute]) as string | undefined);
    case 'identity': {
      const { attribute, identities } = test;
      const actual = identityOf(test, route);
      const match = matchingIdentity(identities, actual);
      if (!actual) return `the route has no ${attribute}`;
      if (!match)
        return `the ${attribute} is ${actual.text}, not ${identities.map(({ text }) => text).join(' or ')}`;
      return `the ${attribute} is ${actual.text}${match === actual ? '' : `, a kind of ${match.text}`}`;
    }
    case 'compare': {
      const [actual, [low, high]] = [MEASURES[test.measure](bgp), boundsOf(test)];
      if (actual === undefined) return `the route has no ${test.measure}`;
      const not = actual >= low && actual <= high ? '' : 'not ';
      return `the ${test.measure} ${actual} is ${not}${OPERATOR_WORDS[test.operator]} ${test.value}`;
    }
    case 'next-hop-set': {
      const [{ members }, set] = [test.set, `next-hop set ${quote(test.set.name)}`];
      if (bgp.nextHop === undefined) return `the route has no next hop to look up in ${set}`;
      const isIn = members.has(bgp.nextHop) || (members.has('self') && bgp.nextHop === local.address);
      return `${bgp.nextHop} is ${isIn ? 'in' : 'not in'} ${set}`;
    }
    case 'tag-set':
      return explainTags(test, route);
    case 'as-path-set':
    case 'as-path-text-set':
      return explainAsPath(test, route);
    case 'community-set':
      return explainCommunities(test, route);
    case 'extension':
      return test.extension.explain(route, local);
  }
}

function explainOneOf(
  { attribute, values, set }: Extract<Test, { kind: 'one-of' }>,
  actual: string | undefined,
): string {
  const inSet = set && `${attribute} set ${quote(set.name)}`;
  if (actual === undefined) return `the route has no ${attribute}${inSet ? ` to look up in ${inSet}` : ''}`;
  const not = values.has(actual) ? '' : 'not ';
  if (inSet) return `${actual} is ${not}in ${inSet}`;
  if (attribute === 'neighbor') return `${actual} is ${not}among the neighbors named`;
  const spell = attribute === 'interface' ? quote : String;
  return `the ${attribute} is ${spell(actual)}${not && `, not ${shortened(Array.from(values, (one) => spell(one)).join(' or '), 500)}`}`;
}

function explainTags(
  { set: { name, members }, option }: Extract<Test, { kind: 'tag-set' }>,
  route: Route,
): string {
  const set = `tag set ${quote(name)}`;
  if (option === 'all') {
    const tag = lackingTag(members, route);
    if (tag !== undefined) return `the route lacks tag ${tag} of ${set}`;
    return members.byKey.size === 0 ? `${set} is empty` : `the route has every tag of ${set}`;
  }
  const tag = carriedTag(members, route);
  if (tag !== undefined) return `tag ${tag} is in ${set}`;
  return route.tags.length === 0
    ? `the route has no tag to look up in ${set}`
    : `no tag of the route is in ${set}`;
}

function explainAsPath(
  test: Extract<Test, { kind: 'as-path-set' | 'as-path-text-set' }>,
  route: Route,
): string {
  const {
    set: { name, members },
    option,
  } = test;
  const set = `AS-path set ${quote(name)}`;
  if (option === 'all' && members.length === 0) return `${set} is empty`;
  if (!route.bgp?.asPath) return `the route has no AS path to look up in ${set}`;
  const text = formatAsPath(route.bgp.asPath);
  const path = `the AS path ${quote(text)}`;
  const member =
    test.kind === 'as-path-set'
      ? pathMemberThat(option !== 'all', test.set.members, route)
      : test.set.members.find((one) => one.test(text) === (option !== 'all'));
  if (option !== 'all') return `${path} matches ${member ? quote(member.text) : 'no member'} of ${set}`;
  return `${path} ${member ? `does not match ${quote(member.text)}` : 'matches every member'} of ${set}`;
}

function explainCommunities(test: Extract<Test, { kind: 'community-set' }>, route: Route): string {
  const [{ attribute, format }, { name, members }] = [test, test.set];
  const set = `${attribute.name} set ${quote(name)}`;
  if (test.option === 'all') {
    const member = unmatchedMember(test, route);
    if (member !== undefined) return `no ${attribute.name} of the route matches ${quote(member)} of ${set}`;
    return members.written.length === 0 ? `${set} is empty` : `the route matches every member of ${set}`;
  }
  const community = attribute.of(route.bgp ?? NO_BGP).find((one) => isMember(members, one, format));
  if (community === undefined) return `no ${attribute.name} of the route is in ${set}`;
  const text = format(community);
  const expression = members.exact.has(community)
    ? undefined
    : members.expressions.find((one) => one.test(text));
  return expression ? `${text} matches ${quote(expression.text)} of ${set}` : `${text} is in ${set}`;
}
