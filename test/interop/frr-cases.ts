// Random policies and routes, over the attributes that bgpd holds.
import { lower } from '../../formats/routers/lower/lower.ts';
import { readRouteMaps } from '../../formats/routers/route-maps/read-route-maps.ts';
import { renderJson } from '../../library/json-api.ts';
import { BGP_ACTIONS, BGP_CONDITIONS } from '../evaluator/reference/defined-sets.ts';
import { POOLS } from '../evaluator/reference/pools.ts';
import { randomChain, randomConfigurations } from '../evaluator/reference/random-configurations.ts';
import { randomRoute } from '../evaluator/reference/random-routes.ts';
import { stretched, withExtremes } from './extremes.ts';
import { randomRouteMaps } from './random-route-maps.js';

export const FRR_POOLS = withExtremes({
  ...POOLS,
  families: POOLS.families.slice(0, 2),
  setTags: [10, 4294967295, 20],
  meds: POOLS.meds.filter((med) => !String(med).includes('igp')),
  // Prepending drops a leading confederation sequence in FRR.
  segments: ['', '', '', '{}', '[]'],
  communities: {
    ...POOLS.communities,
    'ext-community': POOLS.communities['ext-community'].filter((one) => !one.startsWith('raw:43')),
  },
  expressions: { ...POOLS.expressions, 'ext-community': [] },
  without: [
    ...['source-protocol', 'match-interface', 'match-route-type', 'route-type', 'raw'],
    ...['match-ipv6-ext-community-set', 'set-ipv6-ext-community', 'ipv6-ext-community'],
    ...['set-metric', 'set-metric-type', 'set-route-level', 'set-route-preference', 'set-application-tag'],
    ...['rtpol:match-origin-validation', 'origin-validation', 'weight'],
  ],
});

/** Most of the time, rewords what FRR can never say into the nearest thing that it can. */
function suitToFrr(random, { conditions, actions }) {
  const [tests, changes] = [conditions[BGP_CONDITIONS], actions[BGP_ACTIONS]];
  if (random.chance(0.05)) return;
  for (const name of ['local-pref', 'med'])
    if (tests[name]) tests[name] = { value: tests[name].value || 100, eq: [null] };
  if (changes['set-ext-community']?.options === 'remove') changes['set-ext-community'].options = 'replace';
  if (changes['set-next-hop'] === 'self') changes['set-next-hop'] = '192.0.2.2';
  if (changes['set-next-hop'])
    tests['match-afi-safi'] = {
      'afi-safi-in': [FRR_POOLS.families[Number(changes['set-next-hop'].includes(':'))]],
    };
}

export function randomCases(random, count) {
  return randomConfigurations(random, FRR_POOLS, count).map((shared) => {
    const config = structuredClone(shared);
    for (const { statements } of config['ietf-routing-policy:routing-policy']['policy-definitions'][
      'policy-definition'
    ])
      for (const statement of statements.statement) suitToFrr(random, statement);
    return stretched(random, { config, chain: randomChain(random, FRR_POOLS) });
  });
}

export const readFrr = (lines) => JSON.parse(lower(readRouteMaps(lines.join('\n'), 'frr')).text);

/** As `randomCases`, with the calls and jumps that a reader makes. Lines that match `without` are left out. */
export function routeMapCases(random, count, without = /^$/) {
  const cases = [];
  while (cases.length < count) {
    const config = readFrr(randomRouteMaps(random.below, 3).filter((line) => !without.test(line)));
    if (!JSON.stringify(config).includes('not-understood')) cases.push({ config, chain: { policy: ['M0'] } });
  }
  return cases;
}

/** Its next hop is of its own family. */
export function routeForBgpd(random, prefix = random.pick(FRR_POOLS.prefixes)) {
  const nextHops = prefix.includes(':') ? ['2001:db8::1', '2001:db8::2'] : ['192.0.2.1', '198.51.100.1'];
  return {
    prefix,
    bgp: { ...randomRoute(random, FRR_POOLS, prefix).bgp, 'next-hop': random.pick(nextHops) },
  };
}

/** A route-map called `chain`, or undefined if a node is refused by its path. */
export function renderedOrNot(engine, chain, compiled = engine.datastore.current.compiled) {
  try {
    return renderJson({ engine, compiled }, { ...chain, to: 'frr', name: 'chain' }).text;
  } catch (error) {
    if (error.problems?.[0].appTag !== 'cannot-render' || !error.problems[0].path) throw error;
    return undefined;
  }
}
