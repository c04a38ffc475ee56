// Each condition answers true or false, or undefined when it names nothing and so is no condition.
import { exceptionsOf, membersOf } from './defined-sets.ts';
import {
  communityMatches,
  KINDS,
  pathLength,
  pathMatches,
  pathTextMatches,
  readPrefix,
  tagNumber,
  withoutModule,
} from './values.ts';

const BASES = {
  ospfv2: 'ospf',
  ospfv3: 'ospf',
  ospf: 'routing-protocol',
  static: 'routing-protocol',
  direct: 'routing-protocol',
  'ospf-external-t1-type': 'ospf-external-type',
  'ospf-external-t2-type': 'ospf-external-type',
};

function isA(identity, base) {
  if (identity === undefined) return false;
  return withoutModule(identity) === withoutModule(base) || isA(BASES[withoutModule(identity)], base);
}

function matchMembers(members, { 'match-set-options': option }, matches) {
  if (option === 'all') return members.length > 0 && members.every(matches);
  return option === 'invert' ? !members.some(matches) : members.some(matches);
}

const matchList = (leaf, matches) => (match, route) =>
  match[leaf]?.length ? matchMembers(match[leaf], match, (member) => matches(member, route)) : undefined;

const matchSet = (kind, matches) => (match, route, context) => {
  if (match[`${kind}-set`] === undefined) return undefined;
  const members = membersOf(context.config, kind, match[`${kind}-set`]);
  return matchMembers(members, match, (member) => matches(member, route, context, match));
};

const compare = (leaf, read) => (comparison, route) => {
  const [actual, configured] = [read(route.bgp), comparison[leaf]];
  if (configured === undefined) return undefined;
  if (actual === undefined) return false;
  if (comparison['lt-or-eq']) return actual <= configured;
  return comparison['gt-or-eq'] ? actual >= configured : actual === configured;
};

function covers(entry, route) {
  const [outer, inner] = [readPrefix(entry['ip-prefix']), readPrefix(route.prefix)];
  return (
    outer.mode === inner.mode &&
    inner.bits.startsWith(outer.bits) &&
    inner.bits.length >= entry['mask-length-lower'] &&
    inner.bits.length <= entry['mask-length-upper']
  );
}

const matchCommunities = (kind) =>
  matchSet(kind, (member, { bgp }, { config }, match) => {
    const raw = match[`${kind}-match-kind`] === `${kind}-raw`;
    const exceptions = exceptionsOf(config, kind, match[`${kind}-set`]);
    return bgp[kind].some((community) => communityMatches(kind, member, community, raw, exceptions));
  });

const matchAddress = (read) =>
  matchSet('prefix', (entry, route) => {
    const address = read(route);
    return (
      address !== undefined && covers(entry, { prefix: `${address}/${address.includes(':') ? 128 : 32}` })
    );
  });

export const CONDITIONS = {
  'source-protocol': (protocol, route) => isA(route['source-protocol'], protocol),
  'match-interface': (match, route) => match.interface && match.interface === route.interface,
  'match-prefix-set': matchSet('prefix', covers),
  'match-neighbor-set': matchSet('neighbor', (address, route) => address === route.neighbor),
  'match-tag-set': matchSet('tag', (tag, route) => route.tag.map(tagNumber).includes(tagNumber(tag))),
  'match-route-type': matchList('route-type', (type, route) => isA(route['route-type'], type)),
  'local-pref': compare('value', (bgp) => bgp['local-pref']),
  med: compare('value', (bgp) => bgp.med),
  'origin-eq': (origin, { bgp }) => origin === bgp.origin,
  'match-afi-safi': matchList('afi-safi-in', (family, { prefix, bgp }) =>
    isA(bgp['afi-safi'] ?? `${readPrefix(prefix).mode}-unicast`, family),
  ),
  'match-neighbor': matchList('neighbor-eq', (address, route) => address === route.neighbor),
  'route-type': (type, route) => isA(route['route-type'], `bgp-${type}`),
  'community-count': compare('community-count', (bgp) => bgp.community.length),
  'as-path-length': compare('as-path-length', ({ 'as-path': path }) =>
    path === undefined ? undefined : pathLength(path),
  ),
  ...Object.fromEntries(KINDS.map((kind) => [`match-${kind}-set`, matchCommunities(kind)])),
  'match-as-path-set': matchSet(
    'as-path',
    (expression, { bgp }) => bgp['as-path'] !== undefined && pathMatches(expression, bgp['as-path']),
  ),
  'rtpol:match-origin-validation': (states, { bgp }) => states.includes(bgp['origin-validation']),
  'rtpol:match-as-path-text-set': matchSet(
    'as-path-text',
    (expression, { bgp }) => bgp['as-path'] !== undefined && pathTextMatches(expression, bgp['as-path']),
  ),
  'rtpol:match-next-hop-prefix-set': matchAddress(({ bgp }) => bgp['next-hop']),
  'rtpol:match-neighbor-prefix-set': matchAddress(({ neighbor }) => neighbor),
  'rtpol:large-community-count': compare('value', (bgp) => bgp['large-community'].length),
  'match-next-hop-set': matchSet(
    'next-hop',
    (hop, { bgp }, { input }) => (hop === 'self' ? input['local-address'] : hop) === bgp['next-hop'],
  ),
};
