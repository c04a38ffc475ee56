import { prefixSet } from '../../support/policy.ts';
import { some } from './random-routes.ts';
import { KINDS } from './values.ts';

/** There is a set of each kind by each name. Those named `plain` hold no expression, so can be added. */
export const SET_NAMES = ['plain', 'a', 'b'];

function randomExpression(random, pools, depth = 0) {
  const { pick, chance, below } = random;
  const inner = () => randomExpression(random, pools, depth + 1);
  const terms = Array.from({ length: 1 + below(depth ? 2 : 3) }, () => {
    const atom = pools.groups && depth < 2 && chance(0.15) ? `(${inner()}|${inner()})` : pick(pools.atoms);
    return atom + pick(pools.repeats);
  });
  if (depth === 0 && chance(0.05)) return '^$';
  const anchored = depth ? 0.05 : 0.35;
  return (chance(anchored) ? '^' : '') + terms.join(pick([' ', ' ', '_'])) + (chance(anchored) ? '$' : '');
}

function randomPrefixSet(random, pools, name, mode) {
  const longest = mode === 'ipv6' ? 128 : 32;
  const networks = pools.networks.filter((network) => network.includes(':') === (mode === 'ipv6'));
  const entries = Array.from({ length: random.below(5) }, () => {
    const network = random.pick(networks);
    const lower = Math.min(Number(network.split('/')[1]) + random.pick([0, 0, 1, 8]), longest);
    const upper = Math.min(Math.max(lower + random.pick([0, 1, 8, 16, 128]), 1), longest);
    return `${network} ${lower} ${upper}`;
  });
  return {
    ...prefixSet(name, [...new Set(entries)], mode),
    'rtpol:include-default-route': random.chance(0.3),
  };
}

/** For each kind of set, a function from a name to the list entries of that name. */
export function setMakers(random, pools) {
  const few = (items) => some(random, [...new Set(items)], random.chance(0.1) ? 0 : 1, 3);
  const communities = (kind) => (name) => [
    {
      name,
      member: few([...pools.communities[kind], ...(name === 'plain' ? [] : pools.expressions[kind])]),
      ...(pools.routers &&
        name !== 'plain' &&
        random.chance(0.6) && { 'rtpol:except': some(random, pools.expressions[kind], 1, 2) }),
    },
  ];
  return {
    prefix: (name) =>
      some(random, ['ipv4', 'ipv6'], 1, 2).map((mode) => randomPrefixSet(random, pools, name, mode)),
    neighbor: (name) => [{ name, address: few(pools.addresses) }],
    tag: (name) => [{ name, 'tag-value': few(pools.setTags) }],
    'as-path': (name) => [{ name, member: few([1, 2, 3].map(() => randomExpression(random, pools))) }],
    'next-hop': (name) => [{ name, 'next-hop': few([...pools.addresses, 'self']) }],
    ...(pools.routers && { 'as-path-text': (name) => [{ name, member: few(pools.routers.pathTexts) }] }),
    ...Object.fromEntries(KINDS.map((kind) => [kind, communities(kind)])),
  };
}
